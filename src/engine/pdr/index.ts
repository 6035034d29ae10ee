/**
 * Property-directed reachability (IC3), with the operators on data left uninterpreted. It suits designs that only move
 * and compare their data. A proof then holds at every width, while an alarm may be false.
 */
import type { Automaton } from "../../automaton/automaton.js";
import { coneOfInfluence } from "../../automaton/reduce/index.js";
import { all, FALSE, not, some, subterms, type Term } from "../../logic/index.js";
import { EQUALITY, Solver } from "../../smt/index.js";
import { afterStep, atStart } from "../prove/system.js";
import type { Cube } from "./cube.js";
import { Frames, GaveUp } from "./frames.js";
import type { Theory } from "./theory.js";

export type Finding =
  | { readonly kind: "proved"; readonly invariant: readonly Term[] }
  /** The error may be reachable. */
  | { readonly kind: "alarm" }
  | { readonly kind: "unknown" };

/** States that lead to an error, and must be shown not to be in a frame. */
interface Obligation {
  readonly cube: Cube;
  readonly level: number;
}

class Search {
  /** How often each literal has been part of a lemma. */
  private readonly uses = new Map<Term, number>();

  constructor(private readonly frames: Frames) {}

  /** Whether the error is unreachable. What was learnt stays for the next one. */
  excludes(error: Term): boolean {
    const { frames } = this;
    if (frames.canStart([error])) return false;
    while (!frames.excludes(error)) {
      for (let cube; (cube = frames.statesWith(error, frames.last));) if (!this.refute(cube)) return false;
      frames.blocked.push(new Set());
      this.propagate();
    }
    return true;
  }

  /** Whether no run as long as the frames reaches the cube. */
  private refute(bad: Cube): boolean {
    const { frames } = this;
    const open: Obligation[] = [{ cube: bad, level: frames.last }];
    for (let top; (top = open.pop());) {
      const { cube, level } = top;
      if (level === 0 || frames.canStart(cube)) return false;
      const isKnown = frames.isBlocked(cube, level);
      const found = isKnown ? undefined : frames.predecessors(cube, level);
      if (found && "cube" in found) open.push(top, { cube: found.cube, level: level - 1 });
      else if (found) this.learn(this.generalised(cube, found.core, level), level);
    }
    return true;
  }

  /** The core, with enough of the cube to keep the first states out. */
  private apartFromStart(cube: Cube, core: Cube): Cube {
    if (!this.frames.mayStart(core)) return core;
    const literal = cube.find((candidate) => !this.frames.mayStart([candidate]));
    return literal ? [...core, literal] : cube;
  }

  /** A literal that computes on data makes a narrow lemma, so it is the first to go; then those that seldom served. */
  private merit(literal: Term): number {
    const computes = subterms([literal]).some(({ op, args }) => op === "sum" && args.length > 2);
    return computes ? -1 : (this.uses.get(literal) ?? 0);
  }

  private generalised(whole: Cube, core: Cube, level: number): Cube {
    let cube = this.apartFromStart(whole, core);
    for (const literal of cube.toSorted((a, b) => this.merit(a) - this.merit(b))) {
      const rest = cube.filter((other) => other !== literal);
      if (rest.length === cube.length || this.frames.mayStart(rest)) continue;
      const smaller = this.frames.coreAt(rest, level);
      if (smaller) cube = this.apartFromStart(rest, smaller);
    }
    return cube;
  }

  private learn(cube: Cube, first: number): void {
    const { frames } = this;
    for (const literal of cube) this.uses.set(literal, (this.uses.get(literal) ?? 0) + 1);
    let level = frames.coreAt(cube, Infinity) ? Infinity : first;
    while (level < frames.last && frames.coreAt(cube, level + 1)) level++;
    frames.block(cube, level);
  }

  /** Where a frame equals the next, it holds every reachable state. */
  private propagate(): void {
    const { frames } = this;
    for (let level = 1; level < frames.last; level++) {
      for (const cube of frames.blocked[level]) if (frames.coreAt(cube, level + 1)) frames.block(cube, level + 1);
      if (frames.blocked[level].size > 0) continue;
      for (const frame of frames.blocked.slice(level + 1)) for (const cube of frame) frames.block(cube, Infinity);
    }
  }
}

/** Checks the invariant afresh, so that no fault of the search can make a proof. */
function isInductive(automaton: Automaton, invariant: Term, errors: Term, theory: Theory): boolean {
  const solver = new Solver();
  try {
    solver.assert(automaton.legal);
    theory.teach(solver);
    const [initial, next] = [atStart(automaton), afterStep(automaton)];
    const breaches = [
      [initial(automaton.init), not(initial(invariant))],
      [invariant, automaton.guard, not(next(invariant))],
      [invariant, errors],
    ];
    return breaches.every((breach) => solver.check(breach) === "unsat");
  } finally {
    solver.close();
  }
}

function findingOf(search: Search, error: Term): Finding["kind"] {
  try {
    return error === FALSE || search.excludes(error) ? "proved" : "alarm";
  } catch (fault) {
    if (fault instanceof GaveUp) return "unknown";
    throw fault;
  }
}

function decideWith(solver: Solver, whole: Automaton, keys: readonly string[], deadline: number): Map<string, Finding> {
  const { automaton } = coneOfInfluence(whole, keys);
  const errors = automaton.errors.filter(({ key }) => keys.includes(key));
  const frames = new Frames(automaton, solver, deadline);
  try {
    const search = new Search(frames);
    const found = errors.map((error) => ({ ...error, kind: findingOf(search, error.condition) }));
    const invariant = frames.unreachable.map((cube) => not(all(cube)));
    const excluded = some(found.filter(({ kind }) => kind === "proved").map(({ condition }) => condition));
    const isValid = excluded === FALSE || isInductive(automaton, all(invariant), excluded, frames.theory);
    const proof: Finding = isValid ? { kind: "proved", invariant } : { kind: "unknown" };
    return new Map(found.map(({ key, kind }) => [key, kind === "proved" ? proof : { kind }]));
  } finally {
    solver.close();
  }
}

/** First with no arithmetic at all, which is faster and mostly enough. Z3 must be loaded in this thread. */
export function decideAbstractly(automaton: Automaton, deadline: number): Map<string, Finding> {
  const keys = automaton.errors.map(({ key }) => key);
  const findings = decideWith(new Solver(EQUALITY), automaton, keys, deadline);
  const open = keys.filter((key) => findings.get(key)?.kind !== "proved");
  if (open.length === 0) return findings;
  for (const [key, finding] of decideWith(new Solver(), automaton, open, deadline)) {
    if (finding.kind !== "unknown") findings.set(key, finding);
  }
  return findings;
}
