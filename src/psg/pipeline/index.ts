/** Infers the pipeline of a processor. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { and, FALSE, not, some, substitute, variablesOf, type Term } from "../../logic/index.js";
import type { Machine, Register } from "../machine/index.js";
import { Isolation, readerOf } from "./alone.js";
import { counterOf } from "./counter.js";
import { holdConditions, holdsOf } from "./holding.js";
import { bubbleValues, quietInputs, unitsAmong } from "./idle.js";
import { assuming } from "./entailment.js";
import { loadingOf } from "./loading.js";
import { resultsOf, type Effect, type Pipeline, type Stage, type Target } from "./pipeline.js";
import { registersByStage } from "./staging.js";
import { writesTo } from "./targets.js";

export * from "./pipeline.js";

/** All that is known of a pipeline before its stages are looked at one by one. */
interface Outline extends Omit<Pipeline, "stages"> {
  readonly registers: readonly (readonly Register[])[];
  readonly holds: readonly Term[];
}

function outlineOf(machine: Machine): Outline {
  const counter = counterOf(machine);
  const { advances, redirect } = counter;
  const bubbles = bubbleValues(machine);
  const writes = machine.visible.map((register) => writesTo(register, bubbles));
  const targets = [redirect, ...writes];
  const registers = registersByStage(machine, advances, targets, bubbles);
  const { pc } = machine;
  if (registers.length < 2 || registers.some((stage) => stage.length === 0)) {
    const why = `no chain of registers carries the word at ${pc.variable.name} to a write of a visible storage`;
    throw new InputError(`no pipeline found: ${why}`, pc.net.span, "check --pc, --arch and --fetch");
  }
  const staged = new Set(registers.flat());
  const others = machine.registers.filter((register) => bubbles.has(register.variable) && !staged.has(register));
  const units = unitsAmong(others, machine, advances);
  const enables = targets.map(({ enable }) => enable);
  const loads = registers
    .slice(1)
    .flat()
    .reverse()
    .map((register) => not(holdsOf(register)));
  const idle = new Map([...bubbles, ...quietInputs(machine, advances, loads, enables, bubbles)]);
  for (const { variable } of units) idle.delete(variable);
  const holds = [not(advances), ...holdConditions(machine, registers, advances, targets, idle)];
  return { machine, ...counter, writes, idle, units, registers, holds };
}

const dataOf = ({ next, variable }: Register): Term => loadingOf(next, variable).data ?? variable;

function foreignTo({ idle, registers }: Outline, index: number): Map<Term, Term> {
  return new Map([...idle].filter(([variable]) => !registers[index].some((own) => own.variable === variable)));
}

/** For each stage: its instruction asks for a write of the target. */
function requestsFor(outline: Outline, { enable, register }: Target): Term[] {
  const requests = outline.holds.map((holds, index) =>
    index === 0 ? FALSE : substitute(assuming(not(holds))(enable), foreignTo(outline, index)),
  );
  const { name } = register.variable;
  if (substitute(enable, outline.idle) === FALSE && (enable === FALSE || some(requests) !== FALSE)) return requests;
  const hint =
    "an instruction must enable each write of a visible storage, and a reset must leave bubbles in all stages";
  throw new InputError(`${name} changes even while the pipeline is empty`, register.net.span, hint);
}

/** Builds the stages from the first on, since each tells what the next one's registers stand for. */
class StageBuilder {
  private readonly writers: ReadonlyMap<Target, readonly number[]>;
  private readonly operands: Set<Term>;
  /** The registers that have one value for every instruction that is alone, such as valid bits and bypass selects. */
  private readonly steering = new Map<Term, Term>();

  constructor(private readonly outline: Outline) {
    const indexesOf = (target: Target): number[] =>
      requestsFor(outline, target).flatMap((request, index) => (request === FALSE ? [] : index));
    this.writers = new Map([outline.redirect, ...outline.writes].map((target) => [target, indexesOf(target)]));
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
      units: units.map((u) => u.variable),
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
    const { parameters } = this.outline.machine.model;
    const isOperand = readerOf(new Set(this.operands));
    for (const [{ variable }, load] of loads) {
      const value = alone(load);
      if (variablesOf(value).every((read) => parameters.includes(read))) this.steering.set(variable, value);
      else if (isOperand(value)) this.operands.add(variable);
    }
  }
}

/** An instruction of several words would not be itself if it ran alone. */
function refuseLongInstructions({ fetch }: Machine, stages: readonly Stage[]): void {
  const reader = stages
    .slice(1)
    .find((stage) => variablesOf(...resultsOf(stage).map(stage.alone)).includes(fetch.variable));
  if (!reader) return;
  const what = `the instruction in stage ${reader.number} reads the word that is being fetched`;
  throw unsupported(what, fetch.span, "each instruction must be one word, which stage 2 takes");
}

export function pipelineOf(machine: Machine): Pipeline {
  const outline = outlineOf(machine);
  const builder = new StageBuilder(outline);
  const built = outline.registers.map((_, index) => builder.build(index));
  const jumps = built.map(({ effects }) => effects.find(({ target }) => target === outline.redirect)?.acts ?? FALSE);
  const stages = built.map((stage, index) => ({ ...stage, cancelled: some(jumps.slice(index + 1)) }));
  refuseLongInstructions(machine, stages);
  const { advances, successor, redirect, writes, idle, units } = outline;
  return { machine, stages, advances, successor, redirect, writes, idle, units };
}
