import { InputError } from "../diagnostics/diagnostic.js";
import { isFiniteBound, least, offset, substitution, TRUE, ZERO, type Term } from "../logic/index.js";
import { guardText, linearText } from "./expressions.js";
import { fileOf, header, type Subject } from "./header.js";
import type { Linearised } from "./lowering/linearise.js";
import { ERROR, readsOf, START, type Graph, type Transition } from "./lowering/locations.js";
import { Names } from "./names.js";

const RESERVED = `model var states transition from to guard action strategy state Region Transitions init bad steps
  reach true false if then else endif print post pre isEmpty setMaxState setMaxAcc boolean exists forall`;

/** FAST counts in natural numbers, so a variable that can be negative counts from its least value. */
function originsOf(variables: readonly Term[], systems: readonly Linearised[]): Map<Term, bigint> {
  const origins = variables.map((variable) => {
    const origin = systems.map(({ minima }) => minima.get(variable) ?? 0n).reduce(least, 0n);
    if (isFiniteBound(origin)) return [variable, origin] as const;
    const message = `fast cannot express ${variable.name}, which has no lower bound: its counters are natural numbers`;
    throw new InputError(message, undefined, "give it a range, pin the generics with -g, or write nts or chc");
  });
  return new Map(origins.filter(([, origin]) => origin < 0n));
}

function shifted(transitions: readonly Transition[], origins: ReadonlyMap<Term, bigint>): Transition[] {
  const read = substitution(new Map([...origins].map(([variable, origin]) => [variable, offset(variable, origin)])));
  return transitions.map(({ from, to, guard, updates }) => ({
    from,
    to,
    guard: read(guard),
    updates: new Map(
      [...updates].map(([counter, value]) => [counter, offset(read(value), -(origins.get(counter) ?? 0n))]),
    ),
  }));
}

/** Updates must be functions, so an input counts up in a loop before a transition, which sets it back to 0. */
function withCountedInputs(transitions: readonly Transition[], { inputs, locations }: Graph): Transition[] {
  const loops = locations.flatMap((at) => {
    const reads = new Set(transitions.filter(({ from }) => from === at).flatMap(readsOf));
    return inputs
      .filter((input) => reads.has(input))
      .map((input) => ({ from: at, to: at, guard: TRUE, updates: new Map([[input, offset(input, 1)]]) }));
  });
  const cleared = inputs.map((input) => [input, ZERO] as const);
  return [...transitions.map((step) => ({ ...step, updates: new Map([...step.updates, ...cleared]) })), ...loops];
}

function strategy(name: string, labels: readonly string[]): string[] {
  return [
    `strategy ${name} {`,
    "  setMaxState(0);",
    "  setMaxAcc(100);",
    `  Region init := { state = ${START.name} };`,
    `  Region bad := { state = ${ERROR.name} };`,
    `  Transitions steps := { ${labels.join(", ")} };`,
    "  Region reach := post*(init, steps);",
    '  if (isEmpty(reach && bad)) then print("safe"); else print("unsafe"); endif',
    "}",
  ];
}

/** A model and a strategy for FAST, from a graph whose guards are convex. */
export function writeFast(subject: Subject, graph: Graph, systems: readonly Linearised[]): string {
  const variables = [...graph.counters, ...graph.inputs];
  const states = graph.locations.map(({ name }) => name);
  const names = new Names(`${RESERVED} ${states.join(" ")}`);
  const declared = variables.map(names.of).join(", ") || names.fresh("unused");
  const origins = originsOf(variables, systems);
  const transitions = withCountedInputs(shifted(graph.transitions, origins), graph);
  const labels = transitions.map(() => names.temporary());
  const steps = transitions.map(({ from, to, guard, updates }, i) => {
    const action = [...updates].map(([counter, value]) => `${names.of(counter)}' = ${linearText(value, names.of)}`);
    const fields = `from := ${from.name}; to := ${to.name}; guard := ${guardText(guard, names.of)};`;
    return `  transition ${labels[i]} := { ${fields} action := ${action.join(", ")}; };`;
  });
  return fileOf(
    header("//", subject, names, graph),
    [...origins].map(([variable, origin]) => `// ${names.of(variable)} counts from ${origin}.`),
    [`model ${names.fresh(subject.name)} {`, `  var ${declared};`, `  states ${states.join(", ")};`, ...steps, "}"],
    strategy(names.fresh("safety"), labels),
  );
}
