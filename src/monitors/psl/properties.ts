import { and, FALSE, not, offset, ONE, or, sub, TRUE, type Term } from "../../logic/index.js";
import { forEachAttempt } from "./attempts.js";
import { derived, scattered, Unmonitorable, type Circuit, type Pulses } from "./circuit.js";
import { countStretch, matchStretch } from "./counting.js";
import { cycleAfter, match } from "./sequences.js";
import {
  conditionOf,
  countsOf,
  exactly,
  isLinear,
  matchesEmpty,
  single,
  type Property,
  type Sequence,
} from "./shapes.js";

/** When an attempt is first known to fail, and when its premise is met, if it has one. */
export interface Outcome {
  readonly fails: Term;
  readonly trigger?: Term;
}

type Of<Kind> = Property & { readonly kind: Kind };

function condition(operand: Property, place: string): Term {
  const result = conditionOf(operand);
  if (!result) throw new Unmonitorable(`${place} must be a condition on one cycle, as in PSL's simple subset`);
  return result;
}

export function sequenceOf(property: Property, place: string): Sequence {
  return property.kind === "sequence" ? property.sequence : single(condition(property, place));
}

function fromThenOn(circuit: Circuit, start: Pulses): Pulses {
  return start.spacing === "steady" ? start : { when: circuit.held(start.when, (held) => held), spacing: "steady" };
}

function provided(circuit: Circuit, consequent: Property, trigger: Pulses): Outcome {
  return { fails: attempt(circuit, consequent, trigger).fails, trigger: trigger.when };
}

/** Builds a monitor for the safety part of the attempts that begin at `start`. */
export function attempt(circuit: Circuit, property: Property, start: Pulses): Outcome {
  const plain = conditionOf(property);
  if (plain && property.kind !== "implies") return { fails: and(start.when, not(plain)) };
  switch (property.kind) {
    case "sequence":
      return { fails: sequenceFails(circuit, property.sequence, start) };
    case "always":
      return attempt(circuit, property.operand, fromThenOn(circuit, start));
    case "never":
      return {
        fails: match(circuit, sequenceOf(property.operand, "the operand of never"), fromThenOn(circuit, start)).when,
      };
    case "and":
      return { fails: or(attempt(circuit, property.left, start).fails, attempt(circuit, property.right, start).fails) };
    case "or":
      return { fails: eitherFails(circuit, property, start) };
    case "implies":
      return provided(
        circuit,
        property.right,
        derived(start, and(start.when, condition(property.left, "the left side of ->"))),
      );
    case "suffix": {
      const ends = match(circuit, property.left, start);
      return provided(
        circuit,
        property.right,
        property.overlapping ? ends : cycleAfter(circuit, property.left, start, ends),
      );
    }
    case "nextAll":
    case "nextSome":
      return { fails: nextFails(circuit, property, start) };
    case "until":
    case "before":
      return { fails: boundedFails(circuit, property, start) };
    case "eventually":
      return { fails: FALSE };
    case "abort":
      return aborted(circuit, property, start);
    default:
      throw new Unmonitorable(
        `the operands of ${property.kind === "iff" ? "<->" : property.kind} must be conditions on one cycle, as in PSL's simple subset`,
      );
  }
}

function eitherFails(circuit: Circuit, property: Of<"and" | "or" | "implies" | "iff">, start: Pulses): Term {
  const { left, right } = property;
  for (const [one, other] of [
    [left, right],
    [right, left],
  ]) {
    const plain = conditionOf(one);
    if (plain) return attempt(circuit, other, derived(start, and(start.when, not(plain)))).fails;
  }
  return forEachAttempt(circuit, start, countsOf(property), (both, one) => {
    const failed = [left, right].map((side) => both.held(attempt(both, side, one).fails, (held) => held));
    both.dropWhen(and(...failed));
    return and(...failed);
  }).when;
}

function nextFails(circuit: Circuit, property: Of<"nextAll" | "nextSome">, start: Pulses): Term {
  const event = property.event ?? TRUE;
  // Without an event, the cycle of the start is the first that counts.
  const [low, high] = [property.count.low, property.count.high].map((count) => offset(count, property.event ? 0 : 1));
  if (property.kind === "nextAll" || low === high) {
    return attempt(circuit, property.operand, matchStretch(circuit, start, { keep: TRUE, event, count: { low, high } }))
      .fails;
  }
  const awaited = condition(property.operand, "the operand of next_e");
  const opens = matchStretch(circuit, start, { keep: TRUE, event, count: exactly(low) });
  // The awaited condition ends all attempts at once, so the oldest is the first to fail.
  const missed = { keep: not(and(event, awaited)), event, count: exactly(offset(sub(high, low), 1)) };
  return countStretch(circuit, opens.when, missed, "oldest");
}

function boundedFails(circuit: Circuit, { kind, left, right, inclusive }: Of<"until" | "before">, start: Pulses): Term {
  const end = condition(right, `the right side of ${kind}`);
  if (kind === "until") {
    const waiting = circuit.held(start.when, (held) => and(held, not(end)));
    return attempt(circuit, left, scattered(and(waiting, inclusive ? TRUE : not(end)))).fails;
  }
  const first = condition(left, "the left side of before");
  const waiting = circuit.held(start.when, (held) => and(held, not(first), not(end)));
  return and(waiting, end, inclusive ? not(first) : TRUE);
}

function aborted(circuit: Circuit, { operand, condition, synchronous }: Of<"abort">, start: Pulses): Outcome {
  const part = circuit.part();
  const { fails, trigger } = attempt(part, operand, derived(start, start.when));
  part.dropWhen(condition);
  if (!synchronous) for (const register of part.registers) register.clear = or(register.clear, condition);
  circuit.adopt(part);
  return { fails: and(fails, not(condition)), trigger: trigger && and(trigger, not(condition)) };
}

/** A sequence fails once no match of it has ended, and none can any more. As in GHDL, an empty match counts. */
function sequenceFails(circuit: Circuit, sequence: Sequence, pulses: Pulses): Term {
  const start =
    matchesEmpty(sequence) === FALSE ? pulses : derived(pulses, and(pulses.when, not(matchesEmpty(sequence))));
  if (start.when === FALSE) return FALSE;
  const simpler =
    sequence.kind === "concatenation" ? concatenationFails(circuit, sequence.left, sequence.right, start) : undefined;
  if (simpler) return simpler;
  if (sequence.kind === "boolean") return and(start.when, not(sequence.condition));
  if (sequence.kind === "goto" || sequence.kind === "nonConsecutive") return FALSE;
  if (sequence.kind === "repeat" && sequence.body.kind === "boolean") {
    const due = matchStretch(circuit, start, {
      keep: TRUE,
      event: TRUE,
      count: { low: ONE, high: sequence.count.low },
    });
    return and(due.when, not(sequence.body.condition));
  }
  return forEachAttempt(circuit, start, countsOf(sequence), (outer, one) => {
    const threads = outer.part("exact");
    const matched = match(threads, sequence, one).when;
    const fails = and(or(one.when, not(threads.idle)), not(matched), not(threads.pending));
    threads.dropWhen(matched);
    outer.adopt(threads);
    return fails;
  }).when;
}

/** The common shapes, in which the parts can fail on their own. */
function concatenationFails(circuit: Circuit, left: Sequence, right: Sequence, start: Pulses): Term | undefined {
  if (isLinear(left)) {
    const rest = cycleAfter(circuit, left, start, match(circuit, left, start));
    return or(sequenceFails(circuit, left, start), sequenceFails(circuit, right, rest));
  }
  if (left.kind === "concatenation")
    return concatenationFails(circuit, left.left, { ...left, left: left.right, right }, start);
  if (left.kind !== "repeat" || left.body.kind !== "boolean" || right.kind !== "boolean") return undefined;
  const [{ low, high }, meanwhile] = [left.count, left.body.condition];
  const lead: Sequence = { ...left, count: exactly(low) };
  const opens = cycleAfter(circuit, lead, start, match(circuit, lead, start));
  const missed = not(right.condition);
  const waiting = meanwhile === TRUE ? FALSE : circuit.held(opens.when, (held) => and(held, missed));
  const window = high && { keep: missed, event: TRUE, count: exactly(offset(sub(high, low), 1)) };
  const late = window ? countStretch(circuit, opens.when, window, "oldest") : FALSE;
  return or(sequenceFails(circuit, lead, start), and(waiting, missed, not(meanwhile)), late);
}
