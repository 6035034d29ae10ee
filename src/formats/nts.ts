import { conjuncts, type Term } from "../logic/index.js";
import { enclosed, guardText, linearText } from "./expressions.js";
import { fileOf, header, type Subject } from "./header.js";
import { ERROR, readsOf, START, type Graph, type Transition } from "./lowering/locations.js";
import { Names } from "./names.js";

const RESERVED = `nts true false not and or imply equiv exists forall bool int real string formula par in out states
  initial final error init instances havoc tid relation check sat valid main`;

/** An input is the next value of a variable that the transition leaves free. */
function transitionText(transition: Transition, inputs: readonly Term[], names: Names): string {
  const { from, to, guard, updates } = transition;
  const read = (variable: Term): string => `${names.of(variable)}${inputs.includes(variable) ? "'" : ""}`;
  const changed = [...updates.keys(), ...readsOf(transition).filter((variable) => inputs.includes(variable))];
  const parts = [
    ...conjuncts(guard).map((part) => enclosed(guardText(part, read))),
    ...[...updates].map(([counter, value]) => `${names.of(counter)}' = ${linearText(value, read)}`),
    `havoc(${changed.map(names.of).join(", ")})`,
  ];
  return `  ${from.name} -> ${to.name} { ${parts.join(" && ")} }`;
}

/** A numerical transition system with one procedure and only integers. */
export function writeNts(subject: Subject, graph: Graph): string {
  const { counters, inputs, locations, transitions } = graph;
  const names = new Names(`${RESERVED} ${locations.map(({ name }) => name).join(" ")}`);
  const variables = [...counters, ...inputs].map((variable) => `  ${names.of(variable)} : int;`);
  const steps = transitions.map((transition) => transitionText(transition, inputs, names));
  return fileOf(
    header("//", subject, names, graph),
    [`nts ${names.fresh(subject.name)};`, "main {", ...variables, `  initial ${START.name};`, `  error ${ERROR.name};`],
    steps.length > 0 ? steps : [`  ${START.name} -> ${ERROR.name} { false }`],
    ["}"],
  );
}
