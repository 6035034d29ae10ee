import { element, type Attributes, type Content, type Element } from "../markup.js";
import type { TraceTable } from "../report.js";
import { CHARACTER_WIDTH, columnsOf, lanesOf, type Column } from "./lanes.js";
import { bullets, folded, row, scrolling, table } from "./parts.js";
import { drawnLane, LANE_HEIGHT, SLOT_WIDTH, type Lane } from "./wavedrom.js";

/** Of a lane with the space around it. The style sheet gives the names the same height. */
export const PITCH = 32;
const MARGIN = 2;
const PRINTED_WIDTH = 660;

/** The row to look at, and a word for it that fits into the narrowest column. */
export interface Highlight {
  readonly index: number;
  readonly word: string;
}

const text = (x: number, y: number, label: string, className: string): Element =>
  element("text", { x, y, class: className, "text-anchor": "middle" }, label);

/** The gaps are lettered, and the list under the waveform explains each. */
function gapName(columns: readonly Column[], index: number): string {
  const earlier = columns.slice(0, index).filter(({ row }) => "folded" in row).length;
  return `(${(earlier + 10).toString(36)})`;
}

function backdrop(columns: readonly Column[], height: number, { index, word }: Highlight): Content {
  return columns.map(({ row, left, width }, i) => {
    const middle = left + width / 2;
    const band: Attributes = { x: left, y: 1, width, height: height - 2, rx: 3 };
    return [
      element("line", { x1: left, x2: left, y1: PITCH - 6, y2: height - PITCH, class: "grid" }),
      i === index && [element("rect", { ...band, class: "failing" }), text(middle, height - 11, word, "fails")],
      text(middle, PITCH - 12, "folded" in row ? gapName(columns, i) : row.cycle, "tick"),
    ];
  });
}

/** Without this, a bit that never changes could be read as either level. */
function highShading({ wave }: Lane): Content {
  return [...wave.matchAll(/h\.*/g)].map(({ index, 0: { length } }) =>
    element("rect", { x: index * SLOT_WIDTH, width: length * SLOT_WIDTH, height: LANE_HEIGHT, class: "high" }),
  );
}

/** A gap is blank, because hatching would read as an unknown value. */
function gapCovers(columns: readonly Column[], laneCount: number): Content {
  return columns.map(({ row, left, width }) => {
    if (!("folded" in row)) return undefined;
    const dots = Array.from({ length: laneCount }, (_, i) =>
      text(left + width / 2, (i + 1.5) * PITCH + 1, "…", "tick"),
    );
    return [element("rect", { x: left, y: PITCH, width, height: laneCount * PITCH, class: "gap" }), dots];
  });
}

/** A line at each edge that samples a changing value, and a ring on the lane of the register that does. */
function samplingMarks(columns: readonly Column[], names: readonly string[], height: number): Content {
  return columns.map(({ row, left, width }) => {
    if ("folded" in row || !row.sampled) return undefined;
    const { sampled } = row;
    const x = left + width;
    const rings = names.map(
      (name, i) =>
        sampled.some((bits) => bits === name || bits.endsWith(` of ${name}`)) &&
        element("circle", { cx: x, cy: (i + 1.5) * PITCH, r: 7 }),
    );
    const edge = element("line", { x1: x, x2: x, y1: PITCH - 6, y2: height - PITCH });
    return element("g", { class: "sampled" }, edge, rings, text(x, height - PITCH + 8, "▲", "pointer"));
  });
}

function legend({ unit }: TraceTable, columns: readonly Column[]): Content {
  const entries = columns.flatMap(({ row }, i) => {
    if ("folded" in row) return `${gapName(columns, i)} ${row.folded}`;
    return row.sampled ? `▲ sampled while changing, at the end of ${unit} ${row.cycle}: ${row.sampled.join("; ")}` : [];
  });
  return entries.length > 0 && element("figcaption", {}, bullets(entries));
}

/** For a screen reader, for searching and for copying. */
function valueTable({ unit, signals, rows }: TraceTable): Content {
  const gap = (label: string): Element => element("tr", {}, element("td", { colspan: signals.length + 1 }, label));
  const body = rows.map((each) => ("folded" in each ? gap(`… ${each.folded}`) : row([each.cycle, ...each.values])));
  return folded("The values as a table", table([unit, ...signals], body, "values"));
}

/** The names stay in place while the waves scroll. */
export function waveform(
  trace: TraceTable,
  highlight: Highlight = { index: trace.rows.length - 1, word: "fails" },
): Content {
  if (trace.signals.length === 0 || trace.rows.length === 0) return undefined;
  const columns = columnsOf(trace);
  const lanes = lanesOf(trace, columns);
  const names = lanes.map(([name]) => name);
  const width = columns.reduce((total, column) => total + column.width, MARGIN + SLOT_WIDTH);
  const height = (lanes.length + 2) * PITCH;
  const waves = lanes.map(([, lane], i) =>
    element(
      "g",
      { transform: `translate(0,${(i + 1.5) * PITCH - LANE_HEIGHT / 2})` },
      highShading(lane),
      drawnLane(lane),
    ),
  );
  const svg = element(
    "svg",
    { width, height, viewBox: `${-MARGIN - 0.5} -0.5 ${width} ${height}`, role: "img", "aria-label": "Waveform" },
    backdrop(columns, height, highlight),
    waves,
    gapCovers(columns, lanes.length),
    samplingMarks(columns, names, height),
  );
  const labels = [trace.unit, ...names].map((name) => element("div", { title: name }, name));
  const wholeWidth = width + CHARACTER_WIDTH * (2 + Math.max(...names.map(({ length }) => length)));
  const style = `--print-scale: ${Math.min(1, PRINTED_WIDTH / wholeWidth).toFixed(2)}`;
  const className = highlight.index > columns.length / 2 ? "wave from-end" : "wave";
  const drawing = element(
    "div",
    { class: className, style },
    element("div", { class: "names" }, labels),
    scrolling(svg),
  );
  return element("figure", {}, drawing, legend(trace, columns), valueTable(trace));
}
