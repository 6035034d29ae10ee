import { InputError } from "../diagnostics/diagnostic.js";
import type { Engine } from "../engine/index.js";
import { printRules } from "../formats/rules.js";
import { Design, readSources } from "./design.js";
import { TRANSLATION_FORMATS, type TranslateOptions } from "./options.js";
import type { TaskContext } from "./task.js";

/** Each case of the generics has rules of its own, and nobody reads more than this. */
const MAX_CASES = 64;

export async function translateTask(options: TranslateOptions, engine: Engine, context: TaskContext): Promise<string> {
  if (!TRANSLATION_FORMATS.includes(options.to)) {
    throw new InputError(`--to takes one of: ${TRANSLATION_FORMATS.join(", ")}`);
  }
  const { deadline } = context;
  context.progress("reading the design");
  const design = new Design(readSources(options), options, (...query) => engine.findParameters(...query, deadline));
  const { top } = design.sources;
  const elaboration = design.elaborate(deadline);
  const texts: string[] = [];
  context.progress(`elaborating ${top.name}`);
  for (let found = await elaboration.next(); found; found = await elaboration.next()) {
    if (texts.push(printRules(found.model)) > MAX_CASES) {
      const hint = "pin the generics that shape it with -g, or bound them with --assume";
      throw new InputError(`the generics give ${top.name} more than ${MAX_CASES} different structures`, top.span, hint);
    }
  }
  if (elaboration.remaining.length > 0) {
    throw new InputError("not every case of the generics could be elaborated", top.span, "pin some with -g");
  }
  return texts.join("\n");
}
