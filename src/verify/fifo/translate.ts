import type { Engine } from "../../engine/index.js";
import type { Translation } from "../../formats/export.js";
import { Design, parameterFinder } from "../design.js";
import type { ExportOptions } from "../options.js";
import type { TaskContext } from "../task.js";
import { translateDesign, validateExport } from "../translate.js";
import type { FifoOptions } from "./options.js";
import { specify } from "./task.js";

export async function translateFifoTask(
  given: FifoOptions & ExportOptions,
  engine: Engine,
  context: TaskContext,
): Promise<Translation> {
  validateExport(given);
  const { sources, options, specification, guessed, notes } = await specify(given, engine, context);
  const design = new Design(sources, options, parameterFinder(engine, context.deadline), specification);
  const guesses = guessed.length > 0 ? [`guessed: ${guessed.join(" ")}`] : [];
  return translateDesign(design, given, context, [...guesses, ...notes.map(({ text }) => text)]);
}
