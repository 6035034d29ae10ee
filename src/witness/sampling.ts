import { lengthInBits } from "../logic/index.js";
import { grouped, listed } from "../report/words.js";
import type { CrossingModel, Sampling } from "../rules/index.js";
import { netsBehind } from "./relevance.js";
import type { Trace } from "./trace.js";

const MAX_BITS_NAMED = 4;
const MAX_EVENTS_NOTED = 4;

const FALSE_ALARMS: Partial<Record<CrossingModel, string>> = {
  "one-step": "which can raise false alarms: it disturbs a register whatever its gates compute",
  destabilizer:
    "which can raise false alarms: it disturbs a register whatever its gates compute, and for several steps",
};

/** Bits that were sampled while changing, and did not get the value that zero delay gives. */
export interface Mishap {
  readonly step: bigint;
  /** Such as `bit 1 of link_meta`. */
  readonly bits: string;
  readonly sources: readonly string[];
}

function bitsText({ destination: { variable } }: Sampling, mask: bigint): string {
  if (variable.sort === "bool") return variable.name;
  const places = Array.from({ length: Number(lengthInBits(mask)) }, (_, place) => BigInt(place));
  const set = places.filter((place) => (mask >> place) & 1n).map(String);
  return `${set.length > 1 ? "bits" : "bit"} ${listed(set, MAX_BITS_NAMED)} of ${variable.name}`;
}

function mishapsAt(trace: Trace, sampling: Sampling): Mishap[] {
  const { edge, bits, sources } = sampling;
  const read = trace.reader([{ term: edge.clock }, { term: bits }]);
  return trace.steps.flatMap((step) => {
    const [[level, mask], [next] = [level]] = read(step);
    const ticks = next !== level && next === BigInt(edge.rising);
    return ticks && mask !== 0n ? [{ step, bits: bitsText(sampling, mask), sources }] : [];
  });
}

/** Those at the registers that the property depends on, in the order of time. */
export function mishapsOf(trace: Trace): Mishap[] {
  const { crossings } = trace.witness.model;
  if (!crossings) return [];
  const behind = new Set(netsBehind(trace.witness).map(({ variable }) => variable));
  return crossings.samplings
    .filter(({ destination }) => behind.has(destination.variable))
    .flatMap((sampling) => mishapsAt(trace, sampling))
    .sort((a, b) => Number(a.step - b.step));
}

/** What a failure owes to the crossing model. */
export function samplingNotes(trace: Trace): string[] {
  const model = trace.witness.model.crossings?.model;
  if (!model) return [];
  const mishaps = mishapsOf(trace);
  const told = ({ step, bits, sources }: Mishap): string =>
    `in step ${grouped(step)}, ${bits} missed the settled value of its path from ${listed(sources, MAX_BITS_NAMED)}`;
  return [
    ...mishaps.slice(-MAX_EVENTS_NOTED).map(told),
    [`this run is under --cdc ${model}`, FALSE_ALARMS[model] ?? []].flat().join(", "),
    mishaps.length > 0
      ? "a simulation has zero delay, so the test bench will not show what is sampled while changing"
      : "a simulation has zero delay, so the test bench may not fail in the same way",
  ];
}
