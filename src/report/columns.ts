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

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** The paragraphs that have lines, with an empty line between them. */
export const spaced = (paragraphs: readonly (readonly string[])[]): string[] =>
  paragraphs.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));
