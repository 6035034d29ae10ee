/** Small automata with known answers. */
import type { Automaton, Run, StateVariable, Stretch } from "../../src/automaton/automaton.js";
import { fitted } from "../../src/automaton/runs.js";
import {
  add,
  allOnes,
  and,
  eq,
  FALSE,
  gt,
  int,
  ite,
  lt,
  mod,
  ne,
  not,
  offset,
  or,
  pow2,
  scale,
  TRUE,
  variable,
  ZERO,
  type Term,
  type Valuation,
} from "../../src/logic/index.js";

export const MAX_INTEGER = 2n ** 31n - 1n;

export const flag = (name: string): Term => variable(name, "bool");
export const natural = (name: string): Term => variable(name, "int", { min: 0n });
export const parameter = (name: string, min = 1n): Term => variable(name, "int", { min, max: MAX_INTEGER });
export const vector = (name: string, width: number): Term =>
  variable(name, "int", { min: 0n, max: allOnes(int(width)).value });

export const values = (entries: Record<string, number | bigint>): Valuation =>
  new Map(Object.entries(entries).map(([name, value]) => [name, BigInt(value)]));

export const step = (inputs: Record<string, number | bigint>): Stretch => ({ inputs: values(inputs) });

export const counter = (variable: Term, next: Term, high?: Term): StateVariable => ({
  variable,
  next,
  high,
  initial: ZERO,
});

export const register = (variable: Term, next: Term, width: Term, initial?: Term): StateVariable => ({
  variable,
  next,
  initial,
  width,
  low: ZERO,
  high: allOnes(width),
});

export function automaton(parts: Partial<Automaton> & { flags?: Term[]; error?: Term }): Automaton {
  const { flags = [], inputs = [], error = FALSE, ...rest } = parts;
  return {
    parameters: [],
    legal: TRUE,
    states: [],
    inputs: [...flags.map((variable) => ({ variable })), ...inputs],
    init: TRUE,
    guard: TRUE,
    errors: [{ key: "error", condition: error }],
    ...rest,
  };
}

export function runOf(of: Automaton, parameters: Record<string, number | bigint>, steps: Stretch[]): Run {
  return fitted({ parameters: values(parameters), start: new Map(), steps, last: new Map() }, of);
}

/** A queue whose level is kept in so many bits, and so looks empty when it holds `2**bits` words. */
export function wrappingLevel(bits: number): Automaton {
  const [depth, free, level, push, pop] = [
    parameter("DEPTH"),
    natural("free"),
    vector("level", bits),
    flag("push"),
    flag("pop"),
  ];
  const [up, down] = [and(push, not(pop), gt(free, ZERO)), and(pop, not(push), lt(free, depth))];
  const moved = (by: number): Term => mod(offset(level, by), pow2(int(bits)));
  return automaton({
    parameters: [depth],
    flags: [push, pop],
    states: [
      {
        variable: free,
        high: depth,
        initial: depth,
        next: ite(up, offset(free, -1), ite(down, offset(free, 1), free)),
      },
      counter(level, ite(up, moved(1), ite(down, moved(-1), level))),
    ],
    error: ne(eq(level, ZERO), eq(free, depth)),
  });
}

/** A chain of prescalers, the first of which divides by at least 1000. The last stage goes one too far. */
export function prescalers(stages: number): Automaton {
  const [divisor, run, clear] = [parameter("DIVISOR", 1000n), flag("run"), flag("clear")];
  const states: StateVariable[] = [];
  let tick = run;
  for (let stage = 0; stage < stages; stage++) {
    const count = natural(`count${stage}`);
    const top = stage === 0 ? offset(divisor, -1) : int(stage === stages - 1 ? 1000 : 999);
    states.push(counter(count, ite(clear, ZERO, ite(tick, ite(eq(count, top), ZERO, offset(count, 1)), count)), top));
    tick = and(tick, eq(count, top));
  }
  return automaton({
    parameters: [divisor],
    flags: [run, clear],
    states,
    error: gt(states[stages - 1].variable, int(999)),
  });
}

/** A timer that starts on a secret word, and fails only at a count and parameters that no boundary value comes near. */
export function lockedTimer(): Automaton {
  const [a, b, word, open, timer] = [
    parameter("A"),
    parameter("B"),
    vector("word", 32),
    flag("open"),
    natural("timer"),
  ];
  return automaton({
    parameters: [a, b],
    inputs: [{ variable: word }],
    states: [
      { variable: open, initial: FALSE, next: or(open, eq(add(scale(7n, word), a), int(700_000_012))) },
      counter(timer, ite(and(open, lt(timer, b)), offset(timer, 1), timer), b),
    ],
    error: and(eq(timer, add(scale(3n, a), int(777_777_777))), gt(a, int(1))),
  });
}
