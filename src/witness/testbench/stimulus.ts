import type { ObjectDeclaration } from "../../vhdl/typed/index.js";
import type { Pattern } from "../pattern.js";
import { INSTANT_NANOSECONDS, type Instants, type Trace } from "../trace.js";
import { inputPorts, type InputPort, type Target } from "./ports.js";

/** A loop counts in a 32-bit integer. */
const MAX_ITERATIONS = 1_000_000_000n;

/** What each input is known to hold, as VHDL. */
type Levels = readonly (string | undefined)[];

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** Writes the statements that drive the inputs through a run. */
export class Stimulus {
  private readonly ports: readonly InputPort[];
  private readonly targets: readonly Target[];
  private readonly read: (step: bigint) => Instants;
  private levels: Levels = [];

  constructor(
    private readonly trace: Trace,
    ports: readonly ObjectDeclaration[],
    private readonly counterName: (depth: number) => string,
  ) {
    const inputs = trace.witness.model.signals.filter(({ mode }) => mode === "in");
    this.read = trace.reader(inputs);
    this.ports = inputPorts(ports, inputs);
    this.targets = this.ports.flatMap(({ parts }) => parts);
  }

  /** The value that a port starts with. Without one the design would see 'U', and then an edge. */
  initialValue(port: string): string | undefined {
    return this.ports.find(({ whole }) => whole.name === port)?.whole.text(this.read(0n)[0]);
  }

  statements(): string[] {
    const keyAt = (step: bigint): string => JSON.stringify(this.textsAt(step));
    [this.levels] = this.textsAt(0n);
    return this.sequence([...this.trace.fold(keyAt), { key: keyAt(this.trace.last) }], 0);
  }

  private textsAt(step: bigint): string[][] {
    return this.read(step).map((values) => this.targets.map(({ text }) => text(values)));
  }

  private sequence(patterns: readonly Pattern[], depth: number): string[] {
    return patterns.flatMap((part) =>
      "key" in part ? this.step(JSON.parse(part.key)) : this.loop(part.times, part.body, depth),
    );
  }

  private step(instants: readonly string[][]): string[] {
    return instants.map((values) => {
      const changes = values.flatMap((value, i) =>
        value === this.levels[i] ? [] : `${this.targets[i].name} <= ${value};`,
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
