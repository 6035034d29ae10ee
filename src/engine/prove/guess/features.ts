import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import { dependents, stepTerms } from "../../../automaton/parts.js";
import { equated, originsOf } from "../../../automaton/words.js";
import {
  type Operator,
  TRUE,
  bitAt,
  factorise,
  int,
  le,
  INDEX,
  isConstant,
  leavesOf,
  linear,
  linearForm,
  neg,
  subterms,
  type Term,
} from "../../../logic/index.js";
import { BITWISE } from "../system.js";

/** The terms of an automaton of which lemmas are made. None reads an input. */
export interface Features {
  /** The boolean variables. */
  readonly flags: readonly Term[];
  /** Those, and the automaton's own conditions. */
  readonly conditions: readonly Term[];
  /** Flags that stay set once they are, such as the end of a reset. Most facts need one as their premise. */
  readonly phases: readonly Term[];
  /** Integer variables that are computed with, and the automaton's own non-linear terms over them. */
  readonly numbers: readonly Term[];
  readonly addresses: readonly Term[];
  /** The vectors that are rows of bits rather than counters. */
  readonly patterns: readonly Term[];
  /** Classes of registers and memories whose data is copied or compared among them. */
  readonly words: readonly (readonly Term[])[];
  /** The terms over the parameters, and the constants, that the state is compared with or bounded by. */
  readonly landmarks: readonly Term[];
}

function kindredOf({ states }: Automaton, terms: readonly Term[]): Term[][] {
  const links = [
    ...states.map(({ variable, next }) => [variable, ...originsOf(next)]),
    ...terms.map((term) => equated(term)?.flatMap(originsOf) ?? []),
  ];
  const classes = new Map<Term, Set<Term>>();
  for (const link of links) {
    const members = new Set(link.flatMap((variable) => [...(classes.get(variable) ?? [variable])]));
    for (const member of members) classes.set(member, members);
  }
  const variables = states.map(({ variable }) => variable).filter(({ sort }) => sort !== "bool");
  const distinct = new Set(variables.map((variable) => classes.get(variable)));
  return [...distinct].map((members) => variables.filter((variable) => members?.has(variable)));
}

/** The variables that are more than moved about and tested for equality. */
function computedWith({ states }: Automaton, terms: readonly Term[]): Set<Term> {
  const isSum = ({ op }: Term): boolean => op === "sum";
  const operands = terms.flatMap((term) => {
    if (term.op === "select") return [term.args[1]];
    if (term.op === "store") return [term.args[1], ...term.args.filter(isSum)];
    if (term.op === "ite" || term.op === "lambda") return term.args.filter(isSum);
    return isSum(term) || equated(term) ? [] : term.args;
  });
  const atoms = [...operands, ...states.map(({ next }) => next).filter(isSum)].flatMap((x) => linearForm(x).atoms);
  return new Set(atoms.flatMap(originsOf));
}

/** What the varying part of a comparison is compared with. */
function landmarkOf({ args: [core, limit] }: Term, varies: (term: Term) => boolean): Term[] {
  const { atoms, coefficients } = linearForm(core);
  const fixed = linear(
    -limit.value,
    atoms,
    coefficients.map((factor, i) => (varies(atoms[i]) ? 0n : factor)),
  );
  return atoms.some(varies) ? [fixed, neg(fixed)].filter(({ max }) => max > 0) : [];
}

/** The same for all offsets of a term over the parameters. */
function withoutOffset(landmark: Term): Term {
  if (isConstant(landmark)) return landmark;
  const { factor, core } = factorise(landmark);
  return linear(0n, [core], [factor]);
}

const MAX_SPELLED_BITS = 12;
const DERIVED = new Set<Operator>(["slice", "mod", "div", "mul", "ungray", "ones", "concat"]);
const isComparison = ({ op }: Term): boolean => op === "le" || op === "eq";

function landmarksOf(
  states: readonly StateVariable[],
  terms: readonly Term[],
  varies: (term: Term) => boolean,
): Term[] {
  const own = ({ variable, low, high, indexes, initial, next }: StateVariable): (Term | undefined)[] =>
    variable.sort === "array"
      ? [indexes?.low, indexes?.high]
      : [low, high, ...[next, initial ?? next].flatMap(leavesOf)];
  const landmarks = [
    ...terms.filter(isComparison).flatMap((term) => landmarkOf(term, varies)),
    ...terms.filter((term) => term.op === "mod" && varies(term)).map(({ args }) => args[1]),
    ...states.flatMap(own),
  ].filter((term): term is Term => term !== undefined && !varies(term));
  return [...new Set(landmarks.map(withoutOffset))];
}

/** The numbers of which the indexes of arrays are made. */
function addressesOf(numbers: readonly Term[], terms: readonly Term[]): Term[] {
  const indexes = terms.filter(({ op }) => op === "select" || op === "store").map(({ args }) => args[1]);
  const parts = subterms(indexes, (term) => term.sort === "bool" || numbers.includes(term));
  return numbers.filter((number) => parts.includes(number));
}

/** Whether a register is put together from bits, which makes its value as a number an accident. */
const isPattern = ({ next }: StateVariable): boolean =>
  leavesOf(next).some(({ op }) => op === "concat" || BITWISE.has(op));

/** What such a number says, the counts behind the codes say far more cheaply. */
const countsGrayBits = (term: Term): boolean => term.op === "ones" && subterms([term]).some(({ op }) => op === "gray");

/** Each bit of a narrow vector, and whether the vector is long enough to have it. */
function bitsOf({ variable, width }: StateVariable): Term[] {
  if (variable.sort !== "int" || !width || width.max > MAX_SPELLED_BITS) return [];
  const positions = Array.from({ length: Number(width.max) }, (_, i) => int(i));
  const conditions = positions.flatMap((position) => [bitAt(variable, position, int(width.max)), le(width, position)]);
  return conditions
    .filter((condition) => !isConstant(condition))
    .map((term) => (term.op === "not" ? term.args[0] : term));
}

export function featuresOf(automaton: Automaton): Features {
  const { parameters, states, inputs } = automaton;
  const roots = [...stepTerms(automaton), automaton.init];
  const terms = subterms(roots);
  const fleeting = new Set([INDEX, ...inputs.map(({ variable }) => variable)]);
  const readInput = dependents(roots, (variable) => fleeting.has(variable));
  const varying = dependents(roots, (variable) => !parameters.includes(variable));
  const steady = terms.filter((term) => !readInput.has(term) && !isConstant(term));
  const outermost = new Set([...roots, ...[...readInput].flatMap(({ args }) => args)]);
  const flags = [...parameters, ...states.map(({ variable }) => variable)].filter(({ sort }) => sort === "bool");
  const conditions = steady.filter((term) => term.sort === "bool" && (isComparison(term) || outermost.has(term)));

  const kindred = kindredOf(automaton, terms);
  const computed = computedWith(automaton, terms);
  const counted = kindred.filter((kin) => kin.some((member) => computed.has(member))).flat();
  const patterns = states.filter(isPattern).map(({ variable }) => variable);
  const isPiece = (term: Term): boolean =>
    subterms([term], ({ sort }) => sort === "bool").some((part) => patterns.includes(part));
  const derived = steady.filter(
    (term) => DERIVED.has(term.op) && varying.has(term) && term.max > 1 && !isPiece(term) && !countsGrayBits(term),
  );
  const numbers = [...counted.filter(({ sort }) => sort === "int"), ...derived];
  const sized = states.filter(
    ({ variable }) => (counted.includes(variable) && !patterns.includes(variable)) || variable.sort === "array",
  );
  return {
    flags,
    conditions: [
      ...new Set([
        ...flags,
        ...states.filter(isPattern).flatMap(bitsOf),
        ...conditions.map((term) => (term.op === "not" ? term.args[0] : term)),
      ]),
    ],
    phases: states
      .filter(({ variable, next }) => next === TRUE || (next.op === "or" && next.args.includes(variable)))
      .map(({ variable }) => variable),
    numbers,
    addresses: addressesOf(numbers, terms),
    patterns,
    words: kindred.filter((kin) => !counted.includes(kin[0]) || kin.some(({ sort }) => sort === "array")),
    landmarks: landmarksOf(sized, terms, (term) => varying.has(term)),
  };
}
