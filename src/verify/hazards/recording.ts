import { contains, evaluator, variablesOf, type Term } from "../../logic/index.js";
import type { Divergence } from "../../psg/replay/index.js";
import { timeOf } from "../../witness/trace.js";
import type { Recording } from "../../witness/vcd.js";

/** The pipelined run, with the signals that follow from the processor's registers and inputs. The generics are all fixed. */
export function recordingOf({ core, run: { frames } }: Divergence): Recording {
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
