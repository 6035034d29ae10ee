import type { Automaton, ErrorCondition } from "../../automaton/automaton.js";
import { coneOfInfluence } from "../../automaton/reduce/index.js";
import { all, variablesOf, type Term } from "../../logic/index.js";
import { loadZ3 } from "../../smt/index.js";
import type { ProofContext } from "../verdict.js";
import type { Certificate } from "./certificate.js";
import type { Lemma } from "./goals.js";
import { Guesser, type Plan } from "./guess/guesser.js";
import { Induction } from "./induction.js";
import { inductionDepth } from "./k-induction.js";
import { Ledger } from "./ledger.js";
import { spacerLemmas } from "./spacer.js";
import { instances, positionsOf } from "./system.js";
import { Validator } from "./validate.js";

/** Each round starts again from fresh samples, and keeps only what is proved. */
interface Round extends Plan {
  /** How many dubious or wrong guesses an error may take. */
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
const FIRST_TURN = 30;

class Prover {
  private readonly validator: Validator;
  private readonly proved = new Set<string>();

  constructor(
    private readonly automaton: Automaton,
    private readonly context: ProofContext,
  ) {
    this.validator = new Validator(automaton);
  }

  run(): void {
    const { automaton, context } = this;
    let proved: readonly Lemma[] = [];
    for (const round of ROUNDS) {
      if (this.open().length === 0) break;
      context.progress("guessing invariants");
      const ledger = new Ledger(automaton, proved);
      this.guessAndProve(new Induction(automaton, ledger, () => new Guesser(automaton, context.hints, round)), round);
      proved = ledger.settle(() => this.open().length > 0);
      ledger.close();
      const known = proved.map(({ claim }) => claim);
      for (const error of automaton.errors) if (this.isOpen(error)) this.tryDeeper(error, known, round);
      for (const error of automaton.errors) if (this.isOpen(error)) this.trySpacer(error, known, round);
    }
    for (const { key } of this.open()) context.gaveUp(key, "no inductive invariant was found");
    this.validator.close();
  }

  private isOpen({ key }: ErrorCondition): boolean {
    return !this.proved.has(key) && Date.now() < this.context.deadline && this.context.isOpen(key);
  }

  private open(): ErrorCondition[] {
    return this.automaton.errors.filter((error) => this.isOpen(error));
  }

  /** The errors take turns of growing length, so that a hard one holds up no other. */
  private guessAndProve(induction: Induction, round: Round): void {
    const patience = new Map(this.open().map((error) => [error, round.setbacks]));
    for (let turn = FIRST_TURN; patience.size > 0; turn *= 2) {
      for (const [error, allowed] of patience) {
        const limit = induction.setbacks + allowed;
        const isHopeful = (): boolean => induction.setbacks < limit && this.isOpen(error);
        let steps = 0;
        const outcome = induction.exclude(error.condition, () => steps++ < turn && isHopeful());
        if (typeof outcome === "object") this.submit(error, { invariant: outcome.invariant, depth: 0 });
        if (outcome === "unfinished" && isHopeful()) patience.set(error, limit - induction.setbacks);
        else patience.delete(error);
      }
    }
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
    this.context.proved(key, certificate);
  }
}

/** Reports each error that it shows to be unreachable, as soon as the certificate has been checked. */
export async function prove(automaton: Automaton, context: ProofContext): Promise<void> {
  await loadZ3();
  new Prover(automaton, context).run();
}
