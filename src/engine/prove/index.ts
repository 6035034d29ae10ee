import type { Automaton, ErrorCondition } from "../../automaton/automaton.js";
import type { Term } from "../../logic/index.js";
import { loadZ3 } from "../../smt/index.js";
import type { ProofContext } from "../verdict.js";
import type { Certificate } from "./certificate.js";
import { featuresOf } from "./guess/features.js";
import { Guesser } from "./guess/guesser.js";
import { Induction } from "./induction.js";
import { Sampler } from "./samples/sampler.js";
import { Validator } from "./validate.js";

const STEPS_PER_VARIABLE = 1000;
const ROUNDS = 3;

class Prover {
  private readonly validator: Validator;
  private readonly known = new Set<Term>();
  private readonly settled = new Set<string>();

  constructor(
    private readonly automaton: Automaton,
    private readonly context: ProofContext,
  ) {
    this.validator = new Validator(automaton);
  }

  run(): void {
    for (let round = 0; round < ROUNDS && this.open().length > 0; round++) this.guessAndProve(round);
    for (const { key } of this.open()) this.context.gaveUp(key, "no inductive invariant was found");
    this.validator.close();
  }

  private isOpen({ key }: ErrorCondition): boolean {
    return !this.settled.has(key) && Date.now() < this.context.deadline && this.context.isOpen(key);
  }

  private open(): ErrorCondition[] {
    return this.automaton.errors.filter((error) => this.isOpen(error));
  }

  private guessAndProve(round: number): void {
    const { automaton, context } = this;
    const features = featuresOf(automaton);
    const sampler = new Sampler(automaton, features.landmarks, context.hints, round);
    let guesser: Guesser | undefined;
    const lazyGuesser = (): Guesser => {
      if (!guesser) sampler.explore(STEPS_PER_VARIABLE * (automaton.states.length + 6) * 2 ** round);
      if (!guesser && process.env.GP) console.error(Math.round(performance.now()), "pool", sampler.pool.rows.length);
      return (guesser ??= new Guesser(automaton, features, sampler, round > 0));
    };
    const induction = new Induction(automaton, sampler, lazyGuesser, [...this.known]);
    let pending = this.open();
    for (let queries = 30; pending.length > 0; queries *= 2) {
      pending = pending.filter((error) => {
        let left = queries;
        const outcome = induction.exclude(error.condition, () => left-- > 0 && this.isOpen(error));
        if (typeof outcome === "object") this.submit(error, { invariant: outcome.invariant, depth: 0 });
        return outcome === "unfinished" && this.isOpen(error);
      });
    }
    induction.close();
  }

  private submit({ key, condition }: ErrorCondition, certificate: Certificate): void {
    const t0 = performance.now();
    const ok = this.validator.accepts(certificate, condition);
    if (process.env.GP)
      console.error(
        Math.round(performance.now()),
        "VALIDATED",
        key,
        ok,
        certificate.invariant.length,
        Math.round(performance.now() - t0),
        "ms",
      );
    if (!ok) return;
    certificate.invariant.forEach((lemma) => this.known.add(lemma));
    this.settled.add(key);
    this.context.proved(key, certificate);
  }
}

/** Reports each error that it shows to be unreachable, as soon as the certificate has been checked. */
export async function prove(automaton: Automaton, context: ProofContext): Promise<void> {
  await loadZ3();
  new Prover(automaton, context).run();
}
