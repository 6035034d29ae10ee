import { InputError } from "../../diagnostics/diagnostic.js";
import type { Engine } from "../../engine/index.js";
import { monitorQueue } from "../../monitors/index.js";
import type { Note, Report } from "../../report/report.js";
import type { Model } from "../../rules/index.js";
import { amending, verify } from "../check.js";
import { parameterFinder, readSources, type Sources, type Specification } from "../design.js";
import type { TaskContext } from "../task.js";
import { completed, guessRoles, type Guess } from "./guess.js";
import { commandLineOf, isNone, validateFifoOptions, type FifoOptions } from "./options.js";
import { Roles } from "./roles.js";
import type { Workplace } from "./trial.js";

function omissions({ dataIn, dataOut, capacity }: FifoOptions): Note[] {
  return [
    ...(dataIn === undefined || dataOut === undefined
      ? [{ text: "order is not checked without --data-in and --data-out" }]
      : []),
    ...(capacity === undefined ? [{ text: "overflow and full are not checked without --capacity" }] : []),
  ];
}

async function guessFor(given: FifoOptions, workplace: Workplace, context: TaskContext): Promise<Guess> {
  if (given.push === undefined) {
    context.progress("guessing the roles of the ports");
    return guessRoles(workplace, given);
  }
  if ((given.dataIn === undefined) !== (given.dataOut === undefined) && !isNone(given.dataIn ?? given.dataOut)) {
    throw new InputError("--data-in and --data-out go together", undefined, "give both to have the order checked");
  }
  return { options: {}, notes: [] };
}

/** A design with its roles settled. */
interface Specified {
  readonly sources: Sources;
  readonly options: FifoOptions;
  readonly specification: Specification;
  /** The options that were guessed, as on a command line. */
  readonly guessed: readonly string[];
  readonly notes: readonly Note[];
}

export async function specify(given: FifoOptions, engine: Engine, context: TaskContext): Promise<Specified> {
  validateFifoOptions(given);
  context.progress("reading the design");
  const { deadline } = context;
  const sources = readSources(given);
  const guess = await guessFor(
    { ...given, lemma: [] },
    { sources, deadline, findParameters: parameterFinder(engine, deadline) },
    context,
  );
  const options = completed(given, guess.options);
  const roles = new Roles(sources, options);
  const monitor = (model: Model): Model => {
    const queue = roles.queueIn(model);
    return queue ? monitorQueue(model, queue) : model;
  };
  const specification = { probes: roles.probes, monitor };
  const notes = [...guess.notes, ...omissions(options)];
  return { sources, options, specification, guessed: commandLineOf(guess.options), notes };
}

export async function fifoTask(given: FifoOptions, engine: Engine, context: TaskContext): Promise<Report> {
  const { sources, options, specification, guessed, notes } = await specify(given, engine, context);
  const annotated = (report: Report): Report => ({
    ...report,
    ...(guessed.length > 0 && { guessed }),
    warnings: [...report.warnings, ...notes],
  });
  return amending(annotated, context, (inner) => verify(sources, options, engine, inner, specification));
}
