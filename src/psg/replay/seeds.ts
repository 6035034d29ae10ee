import type { Automaton, Run } from "../../automaton/automaton.js";
import { fitted, stepCount } from "../../automaton/runs.js";
import { replay } from "../../engine/index.js";
import { evaluator, or, type Term, type Valuation } from "../../logic/index.js";
import type { Pipeline } from "../pipeline/index.js";
import { controlInputs } from "./circuit.js";
import type { Trial } from "./trial.js";

const MOST_STEPS = 100;

function only(values: Valuation, variables: readonly { readonly variable: Term }[]): Valuation {
  return new Map([...values].filter(([name]) => variables.some(({ variable }) => variable.name === name)));
}

/** The trial that is nearest to a run of a monitor's automaton, which is free to start anywhere and to change its program. */
export function seedOf(pipeline: Pipeline, automaton: Automaton, run: Run): Trial | undefined {
  if (stepCount(run.steps) > MOST_STEPS) return undefined;
  const { machine, advances, redirect } = pipeline;
  const frames: Valuation[] = [];
  replay(automaton, fitted(run, automaton), { margin: MOST_STEPS, visit: (_, values) => void frames.push(values) });
  const cycles = frames.map((frame) => evaluator(frame));
  const controls = controlInputs(pipeline);
  const data = machine.inputs.filter(({ variable }) => !controls.has(variable));
  const open = machine.visible.filter(({ net }) => !net.initial);
  return {
    words: cycles.filter((value) => value(or(advances, redirect.enable))).map((value) => value(machine.fetch.variable)),
    inputs: only(frames[frames.length - 1], data),
    start: only(frames[0], open),
    waits: cycles.flatMap((value, cycle) =>
      [...controls]
        .filter(([input, idle]) => value(input) !== value(idle))
        .map(([{ name }]) => ({ cycle, input: name })),
    ),
  };
}
