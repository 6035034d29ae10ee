/** A processor as an automaton that can be compiled. Its errors are the conditions that a run is steered by. */
import { freshVariableOf, variableOf } from "../../automaton/build/bounds.js";
import { Compiled } from "../../engine/simulate/machine.js";
import { and, not, some, substitute, substitution, TRUE, type Term } from "../../logic/index.js";
import type { Machine } from "../machine/index.js";
import { writtenAddresses } from "../monitors/token.js";
import type { Pipeline, Target } from "../pipeline/index.js";

/** The places of the conditions among the errors. Each stage then has two: it holds, and it is cancelled. */
export const PROBES = { advances: 0, redirects: 1, writes: 2, intrudes: 3, stages: 4 } as const;

/** The inputs that can make the pipeline wait, with the levels at which they do not. */
export function controlInputs({ machine, idle }: Pipeline): Map<Term, Term> {
  return new Map([...idle].filter(([variable]) => machine.inputs.some((input) => input.variable === variable)));
}

/** Each register at the first fetch, over the inputs and the power-up values that the design leaves open. */
function firstValues({ registers, prologue }: Machine): ReadonlyMap<Term, Term> {
  const atPowerUp = new Map(registers.map(({ variable, net }) => [variable, net.initial ?? variable]));
  return prologue.reduce((values, step) => {
    const apply = substitution(values);
    return new Map([...step].map(([variable, next]) => [variable, apply(next)]));
  }, atPowerUp);
}

/** For a memory, one enable for each write port. */
function enablesOf(pipeline: Pipeline, { address, enable }: Target): Term[] {
  const ports = writtenAddresses(pipeline).find(({ variable }) => variable === address)?.values ?? [];
  return address ? ports.map((port) => substitute(enable, new Map([[address, port]]))) : [enable];
}

export function compiledOf(pipeline: Pipeline): Compiled {
  const { machine, advances, redirect, stages } = pipeline;
  const writes = pipeline.writes.flatMap((target) => enablesOf(pipeline, target));
  const whileIdle = substitution(controlInputs(pipeline));
  // An interrupt or a debug port changes the outcome by right. A wait only keeps things from happening.
  const intrudes = some([advances, redirect.enable, ...writes].map((event) => and(event, not(whileIdle(event)))));
  const probes = [advances, redirect.enable, some(writes), intrudes, ...stages.flatMap((s) => [s.holds, s.cancelled])];
  const first = firstValues(machine);
  return new Compiled({
    parameters: machine.model.parameters,
    legal: machine.model.legal,
    states: machine.registers.map(({ net, next }) => ({ ...variableOf(net), next, initial: first.get(net.variable) })),
    inputs: [machine.fetch, ...machine.inputs].map(freshVariableOf),
    init: TRUE,
    guard: and(machine.guard, not(machine.stops)),
    errors: probes.map((condition, index) => ({ key: String(index), condition })),
  });
}
