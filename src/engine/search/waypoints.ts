import type { Automaton } from "../../automaton/automaton.js";
import { dependents, stepTerms } from "../../automaton/parts.js";
import { evaluator, INDEX, subterms, type Term } from "../../logic/index.js";
import type { Random } from "../random.js";
import { LONG_EFFORT, type GrowingRun, type Prefix } from "./growing-run.js";

interface Waypoint {
  prefix: Prefix;
  cost: number;
  /** How often a run has ended up here, or set out from here. */
  visits: number;
}

const MAX_WAYPOINTS = 2000;
const CONTESTANTS = 8;

/** Runs to the situations met so far, so that later runs can set out from the rare ones. */
export class Waypoints {
  /** The flags and comparisons of the state, whose values tell one situation from another. */
  private readonly features: readonly Term[];
  private readonly bySituation = new Map<string, Waypoint>();
  private readonly all: Waypoint[] = [];

  constructor(automaton: Automaton) {
    const [roots, inputs] = [stepTerms(automaton), new Set(automaton.inputs.map(({ variable }) => variable))];
    const states = new Set(automaton.states.map(({ variable }) => variable));
    const readsState = dependents(roots, (variable) => states.has(variable));
    const readsMore = dependents(roots, (variable) => inputs.has(variable) || variable === INDEX);
    this.features = subterms(roots).filter(
      (term) =>
        term.sort === "bool" && ["var", "le", "eq"].includes(term.op) && readsState.has(term) && !readsMore.has(term),
    );
  }

  record({ execution, soFar: prefix, cost }: GrowingRun): void {
    if (cost > LONG_EFFORT) return;
    const situation = this.features.map(evaluator(execution.stepper.values())).join("");
    const known = this.bySituation.get(situation);
    if (known) {
      known.visits++;
      if (cost <= known.cost) Object.assign(known, { prefix, cost });
    } else if (this.all.length < MAX_WAYPOINTS) {
      const waypoint = { prefix, cost, visits: 0 };
      this.bySituation.set(situation, waypoint);
      this.all.push(waypoint);
    }
  }

  pick(random: Random): Prefix | undefined {
    if (this.all.length === 0) return undefined;
    const contestants = Array.from({ length: CONTESTANTS }, () => random.pick(this.all));
    const rarest = contestants.reduce((best, other) => (other.visits < best.visits ? other : best));
    rarest.visits++;
    return rarest.prefix;
  }
}
