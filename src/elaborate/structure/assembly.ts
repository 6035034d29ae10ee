/** From what one pass has collected to the model of its case. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { ONE, TRUE, variablesOf, type Rewriter, type Term } from "../../logic/index.js";
import { mapProperty } from "../../logic/psl.js";
import { combinationalLoop, observedTerms, type Check, type Model, type Net } from "../../rules/index.js";
import type { Behaviour, Design } from "./design.js";
import { takeApart, Wiring } from "./drivers.js";
import { withSharedVariables } from "./shared.js";

/** A wider vector is not searched for bits that escape its loop. */
const MAX_BITWISE = 4096n;

type Outline = Pick<Model, "generics" | "assumptions" | "probes">;

function emptyModel({ request, statics }: Design, generics: Model["generics"]): Model {
  const { parameters, legal } = statics;
  const nothing = { nets: [], edges: [], checks: [], assumptions: [], directives: [], signals: [], probes: new Map() };
  return { name: request.top.name, parameters, legal, generics, ...nothing };
}

/** The model of generics at which the design cannot be built. */
export function failedModel(design: Design, generics: Model["generics"], check: Check): Model {
  const failure: Check = { ...check, key: `elaboration:${check.key}`, kind: "elaboration", violation: TRUE };
  return { ...emptyModel(design, generics), checks: [failure] };
}

/** Drops the variables and choices that nothing reads, and the edges that nothing uses. */
function pruned(model: Model): Model {
  const optional = (net: Net): boolean => net.role === "choice" || !!net.isVariable;
  const updates = new Map([
    ...model.nets.map((net) => [net.variable, net.update] as const),
    ...model.edges.map((edge) => [edge.variable, edge.clock] as const),
  ]);
  const used = new Set([
    ...variablesOf(...observedTerms({ ...model, edges: [] })),
    ...model.nets.filter((net) => !optional(net)).map((net) => net.variable),
  ]);
  for (const name of used) {
    const update = updates.get(name);
    if (update) variablesOf(update).forEach((read) => used.add(read));
  }
  return {
    ...model,
    nets: model.nets.filter((net) => used.has(net.variable)),
    edges: model.edges.filter((edge) => used.has(edge.variable)),
  };
}

function modelOf(design: Design, outline: Outline, behaviours: readonly Behaviour[], wiring: Wiring): Model {
  const { statics } = design;
  const final: Rewriter = (term) => statics.simplify(wiring.rewrite(term));
  const settle = (term: Term | undefined): Term | undefined => term && statics.simplify(term);
  return pruned({
    ...emptyModel(design, outline.generics),
    nets: wiring.nets.map((net) => ({ ...net, initial: settle(net.initial), update: settle(net.update) })),
    edges: design.edges.all.map((edge) => ({ ...edge, clock: final(edge.clock) })),
    checks: behaviours.flatMap(({ checks }) =>
      checks.map((check) => ({ ...check, violation: final(check.violation) })),
    ),
    assumptions: outline.assumptions.map(final),
    directives: design.directives.map(({ directive, ...property }) => ({
      ...property,
      directive: { ...directive, clock: final(directive.clock), property: mapProperty(directive.property, final) },
    })),
    signals: design.signals.map((signal) => ({ ...signal, term: final(signal.term) })),
    probes: new Map([...outline.probes].map(([name, probe]) => [name, { ...probe, term: final(probe.term) }])),
  });
}

function loopError(loop: readonly Net[], behaviours: readonly Behaviour[]): InputError {
  const names = loop
    .slice(0, 8)
    .map((net) => net.variable.name)
    .join(", ");
  const { process, span } = loop[0];
  return new InputError(
    `combinational loop through ${names}${loop.length > 8 ? ` and ${loop.length - 8} more` : ""}`,
    process === undefined ? span : behaviours[process].span,
    "put a register into the loop",
  );
}

/** A loop through a vector or a memory may be none once its elements are told apart, so they are. */
export function assemble(design: Design, outline: Outline): Model {
  const behaviours = withSharedVariables(design);
  const bitwise = new Set<Term>();
  for (;;) {
    const wiring = new Wiring(design, behaviours, bitwise);
    const model = modelOf(design, outline, behaviours, wiring);
    const loop = combinationalLoop(model);
    if (!loop) {
      design.gates.rewrite(wiring.rewrite);
      return { ...model, gates: design.gates.met };
    }
    const slots = loop.flatMap((net) => wiring.wholes.get(net.variable) ?? []);
    slots.forEach((slot) => takeApart(design, slot));
    const vectors = slots.filter(
      ({ net, extent }) =>
        extent && extent.length !== ONE && extent.length.min <= MAX_BITWISE && !bitwise.has(net.variable),
    );
    if (vectors.length === 0) throw loopError(loop, behaviours);
    vectors.forEach(({ net }) => bitwise.add(net.variable));
  }
}
