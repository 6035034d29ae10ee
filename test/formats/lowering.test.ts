import { expect, test } from "vitest";
import type { Automaton } from "../../src/automaton/automaton.js";
import { withoutMemories } from "../../src/formats/lowering/cells.js";
import { linearise } from "../../src/formats/lowering/linearise.js";
import { ERROR, graphOf, readsOf, START, type Graph, type Location } from "../../src/formats/lowering/locations.js";
import { isConstant, type Term } from "../../src/logic/index.js";
import { loadZ3 } from "../../src/smt/index.js";
import { applicationOf, nameOf } from "../../src/smt/syntax.js";
import { distances } from "../engine/explicit.js";
import { randomAutomaton } from "../engine/random-automata.js";
import { lacks, textOf, z3 } from "./exports.js";

const textFor = (term: Term): string =>
  isConstant(term) || term.op === "var" ? nameOf(term) : applicationOf(term, textFor);

/** Horn clauses with a predicate for each location. */
function clausesOf({ counters, locations, transitions }: Graph): string {
  const at = (location: Location, values: readonly Term[]): string => {
    if (location === START || location === ERROR) return `${location === START}`;
    return `(${location.name} 0 ${values.map(textFor).join(" ")})`;
  };
  const clauses = transitions.map((transition) => {
    const { from, to, guard, updates } = transition;
    const bound = [...new Set([...counters, ...readsOf(transition)])].map((each) => `(${nameOf(each)} Int)`);
    const next = counters.map((counter) => updates.get(counter) ?? counter);
    return `(assert (forall (${bound.join("")}) (=> (and ${at(from, counters)} ${textFor(guard)}) ${at(to, next)})))`;
  });
  const predicates = locations.map(({ name }) => `(declare-fun ${name} (Int${" Int".repeat(counters.length)}) Bool)`);
  return `(set-logic HORN)${predicates.join("")}${clauses.join("\n")}(check-sat)`;
}

const canFail = (automaton: Automaton): boolean =>
  [1n, 2n, 3n].some((size) => distances(automaton, new Map([["N", size]])).size > 0);

test.skipIf(lacks("z3")).each([2, 3, 5, 6, 7, 8, 9, 10])(
  "random automaton %i keeps its failures, and gains none without a note",
  async (seed) => {
    await loadZ3();
    const whole = randomAutomaton(seed, (["any", "counters", "bits", "codes"] as const)[seed % 4]);
    const automaton = { ...whole, errors: whole.errors.slice(0, 1) };
    const cells = withoutMemories(automaton);
    const system = linearise(cells.automaton);
    const answer = z3(await textOf(automaton, "chc"));
    expect(answer).toMatch(/^(un)?sat$/);
    if (canFail(automaton)) expect(answer).toBe("unsat");
    else if (cells.notes.length + system.notes.length === 0) expect(answer).toBe("sat");
    expect(z3(clausesOf(graphOf([system], seed % 8 < 4)))).toBe(answer);
  },
);
