import {
  and,
  ge,
  isConstant,
  ite,
  le,
  lt,
  maximum,
  offset,
  ONE,
  sub,
  TRUE,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { forEachAttempt, SMALL_COUNT } from "./attempts.js";
import { derived, scattered, type Circuit, type Pulses } from "./circuit.js";
import { exactly, type Count } from "./shapes.js";

/** A stretch of cycles that all satisfy `keep`. It has `count` cycles that satisfy `event`, and ends with one. */
export interface Stretch {
  readonly keep: Term;
  readonly event: Term;
  readonly count: Count;
}

export function countIn(circuit: Circuit, { low, high }: Count): Count {
  return circuit.mode === "finite"
    ? { low: circuit.constant(low), high: high && circuit.constant(high) }
    : { low, high };
}

/** One counter. Where attempts overlap, it follows the oldest or the newest. */
export function countStretch(circuit: Circuit, start: Term, stretch: Stretch, follows: "oldest" | "newest"): Term {
  const { keep, event } = stretch;
  const { low, high } = countIn(circuit, stretch.count);
  const last = offset(high ?? low, -1);
  if (high && last.max <= 0 && event === TRUE) return and(start, keep, le(ONE, high));
  const counter = circuit.counter(maximum(last, ZERO));
  const seen = follows === "newest" ? ite(start, ZERO, counter.variable) : counter.variable;
  const room = lt(seen, last);
  const lasts = (held: Term): Term => and(held, keep, high ? ite(event, room, TRUE) : TRUE);
  const active = circuit.held(start, lasts);
  counter.next = ite(lasts(active), ite(high ? event : and(event, room), offset(seen, 1), seen), ZERO);
  return and(active, keep, event, ge(offset(seen, 1), low), high ? le(ONE, high) : TRUE);
}

/** The cycles in which the stretch ends. It needs no choice where one attempt ends whenever any other would. */
export function matchStretch(circuit: Circuit, start: Pulses, stretch: Stretch): Pulses {
  const { low, high } = countIn(circuit, stretch.count);
  const ends = (when: Term): Pulses => (low === high ? derived(start, when) : scattered(when));
  if (!high || start.spacing === "lone") return ends(countStretch(circuit, start.when, stretch, "oldest"));
  if (low.max <= 1) return ends(countStretch(circuit, start.when, stretch, "newest"));
  if (start.spacing === "steady") {
    return ends(and(le(ONE, high), countStretch(circuit, start.when, { ...stretch, count: { low } }, "oldest")));
  }
  if (low !== high && isConstant(low) && low.value <= SMALL_COUNT) {
    const lead = offset(low, -1);
    const led = matchStretch(circuit, start, { ...stretch, count: exactly(lead) });
    return matchStretch(circuit, scattered(circuit.delayed(led.when)), {
      ...stretch,
      count: { low: ONE, high: sub(high, lead) },
    });
  }
  const follow = (part: Circuit, one: Pulses): Term => countStretch(part, one.when, stretch, "oldest");
  return ends(forEachAttempt(circuit, start, [{ low, high }], follow).when);
}
