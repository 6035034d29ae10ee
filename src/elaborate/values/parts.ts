/** Vectors as runs of bits. Positions count from the right, and widths may be generic. */
import { add, allOnes, concat, eq, int, isConstant, le, ONE, slice, sub, ZERO, type Term } from "../../logic/index.js";
import type { Statics } from "../generics/statics.js";
import { recogniseGray } from "./gray.js";
import type { Host, Part } from "./value.js";

export const widthOf = (parts: readonly Part[]): Term => add(...parts.map((part) => part.width));

/** The bits that a metavalue stands for: the weak levels are levels, and the rest is any value. */
export function bitsOfPart(host: Host, { width, bits }: Part): Term {
  if (typeof bits !== "string") return bits;
  return bits === "L" ? ZERO : bits === "H" ? allOnes(width) : host.choose(width, bits);
}

export const definite = (host: Host, parts: readonly Part[]): { width: Term; bits: Term }[] =>
  parts.map((part) => ({ width: part.width, bits: bitsOfPart(host, part) }));

/** The unsigned number that the parts spell. */
export function numberOf(host: Host, parts: readonly Part[]): Term {
  const runs = definite(host, parts);
  const code = runs.length > 1 ? recogniseGray(runs) : undefined;
  if (code) return code;
  let [number, width] = [ZERO, ZERO];
  for (const run of runs) [number, width] = [concat(run.bits, number, width), add(width, run.width)];
  return number;
}

function piece({ width, bits }: Part, from: Term, length: Term): Part {
  return { width: length, bits: typeof bits === "string" ? bits : slice(bits, from, length, width) };
}

function joined(low: Part, high: Part): Part | undefined {
  const width = add(low.width, high.width);
  if (typeof low.bits === "string" || typeof high.bits === "string") {
    return low.bits === high.bits ? { width, bits: low.bits } : undefined;
  }
  if (low.bits === allOnes(low.width) && high.bits === allOnes(high.width)) return { width, bits: allOnes(width) };
  if (high.bits === ZERO && !isConstant(low.bits)) return undefined;
  if (low.bits.op !== high.bits.op || (low.bits.op !== "slice" && low.bits.op !== "const")) return undefined;
  const bits = concat(high.bits, low.bits, low.width);
  return bits.op === "concat" ? undefined : { width, bits };
}

/** Without empty parts, and with neighbours joined where that loses no structure. */
export function tidy(parts: readonly Part[]): Part[] {
  const result: Part[] = [];
  for (const part of parts.filter(({ width }) => width !== ZERO)) {
    const both = result.length > 0 ? joined(result[result.length - 1], part) : undefined;
    if (both) result[result.length - 1] = both;
    else result.push(part);
  }
  return result;
}

type Judge = (a: Term, b: Term) => boolean | undefined;

/** `atMost` may decline to compare two positions; there is then no result. */
function splitBy(statics: Statics, parts: readonly Part[], at: Term, atMost: Judge): [Part[], Part[]] | undefined {
  let rest = at;
  for (let i = 0; i < parts.length; i++) {
    if (isConstant(rest)) {
      // A long vector has a part for each bit, so these are passed over without a term for each.
      let left = rest.value;
      for (; i < parts.length && isConstant(parts[i].width) && parts[i].width.value <= left; i++)
        left -= parts[i].width.value;
      if (i === parts.length) break;
      rest = int(left);
    }
    const part = parts[i];
    if (statics.proves(le(rest, ZERO))) return [parts.slice(0, i), parts.slice(i)];
    const inside = !statics.proves(le(part.width, rest)) && (i === parts.length - 1 || atMost(rest, part.width));
    if (inside === undefined) return undefined;
    if (inside) {
      const above = piece(part, rest, sub(part.width, rest));
      return [
        [...parts.slice(0, i), piece(part, ZERO, rest)],
        [above, ...parts.slice(i + 1)],
      ];
    }
    rest = sub(rest, part.width);
  }
  return [[...parts], []];
}

/** The parts below a static position within them, and the rest. This may split the case. */
export function split(statics: Statics, parts: readonly Part[], at: Term): [Part[], Part[]] {
  return splitBy(statics, parts, at, (a, b) => statics.decide(le(a, b))) ?? [[...parts], []];
}

/** `width` bits from position `from` up, all of which exist. */
export function extract(host: Host, parts: readonly Part[], from: Term, width: Term): Part[] {
  const { statics } = host;
  const known: Judge = (a, b) => statics.proves(le(a, b)) || (statics.proves(le(b, a)) ? false : undefined);
  if (parts.length === 1) return [piece(parts[0], from, width)];
  const above = statics.isStatic(from) ? splitBy(statics, parts, from, known)?.[1] : undefined;
  const wanted = above && splitBy(statics, above, width, known)?.[0];
  return wanted ?? [{ width, bits: slice(numberOf(host, parts), from, width, widthOf(parts)) }];
}

/** `parts` with `replacement` in place of the bits from a static position up. */
export function replace(statics: Statics, parts: readonly Part[], from: Term, replacement: readonly Part[]): Part[] {
  // The second cut counts from the first, so the positions above it stay plain where the case makes `from` zero.
  const [below, rest] = split(statics, parts, from);
  const [, above] = split(statics, rest, widthOf(replacement));
  return tidy([...below, ...replacement, ...above]);
}

/** Two vectors of one width, cut at the same places. */
export function aligned(statics: Statics, a: readonly Part[], b: readonly Part[]): [Part, Part][] {
  const sides = [a, b].map((parts) => ({ parts, next: 0, used: ZERO }));
  const pairs: [Part, Part][] = [];
  while (sides.every(({ parts, next }) => next < parts.length)) {
    const [x, y] = sides.map(({ parts, next, used }) => sub(parts[next].width, used));
    const [lastX, lastY] = sides.map(({ parts, next }) => next === parts.length - 1);
    const xFits = x === y || lastY || statics.proves(le(x, y));
    const width = xFits || (!lastX && !statics.proves(le(y, x)) && statics.decide(le(x, y))) ? x : y;
    const [first, second] = sides.map((side, i) => {
      const taken = piece(side.parts[side.next], side.used, width);
      Object.assign(side, width === [x, y][i] ? { next: side.next + 1, used: ZERO } : { used: add(side.used, width) });
      return taken;
    });
    pairs.push([first, second]);
  }
  return pairs;
}

export interface Stretch {
  readonly from: Term;
  readonly width: Term;
}

/** Whether two runs of one width are the same bits, though the case may have settled a position in one of them. */
function isSameRun(statics: Statics, { bits: a }: Part, { bits: b }: Part): boolean {
  if (a === b || typeof a === "string" || typeof b === "string") return a === b;
  const [x, y] = [a, b].map((bits) => (bits.op === "slice" ? bits.args : [bits, ZERO]));
  return x[0] === y[0] && statics.proves(eq(x[1], y[1]));
}

/** The longest stretches in which two vectors of one width are not plainly the same. */
export function differences(statics: Statics, a: readonly Part[], b: readonly Part[]): Stretch[] {
  const stretches: Stretch[] = [];
  let [position, open] = [ZERO, false];
  for (const [x, y] of aligned(statics, a, b)) {
    const differs = !isSameRun(statics, x, y);
    const last = differs && open ? stretches.pop() : undefined;
    if (differs) stretches.push({ from: last?.from ?? position, width: add(last?.width ?? ZERO, x.width) });
    [position, open] = [add(position, x.width), differs];
  }
  return stretches;
}

/** One part a bit. This may split the case. */
export function singleBits(statics: Statics, parts: readonly Part[]): Part[] {
  return parts.flatMap((part) =>
    Array.from({ length: Number(statics.constantOf(part.width)) }, (_, i) => piece(part, int(i), ONE)),
  );
}
