import type { Term } from "../logic/index.js";
import type { TraceRow, TraceTable } from "../report/report.js";
import { counted, grouped, listed } from "../report/words.js";
import type { Signal } from "../rules/index.js";
import { lengthOf, type Pattern } from "./pattern.js";
import { columnsOf, pathOf } from "./relevance.js";
import { mishapsOf, type Mishap } from "./sampling.js";
import type { Instants, Trace } from "./trace.js";
import { shortValue } from "./values.js";

/** Fewer repeats than this are written out, and so is a run with fewer steps than that. */
const MIN_FOLDED = 5n;
const MIN_FOLDED_RUN = 12n;
const OPENING_ROWS = 6;
const CLOSING_ROWS = 14;

/** A row, and the first step that it stands for. */
interface Placed {
  readonly step: bigint;
  readonly row: () => TraceRow;
}

const EDGES = ["fall", "rise"];

const isBit = ({ format }: Signal): boolean => format.kind === "bit" || format.kind === "boolean";

export const bitsAmong = (signals: readonly Signal[]): string[] => signals.filter(isBit).map(pathOf);

/** The only clock of a run in cycles. Its level before the edge tells which edge that is. */
export function clockOf(term: Term, run: Pick<Trace, "reader" | "last">): TraceTable["clock"] {
  const [[level]] = run.reader([{ term }])(run.last);
  return { name: term.name, edge: level === 0n ? "rise" : "fall" };
}

class Tabulator {
  private readonly unit: TraceTable["unit"];
  private readonly inputs: readonly Signal[];
  private readonly columns: readonly Signal[];
  private readonly mishaps: readonly Mishap[];
  private readonly read: (step: bigint) => Instants;
  private readonly readInputs: (step: bigint) => Instants;

  constructor(private readonly trace: Trace) {
    const { inputs, observed } = columnsOf(trace);
    this.unit = trace.isCyclic ? "cycle" : "step";
    this.inputs = inputs;
    this.mishaps = mishapsOf(trace);
    this.columns = [...inputs, ...observed];
    this.read = trace.reader(this.columns);
    this.readInputs = trace.reader(inputs);
  }

  table(): TraceTable {
    const { trace } = this;
    const pattern = trace.fold((step) => this.cells(this.readInputs(step)).join("\n"));
    const rows = this.shortened([...this.place(pattern, 0n), this.single(trace.last)]);
    const [clock] = trace.witness.built.clocks;
    return {
      unit: this.unit,
      signals: this.columns.map(pathOf),
      bits: bitsAmong(this.columns),
      ...(trace.isCyclic && { clock: clockOf(clock.net.variable, trace) }),
      rows: rows.map(({ row }) => row()),
    };
  }

  /** The values before the step's edges. An input that moves within the step is a clock, and shows that move. */
  private cells([before, after = before]: Instants): string[] {
    return before.map((value, i) => {
      const { format } = this.columns[i];
      if (i >= this.inputs.length || after[i] === value) return shortValue(value, format);
      return format.kind === "bit"
        ? EDGES[Number(after[i])]
        : `${shortValue(value, format)}>${shortValue(after[i], format)}`;
    });
  }

  private single(step: bigint): Placed {
    const row = (): TraceRow => {
      const sampled = this.mishaps.filter((mishap) => mishap.step === step).map(({ bits }) => bits);
      return { cycle: grouped(step), values: this.cells(this.read(step)), ...(sampled.length > 0 && { sampled }) };
    };
    return { step, row };
  }

  private place(patterns: readonly Pattern[], start: bigint): Placed[] {
    let next = start;
    return patterns.flatMap((part) => {
      const first = next;
      next += lengthOf([part]);
      if ("key" in part) return this.trace.has(first) ? [this.single(first)] : [this.folded(first, this.omitted(1n))];
      const period = lengthOf(part.body);
      const iteration = (count: bigint): Placed[] => this.place(part.body, first + count * period);
      if (part.times < MIN_FOLDED || this.trace.last < MIN_FOLDED_RUN)
        return Array.from({ length: Number(part.times) }, (_, i) => iteration(BigInt(i))).flat();
      const text =
        "key" in part.body[0] && period === 1n
          ? `${this.activity(part.body[0].key)}${counted(part.times, this.unit)} in all`
          : `these ${counted(period, this.unit)} run ${grouped(part.times)} times in all`;
      return [...iteration(0n), this.folded(first + period, text), ...iteration(part.times - 1n)];
    });
  }

  private folded(step: bigint, text: string): Placed {
    return { step, row: () => ({ folded: text }) };
  }

  private omitted(steps: bigint): string {
    return `${counted(steps, this.unit)} not shown`;
  }

  /** Names the one-bit inputs that are high, and the clocks that tick. */
  private activity(key: string): string {
    const cells = key.split("\n");
    const isActive = (input: Signal, i: number): boolean => isBit(input) && ["1", "true", ...EDGES].includes(cells[i]);
    return this.inputs.length === 0
      ? ""
      : `${listed(this.inputs.filter(isActive).map(pathOf)) || "the same inputs"} for `;
  }

  private shortened(rows: readonly Placed[]): readonly Placed[] {
    if (rows.length <= OPENING_ROWS + CLOSING_ROWS + 1) return rows;
    const [from, closing] = [rows[OPENING_ROWS].step, rows.slice(-CLOSING_ROWS)];
    return [...rows.slice(0, OPENING_ROWS), this.folded(from, this.omitted(closing[0].step - from)), ...closing];
  }
}

/** A short table of the signals that matter, with repeats folded. */
export const tableOf = (trace: Trace): TraceTable => new Tabulator(trace).table();
