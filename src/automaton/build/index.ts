import { InputError } from "../../diagnostics/diagnostic.js";
import { Netlist, type Model } from "../../rules/index.js";
import { Builder } from "./builder.js";
import type { Built, Reset } from "./built.js";
import { withClockLevels } from "./clocks.js";
import { resetAssumptions } from "./reset.js";

export type { Built, Clock, Reset } from "./built.js";

/** Gives the rules their meaning as a counter automaton. docs/semantics.md describes its steps. */
export function buildAutomaton(rules: Model, { reset }: { readonly reset?: Reset } = {}): Built {
  const assumptions = [...rules.assumptions, ...(reset ? resetAssumptions(reset) : [])];
  const model = withClockLevels({ ...rules, assumptions });
  const netlist = new Netlist(model);
  const loop = netlist.loop();
  if (loop)
    throw new InputError(`combinational loop through ${loop.map((net) => net.variable.name).join(", ")}`, loop[0].span);
  return new Builder(model, netlist, reset).build();
}
