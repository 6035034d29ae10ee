import type { PropertyReport, Report } from "./report.js";
import type { Style } from "./style.js";
import { counted, oneLine } from "./words.js";

/** The JSON has all of them. */
const MAX_PATHS_SHOWN = 5;

function lemmaLines(lemma: PropertyReport, style: Style): string[] {
  const line = (label: string): string => `lemma ${style[lemma.verdict](label)}: ${oneLine(lemma.name)}`;
  if (lemma.verdict === "proved") return [line("proved")];
  if (lemma.verdict === "unknown") return [line("not proved, and not used"), `  ${oneLine(lemma.reason)}`];
  const at = lemma.genericsText && ` with ${lemma.genericsText},`;
  const waveform = lemma.vcd ? `; waveform: ${lemma.vcd}` : "";
  return [
    line("FALSE, and not used"),
    `  ${oneLine(`It fails${at} after ${counted(lemma.steps, lemma.trace?.unit ?? "step")}${waveform}`)}`,
  ];
}

function invariantLines(invariants: readonly (readonly string[])[], style: Style): string[] {
  if (invariants.length === 0) return [];
  const claims = [...new Set(invariants.flat())];
  if (claims.length === 0) return ["The proofs need no invariant beyond the types and the properties themselves."];
  return [
    style.strong("Invariant: all of these hold in every reachable state"),
    ...claims.map((claim) => `  ${oneLine(claim)}`),
  ];
}

function certificateLines(paths: readonly string[]): string[] {
  const hidden = paths.length - MAX_PATHS_SHOWN;
  return [
    ...paths.slice(0, MAX_PATHS_SHOWN).map((path) => `certificate: ${oneLine(path)}`),
    ...(hidden > 0 ? [`--json lists the other ${counted(hidden, "certificate")}.`] : []),
  ];
}

/** The user's lemmas, the invariant and the certificates. */
export function proofParagraphs({ properties, lemmas = [] }: Report, style: Style): string[][] {
  const proved = [...properties, ...lemmas].filter((property) => property.verdict === "proved");
  return [
    lemmas.flatMap((lemma) => lemmaLines(lemma, style)),
    invariantLines(
      proved.flatMap(({ invariant }) => (invariant ? [invariant] : [])),
      style,
    ),
    certificateLines([...new Set(proved.flatMap(({ certificate = [] }) => certificate))]),
  ];
}
