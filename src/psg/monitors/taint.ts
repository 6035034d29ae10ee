/** A value is tainted if it may differ from what the instruction would compute alone. */
import type { StateVariable } from "../../automaton/automaton.js";
import { all, and, bool, contains, FALSE, ite, not, or, some, TRUE, variable, type Term } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { readerOf } from "../pipeline/alone.js";
import type { Effect, Pipeline, Stage } from "../pipeline/index.js";
import { isAt, type Token } from "./token.js";

export type Taint = (term: Term) => Term;

/** Says where a monitor finds a value wrong. `inherited` gives the taint that the term has from its operands. */
export type Source = (term: Term, stage: Stage, inherited: () => Term) => Term | undefined;

export const taintBit = ({ variable: { name } }: Register): Term => variable(`#tainted ${name}`, "bool");

/** The visible storages, and the registers whose values depend on them. */
export function operandsOf({ machine, stages, units }: Pipeline): Set<Term> {
  const operands = new Set([...machine.visible, ...units].map((register) => register.variable));
  for (const { loads, alone } of stages) {
    const isOperand = readerOf(new Set(operands));
    for (const [register, load] of loads) if (isOperand(alone(load))) operands.add(register.variable);
  }
  return operands;
}

/** Carries taint along with an instruction, through the logic that it uses. */
export class Tainting {
  private readonly taints: readonly Taint[];
  private readonly isOperand: (term: Term) => boolean;

  constructor(
    private readonly token: Token,
    private readonly source: Source,
  ) {
    this.isOperand = readerOf(operandsOf(token.pipeline));
    this.taints = token.pipeline.stages.map((stage) => this.taintIn(stage));
  }

  of(term: Term, stage: Stage): Term {
    return this.taints[stage.number - 1](term);
  }

  /** The effect is made or is due in this cycle, and may be wrong. */
  reaches({ acts, enable, data }: Effect, stage: Stage): Term {
    return and(or(acts, not(stage.holds)), or(this.of(enable, stage), and(enable, this.of(data, stage))));
  }

  /** The taint bits of the registers. `isAltered` adds a reason to taint one that should take the `expected` value. */
  ghosts(isAltered?: (register: Register, expected: Term) => Term): StateVariable[] {
    const { stages, units } = this.token.pipeline;
    const carried = stages.flatMap((stage) =>
      [...stage.loads].map(([register, load]) => {
        const [bit, loaded] = [taintBit(register), or(this.of(load, stage), isAltered?.(register, load) ?? FALSE)];
        return this.token.carried(bit, stage, loaded, or(bit, isAltered?.(register, register.variable) ?? FALSE));
      }),
    );
    return [...carried, ...units.map((unit) => this.unitGhost(unit, isAltered !== undefined))];
  }

  /** A unit that takes new data from a stage in every cycle holds another instruction's, unless this one was there. */
  private unitGhost(unit: Register, isStrict: boolean): StateVariable {
    const { stages } = this.token.pipeline;
    const feeding = stages.filter(({ handed }) => handed.has(unit));
    const isDelay = isStrict && feeding.length > 0 && !contains(unit.next, unit.variable);
    const isForeign = isDelay ? not(some(feeding.map(({ number }) => isAt(number)))) : FALSE;
    const inherited = some(stages.map((stage) => and(isAt(stage.number), this.of(unit.next, stage))));
    return { variable: taintBit(unit), initial: bool(isDelay), next: or(isForeign, inherited) };
  }

  private taintIn(stage: Stage): Taint {
    const own = [...(stage.number > 1 ? stage.registers : []), ...this.token.pipeline.units];
    const bits = new Map(own.map((register) => [register.variable, taintBit(register)]));
    const done = new Map<Term, Term>();
    const inherited = (term: Term): Term =>
      stage.bypasses.has(term) ? taint(stage.alone(term)) : (bits.get(term) ?? this.through(term, taint));
    const taint: Taint = (term) => {
      const result = done.get(term) ?? this.source(term, stage, () => inherited(term)) ?? inherited(term);
      done.set(term, result);
      return result;
    };
    return taint;
  }

  /**
   * A multiplexer passes only what it selects, and a gate only what its other inputs let through. An operand closes no
   * gate, since it may itself be stale, which only another monitor would know.
   */
  private through({ op, args }: Term, taint: Taint): Term {
    if (op === "ite") return or(taint(args[0]), ite(args[0], taint(args[1]), taint(args[2])));
    const any = some(args.map(taint));
    if (any === FALSE || (op !== "and" && op !== "or")) return any;
    const isOpen = (arg: Term): Term => (this.isOperand(arg) ? TRUE : or(op === "and" ? arg : not(arg), taint(arg)));
    return and(any, all(args.map(isOpen)));
  }
}
