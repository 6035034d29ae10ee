import { describe, expect, it } from "vitest";
import { buildAutomaton } from "../../../src/automaton/build/index.js";
import { and, FALSE, int, ite, le, not, ONE, or, TRUE, variable, type Term } from "../../../src/logic/index.js";
import { monitorQueue, WORDS, type Probe, type Queue } from "../../../src/monitors/index.js";
import { reachableErrors } from "../../automaton/build/explore.js";
import { Design } from "../../rules/design.js";

const [wr, rd, din, rst] = ["wr", "rd", "din", "rst"].map((name) => variable(name, "bool"));
const ASYNCHRONOUS = variable("ASYNCHRONOUS", "bool");
const probe = (term: Term): Probe => ({ term, format: { kind: term.sort === "bool" ? "bit" : "integer" } });

interface Slot {
  readonly d: Design;
  readonly rise: Term;
  readonly full: Term;
  readonly word: Term;
}

type Roles = Partial<Record<keyof Queue["roles"], Term>>;

/** What fails of a queue of one word, whose reset is asynchronous where its generic says so. */
function failing(roles: (slot: Slot) => Roles, settings: Partial<Queue> = {}, asynchronous = false): string[] {
  const d = new Design();
  [wr, rd, din, rst].forEach(({ name }) => d.input(name));
  d.parameters.push(ASYNCHRONOUS);
  const rise = d.edge(d.input("clk"));
  const full = d.signal("full", (q) => and(not(and(rst, or(ASYNCHRONOUS, rise))), ite(rise, ite(q, not(rd), wr), q)));
  const word = d.register("word", rise, (q) => ite(full, q, din));
  const plain = {
    push: and(wr, not(full)),
    pop: and(rd, full),
    "data-in": din,
    "data-out": word,
    capacity: ONE,
    full,
    empty: not(full),
    reset: rst,
  };
  const terms = Object.entries({ ...plain, ...roles({ d, rise, full, word }) });
  const queue = {
    readLatency: 0,
    lag: 0,
    lifo: false,
    ...settings,
    roles: Object.fromEntries(terms.map(([role, term]) => [role, probe(term)])),
  };
  const { automaton } = buildAutomaton(monitorQueue(d.model(), queue as Queue), {
    reset: { condition: rst, cycles: 1, once: false },
  });
  const finite = { ...automaton, guard: and(automaton.guard, le(WORDS, int(3))) };
  const reached = reachableErrors(finite, new Map([[ASYNCHRONOUS.name, BigInt(asynchronous)]]));
  expect(reached).toEqual(expect.arrayContaining(["#queue.accepted", "#queue.delivered"]));
  return reached
    .map((key) => key.replace("#queue.", ""))
    .filter((key) => !["accepted", "delivered", "#start"].includes(key));
}

describe("the queue monitor", () => {
  it.each([false, true])("empties when the reset acts (asynchronous: %s)", (asynchronous) => {
    expect(failing(() => ({}), {}, asynchronous)).toEqual([]);
  });

  it("expects the word at the latency given, and only there", () => {
    const twoLate = ({ d, rise, word }: Slot): Roles => ({
      "data-out": d.register("second", rise, () => d.register("first", rise, () => word)),
    });
    expect([1, 2, 4].map((readLatency) => failing(twoLate, { readLatency }))).toEqual([["order"], [], ["order"]]);
  });

  it("lets a flag lag by the rounds given, and no more", () => {
    const twoLate = ({ d, rise, full }: Slot): Roles => ({
      full: d.register("second", rise, () => d.register("first", rise, () => full)),
    });
    expect([1, 2].map((lag) => failing(twoLate, { lag }))).toEqual([["full"], []]);
  });

  it("keeps the other verdicts after an underflow", () => {
    expect(failing(({ full }) => ({ pop: and(rd, or(full, not(wr))) }))).toEqual(["underflow"]);
  });

  it("keeps the other verdicts after an overflow", () => {
    expect(failing(() => ({ capacity: int(0), full: TRUE }))).toEqual(["overflow"]);
  });

  it("checks a word that falls through an empty queue", () => {
    const through = (passes: Term) => (): Roles => ({
      push: and(wr, rd),
      pop: and(wr, rd),
      "data-out": passes,
      capacity: int(0),
      full: TRUE,
      empty: TRUE,
      level: FALSE,
    });
    expect([din, not(din)].map((passes) => failing(through(passes)))).toEqual([[], ["order"]]);
  });
});
