import type { Automaton, ErrorCondition, StateVariable } from "../../automaton/automaton.js";
import { freshVariableOf, variableOf } from "../../automaton/build/bounds.js";
import { FALSE, substitution, TRUE, variable, variablesOf, type Term } from "../../logic/index.js";
import type { Property } from "../../rules/index.js";
import type { Register } from "../machine/index.js";
import type { Pipeline, Stage, Target } from "../pipeline/index.js";

/** A read port, or a read of a visible register. */
export interface Read {
  readonly source: Target;
  readonly stage: Stage;
  /** The storage, or the word of it. */
  readonly value: Term;
}

/** A consistency rule or a hazard case. */
export interface Rule extends Property {
  readonly kind: "consistency" | "hazard";
  /** For a hazard: the storage that is read too early, or the program counter. */
  readonly storage?: Register;
  /** For a hazard on a storage: the two ends of its influence paths. */
  readonly ends?: { readonly read: Read; readonly target: Target };
  /** For a wrong path: the stage in which the redirect must leave a bubble. */
  readonly stage?: number;
  /** Over the monitor's automaton. */
  readonly alarm: Term;
}

/** A constant of a monitor that stands for something which a run shows only later. */
export interface Prophecy {
  readonly variable: Term;
  /** On a given run it is worth trying what these are, in the cycles in which `when` holds. */
  readonly values: readonly Term[];
  readonly when: Term;
}

/** A place at which the instruction takes an operand. */
export interface Use {
  readonly storage: Register;
  /** For a memory: a prophecy of the address. */
  readonly address?: Term;
  /** In this cycle it takes the wrong value. */
  readonly isStale: Term;
  readonly taken: Term;
  readonly right: Term;
}

/**
 * Follows one arbitrary instruction or bubble through the design. With one instruction a stage, reachability in it
 * decides its rules for any number of instructions.
 */
export interface Monitor {
  readonly rules: readonly Rule[];
  /** Its own registers. Those with no initial value are prophecies, or are set before they are read. */
  readonly ghosts: readonly StateVariable[];
  /** No prophecy's values depend on a later one. */
  readonly prophecies: readonly Prophecy[];
  readonly uses: readonly Use[];
}

/** An input: the instruction or bubble that arises in this cycle is the one to follow. */
export const PICK = variable("#pick", "bool");

export const frozen = (constant: Term): StateVariable => ({ variable: constant, next: constant });

/** Drops the flags that nothing can set. */
export function pruned(monitor: Monitor): Monitor {
  let unset = monitor.ghosts.filter(({ initial }) => initial === FALSE);
  for (;;) {
    const clear = substitution(new Map(unset.map((ghost) => [ghost.variable, FALSE])));
    const still = unset.filter(({ next }) => clear(next) === FALSE);
    if (still.length === unset.length) {
      const ghosts = monitor.ghosts
        .filter((ghost) => !unset.includes(ghost))
        .map((g) => ({ ...g, next: clear(g.next) }));
      return { ...monitor, ghosts, rules: monitor.rules.map((rule) => ({ ...rule, alarm: clear(rule.alarm) })) };
    }
    unset = still;
  }
}

/** The design with the monitor. Each alarm is an error under its rule's key. */
export function automatonOf({ machine }: Pipeline, { ghosts, rules }: Monitor): Automaton {
  const { model, registers, inputs, fetch, guard } = machine;
  const states = [
    ...registers.map(({ net, next, start }) => ({ ...variableOf(net), next, initial: start })),
    ...ghosts,
  ];
  const errors = rules.map(({ key, alarm }): ErrorCondition => ({ key, condition: alarm }));
  const ports = [fetch, ...inputs].map(freshVariableOf);
  const declared = new Set([...model.parameters, ...[...states, ...ports].map((state) => state.variable)]);
  const read = variablesOf(...states.map(({ next }) => next), ...rules.map(({ alarm }) => alarm));
  const own = read.filter((input) => !declared.has(input)).map((input) => ({ variable: input }));
  const { parameters, legal } = model;
  return { parameters, legal, states, inputs: [...ports, ...own], init: TRUE, guard, errors };
}
