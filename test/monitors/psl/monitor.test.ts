import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildAutomaton } from "../../../src/automaton/build/index.js";
import { evaluator, int, not, ONE, TRUE, type Term } from "../../../src/logic/index.js";
import type { Directive } from "../../../src/logic/psl.js";
import { monitorPsl } from "../../../src/monitors/index.js";
import { exactly, repeated, single, concatenated, type Property } from "../../../src/monitors/psl/shapes.js";
import { firstStates, reachableErrors, stepAll, type Values } from "../../automaton/build/explore.js";
import { Design } from "../../rules/design.js";
import { asProperty, N, N_VALUE, properties, sequences, SIGNALS, traces } from "./formulas.js";
import { Trace } from "./semantics.js";

type Verb = Directive<Term>["verb"];
const [a, b, c] = SIGNALS;
const LENGTH = 8;
const always = (operand: Property): Property => ({ kind: "always", operand });
const plain = (condition: Term): Property => asProperty(single(condition));
const next = (count: Term, operand: Property): Property => ({
  kind: "nextAll",
  operand,
  count: { low: count, high: count },
  strong: false,
});
const implies = (condition: Term, right: Property): Property => ({ kind: "implies", left: plain(condition), right });

function monitored(
  directives: [Verb, Property][],
  constantOf = evaluator(new Map([[N.name, N_VALUE]])),
): ReturnType<typeof monitorPsl> {
  const d = new Design();
  SIGNALS.forEach(({ name }) => d.input(name));
  d.parameters.push(N);
  const clock = d.edge(d.input("clk"));
  const named = directives.map(([verb, property]) => ({
    key: verb,
    name: verb,
    kind: "psl" as const,
    directive: { verb, property, clock },
  }));
  return monitorPsl(d.model({ directives: named }), constantOf);
}

/** The number of cycles after which the monitor, for some choices, has failed or blocked the run. */
function monitorStops(verb: Verb, property: Property, trace: readonly Values[]): number | undefined {
  const { model, notChecked } = monitored([[verb, property]]);
  fc.pre(notChecked.length === 0);
  const { automaton } = buildAutomaton(model);
  let states: Iterable<Values> = firstStates(automaton, new Map([[N.name, N_VALUE]]));
  for (const [i, cycle] of trace.entries()) {
    const step = stepAll(automaton, states, cycle);
    if (step.errors.has(verb) || step.states.size === 0) return i + 1;
    states = step.states.values();
  }
  return undefined;
}

function firstPrefix(trace: readonly Values[], stops: (prefix: Trace, length: number) => boolean): number | undefined {
  return trace.map((_, i) => i + 1).find((length) => stops(new Trace(trace.slice(0, length)), length));
}

const RUNS = { seed: 1850, endOnFailure: true, numRuns: 200 };
const anyProperty = (products: boolean): fc.Arbitrary<Property> =>
  fc.oneof(
    properties(2, products).map(always),
    properties(2, products).filter(({ kind }) => kind !== "abort"),
  );

describe("against the semantics on traces", { timeout: 600_000 }, () => {
  it.each(["assert", "assume"] as const)("%s stops at the first cycle that refutes the property", (verb) => {
    const agrees = fc.property(anyProperty(false), traces(LENGTH), (property, trace) => {
      expect(monitorStops(verb, property, trace)).toBe(firstPrefix(trace, (prefix) => !prefix.holds(property, 0)));
    });
    fc.assert(agrees, RUNS);
  });

  it("may notice late that the lengths of two sequences cannot agree, but never raises a false alarm", () => {
    const sound = fc.property(anyProperty(true), traces(LENGTH), (property, trace) => {
      const stops = monitorStops("assert", property, trace);
      if (stops) expect(new Trace(trace.slice(0, stops)).holds(property, 0)).toBe(false);
    });
    fc.assert(sound, RUNS);
  });

  it("cover is reached at the first end of a match", () => {
    const agrees = fc.property(sequences(2, true), traces(LENGTH), (sequence, trace) => {
      const never: Property = { kind: "never", operand: asProperty(sequence) };
      expect(monitorStops("cover", asProperty(sequence), trace)).toBe(
        firstPrefix(trace, (prefix) => !prefix.holds(never, 0)),
      );
    });
    fc.assert(agrees, RUNS);
  });

  it("restrict allows the prefixes of matches", () => {
    const agrees = fc.property(sequences(2, false), traces(LENGTH), (sequence, trace) => {
      const expected = firstPrefix(trace, (prefix, length) => prefix.ends(sequence, 0).every((end) => end < length));
      expect(monitorStops("restrict", asProperty(sequence), trace)).toBe(expected);
    });
    fc.assert(agrees, RUNS);
  });
});

describe("monitors", () => {
  const symbolic = (): bigint => {
    throw new Error("a count was made constant");
  };
  const sizeOf = (property: Property): Record<string, number> => {
    const own = monitored([["assert", property]], symbolic).model.nets.filter(({ variable }) =>
      variable.name.includes("#"),
    );
    return {
      registers: own.filter(({ role }) => role === "signal").length,
      choices: own.filter(({ role }) => role === "choice").length,
    };
  };

  it("are small for the common shapes, and keep counts symbolic", () => {
    expect(sizeOf(always(implies(a, next(ONE, plain(b)))))).toEqual({ registers: 1, choices: 0 });
    expect(sizeOf(always(implies(a, next(int(3), plain(b)))))).toEqual({ registers: 3, choices: 0 });
    expect(sizeOf(always(implies(a, next(N, plain(b)))))).toEqual({ registers: 2, choices: 1 });
    expect(sizeOf({ kind: "never", operand: asProperty(repeated(a, exactly(N))) })).toEqual({
      registers: 2,
      choices: 0,
    });
    expect(
      sizeOf(always(implies(a, asProperty(concatenated(repeated(TRUE, { low: ONE, high: N }), single(b)))))).choices,
    ).toBe(0);
  });

  it("leave out what needs liveness, and say so", () => {
    const eventually: Property = { kind: "eventually", operand: plain(b) };
    const { model, notChecked } = monitored([
      ["assert", always(implies(a, eventually))],
      ["assume", eventually],
    ]);
    expect(notChecked).toMatchObject([
      { verb: "assert", reason: expect.stringContaining("liveness") },
      { verb: "assume", safetyUsed: true },
    ]);
    expect([model.checks, model.assumptions]).toEqual([[], [TRUE]]);
  });

  it("give up on repetitions that double the monitor again and again", () => {
    let sequence = concatenated(single(a), single(b));
    for (let i = 0; i < 30; i++) sequence = { kind: "repeat", body: sequence, count: { low: ONE, high: int(2) } };
    const { notChecked } = monitored([["cover", asProperty(sequence)]]);
    expect(notChecked).toMatchObject([{ reason: "its monitor would be too large" }]);
  });

  const reached = (directives: [Verb, Property][], condition?: Term): string[] => {
    const reset = condition && { condition, cycles: 1, once: true };
    return reachableErrors(buildAutomaton(monitored(directives).model, { reset }).automaton, new Map([[N.name, 0n]]));
  };

  it("have a goal for the trigger", () => {
    const assertion: [Verb, Property] = ["assert", always(implies(a, plain(b)))];
    expect(reached([assertion])).toEqual(["assert", "assert#trigger"]);
    expect(reached([assertion, ["assume", always(plain(not(a)))]])).toEqual(["#start"]);
  });

  it("begin no attempt during the reset, but restrict from power-up", () => {
    expect(reached([["assert", always(implies(c, next(ONE, plain(a))))]], c)).toEqual(["#start"]);
    expect(reached([["restrict", asProperty(repeated(not(c), { low: ONE }))]], c)).toEqual([]);
  });

  it("see an asynchronous abort between edges", () => {
    const property = always({
      kind: "abort",
      operand: implies(a, next(ONE, plain(b))),
      condition: c,
      synchronous: false,
    });
    const cycle = (...high: string[]): Values =>
      new Map(["clk", "a", "b", "c"].map((name) => [name, high.includes(name) ? 1n : 0n]));
    expect(monitorStops("assert", property, [cycle("clk", "a"), cycle(), cycle("clk")])).toBe(3);
    expect(monitorStops("assert", property, [cycle("clk", "a"), cycle("c"), cycle("clk")])).toBeUndefined();
  });

  it("report generics at which a range of counts is empty", () => {
    expect(reached([["cover", asProperty(repeated(a, { low: ONE, high: N }))]])).toEqual(["cover#counts"]);
  });
});
