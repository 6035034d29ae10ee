import type { Automaton } from "../../../automaton/automaton.js";
import { dependents, sizeTerms, stepTerms } from "../../../automaton/parts.js";
import {
  factorise,
  INDEX,
  isConstant,
  leavesOf,
  linear,
  linearForm,
  neg,
  subterms,
  type Term,
} from "../../../logic/index.js";

/** The terms of an automaton of which lemmas are made. None reads an input. */
export interface Features {
  /** Boolean variables, and the automaton's own conditions. */
  readonly conditions: readonly Term[];
  /** Flags that stay set once they are, such as the end of a reset. Most facts need one as their premise. */
  readonly phases: readonly Term[];
  /** Integer variables that are computed with, and the automaton's own non-linear terms over them. */
  readonly numbers: readonly Term[];
  /** Classes of integer and array variables that are copied to or compared with each other. */
  readonly kindred: readonly (readonly Term[])[];
  /** The terms over the parameters, and the constants, that the state is compared with or bounded by. */
  readonly landmarks: readonly Term[];
}

/** The variables that a term may be a copy of. */
function sourcesOf(term: Term): Term[] {
  return leavesOf(term).flatMap((leaf) => {
    if (leaf.op === "store") return [...sourcesOf(leaf.args[0]), ...sourcesOf(leaf.args[2])];
    if (leaf.op === "select" || leaf.op === "lambda") return sourcesOf(leaf.args[0]);
    return leaf.op === "var" ? [leaf] : [];
  });
}

/** The two sides of an equation between copies. */
function equated({ op, args: [core, limit] }: Term): readonly Term[] | undefined {
  const isPair = op === "eq" && core.args.length === 2 && core.coefficients.join() === "1,-1" && limit.value === 0n;
  return isPair ? core.args : undefined;
}

function kindredOf({ states }: Automaton, terms: readonly Term[]): Term[][] {
  const links = [
    ...states.map(({ variable, next }) => [variable, ...sourcesOf(next)]),
    ...terms.map((term) => equated(term)?.flatMap(sourcesOf) ?? []),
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
  return new Set(atoms.flatMap(sourcesOf));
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

export function featuresOf(automaton: Automaton): Features {
  const { parameters, states, inputs } = automaton;
  const roots = [...stepTerms(automaton), automaton.init];
  const terms = subterms(roots);
  const variables = states.map(({ variable }) => variable);
  const fleeting = new Set([INDEX, ...inputs.map(({ variable }) => variable)]);
  const readInput = dependents(roots, (variable) => fleeting.has(variable));
  const varying = dependents(roots, (variable) => !parameters.includes(variable));
  const steady = terms.filter((term) => !readInput.has(term) && !isConstant(term));
  const outermost = new Set([...roots, ...[...readInput].flatMap(({ args }) => args)]);
  const isComparison = ({ op }: Term): boolean => op === "le" || op === "eq";

  const kindred = kindredOf(automaton, terms);
  const computed = computedWith(automaton, terms);
  const counted = kindred.filter((members) => members.some((member) => computed.has(member))).flat();
  const derived = steady.filter(({ op }) => ["slice", "mod", "div", "mul", "ungray", "ones", "concat"].includes(op));
  const landmarks = [
    ...terms.filter(isComparison).flatMap((term) => landmarkOf(term, (atom) => varying.has(atom))),
    ...terms.filter((term) => term.op === "mod" && varying.has(term)).map(({ args }) => args[1]),
    ...states
      .filter(({ variable }) => counted.includes(variable) || variable.sort === "array")
      .flatMap((state) =>
        sizeTerms(
          state.indexes ? { variable: state.variable, indexes: state.indexes } : { ...state, width: undefined },
        ),
      ),
    ...states.flatMap(({ variable, initial, next }) =>
      counted.includes(variable) ? [next, initial ?? next].flatMap(leavesOf) : [],
    ),
  ].filter((term) => term.sort === "int" && !varying.has(term));
  return {
    conditions: [
      ...new Set([
        ...[...parameters, ...variables].filter(({ sort }) => sort === "bool"),
        ...steady.filter((term) => term.sort === "bool" && (isComparison(term) || outermost.has(term))),
      ]),
    ],
    phases: states
      .filter(({ variable, next }) => next.op === "or" && next.args.includes(variable))
      .map(({ variable }) => variable),
    numbers: [...counted.filter(({ sort }) => sort === "int"), ...derived.filter((term) => varying.has(term))],
    kindred,
    landmarks: [...new Set(landmarks.map(withoutOffset))],
  };
}
