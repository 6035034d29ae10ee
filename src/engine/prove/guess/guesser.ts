import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import { not, some, subterms, variablesOf, type Concrete, type Term, type Valuation } from "../../../logic/index.js";
import type { Model } from "../../linear/index.js";
import { Sampler } from "../samples/sampler.js";
import { POSITION } from "../system.js";
import { COSTS, Description } from "./description.js";
import { featuresOf, type Features } from "./features.js";
import { justify } from "./justify.js";
import type { Seed } from "./seeds.js";
import { separate, type Cube, type Literal } from "./separate.js";
import { viewsOf, type View } from "./views.js";
import { Vocabulary } from "./vocabulary.js";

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

/** A lemma that costs more than this is dubious. */
const PLAIN = 4;

/** The search widens until it has a lemma that is good enough for its width. `most` counts literals. */
const SEARCHES = [
  { tolerance: 0, most: 5, goodEnough: PLAIN },
  { tolerance: 1, most: 6, goodEnough: 6.5 },
  { tolerance: Infinity, most: 8, goodEnough: Infinity },
];

/** Even the smallest automaton is simulated as if it had this many more variables. */
const BASE_VARIABLES = 6;
/** How many guesses in a row the larger set of samples may refute. */
const MAX_REFUTED = 12;

const lemmaAgainst = (cube: readonly Literal[]): Term => some(cube.map(({ condition }) => not(condition)));

/** Guesses lemmas that hold in all samples. */
export class Guesser {
  private readonly features: Features;
  private readonly sampler: Sampler;
  private readonly vocabulary: Vocabulary;
  private readonly barred = new Set<Term>();
  private readonly state: ReadonlySet<Term>;
  private readonly reads = new Map<Term, readonly Term[]>();

  constructor(
    private readonly automaton: Automaton,
    hints: readonly Valuation[],
    private readonly plan: Plan,
  ) {
    this.state = new Set(automaton.states.map(({ variable }) => variable));
    this.features = featuresOf(automaton);
    this.sampler = new Sampler(automaton, this.features.landmarks, hints, plan.seed);
    this.sampler.explore(plan.stepsPerVariable * (automaton.states.length + BASE_VARIABLES));
    this.vocabulary = new Vocabulary(automaton, this.features, this.sampler);
  }

  /** Lemmas that are worth assuming from the start. */
  seeds(): Seed[] {
    return this.vocabulary.seeds(this.sampler.pool);
  }

  /** Whether a condition holds in some sample so far. */
  hasSeen(condition: Term): boolean {
    return !this.sampler.confirms(not(condition));
  }

  /** Takes a state for reachable. */
  admit(valueOf: (variable: Term) => Concrete): void {
    this.sampler.admit(valueOf);
  }

  /** Tries the model's step from the samples that are like its state in all that makes `bad` true. */
  imitate(model: Model, bad: Term): void {
    this.sampler.resume(this.causeOf(model, bad).reasons, model.value);
  }

  /** Not to be guessed again. */
  bar(lemma: Term): void {
    this.barred.add(lemma);
  }

  unbar(lemma: Term): void {
    this.barred.delete(lemma);
  }

  /**
   * A lemma that excludes the model's state, if possible over the variables that make `bad` true there.
   * Unless the search is `thorough`, only a plain lemma will do.
   */
  against(model: Model, bad: Term, thorough: boolean): Guess | undefined {
    const { reasons, relevant } = this.causeOf(model, bad);
    let best: Cube | undefined;
    for (const { tolerance, most, goodEnough } of thorough ? SEARCHES : SEARCHES.slice(0, 1)) {
      for (const view of viewsOf(this.automaton, model, this.indexed(relevant, tolerance))) {
        const literals = this.describe(view, reasons, relevant, tolerance);
        best = this.confirmedCube(literals, most, best?.cost ?? (thorough ? Infinity : PLAIN)) ?? best;
        if (best && best.cost <= PLAIN) break;
      }
      if (best && best.cost <= goodEnough) return { claim: lemmaAgainst(best.literals), isDubious: best.cost > PLAIN };
    }
    return undefined;
  }

  /** The conditions on the state alone, and all state variables, that have a part in making `bad` true. */
  private causeOf(model: Model, bad: Term): { reasons: Term[]; relevant: Set<Term> } {
    const cause = justify(bad, model, (term) => this.stateOf(term).length);
    const variables = cause.flatMap((literal) => this.stateOf(literal));
    const fleeting = [POSITION, ...this.automaton.inputs.map(({ variable }) => variable)];
    return {
      reasons: cause.filter((literal) => !variablesOf(literal).some((read) => fleeting.includes(read))),
      relevant: new Set([...variables, ...this.vocabulary.companionsOf(variables)]),
    };
  }

  /** The variables of which a lemma may describe every bit or cell. */
  private indexed(relevant: ReadonlySet<Term>, tolerance: number): StateVariable[] {
    const qualifies = ({ variable, indexes, width }: StateVariable): boolean =>
      indexes
        ? tolerance > 0 && this.plan.quantifiesArrays
        : width !== undefined && this.features.patterns.includes(variable);
    return this.automaton.states.filter((state) => relevant.has(state.variable) && qualifies(state));
  }

  private describe(view: View, reasons: readonly Term[], relevant: ReadonlySet<Term>, tolerance: number): Literal[] {
    const stateOf = (term: Term): readonly Term[] => this.stateOf(term);
    const strangersIn = (...terms: Term[]): number =>
      new Set(terms.flatMap(stateOf).filter((read) => !relevant.has(read))).size;
    const description = new Description({ ...view, tolerance, stateOf, strangersIn });
    for (const reason of reasons)
      description.add(reason, COSTS.reason + COSTS.subterm * subterms([reason]).length, true);
    this.vocabulary.describe(description, view.indexed);
    return description.literals;
  }

  private stateOf(term: Term): readonly Term[] {
    let variables = this.reads.get(term);
    if (!variables) this.reads.set(term, (variables = variablesOf(term).filter((read) => this.state.has(read))));
    return variables;
  }

  private confirmedCube(literals: readonly Literal[], most: number, limit: number): Cube | undefined {
    const { sampler } = this;
    const isBarred = (cube: readonly Literal[]): boolean => this.barred.has(lemmaAgainst(cube));
    for (let refuted = 0; refuted < MAX_REFUTED; refuted++) {
      const cube = separate(literals, sampler, { most, limit }, isBarred);
      if (!cube || sampler.confirms(lemmaAgainst(cube.literals))) return cube;
    }
    return undefined;
  }
}
