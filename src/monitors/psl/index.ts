import type { Span } from "../../diagnostics/source.js";
import { all, and, FALSE, ite, le, not, ONE, or, TRUE, ZERO, type Term } from "../../logic/index.js";
import type { Directive } from "../../logic/psl.js";
import { Netlist, RUNNING, type Check, type Model, type Net, type Property as Named } from "../../rules/index.js";
import { cleared, monitorNet } from "../nets.js";
import { Circuit, Unmonitorable, type Pulses } from "./circuit.js";
import { attempt, sequenceOf, type Outcome } from "./properties.js";
import { match } from "./sequences.js";
import { countsOf, needsLiveness, partsOf, type Property } from "./shapes.js";

/** An assertion or cover that is not checked, or an assumption that is not used. */
export interface NotChecked {
  readonly property: Named;
  readonly verb: Directive<Term>["verb"];
  readonly reason: string;
  /** For an assumption: only its liveness part is left out, which no finite run breaks. */
  readonly safetyUsed?: boolean;
}

const LIVENESS = "a strong operator (one with !) needs liveness";

type ConstantOf = (term: Term, span?: Span) => bigint;

interface Monitor {
  readonly nets: readonly Net[];
  readonly checks: readonly Check[];
  readonly assumptions: readonly Term[];
}

/** As in GHDL, an abort around a whole `always` ends the attempts under way, and not those still to come. */
function alwaysOutermost(property: Property): Property {
  if (property.kind !== "abort") return property;
  const operand = alwaysOutermost(property.operand);
  if (operand.kind === "always") return { kind: "always", operand: { ...property, operand: operand.operand } };
  return operand.kind === "never" ? { kind: "always", operand: { ...property, operand } } : property;
}

function firstCycle(circuit: Circuit, from: Term): Pulses {
  return { when: and(from, not(circuit.delayed(from))), spacing: "lone" };
}

function outcomeFrom(circuit: Circuit, written: Property, from: Term): Outcome {
  const property = alwaysOutermost(written);
  const repeats = property.kind === "always" || property.kind === "never";
  return attempt(circuit, property, repeats ? { when: from, spacing: "steady" } : firstCycle(circuit, from));
}

/** When the directive fails; for a cover, when it is reached. */
function outcomeOf(circuit: Circuit, { verb, property }: Directive<Term>): Outcome {
  switch (verb) {
    case "assert":
      return outcomeFrom(circuit, property, RUNNING);
    case "assume":
      return outcomeFrom(circuit, property, TRUE);
    case "cover":
      return { fails: match(circuit, sequenceOf(property, "a cover"), { when: RUNNING, spacing: "steady" }).when };
    case "restrict": {
      const threads = circuit.part();
      const ends = match(threads, sequenceOf(property, "a restrict"), firstCycle(circuit, TRUE));
      circuit.adopt(threads);
      return { fails: not(or(ends.when, threads.pending)) };
    }
  }
}

/** The values of the parameters at which every count makes sense. */
function validCounts(property: Property): Term {
  const ordered = countsOf(property).map(({ low, high }) => and(le(ZERO, low), high ? le(low, high) : TRUE));
  const events = partsOf(property).map((part) => ("event" in part && part.event ? le(ONE, part.count.low) : TRUE));
  return all([...ordered, ...events]);
}

function monitorOf(
  { directive, ...property }: Model["directives"][number],
  name: string,
  constantOf: ConstantOf,
): Monitor {
  const { verb, clock } = directive;
  const workshop = {
    name,
    constantOf: (term: Term) => constantOf(term, property.span),
    choices: [],
    registers: 0,
    picks: 0,
  };
  const circuit = new Circuit(workshop, verb === "assert" || verb === "cover" ? "choosing" : "exact");
  const valid = validCounts(directive.property);
  const { fails, trigger } = valid === FALSE ? { fails: FALSE } : outcomeOf(circuit, directive);
  const violation = and(clock, valid, fails);
  const registers = circuit.registers.map(({ variable, next, clear, high }) =>
    monitorNet(variable, cleared(variable, clear, ite(clock, next, variable)), high),
  );
  const nets = [...registers, ...workshop.choices.map((choice) => monitorNet(choice))].map((net) => ({
    ...net,
    span: property.span,
  }));
  const checks: Check[] = [];
  if (valid !== TRUE) {
    const message = "a count is negative, or a range of counts is empty";
    checks.push({
      key: `${property.key}#counts`,
      name: `counts of ${property.name}`,
      kind: "elaboration",
      span: property.span,
      message,
      violation: not(valid),
    });
  }
  if (verb === "assume" || verb === "restrict") return { nets, checks, assumptions: [not(violation)] };
  checks.push({ ...property, kind: verb === "cover" ? "cover" : "psl", violation });
  if (trigger)
    checks.push({
      ...property,
      key: `${property.key}#trigger`,
      kind: "cover",
      purpose: "trigger",
      violation: and(clock, trigger),
    });
  return { nets, checks, assumptions: [] };
}

/** Turns the model's PSL directives into nets, checks and assumptions. */
export function monitorPsl(model: Model, constantOf: ConstantOf): { model: Model; notChecked: NotChecked[] } {
  if (model.directives.length === 0) return { model, notChecked: [] };
  const { atRest } = new Netlist(model);
  const monitors: Monitor[] = [model];
  const notChecked: NotChecked[] = [];
  model.directives.forEach((written, i) => {
    const { directive, ...property } = written;
    try {
      if (atRest(directive.clock) !== FALSE) throw new Unmonitorable("its clock is not an edge");
      const isLive = needsLiveness(directive.property);
      if (isLive && directive.verb === "assert") throw new Unmonitorable(LIVENESS);
      monitors.push(monitorOf(written, `${property.name}#${i}`, constantOf));
      if (isLive && directive.verb === "assume")
        notChecked.push({ property, verb: "assume", reason: LIVENESS, safetyUsed: true });
    } catch (error) {
      if (!(error instanceof Unmonitorable)) throw error;
      notChecked.push({ property, verb: directive.verb, reason: error.message });
    }
  });
  const nets = monitors.flatMap((monitor) => monitor.nets);
  const checks = monitors.flatMap((monitor) => monitor.checks);
  const assumptions = monitors.flatMap((monitor) => monitor.assumptions);
  return { model: { ...model, nets, checks, assumptions, directives: [] }, notChecked };
}
