import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import {
  contains,
  isConstant,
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
  type Term,
} from "../../../logic/index.js";
import type { Model } from "../../linear/index.js";
import type { Sampler } from "../samples/sampler.js";
import { POSITION, positionRead, positionsOf } from "../system.js";
import { COSTS, Description, type Subject } from "./description.js";
import type { Features } from "./features.js";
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

const SEARCHES: readonly Search[] = [
  { tolerance: 0, most: 5, goodEnough: 3.4 },
  { tolerance: 1, most: 6, goodEnough: 6 },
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

/** Guesses lemmas that hold in all samples. */
export class Guesser {
  private readonly vocabulary: Vocabulary;
  private readonly barred = new Set<Term>();
  private readonly state: ReadonlySet<Term>;
  private readonly reads = new Map<Term, readonly Term[]>();

  constructor(
    private readonly automaton: Automaton,
    private readonly features: Features,
    private readonly sampler: Sampler,
    /** Whether lemmas may speak of all bits of a vector, or all cells of an array. */
    private readonly quantifies: boolean,
  ) {
    this.vocabulary = new Vocabulary(automaton, features, sampler.focus);
    this.state = new Set(automaton.states.map(({ variable }) => variable));
  }

  /** Never to be guessed again. */
  bar(lemma: Term): void {
    this.barred.add(lemma);
  }

  /** A lemma that excludes the model's state, if possible over the variables that make `bad` true there. */
  against(model: Model, bad: Term): Term | undefined {
    const cause = justify(bad, model, (term) => this.stateOf(term).length);
    const relevant = new Set([...this.features.phases, ...cause.flatMap((literal) => this.stateOf(literal))]);
    const fleeting = [POSITION, ...this.automaton.inputs.map(({ variable }) => variable)];
    const reasons = cause.filter((literal) => !variablesOf(literal).some((read) => fleeting.includes(read)));
    const views = [{ value: model.value, indexed: [] }, ...(this.quantifies ? this.positionViews(model, cause) : [])];
    let best: Cube | undefined;
    for (const { tolerance, most, goodEnough } of SEARCHES) {
      for (const view of views) {
        const description = new Description(this.subjectOf(view, relevant, tolerance));
        for (const reason of reasons) description.add(reason, COSTS.reason, true);
        this.vocabulary.describe(description, view.indexed);
        const cube = this.confirmedCube(description.literals, most, best?.cost);
        best = cube ?? best;
      }
      if (best && best.cost <= goodEnough) break;
    }
    if (process.env.GP && best) console.error("      cost", best.cost.toFixed(2));
    return best && lemmaAgainst(best.literals);
  }

  private stateOf(term: Term): readonly Term[] {
    let variables = this.reads.get(term);
    if (!variables) this.reads.set(term, (variables = variablesOf(term).filter((read) => this.state.has(read))));
    return variables;
  }

  /** One view for each position at which the cause reads a vector of symbolic width or an array. */
  private positionViews(model: Model, cause: readonly Term[]): View[] {
    const reads = subterms(cause).filter((term) => positionRead(term));
    const indexed = this.automaton.states.filter(
      ({ variable, indexes, width }) =>
        (indexes || (width && !isConstant(width))) && reads.some(({ args }) => args[0] === variable),
    );
    const places = new Set(
      reads.flatMap((read) =>
        indexed.some(({ variable }) => variable === read.args[0]) ? model.value(read.args[1]) : [],
      ),
    );
    const positions = positionsOf(this.automaton).filter((position) => places.delete(model.value(position)));
    return positions.flatMap((position) => {
      const there = substitution(new Map([[POSITION, position]]));
      const value = (term: Term): bigint => model.value(there(term));
      const inRange = indexed.filter((state) => value(isPosition(state)) === 1n);
      return inRange.length > 0 ? [{ value, indexed: inRange }] : [];
    });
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

  private confirmedCube(literals: readonly Literal[], most: number, limit = Infinity): Cube | undefined {
    for (;;) {
      const cube = separate(literals, this.sampler.focus, { most, limit }, (found) =>
        this.barred.has(lemmaAgainst(found)),
      );
      if (!cube) return undefined;
      const lemma = lemmaAgainst(cube.literals);
      if (this.sampler.confirms(lemma)) return cube;
      this.bar(lemma);
    }
  }
}
