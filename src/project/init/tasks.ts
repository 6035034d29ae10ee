/** The first tasks for the entities of a library. */
import { listed, shortened } from "../../report/words.js";
import type { EntitySurvey, OpenGeneric } from "../../verify/survey.js";
import { DEFAULT_LIBRARY } from "../../vhdl/library/inputs.js";
import { safeName } from "../../witness/files.js";
import type { CommandName } from "../project.js";

export interface Draft {
  readonly name: string;
  readonly command: CommandName;
  /** By their keys in the project file. */
  readonly options: Readonly<Record<string, string | boolean | readonly string[] | undefined>>;
  /** The generics that need a value, each with a plausible one where there is any. */
  readonly generics: readonly (OpenGeneric & { readonly value?: string })[];
  /** Why its entity could not be analysed. */
  readonly problem?: string;
}

const PROBLEM_LENGTH = 160;

/** Why a task cannot run as it stands. */
export function obstacleOf({ generics, problem }: Draft): string | undefined {
  const missing = generics.filter(({ value }) => value === undefined).map(({ name }) => name);
  if (missing.length > 0) return `it needs a value for ${listed(missing)}`;
  return problem && shortened(problem, PROBLEM_LENGTH);
}

const MAX_VARIANTS = 8;

function plausibleValues({ name, kind, literals }: OpenGeneric): readonly (string | undefined)[] {
  if (kind === "real") return [!/freq|hz|rate/i.test(name) ? "1.0" : /clk|clock/i.test(name) ? "100.0e6" : "1.0e6"];
  if (kind === "time") return ["10 ns"];
  return literals.length > 0 ? literals : [undefined];
}

/** The combinations of plausible values. */
function variantsOf([first, ...rest]: readonly OpenGeneric[]): Draft["generics"][] {
  if (!first) return [[]];
  const others = variantsOf(rest);
  return plausibleValues(first)
    .flatMap((value) => others.map((variant) => [{ ...first, value }, ...variant]))
    .slice(0, MAX_VARIANTS);
}

/** Filters and converters have a stream in and out too, so there the name decides. */
const isQueue = ({ name, queue }: EntitySurvey): boolean =>
  queue === "flags" || (queue === "stream" && /fifo|queue|lifo|stack/i.test(name));

function commandsFor(entity: EntitySurvey): Pick<Draft, "command" | "options">[] {
  const { name, reset, assume, clocks } = entity;
  const hasCrossings = clocks.length > 1;
  // Two domains cannot see the beginning of a reset at the same edge.
  const resets = { reset, "reset-once": (hasCrossings && reset !== undefined) || undefined, assume };
  return [
    // `fifo` guesses its own options, and checks the design's assertions too.
    isQueue(entity)
      ? { command: "fifo", options: { lifo: /lifo|stack/i.test(name) || undefined } }
      : { command: "check", options: resets },
    ...(hasCrossings ? [{ command: "cdc" as const, options: resets }] : []),
  ];
}

export function draftTasks(entities: readonly EntitySurvey[]): Draft[] {
  const taken = new Set<string>();
  return entities.flatMap((entity) => {
    const { library, name, open, problem } = entity;
    const top = library === DEFAULT_LIBRARY ? name : `${library}.${name}`;
    return variantsOf(open).flatMap((generics) => {
      const choices = generics.filter(({ literals }) => literals.length > 1).map(({ value }) => value);
      const stem = safeName([name, ...choices].join(" "), (each) => taken.has(each));
      taken.add(stem);
      return commandsFor(entity).map(({ command, options }) => ({
        name: command === "cdc" ? `${stem}.cdc` : stem,
        command,
        options: { top, ...options },
        generics,
        problem,
      }));
    });
  });
}
