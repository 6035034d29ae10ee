/** `--clocks`: relations between the clocks, as rules and assumptions that are added to a design. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { and, eq, int, type Term } from "../../logic/index.js";
import { counterVariable } from "../../monitors/nets.js";
import { combinationalLoop, type Model } from "../../rules/index.js";
import { coveringSchedules, definiteSchedules, type Setting } from "./alternative.js";
import { chosenNet, Machine } from "./machine.js";
import { factorOf, NamedClocks } from "./named.js";
import type { ClockSpec } from "./spec.js";

export { clockProbe } from "./named.js";
export { parseClockSpec, type ClockSpec } from "./spec.js";

/**
 * A `covering` model has every run that the specification allows, and is for proofs. A `definite` one has only runs of
 * real clocks, and is for confirming failures. They are the same where all ratios are fixed.
 */
export type Precision = "covering" | "definite";

/** The variables of the clock inputs that `sync` joins. Each group is one domain. */
export function syncGroups(spec: ClockSpec, model: Model): Term[][] {
  if (combinationalLoop(model)) return [];
  const { synced, inputs } = new NamedClocks(spec, model);
  return synced.map((group) => group.map((clock) => inputs[clock]));
}

/** `model.probes` must hold what the specification names. There is no result where the generics make it impossible. */
export function relateClocks(
  model: Model,
  spec: ClockSpec,
  precision: Precision,
  constantOf: Setting["constantOf"],
): Model | undefined {
  // Building the automaton reports the loop.
  if (combinationalLoop(model)) return model;
  const clocks = new NamedClocks(spec, model);
  const setting: Setting = { clocks, factorOf: (span) => factorOf(model, span), constantOf };
  const schedulesOf = precision === "covering" ? coveringSchedules : definiteSchedules;
  const schedules = spec.alternatives.flatMap((relations) => schedulesOf(relations, setting));
  if (schedules.length === 0) {
    if (spec.factors.length > 0) return undefined;
    const hint = "every frequency is above 0, and every offset is from 0 up and below its period";
    throw new InputError("no clocks satisfy --clocks", spec.span, hint);
  }
  const last = int(schedules.length - 1);
  const choice = counterVariable("#clocks.choice", last);
  const ticksIn = (i: number): Term[] => clocks.edges.map((edge) => and(edge.variable, eq(choice, int(i))));
  const machines = schedules.map((schedule, i) => new Machine(`#clocks.${i}`, ticksIn(i), clocks.synced, schedule));
  return {
    ...model,
    edges: [...new Set([...model.edges, ...clocks.edges])],
    nets: [
      ...model.nets,
      ...(schedules.length > 1 ? [chosenNet(choice, last)] : []),
      ...machines.flatMap(({ nets }) => nets),
    ],
    assumptions: [...model.assumptions, ...machines.flatMap(({ assumptions }) => assumptions)],
  };
}
