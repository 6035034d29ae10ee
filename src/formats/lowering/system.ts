import { all, and, eq, int, ite, some, variable, variablesOf, type Term } from "../../logic/index.js";

export interface Register {
  readonly variable: Term;
  /** Over the parameters. */
  readonly initial?: Term;
  readonly next: Term;
}

/**
 * An automaton in linear arithmetic without division, whose variables have no bounds but those that its conditions
 * state. A variable that is neither a parameter nor a register takes any value each time it is used.
 */
export interface System {
  readonly parameters: readonly Term[];
  readonly registers: readonly Register[];
  readonly start: Term;
  /** What holds by construction: the legal generics, and the ranges of the registers. */
  readonly known: Term;
  readonly guard: Term;
  readonly error: Term;
}

export function stateOf({ parameters, registers }: System): Term[] {
  return [...parameters, ...registers.map(({ variable }) => variable)];
}

export function inputsOf(system: System): Term[] {
  const { start, guard, error, registers } = system;
  const state = new Set(stateOf(system));
  return variablesOf(start, guard, error, ...registers.map(({ next }) => next)).filter((read) => !state.has(read));
}

/** The whole condition on the first state. */
export function firstState({ start, registers }: System): Term {
  return and(start, ...registers.flatMap(({ variable, initial }) => (initial ? eq(variable, initial) : [])));
}

/** One system with at least one variable of state, in which a parameter chooses among the cases. */
export function joined(systems: readonly System[]): System {
  if (systems.length === 1 && stateOf(systems[0]).length > 0) return systems[0];
  const choice = variable("#case", "int");
  const chosen = systems.map((_, i) => eq(choice, int(i)));
  const either = (part: (system: System) => Term): Term =>
    some(systems.map((system, i) => all([chosen[i], part(system)])));
  const nextOf = (register: Term): Term =>
    systems.reduce((rest, { registers }, i) => {
      const next = registers.find(({ variable }) => variable === register)?.next;
      return next ? ite(chosen[i], next, rest) : rest;
    }, register);
  const registers = new Set(systems.flatMap((system) => system.registers.map(({ variable }) => variable)));
  return {
    parameters: [choice, ...new Set(systems.flatMap(({ parameters }) => parameters))],
    registers: [...registers].map((variable) => ({ variable, next: nextOf(variable) })),
    start: either(firstState),
    known: either(({ known }) => known),
    guard: either(({ guard }) => guard),
    error: either(({ error }) => error),
  };
}
