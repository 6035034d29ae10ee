import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import type { Run, Stretch } from "../../src/automaton/automaton.js";
import { Engine } from "../../src/engine/index.js";
import { arityOf, C_FUNCTIONS, functionsFor } from "../../src/formats/c-operators.js";
import { STRICT_OPERATORS, type Operator, type Valuation } from "../../src/logic/index.js";
import { instancesOf, unitDesign } from "../support/instances.js";
import { scratchFolder } from "../support/scratch.js";
import { example, EXAMPLES, exported, lacks } from "./exports.js";

const engine = new Engine();
afterAll(() => engine.close());

function execute(source: string): string {
  const program = join(scratchFolder(), "program");
  const flags = ["-Wall", "-Wno-unused", "-xc", "-", "-o", program];
  expect(spawnSync("gcc", flags, { input: source, encoding: "utf8" }).stderr).toBe("");
  return spawnSync(program, { encoding: "utf8" }).stdout;
}

const unrolled = (steps: readonly Stretch[]): Valuation[] =>
  steps.flatMap((step) =>
    "inputs" in step ? [step.inputs] : Array(Number(step.times)).fill(unrolled(step.body)).flat(),
  );

/** The program with each free choice taken from the run. It prints "error" if it gets there before the run is over. */
function driven(text: string, { parameters, start, steps, last }: Run): string {
  const frames = [...unrolled(steps), last];
  const originals = new Map([...text.matchAll(/^\/\/ {3}(\w+) is (.*)$/gm)].map(([, id, name]) => [id, name]));
  const choice = (id: string): string => {
    const name = originals.get(id) ?? id;
    const fixed = parameters.get(name) ?? start.get(name);
    return `${id} = ${fixed ?? `(word[]){${frames.map((frame) => frame.get(name) ?? 0)}, 0}[step]`};`;
  };
  return `#include <stdio.h>\n#include <stdlib.h>\nint step;\n${text}`
    .replace(/(\w+) = __VERIFIER_nondet_longlong\(\);/g, (_, id) => choice(id))
    .replace("for (;;) {", `for (; step < ${frames.length};) {`)
    .replace(/if \(.*\) reach_error\(\);/, "$& step++;")
    .replace("too_large(void) { reach_error(); }", "too_large(void) { abort(); }")
    .replace("reach_error(void) { abort(); }", 'reach_error(void) { printf("error"); exit(0); }');
}

describe.skipIf(lacks("gcc"))("C", () => {
  const faulty = EXAMPLES.filter(([, , , isRight]) => !isRight).map(([name, options]) => [name, options] as const);

  test.each([...faulty, ["buggy_credits", {}] as const])(
    "of %s reaches its error on our run",
    async (name, options) => {
      const [{ built }] = await instancesOf(example(name, options));
      const errors = built.automaton.errors.filter(({ key }) => !key.startsWith("#"));
      const verdicts = await engine.decide({ ...built.automaton, errors }, { deadline: Date.now() + 100_000 });
      const [run] = [...verdicts.values()].flatMap((verdict) => (verdict.kind === "failed" ? [verdict.run] : []));
      const { text } = await exported(example(name, options), "c");
      expect(execute(driven(text, run))).toBe("error");
      if (run.steps.length > 0) expect(execute(driven(text, { ...run, steps: [] }))).toBe("");
    },
  );

  test.each(EXAMPLES.filter(([, , , isRight]) => isRight))("of %s compiles", async (name, options) => {
    const { text } = await exported(example(name, options), "c");
    expect(execute(`${text}long long __VERIFIER_nondet_longlong(void) { return -1; }`)).toBe("");
  });

  test("gives each operator its meaning", () => {
    const samples = [-7n, -1n, 0n, 1n, 3n, 12n];
    const calls = Object.keys(C_FUNCTIONS).flatMap((name) => {
      const meaning = STRICT_OPERATORS[name.slice("op_".length) as Operator] ?? ((a, b) => a + b);
      const triples = samples.flatMap((a) => samples.flatMap((b) => [0n, 3n].map((c) => [a, b, c] as const)));
      return triples.map((args) => ({ call: `${name}(${args.slice(0, arityOf(name))})`, value: meaning(...args) }));
    });
    const body = calls.map(({ call, value }) => `if (${call} != ${value}) puts("${call}");`).join("\n");
    const preamble = "#include <stdio.h>\ntypedef long long word;\nvoid too_large(void) {}";
    expect(execute([preamble, ...functionsFor(body), `int main(void) { ${body} puts("done"); }`].join("\n"))).toBe(
      "done\n",
    );
  });
});

test("C states the widths that it covers, and refuses a wider vector by name", async () => {
  const design = (width: string): ReturnType<typeof unitDesign> =>
    unitDesign({ generics: "W : positive", ports: `x : in unsigned(${width} downto 0)`, body: "assert x /= 5;" });
  expect((await exported(design("W - 1"), "c")).notes).toContainEqual(expect.stringContaining("only W <= 60"));
  await expect(exported(design("79"), "c")).rejects.toThrow("c cannot express x");
});
