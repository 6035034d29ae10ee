import {
  and,
  FALSE,
  ge,
  int,
  ite,
  le,
  lt,
  maximum,
  not,
  offset,
  ONE,
  or,
  some,
  TRUE,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { forEachAttempt, SMALL_COUNT } from "./attempts.js";
import { derived, scattered, Unmonitorable, type Circuit, type Pulses } from "./circuit.js";
import { countIn, matchStretch } from "./counting.js";
import {
  ANY_STRETCH,
  countsOf,
  isLinear,
  matchesEmpty,
  repeated,
  concatenated,
  type Count,
  type Sequence,
} from "./shapes.js";

const MAX_COPIES = 256n;

/** The cycles in which a match of at least one cycle ends, for attempts that begin at `start`. */
export function match(circuit: Circuit, sequence: Sequence, start: Pulses): Pulses {
  if (start.when === FALSE) return start;
  switch (sequence.kind) {
    case "boolean":
      return derived(start, and(start.when, sequence.condition));
    case "concatenation": {
      const left = match(circuit, sequence.left, start);
      const right = match(circuit, sequence.right, cycleAfter(circuit, sequence.left, start, left));
      const ends = or(right.when, and(left.when, matchesEmpty(sequence.right)));
      return isLinear(sequence) ? derived(right, ends) : scattered(ends);
    }
    case "fusion":
      return match(circuit, sequence.right, match(circuit, sequence.left, start));
    case "either":
      return scattered(or(match(circuit, sequence.left, start).when, match(circuit, sequence.right, start).when));
    case "both":
      return scattered(
        or(
          matchTogether(circuit, concatenated(sequence.left, ANY_STRETCH), sequence.right, start),
          matchTogether(circuit, sequence.left, concatenated(sequence.right, ANY_STRETCH), start),
        ),
      );
    case "bothSameLength":
      return scattered(matchTogether(circuit, sequence.left, sequence.right, start));
    case "within":
      return scattered(
        matchTogether(
          circuit,
          concatenated(ANY_STRETCH, concatenated(sequence.left, ANY_STRETCH)),
          sequence.right,
          start,
        ),
      );
    case "goto":
      return matchStretch(circuit, start, { keep: TRUE, event: sequence.condition, count: sequence.count });
    case "nonConsecutive":
      return match(
        circuit,
        concatenated({ ...sequence, kind: "goto" }, repeated(not(sequence.condition), { low: ZERO })),
        start,
      );
    case "repeat":
      return matchRepeat(circuit, sequence.body, countIn(circuit, sequence.count), start);
  }
}

/** The cycles that follow a match of the sequence, an empty one included. */
export function cycleAfter(circuit: Circuit, sequence: Sequence, start: Pulses, ends: Pulses): Pulses {
  const when = or(circuit.delayed(ends.when), and(start.when, matchesEmpty(sequence)));
  return isLinear(sequence) ? derived(start, when) : scattered(when);
}

function matchTogether(circuit: Circuit, left: Sequence, right: Sequence, start: Pulses): Term {
  return forEachAttempt(circuit, start, [left, right].flatMap(countsOf), (both, one) => {
    const parts = [both.part(), both.part()];
    const ends = [left, right].map((side, i) => match(parts[i], side, one).when);
    parts.forEach((part) => both.adopt(part));
    both.dropWhen(not(and(parts[0].pending, parts[1].pending)));
    return and(...ends);
  }).when;
}

function matchRepeat(circuit: Circuit, body: Sequence, count: Count, start: Pulses): Pulses {
  if (body.kind === "boolean") return matchStretch(circuit, start, { keep: body.condition, event: TRUE, count });
  const { low, high } = count;
  const short = (high ?? low).max <= (high ? SMALL_COUNT : 1);
  if (short || !isLinear(body) || circuit.mode === "finite") {
    const ends = matchCopies(
      circuit,
      body,
      { low: circuit.constant(low), high: high && circuit.constant(high) },
      start,
    );
    return low === high && isLinear(body) ? derived(start, ends) : scattered(ends);
  }
  const { when } = forEachAttempt(circuit, start, [count, ...countsOf(body)], (part, one) =>
    countRounds(part, body, count, one),
  );
  return low === high ? derived(start, when) : scattered(when);
}

/** One copy of the body and a counter, for one attempt. */
function countRounds(circuit: Circuit, body: Sequence, count: Count, start: Pulses): Term {
  const { low, high } = countIn(circuit, count);
  const last = offset(high ?? low, -1);
  const [again, rounds] = [circuit.bit(), circuit.counter(maximum(last, ZERO))];
  const ends = match(circuit, body, derived(start, or(start.when, again.variable))).when;
  const room = lt(rounds.variable, last);
  again.next = and(ends, high ? room : TRUE);
  rounds.next = ite(circuit.pending, ite(and(ends, room), offset(rounds.variable, 1), rounds.variable), ZERO);
  return and(ends, ge(offset(rounds.variable, 1), low), high ? le(ONE, high) : TRUE);
}

/** A chain of copies of the body. With no upper bound, the last one loops. */
function matchCopies(circuit: Circuit, body: Sequence, { low, high }: Count, start: Pulses): Term {
  const copies = (high ?? maximum(low, ONE)).value;
  if (copies > MAX_COPIES)
    throw new Unmonitorable(`it repeats a sequence of varying length more than ${MAX_COPIES} times`);
  const ends: Term[] = [];
  let entry = start;
  for (let copy = 1n; copy <= copies; copy++) {
    const end = high || copy < copies ? match(circuit, body, entry) : matchLoop(circuit, body, entry);
    ends.push(and(end.when, or(le(low, int(copy)), matchesEmpty(body))));
    if (copy < copies) entry = { when: circuit.delayed(end.when), spacing: isLinear(body) ? end.spacing : "any" };
  }
  return some(ends);
}

function matchLoop(circuit: Circuit, body: Sequence, start: Pulses): Pulses {
  // A thread may come round while a chosen attempt still occupies the body, unless it has left it entirely.
  const part = circuit.part(isLinear(body) ? circuit.mode : "exact");
  const again = part.bit();
  const entry = or(start.when, again.variable);
  again.next = match(part, body, isLinear(body) ? derived(start, entry) : scattered(entry)).when;
  circuit.adopt(part);
  return scattered(again.next);
}
