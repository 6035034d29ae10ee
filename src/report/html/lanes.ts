/** Lays out the rows of a trace as columns, and its signals as lanes. A row's clock edges are at its right end. */
import type { TraceRow, TraceTable } from "../report.js";
import { SLOT_WIDTH, type Lane } from "./wavedrom.js";

export const CHARACTER_WIDTH = 7.3;
const LABEL_MARGIN = 14;

export interface Column {
  readonly row: TraceRow;
  /** Both in pixels. */
  readonly left: number;
  readonly width: number;
}

/** The levels of a one-bit cell before and after the step, as WaveJSON has them. */
const LEVELS: ReadonlyMap<string, string> = new Map(
  Object.entries({ 0: "00", false: "00", 1: "11", true: "11", rise: "01", fall: "10" }),
);

export function columnsOf({ signals, bits = [], rows }: TraceTable): Column[] {
  let left = 0;
  return rows.map((row) => {
    const texts = "folded" in row ? [] : [row.cycle, ...row.values.filter((_, i) => !bits.includes(signals[i]))];
    const needed = Math.max(0, ...texts.map(({ length }) => length)) * CHARACTER_WIDTH + LABEL_MARGIN;
    // A clock needs two halves.
    const width = 2 * SLOT_WIDTH * Math.ceil(needed / (2 * SLOT_WIDTH));
    left += width;
    return { row, left: left - width, width };
  });
}

const held = (symbol: string, width: number): string => symbol.padEnd(width / SLOT_WIDTH, ".");

/** A clock that makes the same edge twice in a row goes back in the middle of the column. */
function bitLane(columns: readonly Column[], cellOf: (values: readonly string[]) => string, start?: string): Lane {
  let moved = start;
  const halves = columns.flatMap(({ row, width }) => {
    const [before, after] = "folded" in row ? "xx" : (LEVELS.get(cellOf(row.values)) ?? "xx");
    const first = before === "x" ? before : (moved ?? before);
    moved = after === before ? start : after;
    return [first, before].map((level) => ({ level, width: width / 2 }));
  });
  // A property may fail at an edge of the last step.
  if (moved !== start && moved !== undefined) halves.push({ level: moved, width: SLOT_WIDTH });
  const sharp = (level: string): string => ({ 0: "l", 1: "h" })[level] ?? level;
  const symbols = halves.map(({ level, width }, i) => held(level === halves[i - 1]?.level ? "." : sharp(level), width));
  return { wave: symbols.join(""), labels: [] };
}

function busLane(columns: readonly Column[], index: number): Lane {
  const values = columns.map(({ row }) => ("folded" in row ? "" : row.values[index]));
  const isNew = (value: string, i: number): boolean => value !== values[i - 1];
  const symbols = values.map((value, i) => held(isNew(value, i) ? (value ? "=" : "x") : ".", columns[i].width));
  return { wave: symbols.join(""), labels: values.filter((value, i) => value && isNew(value, i)) };
}

export function lanesOf({ signals, bits = [], clock }: TraceTable, columns: readonly Column[]): [string, Lane][] {
  const lanes = signals.map((name, i): [string, Lane] => [
    name,
    bits.includes(name) ? bitLane(columns, (values) => values[i]) : busLane(columns, i),
  ]);
  return clock
    ? [[clock.name, bitLane(columns, () => clock.edge, clock.edge === "rise" ? "1" : "0")], ...lanes]
    : lanes;
}
