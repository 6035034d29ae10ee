/** What the entities of a library look like from outside. Nothing is elaborated or solved. */
import { Unsupported } from "../diagnostics/diagnostic.js";
import { PortNames, type Named } from "../monitors/index.js";
import { Reading } from "../monitors/queue/vocabulary.js";
import { isVector } from "../vhdl/builtin/implicit.js";
import { loadLibraries, type Libraries } from "../vhdl/index.js";
import { sourcesOf } from "../vhdl/library/inputs.js";
import { shelf } from "../vhdl/library/shelf.js";
import { attempt } from "../vhdl/names/lazy.js";
import type { DesignEntity, ObjectDeclaration } from "../vhdl/typed/index.js";
import { resetOptions } from "./fifo/guess.js";
import { namesOf } from "./fifo/ports.js";
import type { DesignOptions } from "./options.js";

/** A generic that cannot stay symbolic, and has no default. */
export interface OpenGeneric {
  readonly name: string;
  readonly type: string;
  readonly kind: "real" | "time" | "other";
  /** For a string: those that the entity compares it with. */
  readonly literals: readonly string[];
}

interface Outline extends Pick<DesignOptions, "reset" | "assume"> {
  readonly clocks: readonly string[];
  /** Whether its ports can be read as those of a queue: a stream in and out, or with flags for full and empty. */
  readonly queue?: "stream" | "flags";
  readonly open: readonly OpenGeneric[];
}

export interface EntitySurvey extends Outline {
  readonly library: string;
  readonly name: string;
  /** Why it cannot be analysed with these files. An unsupported construct is left for a check to report. */
  readonly problem?: string;
}

/** As in `MODE = "FAST"`, or in a call such as `equals(MODE, "FAST")`. */
const COMPARISON = /--.*|(\w+)\s*(?:\/?=|,)\s*"([^"\n]*)"|"([^"\n]*)"\s*\/?=\s*(\w+)|"[^"\n]*"/g;

function comparedLiterals({ name, span }: ObjectDeclaration): string[] {
  const literals = [...span.source.text.matchAll(COMPARISON)].flatMap(([, left, after, before, right]) =>
    (left ?? right)?.toLowerCase() === name.toLowerCase() ? (after ?? before) : [],
  );
  return [...new Set(literals)];
}

function openGeneric(generic: ObjectDeclaration): OpenGeneric[] {
  const { name, subtype, value } = generic;
  const { type } = subtype;
  const holdsBits = isVector(type) && ["bit", "std_ulogic"].includes(type.element.type.predefined ?? "");
  if (value || holdsBits || type.kind === "integer" || type.kind === "enumeration") return [];
  const kind = type.kind === "real" ? "real" : type.name.toLowerCase() === "time" ? "time" : "other";
  const literals = type.predefined === "string" ? comparedLiterals(generic) : [];
  return [{ name, type: subtype.name ?? type.name, kind, literals }];
}

function isClock({ name, role, type }: Named): boolean {
  const words = new Reading(name);
  return role === "in" && type === "bit" && words.has("clock") && !words.has("strobe", "clockEnable", "reset");
}

function queueStyle(names: PortNames): Outline["queue"] {
  const roles = attempt(() => [names.write, names.read, names.data("in"), names.data("out")]);
  if (roles instanceof Error) return undefined;
  return names.full && names.empty ? "flags" : "stream";
}

function outlineOf(top: DesignEntity): Outline {
  const named = namesOf(top);
  const names = new PortNames(named);
  return {
    ...resetOptions(names.resets),
    clocks: named.filter(isClock).map(({ name }) => name),
    queue: queueStyle(names),
    open: top.generics.flatMap(openGeneric),
  };
}

function outlineOrProblem(libraries: Libraries, name: string): Outline & { problem?: string } {
  const top = attempt(() => libraries.top(name));
  if (!(top instanceof Error)) return outlineOf(top);
  return { clocks: [], open: [], problem: top instanceof Unsupported ? undefined : top.message };
}

/** The entities with generics and ports. One without ports is a test bench. One that cannot be parsed is listed too. */
export async function surveyTask(
  { files }: DesignOptions,
  _: unknown,
  context: { progress(activity: string): void },
): Promise<EntitySurvey[]> {
  const sources = sourcesOf(files);
  const libraries = loadLibraries(sources);
  return sources.flatMap(({ library, source }) =>
    shelf()
      .scan(source, {})
      .filter(({ kind }) => kind === "entity")
      .flatMap(({ name }) => {
        context.progress(`reading ${name.text}`);
        const tree = attempt(() => shelf().parse(source, {}));
        const isWanted =
          tree instanceof Error ||
          tree.units.some(
            ({ unit }) =>
              unit.kind === "entity" && unit.name.key === name.key && unit.generics.length > 0 && unit.ports.length > 0,
          );
        if (!isWanted) return [];
        return {
          library,
          name: name.text,
          ...outlineOrProblem(libraries, `${library}.${name.text}`),
        };
      }),
  );
}
