import type { Automaton } from "../../automaton/automaton.js";
import { reduce } from "../../automaton/reduce/index.js";
import { print } from "../../logic/index.js";
import type { Certificate } from "../prove/certificate.js";
import { total } from "../prove/validate.js";
import { obligationsOf } from "./obligations.js";
import { comment, scriptOf } from "./script.js";

/** An error that the engine has shown to be unreachable. */
export interface Proof {
  readonly key: string;
  /** As it was given to the engine. */
  readonly automaton: Automaton;
  readonly certificate: Certificate;
}

const GUIDE = `
The answer must be unsat. It shows that the invariant holds in the first states (initiation), that each step keeps it
(consecution), and that it excludes each error, if need be by k-induction.

|x@0| is x now, and |x@1| is x one step later. A vector is its unsigned value. Names with # belong to monitors, to the
reset or to reductions. A definition that takes a position holds at every position: it is proved at an arbitrary one,
and assumed at those that are listed.

Taken on trust: the translation to this automaton, with its reductions; the premises; and the axioms, which are all
that the solver knows of the functions f_..., such as f_pow2 for 2**n.`;

const namesIn = ({ states }: Automaton): string[] => states.map(({ variable }) => variable.name);

function reductionNotes(original: Automaton, reduced: Automaton): string[] {
  const [before, after] = [namesIn(original), namesIn(reduced)];
  const note = (title: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${title}: ${names.join(", ")}`] : [];
  return [
    ...note(
      "Reduced away (irrelevant, constant, equal to another, or recoded)",
      before.filter((name) => !after.includes(name)),
    ),
    ...note(
      "Recoded (#binary: a decoded Gray code; #N: bit N; #fieldN: part of a word)",
      after.filter((name) => !before.includes(name)),
    ),
  ];
}

/** A self-contained SMT-LIB script for proofs that share one automaton. */
export function certificateText(
  proofs: readonly Proof[],
  header: readonly string[],
  nameOf: (key: string) => string,
): string {
  const [{ automaton: original }] = proofs;
  const { automaton } = reduce(original);
  const certificates = proofs.map(({ certificate }) => certificate);
  // Each invariant is inductive, and so is their conjunction.
  const invariant = [...new Set(certificates.flatMap((certificate) => certificate.invariant))].map(total);
  const corrections = certificates.flatMap((certificate) => certificate.corrections ?? []);
  const distinct = new Map(corrections.map((each) => [`${each.op} ${each.operands.join()}`, each]));
  const exclusions = proofs.flatMap(({ key, certificate: { depth } }) =>
    automaton.errors
      .filter((error) => error.key === key)
      .map(({ condition }) => ({ name: nameOf(key), condition, depth })),
  );
  const notes = [
    ...header,
    `This file covers the parameters where: ${print(automaton.legal)}`,
    ...exclusions.map(({ name }, i) => `error_${i + 1}: ${name}`),
    ...reductionNotes(original, automaton),
    ...GUIDE.split("\n"),
  ];
  const obligations = obligationsOf(automaton, { invariant, corrections: [...distinct.values()] }, exclusions);
  return [...notes.map(comment), "", ...scriptOf(obligations), ""].join("\n");
}
