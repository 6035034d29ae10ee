import { and, variablesOf, type Term } from "../logic/index.js";
import { fileOf, header, type Subject } from "./header.js";
import { firstState, joined, stateOf, type System } from "./lowering/system.js";
import { Names } from "./names.js";
import { conjunction, formulaText, SMT_WORDS, sortOf } from "./smtlib.js";

/** Horn clauses as in CHC-COMP, with one predicate whose boolean arguments are the control. */
export function writeChc(subject: Subject, systems: readonly System[]): string {
  const system = joined(systems);
  const { parameters, registers, known, guard, error } = system;
  const names = new Names(`${SMT_WORDS} reachable`);
  const state = stateOf(system);
  const now = `(reachable ${state.map(names.of).join(" ")})`;
  const primed = registers.map(({ variable }) => names.fresh(`${variable.name}_next`));
  const next = `(reachable ${[...parameters.map(names.of), ...primed].join(" ")})`;
  const clause = (premises: string[], condition: Term, values: readonly Term[], head: string): string => {
    const bound = [
      ...variablesOf(...state, condition, ...values).map((each) => `(${names.of(each)} ${sortOf(each)})`),
      ...values.map((value, i) => `(${primed[i]} ${sortOf(value)})`),
    ];
    const constraint = formulaText([condition, ...values], names, ([text, ...results]) =>
      conjunction([text, ...results.map((result, i) => `(= ${primed[i]} ${result})`)]),
    );
    return `(assert (forall (${bound.join(" ")})\n  (=> ${conjunction([...premises, constraint])}\n    ${head})))`;
  };
  const body = [
    "(set-logic HORN)",
    `(declare-fun reachable (${state.map(sortOf).join(" ")}) Bool)`,
    clause([], firstState(system), [], now),
    clause(
      [now],
      and(known, guard),
      registers.map(({ next }) => next),
      next,
    ),
    clause([now], and(known, error), [], "false"),
    "(check-sat)",
  ];
  return fileOf(header(";", subject, names), ["; sat means safe, and unsat that the error is reachable."], body);
}
