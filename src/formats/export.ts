import type { Automaton } from "../automaton/automaton.js";
import { loadZ3 } from "../smt/index.js";
import { writeArmc } from "./armc.js";
import { limitsOfC, writeC } from "./c.js";
import { writeChc } from "./chc.js";
import { writeDot } from "./dot.js";
import { writeFast } from "./fast.js";
import type { Subject } from "./header.js";
import { writeJson } from "./json.js";
import { withoutMemories } from "./lowering/cells.js";
import { linearise } from "./lowering/linearise.js";
import { graphOf, TooManyLocations, type Graph } from "./lowering/locations.js";
import type { System } from "./lowering/system.js";
import { writeNts } from "./nts.js";
import { writeVmt } from "./vmt.js";

const EXPLICIT = { nts: writeNts, armc: writeArmc, fast: writeFast, dot: writeDot, json: writeJson };
const SYMBOLIC = { chc: writeChc, vmt: writeVmt };

export type ExportFormat = keyof typeof EXPLICIT | keyof typeof SYMBOLIC | "c";

/** Of the automaton with explicit locations. The generics count as counters. */
export interface Stats {
  readonly locations: number;
  readonly transitions: number;
  readonly counters: number;
}

export interface Translation {
  readonly text: string;
  /** How the text differs from the design. Its header says the same. */
  readonly notes: readonly string[];
  readonly stats?: Stats;
}

const RATIONALS = "ARMC reads the counters as rationals, so a run that it finds may not be one in integers";

const overApproximations = (parts: readonly { notes: readonly string[] }[]): string[] =>
  parts.flatMap(({ notes }) => notes.map((note) => `over-approximation: ${note}`));

function statsOf({ locations, transitions, counters }: Graph): Stats {
  return { locations: locations.length, transitions: transitions.length, counters: counters.length };
}

/** A format with symbolic control needs no locations, so too many of them cost it only its figures. */
function withStats(translation: Translation, systems: readonly System[]): Translation {
  try {
    return { ...translation, stats: statsOf(graphOf(systems, false)) };
  } catch (error) {
    if (!(error instanceof TooManyLocations)) throw error;
    return { ...translation, notes: [...translation.notes, `no figures: ${error.message}`] };
  }
}

/** Writes automata, one for each case of the generics, as one whose error is that of any. */
export async function exportAutomata(
  subject: Subject,
  automata: readonly Automaton[],
  { to, stats }: { readonly to: ExportFormat; readonly stats?: boolean },
): Promise<Translation> {
  const cases = automata.map(withoutMemories);
  const scalars = cases.map(({ automaton }) => automaton);
  const needsLinearForm = to !== "c" || stats;
  if (needsLinearForm) await loadZ3();
  const systems = needsLinearForm ? scalars.map(linearise) : [];
  const ownNotes = to === "c" ? limitsOfC(scalars) : overApproximations(systems);
  const rationals = overApproximations(to === "armc" ? [{ notes: [RATIONALS] }] : []);
  const notes = [...new Set([...subject.notes, ...overApproximations(cases), ...ownNotes, ...rationals])];
  const noted = { ...subject, notes };
  if (to === "c" || to === "chc" || to === "vmt") {
    const translation = { text: to === "c" ? writeC(noted, scalars) : SYMBOLIC[to](noted, systems), notes };
    return stats ? withStats(translation, systems) : translation;
  }
  const graph = graphOf(systems, to === "armc" || to === "fast");
  return { text: EXPLICIT[to](noted, graph, systems), notes, ...(stats && { stats: statsOf(graph) }) };
}
