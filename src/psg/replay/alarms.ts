/** Runs a monitor along a recorded run, to tell which rules that run breaks. */
import { nearestZero } from "../../automaton/values.js";
import { evaluator, type Term, type Valuation } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { PICK, POSITION, type Monitor, type Prophecy, type Rule } from "../monitors/index.js";
import type { PipelinedRun } from "./runs.js";

/** An operand that an instruction took with the wrong value. */
export interface StaleUse {
  readonly storage: Register;
  readonly address?: bigint;
  readonly cycle: number;
  readonly stage: number;
  readonly taken: bigint;
  readonly right: bigint;
}

export interface Alarm {
  readonly rule: Rule;
  readonly cycle: number;
  readonly use?: StaleUse;
}

type Values = ReadonlyMap<Term, bigint>;

/** One cycle of the design and the monitor. */
interface Moment {
  readonly cycle: number;
  readonly value: (term: Term) => bigint;
}

/** One choice of what the monitor follows. Its flags without a value, such as its own inputs, are all at `level`. */
class Pursuit {
  constructor(
    private readonly monitor: Monitor,
    private readonly frames: readonly Valuation[],
    private readonly pick: number,
    private readonly level: bigint,
  ) {}

  /** The moments under each worthwhile value of the prophecies. */
  *branches(chosen: Values = new Map(), open: readonly Prophecy[] = this.monitor.prophecies): Generator<Moment[]> {
    const moments = this.moments(chosen);
    if (open.length === 0 || moments.length === 1) return yield moments;
    const [{ variable, values, when }, ...later] = open;
    const seen = new Set(moments.filter(({ value }) => value(when) === 1n).flatMap(({ value }) => values.map(value)));
    for (const value of seen.size > 0 ? seen : [nearestZero(variable)]) {
      yield* this.branches(new Map(chosen).set(variable, value), later);
    }
  }

  /** From the pick until what was picked is gone. */
  private moments(chosen: Values): Moment[] {
    const { ghosts } = this.monitor;
    const constant = evaluator(this.frames[0]);
    const known = ghosts.flatMap(({ variable, initial }) => (initial ? [[variable, constant(initial)] as const] : []));
    let state: Values = new Map([...known, ...chosen]);
    const moments: Moment[] = [];
    for (let cycle = this.pick; cycle < this.frames.length; cycle++) {
      const value = this.evaluatorAt(cycle, state);
      moments.push({ cycle, value });
      state = new Map(ghosts.map(({ variable, next }) => [variable, value(next)]));
      if ((state.get(POSITION) ?? 0n) <= 1n) break;
    }
    return moments;
  }

  private evaluatorAt(cycle: number, state: Values): Moment["value"] {
    return evaluator((variable) => {
      if (variable === PICK) return BigInt(cycle === this.pick);
      const given = state.get(variable) ?? this.frames[cycle].get(variable.name);
      return given ?? (variable.min <= this.level && this.level <= variable.max ? this.level : nearestZero(variable));
    });
  }
}

function staleUse({ uses }: Monitor, moments: readonly Moment[]): StaleUse | undefined {
  for (const { storage, address, isStale, taken, right } of uses) {
    const moment = moments.findLast(({ value }) => value(isStale) === 1n);
    if (!moment) continue;
    const { cycle, value } = moment;
    const stage = Number(value(POSITION));
    return { storage, address: address && value(address), cycle, stage, taken: value(taken), right: value(right) };
  }
  return undefined;
}

/** The first alarm of each of these rules of the monitor that has one. */
export function alarmsOf(monitor: Monitor, rules: readonly Rule[], { frames, fedBubbles }: PipelinedRun): Alarm[] {
  const alarms = new Map<Rule, Alarm>();
  for (let pick = 0; pick < frames.length && alarms.size < rules.length; pick++) {
    if (fedBubbles.has(pick)) continue;
    for (const moments of [0n, 1n].flatMap((level) => [...new Pursuit(monitor, frames, pick, level).branches()])) {
      for (const rule of rules.filter((each) => !alarms.has(each))) {
        const moment = moments.find(({ value }) => value(rule.alarm) === 1n);
        if (moment) alarms.set(rule, { rule, cycle: moment.cycle, use: staleUse(monitor, moments) });
      }
    }
  }
  return [...alarms.values()];
}
