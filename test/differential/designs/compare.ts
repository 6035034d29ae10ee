import { InputError } from "../../../src/diagnostics/diagnostic.js";
import { Runner } from "./automata.js";
import { covers, coveringModels, fixedModel, parametersAt, requestFor } from "./cases.js";
import type { Design } from "./design.js";
import { simulate, type Rejection } from "./ghdl.js";
import { STOP, trialsOf, type Trace, type Trial } from "./trial.js";

export interface Outcome {
  readonly design: Design;
  readonly verdict: "agreed" | "refused" | "rejected by GHDL" | "disagreed";
  readonly detail?: string;
  /** Of its trials: those that a check ends, and those whose case leaves `W` open. */
  readonly stopped?: number;
  readonly symbolic?: number;
}

interface Prediction {
  readonly trial: Trial;
  readonly fixed: Trace;
  readonly symbolic: Trace;
  readonly reduced: readonly [Trace, Trace];
  readonly isOpen: boolean;
}

async function predict(design: Design): Promise<Prediction[]> {
  const request = requestFor(
    design.name,
    design.text,
    design.outputs.map(({ name }) => name),
  );
  const models = await coveringModels(request, design.sizes);
  const needed = models.filter((model) => design.sizes.some((generics) => covers(model, generics)));
  const runners = needed.map((model) => new Runner(design, model));
  const predictions: Prediction[] = [];
  for (const trial of trialsOf(design)) {
    const { generics, steps } = trial;
    const [runner, ...others] = runners.filter(({ model }) => covers(model, generics));
    const model = await fixedModel(request, generics);
    if (!runner || !model || others.length > 0) throw new Error(`not just one case at ${JSON.stringify(generics)}`);
    const { trace, run } = runner.run(parametersAt(generics), steps);
    predictions.push({
      trial,
      fixed: new Runner(design, model).run(new Map(), steps).trace,
      symbolic: trace,
      reduced: runner.reducedAndLifted(run),
      isOpen: covers(runner.model, { ...generics, W: generics.W + 6 }),
    });
  }
  return predictions;
}

function difference({ generics, steps }: Trial, names: string, ours: Trace, theirs: Trace): string | undefined {
  // Whether a simulator still reports an assertion at the edge that stops it depends on its order of processes.
  const lineAt = (trace: Trace, i: number): string =>
    trace[i + 1] === STOP ? trace[i].replace(" broken", "") : trace[i];
  const step = [...ours, ...theirs].findIndex((_, i) => lineAt(ours, i) !== lineAt(theirs, i));
  if (step < 0) return undefined;
  const listed = (values: object = {}): string =>
    Object.entries(values)
      .map((entry) => entry.join("="))
      .join(" ");
  return `${names} at ${listed(generics)}, step ${step}: [${ours[step]}] and [${theirs[step]}]
  inputs ${listed(steps[step])}\n  before ${listed(steps[step - 1])} [${ours[step - 1]}]`;
}

function judge(design: Design, predictions: readonly Prediction[], simulated: (Trace | Rejection)[]): Outcome {
  for (const [i, { trial, fixed, symbolic, reduced }] of predictions.entries()) {
    const theirs = simulated[i];
    if ("rejected" in theirs) return { design, verdict: "rejected by GHDL", detail: theirs.rejected };
    const detail =
      difference(trial, "fixed generics and GHDL", fixed, theirs) ??
      difference(trial, "symbolic generics and GHDL", symbolic, theirs) ??
      difference(trial, "reduced and unreduced", ...reduced);
    if (detail) return { design, verdict: "disagreed", detail };
  }
  const stopped = predictions.filter(isStopped).length;
  return { design, verdict: "agreed", stopped, symbolic: predictions.filter(({ isOpen }) => isOpen).length };
}

const isStopped = ({ fixed }: Prediction): boolean => fixed.includes(STOP);

/** A refusal is no disagreement. Any other complaint about a design that GHDL takes is one, and so is a crash. */
function failure(folder: string, design: Design, error: unknown): Outcome {
  const isInput = error instanceof InputError;
  const at = isInput && error.span ? ` at ${design.text.slice(error.span.start, error.span.end).slice(0, 200)}` : "";
  const detail = isInput ? error.message + at : `${(error as Error).stack}`;
  if (isInput && /^(unsupported|not supported)/.test(error.message)) return { design, verdict: "refused", detail };
  const [theirs] = simulate(folder, trialsOf(design).slice(0, 1));
  if (isInput && "rejected" in theirs) return { design, verdict: "rejected by GHDL", detail: theirs.rejected };
  return { design, verdict: "disagreed", detail };
}

/** A failed check ends a simulation, so the trials that we expect to stop run alone, and all others together. */
export async function compare(folder: string, designs: readonly Design[]): Promise<Outcome[]> {
  const results: (Prediction[] | Outcome)[] = [];
  for (const design of designs) results.push(await predict(design).catch((error) => failure(folder, design, error)));
  const lasting = results.flatMap((result) => (Array.isArray(result) ? result : [])).filter((one) => !isStopped(one));
  const together = simulate(
    folder,
    lasting.map(({ trial }) => trial),
  );
  const simulated = (one: Prediction): Trace | Rejection =>
    together[lasting.indexOf(one)] ?? simulate(folder, [one.trial])[0];
  return results.map((result, i) =>
    Array.isArray(result) ? judge(designs[i], result, result.map(simulated)) : result,
  );
}
