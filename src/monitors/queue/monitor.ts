import { InputError } from "../../diagnostics/diagnostic.js";
import { and, eq, FALSE, ge, ne, not, or, variablesOf, ZERO, type Term } from "../../logic/index.js";
import { Netlist, type Check, type Model } from "../../rules/index.js";
import { followWord } from "./order.js";
import type { Probe, Queue } from "./queue.js";
import { sidesOf } from "./sides.js";
import { comparisonsOf, numberOf } from "./status.js";
import { Tally, WORDS } from "./tally.js";

const MESSAGES = {
  order: "a word comes out changed, or out of turn",
  underflow: "a word is taken from an empty queue",
  overflow: "a word is accepted beyond the capacity",
  full: "the full flag disagrees with the number of words",
  empty: "the empty flag disagrees with the number of words",
  level: "the level differs from the number of words",
};

type QueueProperty = keyof typeof MESSAGES;

/** It is violated where `probe` is not as `expected`. */
function property(name: QueueProperty, { span, format }: Probe, expected: Term, violation: Term): Check {
  const symptom = span && { text: span.source.text, format, expected, isCount: name === "level" };
  return { key: `#queue.${name}`, name, kind: "fifo", span, message: MESSAGES[name], violation, symptom };
}

function goal(outcome: string, violation: Term): Check {
  return { key: `#queue.${outcome}`, name: `a word can be ${outcome}`, kind: "cover", purpose: "traffic", violation };
}

function refuseVaryingCapacity({ parameters }: Model, capacity: Probe): void {
  if (variablesOf(capacity.term).every((read) => parameters.includes(read))) return;
  throw new InputError("--capacity takes an expression over the generics, with no signal in it", capacity.span);
}

function checksOf(model: Model, queue: Queue, tally: Tally): Check[] {
  const { roles } = queue;
  const { push, pop } = tally;
  const { capacity, "data-in": dataIn, "data-out": dataOut } = roles;
  if (capacity) refuseVaryingCapacity(model, capacity);
  const compared = comparisonsOf(roles);
  const lag = compared.length > 0 ? queue.lag : 0;
  const due = and(tally.quietRounds(lag)[lag], not(tally.reset));
  const delivery = dataIn && dataOut && followWord(tally, queue, dataIn, dataOut);
  const overflows = capacity && and(push, not(pop), ge(WORDS, numberOf(capacity)));
  return [
    ...(delivery ? [property("order", dataOut, delivery.expected, delivery.wrong)] : []),
    property("underflow", roles.pop, FALSE, and(pop, not(push), eq(WORDS, ZERO))),
    ...(overflows ? [property("overflow", roles.push, FALSE, overflows)] : []),
    ...compared.map(({ role, probe, expected, differs }) => property(role, probe, expected, and(due, differs))),
    goal("accepted", push),
    goal("delivered", and(pop, or(push, ne(WORDS, ZERO)))),
  ];
}

/** Adds the queue specification to a design. */
export function monitorQueue(model: Model, queue: Queue): Model {
  const tally = new Tally(queue, sidesOf(model, new Netlist(model), queue));
  const checks = checksOf(model, queue, tally);
  const words = { scope: [], name: "words held", term: WORDS, format: { kind: "integer" } } as const;
  return {
    ...model,
    nets: [...model.nets, ...tally.nets],
    checks: [...model.checks, ...checks],
    signals: [...model.signals, words],
  };
}
