/** The simplification, the encoding and the difference bounds against explicit search of the file's own transitions. */
import { beforeAll, expect, it } from "vitest";
import type { Automaton, Run, Stretch } from "../../../src/automaton/automaton.js";
import { Validator } from "../../../src/engine/prove/validate.js";
import { Random } from "../../../src/engine/random.js";
import { readProblem, type Problem } from "../../../src/formats/read/index.js";
import { evaluator, FALSE, type Term } from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { certificateOf, encode } from "../../../src/verify/solve/encode.js";
import { differenceInvariants } from "../../../src/verify/solve/locations/differences.js";
import { retraceRun } from "../../../src/verify/solve/retrace.js";
import { simplified } from "../../../src/verify/solve/simplify.js";

type Values = Map<string, bigint>;

const RANGE = [0n, 1n, 2n];

/** Every variable stays within `RANGE`, so explicit search is complete. */
function randomSystem(random: Random): string {
  const operand = (): string => random.pick(["x", "y", "n", "0", "1", "2"]);
  const test = (): string => `${random.pick(["x", "y", "x + y"])} ${random.pick(["=", "!=", "<", ">="])} ${operand()}`;
  const value = (v: string): string =>
    random.pick([
      `${v}' = ${v}`,
      `${v}' = ${operand()}`,
      `${v}' = ${v} + 1 && ${v} < 2`,
      `2 * ${v}' = ${operand()}`,
      `(${v}' = 0 || ${v}' = 1)`,
      `(${test()} && ${v}' = 1 || ${v}' = ${v})`,
      `${v}' >= 0 && ${v}' <= 2 && ${v}' != ${operand()}`,
    ]);
  const place = (): string => `s${random.below(4)}`;
  const transitions = Array.from({ length: 7 }, () => {
    const [a, b, effect] = [place(), place(), `${value("x")} && ${value("y")}`];
    if (random.chance(0.15)) return `${a} -> ${b} { havoc() } ${b} -> ${a} { havoc() }`;
    const guards = Array.from({ length: 1 + random.below(3) }, () => `${test()} && ${random.pick([test(), "true"])}`);
    return guards.map((guard) => `${a} -> ${b} { ${guard} && ${effect} }`).join("\n");
  });
  const init = `n >= 1 && n <= 2 && y = 0 && ${random.pick(["x = 0", "x = n", "x >= 0 && x < n", "(x = 0 || x = 2)"])}`;
  return `nts r; par n : int; x, y : int; init ${init};
    main { initial ${random.pick(["s0", "s0, s1"])}; error bad; ${transitions.join("\n")} s3 -> bad { ${test()} && ${test()} } }`;
}

function valuations(variables: readonly Term[]): Values[] {
  const domain = ({ min, max }: Term): bigint[] =>
    typeof max === "bigint"
      ? Array.from({ length: Number(max) - Number(min) + 1 }, (_, i) => BigInt(min) + BigInt(i))
      : RANGE;
  return variables.reduce<Values[]>(
    (all, each) => all.flatMap((values) => domain(each).map((value) => new Map(values).set(each.name, value))),
    [new Map()],
  );
}

function isReachable({ variables, start, transitions, goals }: Problem): boolean {
  const states = valuations(variables);
  const queue = [{ location: start, state: states[0] }];
  for (const { location, state } of queue) {
    for (const { to, relation } of transitions.filter(({ from }) => from === location)) {
      for (const next of states.filter((each) => !queue.some((seen) => seen.location === to && seen.state === each))) {
        const holds = evaluator(({ name }) => state.get(name) ?? next.get(name.slice(0, -1)))(relation);
        if (holds) queue.push({ location: to, state: next });
      }
    }
  }
  return queue.some(({ location }) => location === goals[0].location);
}

function firstStates({ states, legal, init }: Automaton, parameters: Values): Values[] {
  const fixed = states.flatMap(({ variable, initial }) =>
    initial ? [[variable.name, evaluator(parameters)(initial)] as const] : [],
  );
  return valuations(states.filter(({ initial }) => !initial).map(({ variable }) => variable))
    .map((free) => new Map([...free, ...fixed]))
    .filter((start) => [legal, init].every((condition) => evaluator(new Map([...parameters, ...start]))(condition)));
}

function runOf(automaton: Automaton): Run | undefined {
  const choices = valuations(automaton.inputs.map(({ variable }) => variable));
  const queue = valuations(automaton.parameters).flatMap((parameters) =>
    firstStates(automaton, parameters).map((start) => ({ parameters, start, state: start, steps: [] as Stretch[] })),
  );
  const seen = new Set<string>();
  for (const { parameters, start, state, steps } of queue) {
    for (const inputs of choices) {
      const evaluate = evaluator(({ name }) => inputs.get(name) ?? state.get(name) ?? parameters.get(name));
      if (evaluate(automaton.errors[0].condition)) return { parameters, start, steps, last: inputs };
      if (!evaluate(automaton.guard)) continue;
      const after = new Map(automaton.states.map(({ variable, next }) => [variable.name, evaluate(next)]));
      const key = [...parameters.values(), ...after.values()].join();
      if (!seen.has(key)) queue.push({ parameters, start, state: after, steps: [...steps, { inputs }] });
      seen.add(key);
    }
  }
  return undefined;
}

beforeAll(loadZ3);

it("keeps the verdict of random systems, with runs that retrace and invariants that a solver accepts", () => {
  const counts = { failed: 0, proved: 0 };
  for (let seed = 0; seed < 120; seed++) {
    const text = randomSystem(new Random(seed));
    const problem = readProblem({ path: "random", text });
    const [{ location: goal }] = problem.goals;
    const graph = simplified(problem);
    const encoding = encode(graph);
    const run = runOf(encoding.automaton);
    expect(run !== undefined, text).toBe(isReachable(problem));
    if (run) counts.failed += Math.sign(retraceRun(problem, encoding, run, goal).first.length);
    const invariants = differenceInvariants(graph);
    if (invariants && graph.edges.length > 0) {
      const validator = new Validator(encoding.automaton);
      const excluded = invariants.has(goal) ? FALSE : encoding.automaton.errors[0].condition;
      expect(validator.accepts(certificateOf(encoding, invariants), excluded), text).toBe(true);
      validator.close();
      if (!invariants.has(goal)) counts.proved++;
    }
  }
  expect(counts.failed).toBeGreaterThan(10);
  expect(counts.proved).toBeGreaterThan(0);
});
