const LONGEST_COMPARED = 64;

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replaced, swapped ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** "did you mean …?", if one of `names` is a slip of the fingers away from `word`. */
export function didYouMean(word: string, names: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  let best: string | undefined;
  let limit = Math.min(2, Math.floor(word.length / 3));
  for (const name of names) {
    if (Math.abs(name.length - word.length) > limit || !/^\w+$/.test(name)) continue;
    const distance = editDistance(word.toLowerCase(), name.toLowerCase());
    if (distance > 0 && distance <= limit) [best, limit] = [name, distance - 1];
  }
  return best && `did you mean ${best}?`;
}
