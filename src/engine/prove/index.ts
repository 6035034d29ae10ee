import type { Automaton, ErrorCondition } from "../../automaton/automaton.js";
import { coneOfInfluence } from "../../automaton/reduce/index.js";
import { all, variablesOf, type Term } from "../../logic/index.js";
import { loadZ3 } from "../../smt/index.js";
import type { ProofContext } from "../verdict.js";
import type { Certificate } from "./certificate.js";
import { generalise, type Generalisation } from "./generalise.js";
import type { Lemma } from "./goals.js";
import { Guesser, type Plan } from "./guess/guesser.js";
import { Induction } from "./induction.js";
import { inductionDepth } from "./k-induction.js";
import { Ledger } from "./ledger.js";
import { withMixesLoosened } from "./mixes.js";
import { assumeOffers, inductiveOffers } from "./offers.js";
import { spacerLemmas } from "./spacer.js";
import { instances, positionsOf } from "./system.js";
import { Validator } from "./validate.js";
import { zoneInvariant } from "./zones.js";

/** Each round starts again from fresh samples, and keeps only what is proved. */
interface Round extends Plan {
  /** How many dubious or wrong guesses an error may take at the least. */
  readonly setbacks: number;
  /** The limit of k-induction. */
  readonly depth: number;
  /** In Z3's resource units. */
  readonly spacerEffort: number;
}

const ROUNDS: readonly Round[] = [
  { seed: 0, stepsPerVariable: 600, quantifiesArrays: false, setbacks: 20, depth: 3, spacerEffort: 0.4e6 },
  { seed: 1, stepsPerVariable: 3000, quantifiesArrays: true, setbacks: 50, depth: 10, spacerEffort: 3e6 },
  { seed: 2, stepsPerVariable: 8000, quantifiesArrays: false, setbacks: 200, depth: 40, spacerEffort: 20e6 },
];
/** How many of them are first spent on the automaton without its bitwise mixes. */
const LOOSE_ROUNDS = 2;
const FIRST_TURN = 30;
const SETBACKS_PER_VARIABLE = 0.6;
const MAX_SETBACKS_BY_SIZE = 40;

/** A larger automaton has more corners that few samples show, and takes longer to sample again, so it gets more. */
function setbacksAllowed({ states }: Automaton, round: Round): number {
  return Math.max(round.setbacks, Math.min(MAX_SETBACKS_BY_SIZE, Math.floor(states.length * SETBACKS_PER_VARIABLE)));
}

class Prover {
  private readonly validator: Validator;
  /** What the rounds so far have shown to be invariant. */
  private lemmas: readonly Lemma[] = [];

  constructor(
    private readonly automaton: Automaton,
    private readonly context: ProofContext,
    private readonly proved: Set<string>,
  ) {
    this.validator = new Validator(automaton);
  }

  run([first, ...others]: readonly Round[]): void {
    const { automaton } = this;
    this.lemmas = inductiveOffers(automaton, this.open(), () => this.open().length > 0);
    // With a large memory the first round has little hope, while large counters often need no more than that.
    const atOnce = generalise(automaton, true);
    if (atOnce) this.proveByWayOf(atOnce, first);
    this.guess(first);
    this.tryZones();
    const later = atOnce || this.open().length === 0 ? undefined : generalise(automaton, false);
    if (later) this.proveByWayOf(later, first);
    this.fallBack(first);
    for (const round of others) {
      this.guess(round);
      this.fallBack(round);
    }
    this.validator.close();
  }

  private isOpen({ key }: ErrorCondition): boolean {
    return !this.proved.has(key) && Date.now() < this.context.deadline && this.context.isOpen(key);
  }

  open(): ErrorCondition[] {
    return this.automaton.errors.filter((error) => this.isOpen(error));
  }

  private guess(round: Round): void {
    if (this.open().length === 0) return;
    const ledger = new Ledger(this.automaton, this.lemmas);
    assumeOffers(ledger, this.automaton, this.open());
    this.takeTurns({ automaton: this.automaton, specialise: (lemma) => lemma }, ledger, round);
    this.lemmas = ledger.settle(() => this.open().length > 0);
    ledger.close();
  }

  private proveByWayOf(general: Generalisation, round: Round): void {
    const ledger = new Ledger(general.automaton, []);
    this.takeTurns(general, ledger, round);
    ledger.close();
  }

  /** The errors take turns of growing length, so that a hard one holds up no other. */
  private takeTurns({ automaton, specialise }: Generalisation, ledger: Ledger, round: Round): void {
    this.context.progress("guessing invariants");
    const induction = new Induction(automaton, ledger, () => new Guesser(automaton, this.context.hints, round));
    const patience = new Map([...automaton.errors.keys()].map((index) => [index, setbacksAllowed(automaton, round)]));
    for (let turn = FIRST_TURN; patience.size > 0; turn *= 2) {
      for (const [index, allowed] of patience) {
        const [error, limit] = [this.automaton.errors[index], induction.setbacks + allowed];
        const isHopeful = (): boolean => induction.setbacks < limit && this.isOpen(error);
        let steps = 0;
        const outcome =
          isHopeful() && induction.exclude(automaton.errors[index].condition, () => steps++ < turn && isHopeful());
        if (typeof outcome === "object") this.submit(error, { invariant: outcome.invariant.map(specialise), depth: 0 });
        if (outcome === "unfinished" && isHopeful()) patience.set(index, limit - induction.setbacks);
        else patience.delete(index);
      }
    }
  }

  private tryZones(): void {
    if (this.open().length === 0) return;
    const invariant = zoneInvariant(this.automaton, () => this.open().map(({ condition }) => condition));
    if (invariant) for (const error of this.open()) this.submit(error, { invariant, depth: 0 });
  }

  private fallBack(round: Round): void {
    const known = this.lemmas.map(({ claim }) => claim);
    for (const error of this.automaton.errors) if (this.isOpen(error)) this.tryDeeper(error, known, round);
    for (const error of this.automaton.errors) if (this.isOpen(error)) this.trySpacer(error, known, round);
  }

  /** The part of the automaton that an error depends on, and the invariants that speak of it alone. */
  private partFor({ key }: ErrorCondition, known: readonly Term[]): { cone: Automaton; lemmas: Term[] } {
    const cone = coneOfInfluence(this.automaton, [key], "exact").automaton;
    const inside = new Set(cone.states.map(({ variable }) => variable));
    const outside = this.automaton.states.map(({ variable }) => variable).filter((variable) => !inside.has(variable));
    return { cone, lemmas: known.filter((lemma) => !variablesOf(lemma).some((read) => outside.includes(read))) };
  }

  private tryDeeper(error: ErrorCondition, known: readonly Term[], round: Round): void {
    this.context.progress("k-induction");
    const { cone, lemmas } = this.partFor(error, known);
    const positions = positionsOf(cone);
    const hypothesis = all(lemmas.map((lemma) => instances(lemma, positions)));
    const depth = inductionDepth(cone, error.condition, hypothesis, round.depth, () => this.isOpen(error));
    if (depth !== undefined) this.submit(error, { invariant: known, depth });
  }

  private trySpacer(error: ErrorCondition, known: readonly Term[], round: Round): void {
    this.context.progress("Spacer");
    const { cone, lemmas } = this.partFor(error, known);
    const further = spacerLemmas(cone, error.condition, lemmas, round.spacerEffort);
    if (further) this.submit(error, { invariant: [...known, ...further], depth: 0 });
  }

  private submit({ key, condition }: ErrorCondition, certificate: Certificate): void {
    if (!this.validator.accepts(certificate, condition)) return;
    this.proved.add(key);
    this.context.proved(key, this.validator.completed(certificate));
  }
}

/** Reports each error that it shows to be unreachable, as soon as the certificate has been checked. */
export async function prove(automaton: Automaton, context: ProofContext): Promise<void> {
  await loadZ3();
  const proved = new Set<string>();
  const loose = withMixesLoosened(automaton);
  if (loose !== automaton) new Prover(loose, context, proved).run(ROUNDS.slice(0, LOOSE_ROUNDS));
  const prover = new Prover(automaton, context, proved);
  prover.run(ROUNDS);
  for (const { key } of prover.open()) context.gaveUp(key, "no inductive invariant was found");
}
