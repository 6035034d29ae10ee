import type { Format, Signal } from "../../rules/index.js";
import type { Pattern } from "../pattern.js";
import { INSTANT_NANOSECONDS, type Trace } from "../trace.js";
import { literal, widthOf } from "../values.js";

/** A loop counts in a 32-bit integer. */
const MAX_ITERATIONS = 1_000_000_000n;
const MAX_SPELLED_ZEROS = 16;

/** What each input is known to hold, as VHDL. */
type Levels = readonly (string | undefined)[];

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

function valueText(value: bigint, format: Format): string {
  const isLongZero = value === 0n && format.kind === "vector" && widthOf(format) > MAX_SPELLED_ZEROS;
  return isLongZero ? "(others => '0')" : literal(value, format);
}

/** The port's name, then the fields and indexes that lead to the leaf. */
const selectors = (name: string): string[] => name.match(/\\(?:[^\\]|\\\\)*\\|'.'|[^.(),\s]+/g) ?? [];

interface Leaf {
  readonly path: readonly string[];
  readonly text: string;
}

function aggregate(leaves: readonly Leaf[], depth: number): string {
  if (leaves[0].path.length === depth) return leaves[0].text;
  const parts = new Map<string, Leaf[]>();
  for (const leaf of leaves) parts.set(leaf.path[depth], [...(parts.get(leaf.path[depth]) ?? []), leaf]);
  return `(${[...parts].map(([choice, part]) => `${choice} => ${aggregate(part, depth + 1)}`).join(", ")})`;
}

/** Writes the statements that drive the inputs through a run. */
export class Stimulus {
  private readonly inputs: readonly Signal[];
  private readonly instantsAt: (step: bigint) => string[][];
  private readonly first: readonly string[];
  private levels: Levels;

  constructor(
    private readonly trace: Trace,
    private readonly counterName: (depth: number) => string,
  ) {
    this.inputs = trace.witness.model.signals.filter(({ mode }) => mode === "in");
    const read = trace.reader(this.inputs);
    this.instantsAt = (step) =>
      read(step).map((values) => values.map((value, i) => valueText(value, this.inputs[i].format)));
    this.levels = this.first = this.instantsAt(0n)[0];
  }

  /** The value that a port starts with. Without one the design would see 'U', and then an edge. */
  initialValue(port: string): string | undefined {
    const leaves = this.inputs.map(({ name }, i) => ({ path: selectors(name), text: this.first[i] }));
    const own = leaves.filter(({ path }) => path[0] === port);
    return own.length > 0 ? aggregate(own, 1) : undefined;
  }

  statements(): string[] {
    const keyAt = (step: bigint): string => JSON.stringify(this.instantsAt(step));
    this.levels = this.first;
    return this.sequence([...this.trace.fold(keyAt), { key: keyAt(this.trace.last) }], 0);
  }

  private sequence(patterns: readonly Pattern[], depth: number): string[] {
    return patterns.flatMap((part) =>
      "key" in part ? this.step(JSON.parse(part.key)) : this.loop(part.times, part.body, depth),
    );
  }

  private step(instants: readonly string[][]): string[] {
    return instants.map((values) => {
      const changes = values.flatMap((value, i) =>
        value === this.levels[i] ? [] : `${this.inputs[i].name} <= ${value};`,
      );
      this.levels = values;
      return [...changes, `wait for ${INSTANT_NANOSECONDS} ns;`].join(" ");
    });
  }

  private loop(times: bigint, body: readonly Pattern[], depth: number): string[] {
    if (times > MAX_ITERATIONS) {
      const rest = times % MAX_ITERATIONS;
      const most = this.loop(times / MAX_ITERATIONS, [{ times: MAX_ITERATIONS, body }], depth);
      return rest > 0n ? [...most, ...this.loop(rest, body, depth)] : most;
    }
    // At the top of the body, an input is known only if every way there leaves it the same.
    const [entering, leaving] = [this.levels, finalLevels(body)];
    this.levels = entering.map((level, i) => (level === leaving[i] ? level : undefined));
    return [
      `for ${this.counterName(depth)} in 1 to ${times} loop`,
      ...indented(this.sequence(body, depth + 1)),
      "end loop;",
    ];
  }
}

function finalLevels(patterns: readonly Pattern[]): Levels {
  const last = patterns[patterns.length - 1];
  return "key" in last ? JSON.parse(last.key).at(-1) : finalLevels(last.body);
}
