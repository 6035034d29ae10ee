import { contains, evaluator, variablesOf, type Term } from "../../logic/index.js";
import type { InfluencePath } from "../../psg/graph/index.js";
import type { Divergence } from "../../psg/replay/index.js";
import type { TraceRow, TraceTable } from "../../report/report.js";
import { counted } from "../../report/words.js";
import type { Signal } from "../../rules/index.js";
import { pathOf, signalsByNet } from "../../witness/relevance.js";
import { bitsAmong, clockOf } from "../../witness/table.js";
import { timeOf } from "../../witness/trace.js";
import { shortValue } from "../../witness/values.js";
import type { Recording } from "../../witness/vcd.js";
import { wordText } from "./story.js";

const MAX_SIGNALS = 12;
const MAX_CYCLES = 40;

/** The pipelined run, with the signals that follow from the processor's registers and inputs. The generics are all fixed. */
export function recordingOf({ core, run: { frames } }: Divergence): Recording & { readonly clock: Term } {
  const { model, pc, registers, resolve } = core.pipeline.machine;
  const edge = model.edges.find(({ variable }) => contains(pc.net.update as Term, variable)) ?? model.edges[0];
  const level = resolve(edge.clock);
  const [clock] = variablesOf(level);
  const afterEdge = BigInt((evaluator(() => 1n)(level) === 1n) === edge.rising);
  const isKnown = (variable: Term): boolean => variable === clock || frames[0].has(variable.name);
  const signals = model.signals
    .map((signal) => ({ ...signal, term: resolve(signal.term) }))
    .filter(({ term }) => variablesOf(term).every(isKnown));
  const stored = new Set(registers.map(({ variable }) => variable));
  const at = (cycle: number, edges: 0 | 1): ((term: Term) => bigint) =>
    evaluator((variable) => {
      if (variable === clock) return edges === 1 ? afterEdge : 1n - afterEdge;
      return frames[stored.has(variable) ? cycle + edges : cycle].get(variable.name);
    });
  const last = BigInt(frames.length - 1);
  return {
    clock,
    witness: { model: { ...model, signals } },
    steps: frames.map((_, cycle) => BigInt(cycle)),
    last,
    failureTime: timeOf(last, 0),
    reader: (shown) => (step) =>
      (step === last ? [at(Number(step), 0)] : [at(Number(step), 0), at(Number(step), 1)]).map((value) =>
        shown.map(({ term }) => value(term)),
      ),
  };
}

/** The same run in short: the inputs, the program counter, and the signals on the path of the stale value. */
export function traceOf(divergence: Divergence, path?: InfluencePath): TraceTable {
  const recording = recordingOf(divergence);
  const { witness, steps, reader, clock } = recording;
  const { model, pc, fetch } = divergence.core.pipeline.machine;
  const byName = new Map(witness.model.signals.map((signal) => [pathOf(signal), signal]));
  const byNet = signalsByNet(witness.model.signals);
  const inputs = model.nets.filter(({ role, variable }) => role === "input" && variable !== clock);
  const wanted = [
    byNet.get(pc.variable),
    ...(path?.steps ?? []).map(({ name }) => byName.get(name)),
    ...inputs.map(({ variable }) => byNet.get(variable)),
  ];
  const signals = [...new Set(wanted.flatMap((signal) => signal ?? []))].slice(0, MAX_SIGNALS);
  const read = reader(signals);
  // Addresses and words read as they do in the program.
  const textOf = (value: bigint, { term, format }: Signal): string => {
    if (term === fetch.variable) return wordText(divergence.core, value);
    return term === pc.variable ? String(value) : shortValue(value, format);
  };
  const rowAt = (step: bigint): TraceRow => ({
    cycle: String(step),
    values: read(step)[0].map((value, i) => textOf(value, signals[i])),
  });
  const omitted = steps.length - MAX_CYCLES;
  const rows =
    omitted > 0
      ? [
          ...steps.slice(0, MAX_CYCLES - 1).map(rowAt),
          { folded: `${counted(omitted, "cycle")} not shown` },
          ...steps.slice(-1).map(rowAt),
        ]
      : steps.map(rowAt);
  return {
    unit: "cycle",
    signals: signals.map(pathOf),
    bits: bitsAmong(signals),
    clock: clockOf(clock, recording),
    rows,
  };
}
