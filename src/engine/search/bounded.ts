import type { Automaton, ErrorCondition, Run } from "../../automaton/automaton.js";
import { lt, some, subterms, type Term } from "../../logic/index.js";
import type { Shortcut } from "../accelerate/shortcut.js";
import type { Failures } from "./random-runs.js";
import { smallestModel } from "./smallest-model.js";
import { Unrolling } from "./unrolling.js";

/** In the solver's resource units, of which about a million take a second. */
const FIRST_EFFORT = 200_000;

/** That a counter goes up, and that it goes down, for each counter that no shortcut moves. */
function unexploredCounting({ states }: Automaton, shortcuts: readonly Shortcut[]): Term[] {
  return states.flatMap(({ variable, next }, place) => {
    const counts = subterms([next]).some((term) => term.op === "sum" && term.args.includes(variable));
    const isKnown = shortcuts.some((shortcut) => shortcut.next[place] !== variable);
    return counts && !isKnown ? [lt(variable, next), lt(next, variable)] : [];
  });
}

/** Bounded model checking with symbolic parameters, one query at a time. */
export class BoundedSearch {
  /** No wanted error is reachable in fewer steps than this, whatever the parameters. */
  cleared = 0;
  private readonly unrolling: Unrolling;
  private unexplored: readonly Term[];
  private effort = FIRST_EFFORT;

  /** `onNovelty` gets runs whose last inputs move a counter that no shortcut does. They may lead into a new loop. */
  constructor(
    private readonly automaton: Automaton,
    shortcuts: readonly Shortcut[],
    private readonly onNovelty?: (run: Run) => void,
  ) {
    this.unrolling = new Unrolling(automaton, shortcuts);
    this.unexplored = onNovelty ? unexploredCounting(automaton, shortcuts) : [];
  }

  /** Looks for the wanted errors at the present depth, and goes one deeper once there are none. */
  advance(isWanted: (key: string) => boolean, deadline: number): Failures {
    const { unrolling } = this;
    const errors = this.automaton.errors.filter(({ key }) => isWanted(key));
    const goal = some(errors.map(({ condition }) => unrolling.last(condition)));
    const answer = unrolling.solver.checkExactly([goal], this.effort);
    if (answer === "sat") return this.failure(errors, deadline);
    if (answer === "unsat" && this.cleared === unrolling.depth) this.cleared++;
    // A depth that resists may be passed over: a failure is often easier to find with steps to spare.
    if (answer === "unknown") this.effort *= 1.5;
    this.explore();
    unrolling.extend();
    return new Map();
  }

  get depth(): number {
    return this.unrolling.depth;
  }

  close(): void {
    this.unrolling.solver.close();
  }

  private failure(errors: readonly ErrorCondition[], deadline: number): Failures {
    const { unrolling, effort } = this;
    const { solver } = unrolling;
    const { key, condition } =
      errors.find((error) => solver.model().value(unrolling.last(error.condition)) === 1n) ?? errors[0];
    const goal = [unrolling.last(condition)];
    const run = smallestModel(solver, this.automaton.parameters, goal, () => unrolling.run(), { effort, deadline });
    return new Map([[key, run]]);
  }

  private explore(): void {
    const { unrolling, automaton } = this;
    if (this.unexplored.length === 0) return;
    const goal = [unrolling.last(automaton.guard), unrolling.last(some(this.unexplored))];
    if (unrolling.solver.checkExactly(goal, FIRST_EFFORT) !== "sat") return;
    const model = unrolling.solver.model();
    this.unexplored = this.unexplored.filter((counting) => model.value(unrolling.last(counting)) !== 1n);
    this.onNovelty?.(unrolling.run());
  }
}
