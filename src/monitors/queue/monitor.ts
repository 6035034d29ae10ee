import { InputError } from "../../diagnostics/diagnostic.js";
import { and, eq, ge, ne, not, or, variablesOf, ZERO, type Term } from "../../logic/index.js";
import { Netlist, type Check, type Model } from "../../rules/index.js";
import { followWord } from "./order.js";
import type { Probe, Queue } from "./queue.js";
import { sidesOf } from "./sides.js";
import { misreports, numberOf, STATUS_ROLES } from "./status.js";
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

function property(name: QueueProperty, { span }: Probe, violation: Term): Check {
  return { key: `#queue.${name}`, name, kind: "fifo", span, message: MESSAGES[name], violation };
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
  const compared = STATUS_ROLES.flatMap((role) => {
    const [probe, wrong] = [roles[role], misreports(roles, role)];
    return probe && wrong ? [{ role, probe, wrong }] : [];
  });
  const lag = compared.length > 0 ? queue.lag : 0;
  const due = and(tally.quietRounds(lag)[lag], not(tally.reset));
  return [
    ...(dataIn && dataOut ? [property("order", dataOut, followWord(tally, queue, dataIn, dataOut).wrong)] : []),
    property("underflow", roles.pop, and(pop, not(push), eq(WORDS, ZERO))),
    ...(capacity ? [property("overflow", capacity, and(push, not(pop), ge(WORDS, numberOf(capacity))))] : []),
    ...compared.map(({ role, probe, wrong }) => property(role, probe, and(due, wrong))),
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
