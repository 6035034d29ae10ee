import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { lineOf, locationOf, positionOf, type Source, type Span } from "../diagnostics/source.js";
import type { Elaboration } from "../elaborate/index.js";
import { memoised } from "../memoised.js";
import type { Note, PropertyInfo, Scope } from "../report/report.js";
import { counted, shortened } from "../report/words.js";
import { isFatal, type Property } from "../rules/index.js";
import type { Design, Sources } from "./design.js";
import type { DesignOptions } from "./options.js";

const MAX_SOURCE_LENGTH = 200;
const CONTEXT_LINES = 3;

/** The value of an option is a source of its own, named after the option. */
const isOption = ({ source }: Span): boolean => /^--?[a-z-]+$/.test(source.path);

const placeOf = (span: Span): string => (isOption(span) ? span.source.path : locationOf(span));

const sourceOf = (span: Span): string =>
  isOption(span) ? span.source.text : lineOf(span).trim().replace(/\s+/g, " ").slice(0, MAX_SOURCE_LENGTH);

const linesOf = memoised(({ text }: Source) => text.trimEnd().split("\n"));

export function describe(property: Property): PropertyInfo {
  const { name, kind, span, message, instance } = property;
  return {
    name,
    kind,
    location: span ? placeOf(span) : "",
    ...(isFatal(property) && { implicit: true }),
    ...(instance && { instance }),
    ...(span && { source: sourceOf(span) }),
    ...(message && { message }),
  };
}

/** The lines around a property, for those that somebody will want to look at. */
export function excerptOf({ span }: Pick<Property, "span">): Pick<PropertyInfo, "excerpt"> {
  if (!span || isOption(span)) return {};
  const { line } = positionOf(span);
  const firstLine = Math.max(1, line - CONTEXT_LINES);
  const lines = linesOf(span.source)
    .slice(firstLine - 1, line + CONTEXT_LINES)
    .map((text) => text.replaceAll("\t", "    ").trimEnd());
  const indent = Math.min(...lines.filter(Boolean).map((text) => text.length - text.trimStart().length));
  return { excerpt: { firstLine, lines: lines.map((text) => shortened(text.slice(indent), MAX_SOURCE_LENGTH)) } };
}

export const noteOf = (text: string, span?: Span): Note => (span ? { text, location: placeOf(span) } : { text });

export const warningOf = ({ message, hint, span }: Diagnostic): Note =>
  noteOf(hint ? `${message}; ${hint}` : message, span);

/** Assertions that synthesis does not see are not checked, which their author may not expect. */
export function leftOutNotes({ libraries }: Sources): Note[] {
  const regions = libraries.leftOut().filter(({ assertions }) => assertions > 0);
  const count = regions.reduce((total, { assertions }) => total + assertions, 0);
  const text = `${counted(count, "assertion")} under translate_off went unchecked; --simulation-code keeps such code`;
  return count > 0 ? [noteOf(text, regions[0].span)] : [];
}

export function protocolNotes({ stg }: DesignOptions): Note[] {
  const text =
    "only the safety half of --stg is checked: no change comes out of turn, but one may never come; input ports under .inputs are assumed to obey";
  return stg === undefined ? [] : [{ text }];
}

function resetText({ reset, resetCycles = 1, resetOnce }: DesignOptions): string | undefined {
  if (reset === undefined) return undefined;
  const cycles = resetCycles === 1 ? "cycle" : counted(resetCycles, "cycle");
  return `${reset} for the first ${cycles}, ${resetOnce ? "and never again" : "and at any time later"}`;
}

function crossingsText({ options: { cdc }, hasCrossings }: Design): string | undefined {
  if (!cdc)
    return hasCrossings ? "crossings were taken as ideal, with zero delay; --cdc outputs lets them tear" : undefined;
  return `the ${cdc} model${cdc === "outputs" ? ", in which gates do not glitch" : ""}`;
}

export function scopeOf({ scope }: Elaboration, design: Design): Scope {
  const { symbolic, fixed, assumed } = scope;
  const closed = fixed.length > 0 ? "with all its generics fixed" : "which has no generics";
  const bounded = symbolic.filter(({ name, text }) => text !== name).map(({ text }) => text);
  const free = symbolic.filter(({ name, text }) => text === name).map(({ name }) => name);
  const ranges = [
    ...(bounded.length > 0 ? [`all ${bounded.join(", ")}`] : []),
    ...(free.length > 0 ? [`any ${free.join(", ")}`] : []),
  ];
  return {
    text: ranges.length > 0 ? `for ${ranges.join(" and ")}` : closed,
    fixed: fixed.map(({ name, text, defaulted }) => ({ name, value: text, defaulted })),
    assumptions: assumed.map(({ text, span }) => noteOf(text, span)),
    reset: resetText(design.options),
    clocks: design.options.clocks,
    crossings: crossingsText(design),
  };
}
