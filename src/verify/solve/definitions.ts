/** Turns relations into guarded assignments, by solving their equations for the inputs. */
import { primed, type Problem } from "../../formats/read/index.js";
import * as logic from "../../logic/index.js";
import type { Term } from "../../logic/index.js";
import { inputsOf, isInput, numbered, type Definitions, type Edge, type Effect, type Graph } from "./edge.js";
import { boundsIn, casesOf, isContradictory, partsOf } from "./guards.js";

/** An effect, and the inputs that were replaced to get it. */
interface Solution extends Effect {
  readonly inputs: Definitions;
}

/** A transition is split at its disjunctions into about this many edges at most. */
const MAX_CASES = 256;

function replacing({ guard, updates, inputs }: Solution, definitions: Definitions): Solution {
  if (definitions.size === 0) return { guard, updates, inputs };
  const replace = logic.substitution(definitions);
  const earlier = [...inputs].map(([input, value]) => [input, replace(value)] as const);
  return { guard: replace(guard), updates: updates.map(replace), inputs: new Map([...definitions, ...earlier]) };
}

/** Each input that the condition fixes, with its value. The condition stays, since a quotient must also be exact. */
function definitionsIn(part: Term): [Term, Term][] {
  const holds = part.op !== "not";
  const atom = holds ? part : part.args[0];
  if (isInput(atom)) return [[atom, logic.bool(holds)]];
  if (atom.op === "xor") return atom.args.filter(isInput).map((input) => [input, logic.not(logic.xor(part, input))]);
  if (part.op !== "eq") return [];
  const difference = logic.sub(part.args[0], part.args[1]);
  const { atoms, coefficients } = logic.linearForm(difference);
  const unknowns = atoms.map((input, i) => ({ input, factor: coefficients[i] })).filter(({ input }) => isInput(input));
  const units = unknowns.filter(({ factor }) => logic.magnitude(factor) === 1n);
  return (units.length > 0 || unknowns.length > 1 ? units : unknowns).map(({ input, factor }) => [
    input,
    logic.div(logic.sub(logic.scale(factor, input), difference), logic.int(factor)),
  ]);
}

interface Candidate {
  readonly input: Term;
  readonly value: Term;
  readonly reads: readonly Term[];
}

const knownCandidates = new WeakMap<Term, Candidate[]>();

function candidatesIn(part: Term): Candidate[] {
  let candidates = knownCandidates.get(part);
  if (!candidates) {
    candidates = definitionsIn(part)
      .map(([input, value]) => ({ input, value, reads: logic.variablesOf(value).filter(isInput) }))
      .filter(({ input, reads }) => !reads.includes(input));
    knownCandidates.set(part, candidates);
  }
  return candidates;
}

/** Definitions that can be made at once, since none reads another. Next values come first, and "unchanged" before all. */
function independentDefinitions({ guard, updates }: Effect, variables: readonly Term[]): Definitions {
  const targets = new Map(updates.map((update, i) => [update, variables[i]]));
  const isFrame = ({ input, value }: Candidate): boolean => targets.get(input) === value;
  const candidates = partsOf(guard)
    .map(candidatesIn)
    .flatMap((options) => options.findLast(({ input }) => targets.has(input)) ?? options.at(-1) ?? []);
  const definitions = new Map<Term, Term>();
  const read = new Set<Term>();
  for (const { input, value, reads } of [...candidates.filter(isFrame), ...candidates]) {
    if (definitions.has(input) || read.has(input) || reads.some((other) => definitions.has(other))) continue;
    definitions.set(input, value);
    for (const other of reads) read.add(other);
  }
  return definitions;
}

/** An integer input that can only be 0 or 1 becomes a boolean. */
function flagDefinitions({ guard }: Effect): Definitions {
  const flags = [...boundsIn(guard)].filter(([term, { min, max }]) => isInput(term) && min === 0n && max === 1n);
  return new Map(flags.map(([input]) => [input, logic.indicator(logic.variable(`#flag ${input.name}`, "bool"))]));
}

/** A disjunction that gives a next value in one of its cases. */
function definingDisjunction({ guard, updates }: Effect): Term | undefined {
  const open = new Set(updates.filter((update) => isInput(update) && update.sort === "int"));
  const defines = (term: Term): boolean => term.op === "eq" && candidatesIn(term).some(({ input }) => open.has(input));
  if (open.size === 0) return undefined;
  return partsOf(guard).find((part) => casesOf(part).length > 1 && logic.subterms([part]).some(defines));
}

/** A variable that gets the value which the guard says it has is unchanged, and so may prove to be a parameter. */
function finished(solution: Solution, variables: readonly Term[]): Solution {
  const parts = partsOf(solution.guard);
  const updates = solution.updates.map((update, i) =>
    update !== variables[i] && parts.includes(logic.eq(update, variables[i])) ? variables[i] : update,
  );
  const plain = { ...solution, updates };
  return replacing(plain, numbered(inputsOf(plain)));
}

function solutionsOf(effect: Effect, variables: readonly Term[]): Solution[] {
  const solutions: Solution[] = [];
  const pending: Solution[] = [{ guard: effect.guard, updates: effect.updates, inputs: new Map() }];
  let cases = 1;
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isContradictory(next.guard)) continue;
    let definitions = independentDefinitions(next, variables);
    if (definitions.size === 0) definitions = flagDefinitions(next);
    const disjunction = definitions.size === 0 && cases < MAX_CASES && definingDisjunction(next);
    if (definitions.size > 0) pending.push(replacing(next, definitions));
    else if (!disjunction) solutions.push(finished(next, variables));
    else {
      const others = partsOf(next.guard).filter((part) => part !== disjunction);
      for (const each of casesOf(disjunction)) pending.push({ ...next, guard: logic.all([...others, each]) });
      cases += casesOf(disjunction).length - 1;
    }
  }
  return solutions;
}

const edgesFor = (edge: Edge, solutions: readonly Solution[]): Edge[] =>
  solutions.map(({ guard, updates, inputs }) => ({
    ...edge,
    guard,
    updates,
    origin: { kind: "rewritten", edge, inputs },
  }));

/** Edges that together make the same steps, with as few inputs as the equations allow. */
export const solved = (edge: Edge, variables: readonly Term[]): Edge[] => edgesFor(edge, solutionsOf(edge, variables));

export function graphOf({ variables, start, goals, transitions }: Problem): Graph {
  const updates = variables.map(primed);
  const known = new Map<Term, Solution[]>();
  const edges = transitions.flatMap((transition) => {
    const { from, to, relation } = transition;
    const edge: Edge = { from, to, guard: relation, updates, origin: { kind: "stated", transition } };
    const solutions = known.get(relation) ?? solutionsOf(edge, variables);
    known.set(relation, solutions);
    return edgesFor(edge, solutions);
  });
  return { variables, start, goals: new Set(goals.map(({ location }) => location)), edges };
}
