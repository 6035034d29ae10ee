/** A set of rows, 32 to a word. */
export type Bits = Int32Array;

function onesInWord(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function intersection(a: Bits, b: Bits): Bits {
  const both = new Int32Array(a.length);
  for (let i = 0; i < a.length; i++) both[i] = a[i] & b[i];
  return both;
}

export function areDisjoint(a: Bits, b: Bits): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] & b[i]) return false;
  return true;
}

/** The size of the intersection, or some number from `limit` up. */
export function sharedCount(a: Bits, b: Bits, limit = Infinity): number {
  let count = 0;
  for (let i = 0; i < a.length && count < limit; i++) {
    const word = a[i] & b[i];
    if (word) count += onesInWord(word);
  }
  return count;
}

export const countOf = (bits: Bits): number => sharedCount(bits, bits);

export function membersOf(bits: Bits): number[] {
  const rows: number[] = [];
  bits.forEach((word, i) => {
    for (; word; word &= word - 1) rows.push(32 * i + 31 - Math.clz32(word & -word));
  });
  return rows;
}

/** At most so many of the items, evenly spaced. */
export function spread<T>(items: readonly T[], most: number): T[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, i) => i % step === 0);
}
