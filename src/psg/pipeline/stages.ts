/** What the instruction in each stage loads and writes. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { and, FALSE, not, some, substitute, type Term } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { Isolation, readerOf } from "./alone.js";
import { assuming } from "./entailment.js";
import { loadingOf } from "./loading.js";
import type { Outline } from "./outline.js";
import { resultsOf, type Effect, type Stage, type Target } from "./pipeline.js";

const dataOf = ({ next, variable }: Register): Term => loadingOf(next, variable).data ?? variable;

function foreignTo({ idle, registers }: Outline, index: number): Map<Term, Term> {
  return new Map([...idle].filter(([variable]) => !registers[index].some((own) => own.variable === variable)));
}

/** The indexes of the stages whose instruction can write the target. */
function writersIn(outline: Outline, { enable, register: { variable, net } }: Target): number[] {
  const isRestless = substitute(enable, outline.idle) !== FALSE;
  const asks = (holds: Term, index: number): boolean =>
    index > 0 && substitute(assuming(not(holds))(enable), foreignTo(outline, index)) !== FALSE;
  const writers = outline.holds.flatMap((holds, index) => (asks(holds, index) ? index : []));
  if (!isRestless && (writers.length > 0 || enable === FALSE)) return writers;
  const message = `${variable.name} can change without an instruction from ${outline.machine.pc.variable.name}`;
  const hint = "leave timers and the storages of a second pipeline out of --arch; a reset must leave only bubbles";
  throw new InputError(message, net.span, hint);
}

/** Builds the stages from the first on, since each tells what the next one's registers stand for. */
class StageBuilder {
  private readonly writers: ReadonlyMap<Target, readonly number[]>;
  private readonly operands: Set<Term>;
  /** The registers that have one value for every instruction that is alone, such as valid bits and bypass selects. */
  private readonly steering = new Map<Term, Term>();

  constructor(private readonly outline: Outline) {
    this.writers = new Map([outline.redirect, ...outline.writes].map((target) => [target, writersIn(outline, target)]));
    this.operands = new Set(outline.machine.visible.map(({ variable }) => variable));
  }

  /** `cancelled` is left for the caller, since it depends on the later stages. */
  build(index: number): Omit<Stage, "cancelled"> {
    const { registers, holds, redirect, units } = this.outline;
    const foreign = foreignTo(this.outline, index);
    const isolation = new Isolation({
      foreign,
      steering: new Map(this.steering),
      operands: new Set(this.operands),
      units: units.map(({ variable }) => variable),
    });
    const isBeforeJumps = this.writers.get(redirect)?.every((writer) => writer > index);
    const leaving = and(
      not(holds[index]),
      not(holds[index + 1] ?? FALSE),
      not(isBeforeJumps ? redirect.enable : FALSE),
    );
    const moving = assuming(leaving);
    const isolated = (term: Term): Term => isolation.withBypasses(moving(term));
    const loads = new Map((registers[index + 1] ?? []).map((register) => [register, isolated(dataOf(register))]));
    const effects = [...this.writers].flatMap(([target, writers]): Effect[] => {
      if (!writers.includes(index)) return [];
      const enable = isolated(target.enable);
      const acts = writers.length === 1 ? target.enable : and(target.enable, enable);
      return [{ target, acts, enable, data: isolated(target.data) }];
    });
    this.learn(loads, isolation);
    const isOwn = readerOf(new Set(registers[index].map(({ variable }) => variable)));
    const handed = new Map(
      units
        .map((unit) => [unit, isolation.withBypasses(dataOf(unit))] as const)
        .filter(([, load]) => isOwn(isolation.alone(load))),
    );
    const results = { loads, effects, handed };
    const bypasses = isolation.bypassesIn(resultsOf(results));
    const { alone } = isolation;
    return { number: index + 1, registers: registers[index], holds: holds[index], ...results, bypasses, alone };
  }

  private learn(loads: Stage["loads"], { alone }: Isolation): void {
    const isOperand = readerOf(new Set(this.operands));
    for (const [{ variable }, load] of loads) {
      const value = alone(load);
      if (this.outline.machine.isFixed(value)) this.steering.set(variable, value);
      else if (isOperand(value)) this.operands.add(variable);
    }
  }
}

export function stagesOf(outline: Outline): Stage[] {
  const builder = new StageBuilder(outline);
  const built = outline.registers.map((_, index) => builder.build(index));
  const jumps = built.map(({ effects }) => effects.find(({ target }) => target === outline.redirect)?.acts ?? FALSE);
  return built.map((stage, index) => ({ ...stage, cancelled: some(jumps.slice(index + 1)) }));
}
