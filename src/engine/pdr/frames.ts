/** The solver's side of property-directed reachability: frame `k` holds all states that are reached in `k` steps. */
import type { Automaton } from "../../automaton/automaton.js";
import { all, FALSE, implies, not, variable, type Rewriter, type Term } from "../../logic/index.js";
import type { Solver } from "../../smt/index.js";
import { afterStep, atStart } from "../prove/system.js";
import { atomsOf, Justification, Support, type Cube } from "./cube.js";
import { Theory } from "./theory.js";

/** A query has no answer within the time or the solver's resources. */
export class GaveUp extends Error {}

const EFFORT = 2e7;

type Reply = { readonly truths: Map<Term, boolean> } | { readonly core: ReadonlySet<Term> };

const switchOf = (level: number): Term => variable(`#frame ${level}`, "bool");

export class Frames {
  /** The cubes that no state of a frame is in, under the last frame for which that is known. Index 0 is unused. */
  readonly blocked: Set<Cube>[] = [new Set(), new Set()];
  /** The cubes that no run reaches. */
  readonly unreachable: Cube[] = [];
  readonly theory: Theory;
  private readonly returned = new Set<string>();
  private readonly next: Rewriter;
  private readonly initial: Rewriter;
  private readonly support: Support;

  constructor(
    private readonly automaton: Automaton,
    private readonly solver: Solver,
    private readonly deadline: number,
  ) {
    this.theory = new Theory(this.solver);
    this.next = afterStep(automaton);
    this.initial = atStart(automaton);
    this.support = new Support(new Set(automaton.inputs.map((input) => input.variable)));
    this.solver.assert(automaton.legal);
  }

  get last(): number {
    return this.blocked.length - 1;
  }

  /** At level `Infinity` the cube is blocked for good. */
  block(cube: Cube, level: number): void {
    const clause = not(all(cube));
    this.theory.meet([clause]);
    this.solver.assert(level === Infinity ? clause : implies(switchOf(level), clause));
    for (const frame of this.blocked.slice(0, level + 1)) {
      for (const other of frame) if (cube.every((literal) => other.includes(literal))) frame.delete(other);
    }
    if (level === Infinity) this.unreachable.push(cube);
    else this.blocked[level].add(cube);
  }

  isBlocked(cube: Cube, level: number): boolean {
    const covers = (other: Cube): boolean => other.every((literal) => cube.includes(literal));
    return this.unreachable.some(covers) || this.blocked.slice(level).some((frame) => [...frame].some(covers));
  }

  /** Whether the conditions can hold in a first state. */
  canStart(conditions: readonly Term[]): boolean {
    return this.mayStart(conditions) && "truths" in this.ask([this.automaton.init, ...conditions].map(this.initial));
  }

  /** False where they plainly cannot. First states are mostly constants, so this seldom errs. */
  mayStart(conditions: readonly Term[]): boolean {
    return all(conditions.map(this.initial)) !== FALSE;
  }

  /** Whether the cubes that are blocked for good rule the condition out. */
  excludes(condition: Term): boolean {
    this.returned.clear();
    return "core" in this.ask([condition]);
  }

  /** States of the frame in which the condition holds with some inputs, if there are any. */
  statesWith(condition: Term, level: number): Cube | undefined {
    const found = this.model([condition], this.switches(level));
    return "cube" in found ? found.cube : undefined;
  }

  /** States of the frame before `level` that step into the cube from outside it, or else a part that none steps into. */
  predecessors(cube: Cube, level: number): { readonly cube: Cube } | { readonly core: Cube } {
    const core = level === 1 ? this.coreAt(cube, level) : undefined;
    if (level === 1) return core ? { core } : { cube: [] };
    const after = cube.map(this.next);
    const found = this.model([this.automaton.guard, ...after], [not(all(cube)), ...this.switches(level - 1)]);
    return "cube" in found ? found : { core: cube.filter((_, i) => found.core.has(after[i])) };
  }

  /** The part of the cube that shows that nothing steps into it from the frame before `level`, if that is so. */
  coreAt(cube: Cube, level: number): Cube | undefined {
    const { guard, init } = this.automaton;
    const after = cube.map(this.next).map((literal) => (level === 1 ? this.initial(literal) : literal));
    const before = level === 1 ? [init, guard].map(this.initial) : [guard, not(all(cube)), ...this.switches(level - 1)];
    const impossible = after.indexOf(FALSE);
    if (impossible >= 0) return [cube[impossible]];
    const reply = this.ask([...before, ...after]);
    return "core" in reply ? cube.filter((_, i) => reply.core.has(after[i])) : undefined;
  }

  private switches(level: number): Term[] {
    return this.blocked.map((_, index) => switchOf(index)).slice(level);
  }

  private ask(conditions: readonly Term[], atoms: readonly Term[] = []): Reply {
    const { solver } = this;
    this.theory.meet(conditions);
    const answer = Date.now() < this.deadline ? solver.check(conditions, EFFORT) : "unknown";
    const truths = answer === "sat" ? solver.truthsOf(atoms) : undefined;
    const core = answer === "unsat" ? new Set(solver.core()) : undefined;
    if (truths) return { truths };
    if (core) return { core };
    throw new GaveUp();
  }

  /** The states of a model of the goals, or else the conditions that rule all out. */
  private model(goals: readonly Term[], context: readonly Term[]): { cube: Cube } | { core: ReadonlySet<Term> } {
    const atoms = atomsOf(goals);
    for (;;) {
      const reply = this.ask([...context, ...goals], atoms);
      if ("core" in reply) return reply;
      const justification = new Justification(reply.truths, this.support);
      const cube = justification.cubeOf(goals);
      // A cube that comes again, though it was blocked, has a model that the real operators do not have.
      const key = [...context, ...goals, ...cube].map(({ id }) => id).join();
      const isRepeated = this.returned.has(key);
      const facts = [...justification.slices, ...(isRepeated || cube.includes(FALSE) ? justification.steps : [])];
      if (facts.filter((fact) => this.theory.add(fact)).length > 0) continue;
      if (isRepeated) throw new GaveUp();
      this.returned.add(key);
      return { cube };
    }
  }
}
