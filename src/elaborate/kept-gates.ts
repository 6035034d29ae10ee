/** Settles which gates stay as they are written. Buffers defeat the summaries of loops, so as few as possible get them. */
import { InputError } from "../diagnostics/diagnostic.js";
import type { Model } from "../rules/index.js";
import type { DefinedRegion } from "./generics/powers.js";
import { Statics } from "./generics/statics.js";
import { Restart } from "./interruptions.js";
import { assemble } from "./structure/assembly.js";
import { Design } from "./structure/design.js";
import { TopGenerics } from "./structure/top-generics.js";
import { elaborateTop } from "./structure/top.js";

type Definitions = DefinedRegion["definitions"];

/** The same case once more, with buffers that show where those gates lead. It counts only if it is still all that case. */
function trial({ request, statics, notes }: Design, definitions: Definitions, keys: string[]): Model | undefined {
  const ignore = (): void => undefined;
  const kept = new Set([...notes.keptGates, ...keys]);
  const design = new Design(request, new Statics(statics, statics.witness, ignore), notes, ignore, kept);
  try {
    const generics = new TopGenerics(design, definitions);
    const outline = elaborateTop(design, generics);
    const model = design.trouble ? undefined : assemble(design, { ...outline, generics: generics.symbolic });
    return design.statics.legal === statics.legal ? model : undefined;
  } catch (error) {
    if (error instanceof Restart || error instanceof InputError) return undefined;
    throw error;
  }
}

/** Starts the pass again if its model may lack a gate that the request wants kept. In doubt, a gate is kept. */
export function keepGates(design: Design, model: Model, definitions: Definitions): void {
  const { gatesToKeep } = design.request;
  const { keptGates } = design.notes;
  const suspects = [...(gatesToKeep?.(model) ?? [])].filter((key) => !keptGates.has(key));
  if (suspects.length === 0) return;
  const tried = trial(design, definitions, suspects);
  const met = new Set(tried?.gates?.map(({ key }) => key));
  const confirmed = tried && gatesToKeep?.(tried);
  const needed = suspects.filter((key) => confirmed?.has(key) || !met.has(key));
  for (const key of needed) keptGates.add(key);
  if (needed.length > 0) throw new Restart();
}
