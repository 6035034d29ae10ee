import { join } from "node:path";
import type { Automaton } from "../automaton/automaton.js";
import { certificateText, type Proof } from "../engine/certify/index.js";
import { safeName, writeWhole } from "../witness/files.js";

export type { Proof };

/** Writes one file for each automaton, and gives the paths by key. `notes` say in its header what was verified. */
export function writeCertificates(
  folder: string,
  title: string,
  proofs: readonly Proof[],
  nameOf: (key: string) => string = (key) => key,
  notes: readonly string[] = [],
): Map<string, string[]> {
  const automata = new Set<Automaton>(proofs.map(({ automaton }) => automaton));
  const paths = new Map<string, string[]>();
  const stem = safeName(title, () => false);
  for (const [index, automaton] of [...automata].entries()) {
    const shared = proofs.filter((proof) => proof.automaton === automaton);
    const path = join(folder, `${stem}_proof${automata.size > 1 ? `_${index + 1}` : ""}.smt2`);
    const header = [`Certificate ${index + 1} of ${automata.size} for ${title}, written by genproof.`, ...notes];
    writeWhole(path, certificateText(shared, header, nameOf));
    for (const { key } of shared) paths.set(key, [...(paths.get(key) ?? []), path]);
  }
  return paths;
}
