import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import {
  contains,
  not,
  offset,
  some,
  substitution,
  subterms,
  TRUE,
  variablesOf,
  within,
  ZERO,
  all,
  type Concrete,
  type Term,
  type Valuation,
} from "../../../logic/index.js";
import type { Model } from "../../linear/index.js";
import { Sampler } from "../samples/sampler.js";
import { POSITION, positionsOf } from "../system.js";
import { COSTS, Description, type Subject } from "./description.js";
import { featuresOf, type Features } from "./features.js";
import { justify } from "./justify.js";
import { separate, type Cube, type Literal } from "./separate.js";
import { Vocabulary } from "./vocabulary.js";

interface Search {
  readonly tolerance: number;
  /** The most literals. */
  readonly most: number;
  /** A lemma that costs no more ends the search. */
  readonly goodEnough: number;
}

const DUBIOUS = 4;
/** Even the smallest automaton is simulated as if it had this many more variables. */
const BASE_VARIABLES = 6;

const SEARCHES: readonly Search[] = [
  { tolerance: 0, most: 5, goodEnough: 3.9 },
  { tolerance: 1, most: 6, goodEnough: 6.5 },
  { tolerance: Infinity, most: 8, goodEnough: Infinity },
];

/** A state that reaches a goal, perhaps seen from one position of some vectors or arrays. */
interface View {
  value(term: Term): bigint;
  readonly indexed: readonly StateVariable[];
}

const lemmaAgainst = (cube: readonly Literal[]): Term => some(cube.map(({ condition }) => not(condition)));

const isPosition = ({ indexes, width }: StateVariable): Term =>
  indexes ? within(POSITION, indexes.low, indexes.high) : within(POSITION, ZERO, offset(width ?? ZERO, -1));

/** How one attempt goes about guessing. */
export interface Plan {
  readonly seed: number;
  /** How long to simulate. */
  readonly stepsPerVariable: number;
  /** Whether lemmas may speak of all cells of an array. */
  readonly quantifiesArrays: boolean;
}

export interface Guess {
  readonly claim: Term;
  readonly isDubious: boolean;
}

/** Guesses lemmas that hold in all samples. Nothing is simulated until the first is needed. */
export class Guesser {
  private readonly features: Features;
  private readonly barred = new Set<Term>();
  private readonly state: ReadonlySet<Term>;
  private readonly reads = new Map<Term, readonly Term[]>();
  private prepared: { readonly sampler: Sampler; readonly vocabulary: Vocabulary } | undefined;

  constructor(
    private readonly automaton: Automaton,
    private readonly hints: readonly Valuation[],
    private readonly plan: Plan,
  ) {
    this.features = featuresOf(automaton);
    this.state = new Set(automaton.states.map(({ variable }) => variable));
  }

  /** Whether a condition holds in some sample so far. */
  hasSeen(condition: Term): boolean {
    return this.prepared?.sampler.confirms(not(condition)) === false;
  }

  /** Takes a state for reachable. */
  admit(valueOf: (variable: Term) => Concrete): void {
    this.prepare().sampler.admit(valueOf);
  }

  /** Never to be guessed again. */
  bar(lemma: Term): void {
    this.barred.add(lemma);
  }

  /**
   * A lemma that excludes the model's state, if possible over the variables that make `bad` true there.
   * Unless the search is `thorough`, only a plain lemma will do.
   */
  against(model: Model, bad: Term, thorough: boolean): Guess | undefined {
    const { vocabulary } = this.prepare();
    const cause = justify(bad, model, (term) => this.stateOf(term).length);
    const causes = cause.flatMap((literal) => this.stateOf(literal));
    const relevant = new Set([...this.features.phases, ...causes, ...causes.map((read) => vocabulary.twinOf(read))]);
    const fleeting = [POSITION, ...this.automaton.inputs.map(({ variable }) => variable)];
    const reasons = cause.filter((literal) => !variablesOf(literal).some((read) => fleeting.includes(read)));
    let best: Cube | undefined;
    for (const { tolerance, most, goodEnough } of thorough ? SEARCHES : SEARCHES.slice(0, 1)) {
      for (const view of this.viewsOf(model, relevant, tolerance)) {
        const description = new Description(this.subjectOf(view, relevant, tolerance));
        for (const reason of reasons)
          description.add(reason, COSTS.reason + COSTS.subterm * subterms([reason]).length, true);
        vocabulary.describe(description, view.indexed);
        best = this.confirmedCube(description.literals, most, best?.cost ?? (thorough ? Infinity : goodEnough)) ?? best;
        if (process.env.GP && best) console.error("      cost", best.cost.toFixed(2));
        if (best && best.cost <= goodEnough)
          return { claim: lemmaAgainst(best.literals), isDubious: best.cost > DUBIOUS };
      }
    }
    return undefined;
  }

  private prepare(): { readonly sampler: Sampler; readonly vocabulary: Vocabulary } {
    if (!this.prepared) {
      const { automaton, features, plan } = this;
      const sampler = new Sampler(automaton, features.landmarks, this.hints, plan.seed);
      sampler.explore(plan.stepsPerVariable * (automaton.states.length + BASE_VARIABLES));
      this.prepared = { sampler, vocabulary: new Vocabulary(automaton, features, sampler.focus, sampler.pool) };
    }
    return this.prepared;
  }

  private stateOf(term: Term): readonly Term[] {
    let variables = this.reads.get(term);
    if (!variables) this.reads.set(term, (variables = variablesOf(term).filter((read) => this.state.has(read))));
    return variables;
  }

  /** The state as a whole, and then from each position of its rows of bits and, in a wide search, of its arrays. */
  private *viewsOf(model: Model, relevant: ReadonlySet<Term>, tolerance: number): Generator<View> {
    yield { value: model.value, indexed: [] };
    const indexed = this.automaton.states.filter(
      ({ variable, indexes, width }) =>
        relevant.has(variable) &&
        (indexes ? tolerance > 0 && this.plan.quantifiesArrays : width && this.features.patterns.includes(variable)),
    );
    const seen = new Set<bigint>();
    for (const position of indexed.length > 0 ? positionsOf(this.automaton) : []) {
      if (seen.has(model.value(position))) continue;
      seen.add(model.value(position));
      const there = substitution(new Map([[POSITION, position]]));
      const value = (term: Term): bigint => model.value(there(term));
      const inRange = indexed.filter((state) => value(isPosition(state)) === 1n);
      if (inRange.length > 0) yield { value, indexed: inRange };
    }
  }

  private subjectOf({ value, indexed }: View, relevant: ReadonlySet<Term>, tolerance: number): Subject {
    const stateOf = (term: Term): readonly Term[] => this.stateOf(term);
    const domain = all(indexed.map(isPosition));
    return {
      value,
      tolerance,
      stateOf,
      strangersIn: (...terms) => new Set(terms.flatMap(stateOf).filter((read) => !relevant.has(read))).size,
      domainOf: (condition) => (domain !== TRUE && contains(condition, POSITION) ? domain : TRUE),
    };
  }

  private confirmedCube(literals: readonly Literal[], most: number, limit: number): Cube | undefined {
    const { sampler } = this.prepare();
    for (;;) {
      const cube = separate(literals, sampler.focus, sampler.noise, { most, limit }, (found) =>
        this.barred.has(lemmaAgainst(found)),
      );
      if (!cube) return undefined;
      const lemma = lemmaAgainst(cube.literals);
      if (sampler.confirms(lemma)) return cube;
      this.bar(lemma);
    }
  }
}
