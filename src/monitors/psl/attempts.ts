import {
  and,
  FALSE,
  isConstant,
  not,
  some,
  substitution,
  subterms,
  TRUE,
  variable,
  type Term,
} from "../../logic/index.js";
import { cofactor } from "../../rules/index.js";
import { restOf } from "../nets.js";
import { derived, scattered, Unmonitorable, type Circuit, type Pulses } from "./circuit.js";
import type { Count } from "./shapes.js";

/** Builds, into `circuit`, what follows one attempt, and returns its result. */
export type Follower = (circuit: Circuit, start: Pulses) => Term;

/** Up to this count, a chain of bits is simpler than a choice and a counter. */
export const SMALL_COUNT = 8n;
const FEW_STATES = 16;
const MAX_STATES = 1024;
const MAX_BRANCHES = 4096;

interface Attempt {
  readonly circuit: Circuit;
  /** Stands for the start of the attempt. */
  readonly start: Term;
  readonly result: Term;
}

function buildAttempt(circuit: Circuit, follow: Follower): Attempt {
  const start = variable(circuit.freshName(), "bool");
  return { circuit, start, result: follow(circuit, { when: start, spacing: "lone" }) };
}

const isAtom = ({ op }: Term): boolean => !["not", "and", "or", "xor", "ite", "const"].includes(op);

/** Each way in which the terms can become constants, with the condition for it. */
function outcomes(terms: readonly Term[]): { guard: Term; values: readonly Term[] }[] {
  const branches = [{ guard: TRUE, values: terms }];
  for (const { guard, values } of branches) {
    const atom = subterms(values, isAtom).find((term) => term.sort === "bool" && isAtom(term));
    if (!atom) continue;
    if (branches.length > MAX_BRANCHES)
      throw new Unmonitorable("it has too many conditions to follow all its attempts at once");
    for (const holds of [true, false]) {
      branches.push({
        guard: and(guard, holds ? atom : not(atom)),
        values: values.map((term) => cofactor(term, atom, holds)),
      });
    }
  }
  return branches.filter(({ values }) => values.every(isConstant));
}

interface State {
  readonly values: readonly Term[];
  readonly entries: { readonly from: State; readonly guard: Term }[];
  result: Term;
}

/** The states that one attempt can be in, the first being its start. */
function explore({ circuit: { registers }, start, result }: Attempt, limit: number): State[] | undefined {
  const keyOf = (values: readonly Term[]): string => values.map((value) => value.id).join();
  const first: State = { values: registers.map((register) => restOf(register.variable)), entries: [], result };
  const states = new Map([[keyOf(first.values), first]]);
  for (const state of states.values()) {
    if (states.size > limit) return undefined;
    const here = substitution(
      new Map([
        [start, state === first ? TRUE : FALSE],
        ...registers.map(({ variable }, i) => [variable, state.values[i]] as const),
      ]),
    );
    state.result = here(result);
    for (const { guard, values } of outcomes(registers.map(({ next }) => here(next)))) {
      const target = states.get(keyOf(values)) ?? { values, entries: [], result };
      states.set(keyOf(values), target);
      if (target !== first) target.entries.push({ from: state, guard });
    }
  }
  return [...states.values()];
}

/** All attempts at once, with a bit for each state that says whether some attempt is in it. */
function followAll(circuit: Circuit, start: Term, follow: Follower, limit: number): Term | undefined {
  const attempt = buildAttempt(circuit.part("finite"), follow);
  if (attempt.circuit.registers.some(({ clear }) => clear !== FALSE)) {
    throw new Unmonitorable("it has an asynchronous abort inside an operand of or");
  }
  const states = explore(attempt, limit);
  if (!states) return undefined;
  const bits = new Map(states.slice(1).map((state) => [state, circuit.bit()]));
  const occupied = (state: State): Term => bits.get(state)?.variable ?? start;
  for (const [state, bit] of bits) bit.next = some(state.entries.map(({ from, guard }) => and(occupied(from), guard)));
  return some(states.map((state) => and(occupied(state), state.result)));
}

/** Any one attempt at a time. */
function followOne(circuit: Circuit, start: Term, follow: Follower, choice: Term): Term {
  const attempt = buildAttempt(circuit.part(), follow);
  const picked = substitution(new Map([[attempt.start, and(start, choice, attempt.circuit.idle)]]));
  circuit.workshop.choices.push(choice);
  circuit.adopt(attempt.circuit, picked);
  return picked(attempt.result);
}

const isSmall = (count: Term | undefined): boolean => !count || (isConstant(count) && count.value <= SMALL_COUNT);

/** Applies what can follow only one attempt to attempts that may overlap. `counts` are those that it depends on. */
export function forEachAttempt(circuit: Circuit, start: Pulses, counts: readonly Count[], follow: Follower): Pulses {
  const { workshop } = circuit;
  const choice = variable(`${workshop.name}#pick${workshop.picks++}`, "bool");
  if (start.spacing === "lone") {
    const part = circuit.part();
    const result = follow(part, start);
    circuit.adopt(part);
    return derived(start, result);
  }
  if (circuit.mode === "choosing") {
    const small = counts.every(({ low, high }) => isSmall(low) && isSmall(high));
    const all = small ? followAll(circuit, start.when, follow, FEW_STATES) : undefined;
    return scattered(all ?? followOne(circuit, start.when, follow, choice));
  }
  const all = followAll(circuit, start.when, follow, MAX_STATES);
  if (!all) throw new Unmonitorable(`following all its attempts at once takes more than ${MAX_STATES} states`);
  return scattered(all);
}
