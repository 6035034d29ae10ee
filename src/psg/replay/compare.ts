import type { Concrete, Valuation } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import type { Core } from "./core.js";
import { runAlone, runPipelined, type PipelinedRun } from "./runs.js";
import type { Trial } from "./trial.js";

/** A register, or a word of a memory, that two runs leave with different values. */
export interface Difference {
  readonly storage: Register;
  readonly address?: bigint;
  readonly actual: bigint;
  readonly expected: bigint;
}

/** A program whose result depends on the pipelining. */
export interface Divergence {
  readonly core: Core;
  readonly trial: Trial;
  readonly run: PipelinedRun;
  readonly differences: readonly Difference[];
}

/** Enough for a divider that takes a cycle for each bit. */
const PATIENCE = 80;

const addressesOf = (value: Concrete): bigint[] => (typeof value === "bigint" ? [] : [...value.cells.keys()]);

const wordAt = (value: Concrete, address = 0n): bigint =>
  typeof value === "bigint" ? value : (value.cells.get(address) ?? value.fill);

/** The word to which bubbles write does not count. */
export function differencesOf(core: Core, actual: Valuation, expected: Valuation): Difference[] {
  return core.pipeline.writes.flatMap(({ register: storage, address: isMemory, dump }) => {
    const [a, b] = [actual, expected].map((state) => state.get(storage.variable.name) as Concrete);
    const ignored = dump && core.constant(dump);
    const written = [...new Set([a, b].flatMap(addressesOf))].filter((address) => address !== ignored);
    return (isMemory ? written : [undefined])
      .map((address) => ({ storage, address, actual: wordAt(a, address), expected: wordAt(b, address) }))
      .filter((word) => word.actual !== word.expected);
  });
}

/** The quick comparison, for searching and shrinking. */
export function diverges(core: Core, trial: Trial): boolean {
  const run = runPipelined(core, trial);
  const expected = run && runAlone(core, trial, run.program);
  return expected !== undefined && run !== undefined && differencesOf(core, run.final, expected).length > 0;
}

/**
 * The careful one. What the program should do must not depend on how its instructions are kept apart, or for how long:
 * that rules out a timer, and a wrong guess at what a bubble is.
 */
export function divergenceOf(core: Core, trial: Trial): Divergence | undefined {
  const run = runPipelined(core, trial, { patience: PATIENCE, records: true });
  const expected = run && runAlone(core, trial, run.program, { patience: PATIENCE, padsWithWords: true });
  const second = expected && runAlone(core, trial, run.program);
  if (!second || differencesOf(core, second, expected).length > 0) return undefined;
  const differences = differencesOf(core, run.final, expected);
  return differences.length > 0 ? { core, trial, run, differences } : undefined;
}
