import { oneLine } from "./words.js";

/** One very long name must not push all the other rows to the right. */
const MAX_PADDED = 60;

/** Pads each cell to the width of its column. */
export function aligned(rows: readonly (readonly string[])[]): string[][] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach(
      (cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length > MAX_PADDED ? 0 : cell.length)),
    );
  return rows.map((row) => row.map((cell, column) => oneLine(cell).padEnd(widths[column])));
}

export const joined = (cells: readonly string[]): string => cells.join("  ").trimEnd();
