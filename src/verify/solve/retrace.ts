/**
 * Follows a run in the file, and checks each transition there as the file states it.
 * A run that the file does not allow is a fault in the simplification or the search, and throws.
 */
import type { Run } from "../../automaton/automaton.js";
import { replay, stepCount } from "../../engine/index.js";
import { primed, type Location, type Problem, type Transition } from "../../formats/read/index.js";
import { groupBy } from "../../group-by.js";
import { evaluator, type Term, type Valuation } from "../../logic/index.js";
import { isInput, type Definitions, type Edge } from "./edge.js";
import type { Encoding } from "./encode.js";
import type { Move } from "./locations/explore.js";

/** Values by name. A variable that has none is zero. */
type Values = ReadonlyMap<string, bigint>;

export interface Visit {
  /** How many of the file's transitions lead here. */
  readonly steps: bigint;
  readonly transition: Transition;
  readonly state: Values;
}

export interface Retraced {
  readonly first: readonly Visit[];
  /** They follow `first`, perhaps after a gap. */
  readonly last: readonly Visit[];
  /** The state when the first edge has been taken, in which the parameters have their values. */
  readonly initial: Values;
  /** The steps of the automaton, in the middle of long loops, that were checked in it alone. Each counts as one transition. */
  readonly skipped: bigint;
}

/** A run of up to this many steps is retraced in full. */
const MAX_RETRACED = 50_000;

/** How many visits are kept at each end. */
const KEPT = 20;

class Walk implements Retraced {
  readonly first: Visit[] = [];
  readonly last: Visit[] = [];
  initial: Values = new Map();
  skipped = 0n;
  location: Location;
  private state: Values = new Map();
  private steps = 0n;

  constructor(private readonly problem: Problem) {
    this.location = problem.start;
  }

  /** It keeps a stack of its own, since origins nest as deep as a chain of locations is long. */
  follow(whole: Edge, given: Values): void {
    const pending = [{ edge: whole, inputs: given }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { origin } = next.edge;
      const { inputs } = next;
      const evaluate = evaluator((read) => (isInput(read) ? inputs : this.state).get(read.name) ?? 0n);
      if (origin.kind === "stated") this.take(origin.transition, evaluate);
      else if (origin.kind === "rewritten")
        pending.push({ edge: origin.edge, inputs: assigned(inputs, origin.inputs, evaluate) });
      else if (origin.kind === "sequence") pending.push(...origin.edges.map((edge) => ({ edge, inputs })).reverse());
      else pending.push({ edge: origin.edges.find(({ guard }) => evaluate(guard) === 1n) ?? origin.edges[0], inputs });
    }
    if (whole.from === this.problem.start) this.initial = this.state;
  }

  jump(steps: bigint, location: Location, values: Definitions, evaluate: (term: Term) => bigint): void {
    this.skipped += steps;
    this.steps += steps;
    this.location = location;
    this.state = assigned(this.state, values, evaluate);
  }

  endingAt(goal: Location): Retraced {
    if (this.location !== goal) throw new Error(`the run that was found does not reach ${goal.name}`);
    return this;
  }

  private take(transition: Transition, evaluate: (term: Term) => bigint): void {
    const { from, to, relation, span } = transition;
    if (from !== this.location || evaluate(relation) !== 1n) {
      throw new Error(`the run that was found cannot go from ${from.name} to ${to.name}`);
    }
    this.state = new Map(this.problem.variables.map((variable) => [variable.name, evaluate(primed(variable))]));
    this.location = to;
    if (span) this.steps++;
    else if (from !== this.problem.start) return;
    (this.first.length < KEPT ? this.first : this.last).push({ steps: this.steps, transition, state: this.state });
    if (this.last.length > KEPT) this.last.shift();
  }
}

function assigned(values: Values, definitions: Definitions, evaluate: (term: Term) => bigint): Values {
  return new Map([...values, ...[...definitions].map(([{ name }, value]) => [name, evaluate(value)] as const)]);
}

export function retraceMoves(problem: Problem, moves: readonly Move[], goal: Location): Retraced {
  const walk = new Walk(problem);
  for (const { edge, inputs } of moves) walk.follow(edge, inputs);
  return walk.endingAt(goal);
}

export function retraceRun(problem: Problem, encoding: Encoding, run: Run, goal: Location): Retraced {
  const { automaton, taken, startInputs, values } = encoding;
  const walk = new Walk(problem);
  const length = stepCount(run.steps);
  const goals = new Set(problem.goals.map(({ location }) => location));
  const leaving = groupBy(taken, ([{ from }]) => from);
  const inner = [...taken].filter(([{ from }]) => from !== problem.start);
  const inputs = new Map(automaton.inputs.map(({ variable }) => [variable, variable]));
  let expected = 0n;
  const visit = (index: bigint, valuation: Valuation): void => {
    const evaluate = evaluator(valuation);
    const among = (edges: readonly [Edge, Term][] = [], fits: (to: Location) => boolean): Edge => {
      const [edge] = edges.find(([{ to }, condition]) => fits(to) && evaluate(condition) === 1n) ?? [];
      if (!edge) throw new Error(`the run that was found ends at ${walk.location.name}`);
      return edge;
    };
    const isOnTheWay = (to: Location): boolean => (index === length ? to === goal : !goals.has(to));
    if (index === 0n) {
      walk.follow(
        among(leaving.get(problem.start), () => true),
        assigned(new Map(), startInputs, evaluate),
      );
    }
    if (walk.location === goal) return;
    if (index > expected) walk.jump(index - expected, among(inner, isOnTheWay).from, values, evaluate);
    walk.follow(among(leaving.get(walk.location), isOnTheWay), assigned(new Map(), inputs, evaluate));
    expected = index + 1n;
  };
  replay(automaton, run, { visit, margin: length <= MAX_RETRACED ? MAX_RETRACED : KEPT });
  return walk.endingAt(goal);
}
