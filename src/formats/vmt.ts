import { and, not, substitution, variable, variablesOf, type Term } from "../logic/index.js";
import { fileOf, header, type Subject } from "./header.js";
import { firstState, inputsOf, joined, stateOf, type System } from "./lowering/system.js";
import { Names } from "./names.js";
import { conjunction, formulaText, SMT_WORDS, sortOf } from "./smtlib.js";

/** VMT-LIB. The first state and the property may read no input, so what they read is state that each step leaves free. */
export function writeVmt(subject: Subject, systems: readonly System[]): string {
  const system = joined(systems);
  const { parameters, registers, known, guard, error } = system;
  const names = new Names(SMT_WORDS);
  const inputs = inputsOf(system);
  // The start has copies of its own, so that it does not bind the inputs of the first step.
  const copies = inputs.map((input) => [input, variable(`${input.name}#start`, input.sort)] as const);
  const start = substitution(new Map(copies))(firstState(system));
  const state = new Set([...stateOf(system), ...variablesOf(start, error)]);
  const declarations = [...new Set([...state, ...inputs])].flatMap((each) => {
    const [name, sort] = [names.of(each), sortOf(each)];
    const link = `(declare-fun ${name}.next () ${sort})\n(define-fun sv.${name} () ${sort} (! ${name} :next ${name}.next))`;
    return [`(declare-fun ${name} () ${sort})`, ...(state.has(each) ? [link] : [])];
  });
  const assigned = stateOf(system).map(names.of);
  const values = [...parameters, ...registers.map(({ next }) => next)];
  const step = formulaText([and(known, guard), ...values], names, ([text, ...results]) =>
    conjunction([text, ...results.map((result, i) => `(= ${assigned[i]}.next ${result})`)]),
  );
  const text = (condition: Term): string => formulaText([condition], names, conjunction);
  const body = [
    ...declarations,
    `(define-fun sys.init () Bool (! ${text(start)} :init true))`,
    `(define-fun sys.trans () Bool (! ${step} :trans true))`,
    `(define-fun sys.safe () Bool (! ${text(not(error))} :invar-property 0))`,
    "(assert true)",
  ];
  return fileOf(header(";", subject, names), body);
}
