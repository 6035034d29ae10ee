import {
  allOnes,
  and,
  eq,
  indicator,
  ite,
  ne,
  not,
  offset,
  or,
  some,
  variable,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Net } from "../../rules/index.js";
import { counterVariable, monitorNet } from "../nets.js";
import type { Probe, Queue } from "./queue.js";
import { WORDS, type Tally } from "./tally.js";

const asNumber = (term: Term): Term => (term.sort === "bool" ? indicator(term) : term);

/** A register that can hold any value of the probe. */
function wordNet(name: string, { term, format }: Probe): Net {
  if (format.kind === "vector") {
    const high = allOnes(format.width);
    return { variable: counterVariable(name, high), role: "signal", format, low: ZERO, high, initial: ZERO };
  }
  return {
    variable: variable(name, "int"),
    role: "signal",
    format: term.sort === "bool" ? { kind: "integer" } : format,
    initial: ZERO,
  };
}

/** When the word that is followed is due at the output, and when another word is there instead. */
export interface Delivery {
  readonly due: Term;
  readonly wrong: Term;
  /** The word that is due. */
  readonly expected: Term;
}

/** Follows any one word at a time, from its push to its delivery. If any word can go astray, this one can. */
export function followWord(
  tally: Tally,
  { readLatency, lifo }: Queue,
  dataIn: Probe,
  dataOut: Probe,
  name = "#queue",
): Delivery {
  const { push, pop, sides } = tally;
  const [choice, stored] = [variable(`${name}.pick`, "bool"), variable(`${name}.stored`, "bool")];
  /** The number of older words. */
  const older = counterVariable(`${name}.older`);
  const word = wordNet(`${name}.word`, dataIn);
  const underway = Array.from({ length: readLatency }, (_, i) => variable(`${name}.underway.${i + 1}`, "bool"));

  const picked = and(push, choice, not(stored), not(some(underway)));
  const fallsThrough = and(picked, pop, eq(WORDS, ZERO));
  const enters = and(picked, not(fallsThrough));
  const leaves = and(stored, pop, lifo ? eq(WORDS, offset(older, 1)) : eq(older, ZERO));
  const advanced = lifo ? ite(leaves, ZERO, older) : ite(and(stored, pop, ne(older, ZERO)), offset(older, -1), older);
  tally.register(stored, or(enters, and(stored, not(leaves))));
  tally.register(older, ite(enters, ite(pop, offset(WORDS, -1), WORDS), advanced));
  tally.nets.push(monitorNet(choice), {
    ...word,
    isMonitor: true,
    update: ite(picked, asNumber(dataIn.term), word.variable),
  });

  const tick = sides.read.edge.variable;
  const stages = [or(leaves, fallsThrough), ...underway];
  underway.forEach((bit, i) => tally.register(bit, ite(tick, stages[i], bit)));
  const differs = (expected: Term): Term => ne(asNumber(dataOut.term), asNumber(expected));
  if (readLatency === 0) {
    const wrong = or(and(leaves, differs(word.variable)), and(fallsThrough, differs(dataIn.term)));
    return { due: stages[0], wrong, expected: ite(stored, word.variable, asNumber(dataIn.term)) };
  }
  const due = and(tick, not(tally.reset), stages[readLatency]);
  return { due, wrong: and(due, differs(word.variable)), expected: word.variable };
}
