import type { Automaton } from "../../../automaton/automaton.js";
import { not, some, variablesOf, type Term } from "../../../logic/index.js";
import type { Model } from "../../linear/index.js";
import type { Sampler } from "../samples/sampler.js";
import { justify } from "./justify.js";
import { separate, type Cube, type Literal } from "./separate.js";
import { Vocabulary } from "./vocabulary.js";

/** The search widens step by step, and stops at a lemma that is cheap enough for the step. */
const SEARCHES = [
  { strangers: 0, most: 5, goodEnough: 4.6 },
  { strangers: 1, most: 6, goodEnough: 8 },
  { strangers: Infinity, most: 8, goodEnough: Infinity },
];

const lemmaAgainst = (cube: readonly Literal[]): Term => some(cube.map(({ condition }) => not(condition)));

/** Guesses lemmas that hold in all samples. */
export class Guesser {
  private readonly vocabulary: Vocabulary;
  private readonly barred = new Set<Term>();
  private readonly inputs: ReadonlySet<Term>;

  constructor(
    automaton: Automaton,
    private readonly sampler: Sampler,
  ) {
    this.vocabulary = new Vocabulary(automaton, sampler.focus);
    this.inputs = new Set(automaton.inputs.map(({ variable }) => variable));
  }

  /** Never to be guessed again. */
  bar(lemma: Term): void {
    this.barred.add(lemma);
  }

  /** A lemma that excludes the model's state, if possible over the variables that make `bad` true there. */
  against(model: Model, bad: Term): Term | undefined {
    const { vocabulary } = this;
    const cause = justify(bad, model, (term) => vocabulary.stateOf(term).length);
    const relevant = new Set(cause.flatMap((literal) => vocabulary.stateOf(literal)));
    const reasons = cause.filter((literal) => !variablesOf(literal).some((read) => this.inputs.has(read)));
    let best: Cube | undefined;
    for (const { strangers, most, goodEnough } of SEARCHES) {
      const cube = this.confirmedCube(vocabulary.describe(model, reasons, { relevant, strangers }), most);
      if (cube && cube.cost < (best?.cost ?? Infinity)) best = cube;
      if (best && best.cost <= goodEnough) break;
    }
    if (process.env.GP && best) console.error("      cost", best.cost.toFixed(2));
    return best && lemmaAgainst(best.literals);
  }

  private confirmedCube(literals: readonly Literal[], most: number): Cube | undefined {
    for (;;) {
      const cube = separate(literals, this.sampler.focus, most, (found) => this.barred.has(lemmaAgainst(found)));
      if (!cube) return undefined;
      const lemma = lemmaAgainst(cube.literals);
      if (this.sampler.confirms(lemma)) return cube;
      this.bar(lemma);
    }
  }
}
