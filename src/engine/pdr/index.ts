/**
 * Property-directed reachability (IC3), with the operators on data left uninterpreted. It suits designs that only move
 * and compare their data. A proof then holds at every width, while an alarm may be false.
 */
import type { Automaton, ErrorCondition } from "../../automaton/automaton.js";
import { coneOfInfluence } from "../../automaton/reduce/index.js";
import { all, FALSE, not, some, type Term } from "../../logic/index.js";
import { Solver } from "../../smt/index.js";
import type { Cube } from "./cube.js";
import { Frames, GaveUp, initialValues, nextValues } from "./frames.js";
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
  /** How often each literal has been part of a lemma. Those that never were are dropped first. */
  private readonly uses = new Map<Term, number>();

  constructor(private readonly frames: Frames) {}

  /** Whether the error is unreachable. What was learnt stays for the next one. */
  excludes(error: Term): boolean {
    const { frames } = this;
    if (frames.canStart([error])) return false;
    while (frames.statesWith(error, Infinity)) {
      for (let cube; (cube = frames.statesWith(error, frames.last));) if (!this.refute(cube)) return false;
      frames.blocked.push(new Set());
      this.propagate();
    }
    return true;
  }

  /** Whether no run as long as the frames reaches the cube. */
  private refute(bad: Cube): boolean {
    const { frames } = this;
    // The model was then not one of the real operators, and would only come again.
    if (frames.isBlocked(bad, frames.last)) throw new GaveUp();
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
    if (!this.frames.canStart(core)) return core;
    const literal = cube.find((candidate) => !this.frames.canStart([candidate]));
    return literal ? [...core, literal] : cube;
  }

  private generalised(whole: Cube, core: Cube, level: number): Cube {
    let cube = this.apartFromStart(whole, core);
    for (const literal of cube.toSorted((a, b) => (this.uses.get(a) ?? 0) - (this.uses.get(b) ?? 0))) {
      const rest = cube.filter((other) => other !== literal);
      if (rest.length === cube.length || this.frames.canStart(rest)) continue;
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
    const [initial, next] = [initialValues(automaton), nextValues(automaton)];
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

function findingsOf(automaton: Automaton, frames: Frames): Map<ErrorCondition, Finding["kind"]> {
  const search = new Search(frames);
  const found = new Map<ErrorCondition, Finding["kind"]>();
  for (const error of automaton.errors) {
    try {
      found.set(error, error.condition === FALSE || search.excludes(error.condition) ? "proved" : "alarm");
    } catch (fault) {
      if (!(fault instanceof GaveUp)) throw fault;
      found.set(error, "unknown");
    }
  }
  return found;
}

/** Z3 must be loaded in this thread. */
export function decideAbstractly(whole: Automaton, deadline: number): Map<string, Finding> {
  const keys = whole.errors.map(({ key }) => key);
  const { automaton } = coneOfInfluence(whole, keys);
  const frames = new Frames(automaton, deadline);
  try {
    const found = [...findingsOf(automaton, frames)];
    const invariant = frames.unreachable.map((cube) => not(all(cube)));
    const excluded = some(found.filter(([, kind]) => kind === "proved").map(([{ condition }]) => condition));
    const isValid = excluded === FALSE || isInductive(automaton, all(invariant), excluded, frames.theory);
    const proof: Finding = isValid ? { kind: "proved", invariant } : { kind: "unknown" };
    return new Map(found.map(([{ key }, kind]) => [key, kind === "proved" ? proof : { kind }]));
  } finally {
    frames.close();
  }
}
