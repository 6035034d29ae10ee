import { InputError } from "../../../diagnostics/diagnostic.js";
import type { Source } from "../../../diagnostics/source.js";
import type { LeftOutRegion } from "../ast.js";
import { bareCode, findComments, type Comment, type Extent } from "./comments.js";

const TOOLS = "synthesis|synopsys|pragma|exemplar|cadence|ambit|altera|xilinx|lattice";
const SWITCH = String.raw`(?:translate|synthesis)[_ ](off|on)`;
const PRAGMAS = [
  new RegExp(String.raw`^\s*(?:${TOOLS})\s+${SWITCH}\b`, "i"),
  /^\s*rtl_synthesis\s+(off|on)\b/i,
  // Without a tool's name, anything more would make it a remark about a pragma.
  /^\s*(?:translate|synthesis)_(off|on)\s*$/i,
];

const DIRECTIVE = /\b(?:assert|assume|restrict|cover)\b/gi;
const PSL_COMMENT = /^\s*psl\s+(?:\w+\s*:\s*)?(?:assert|assume|restrict|cover)\b/i;

export interface ParseOptions {
  /** Keep the code between `translate_off` and `translate_on`. */
  readonly simulationCode?: boolean;
}

export interface SimulationCode {
  readonly regions: readonly Extent[];
  /** A `translate_off` that lasts to the end of the file. It is in no region. */
  readonly unclosed?: Extent;
}

/** Pragmas nest, so a forgotten `translate_on` shows as unclosed and is not made up for by a later pair. */
export function findSimulationCode(text: string): SimulationCode {
  const regions: Extent[] = [];
  const open: Comment[] = [];
  if (!/translate|synthesis/i.test(text)) return { regions };
  for (const comment of findComments(text)) {
    const setting = settingOf(comment);
    if (setting === "off") open.push(comment);
    const opening = setting === "on" ? open.pop() : undefined;
    if (opening && open.length === 0) regions.push({ start: opening.start, end: comment.end });
  }
  return { regions, unclosed: open[0] };
}

export function leftOutRegions(source: Source): LeftOutRegion[] {
  const { regions, unclosed } = findSimulationCode(source.text);
  if (unclosed) {
    throw new InputError(
      "this pragma turns synthesis off, and none turns it on again",
      { source, start: unclosed.start, end: unclosed.end },
      "add '-- synthesis translate_on' after the simulation code, or keep that code with --simulation-code",
    );
  }
  return regions.map(({ start, end }) => ({
    span: { source, start, end },
    assertions: countAssertions(source.text.slice(start, end)),
  }));
}

function settingOf({ body }: Comment): string | undefined {
  return PRAGMAS.map((pragma) => pragma.exec(body)?.[1].toLowerCase()).find(Boolean);
}

function countAssertions(text: string): number {
  const inComments = findComments(text).filter(({ body }) => PSL_COMMENT.test(body));
  return (bareCode(text).match(DIRECTIVE)?.length ?? 0) + inComments.length;
}
