import type { Automaton, Run } from "../automaton/automaton.js";
import { fitted } from "../automaton/runs.js";
import { InputError } from "../diagnostics/diagnostic.js";
import type { Engine } from "../engine/index.js";
import type { Counterexample } from "../report/report.js";
import type { Property } from "../rules/index.js";
import type { Witness } from "../witness/trace.js";
import { settingsText, type Setting } from "../witness/values.js";
import type { WitnessWriter } from "../witness/writer.js";
import { carriedOver, reproduces, type Specialiser } from "./confirm.js";
import { describe } from "./describe.js";
import type { Instance } from "./design.js";
import type { Doubt } from "./job.js";
import { fromBothLevels, fromSimulatorStart, powerUpNotes } from "./power-up.js";
import { isSmaller } from "./settings.js";

/** A run that the engine found, and that has yet to be replayed on the design. */
export interface Claim {
  readonly property: Property;
  readonly settings: readonly Setting[];
  readonly run: Run;
}

interface Confirmed {
  readonly claim: Claim;
  readonly witness: Witness;
  readonly needsPowerUp: boolean;
  readonly counterexample: Counterexample;
}

/** The time spent on making one failure easier to simulate, and on all of them. */
const POLISH_MILLISECONDS = 1000;
const TOTAL_POLISH_MILLISECONDS = 4000;

/** The smallest failure of each property. None gets in without a replay on the design at exactly its generics. */
export class Failures {
  /** How often a failure was recorded, be it the first of its property or a smaller one. */
  findings = 0;
  private readonly confirmed = new Map<string, Confirmed>();

  constructor(
    private readonly engine: Engine,
    private readonly specialiser: Specialiser,
    private readonly writer: WitnessWriter,
    private readonly deadline: number,
  ) {}

  get claims(): Claim[] {
    return [...this.confirmed.values()].map(({ claim }) => claim);
  }

  get properties(): Property[] {
    return this.claims.map(({ property }) => property);
  }

  get(key: string): Counterexample | undefined {
    return this.confirmed.get(key)?.counterexample;
  }

  /** Whether a failure with these generics would be the smallest so far. */
  wouldImprove(key: string, settings: readonly Setting[]): boolean {
    const known = this.confirmed.get(key);
    return !known || isSmaller(settings, known.claim.settings);
  }

  /** Accepts the claim if its own run replays. It does not use the engine, which may be busy. */
  async replay(claim: Claim): Promise<boolean> {
    const { property, settings } = claim;
    if (!this.wouldImprove(property.key, settings)) return true;
    const instance = await this.specialiser.at(settings, this.deadline);
    return !(instance instanceof InputError) && this.accept(claim, instance, carriedOver(claim.run, instance));
  }

  /** Looks for another run with the claim's generics. Where there is none, it says what is in doubt. */
  async search(claim: Claim, deadline: number): Promise<Doubt | undefined> {
    const { property, settings } = claim;
    const suspicion = `it may fail${settings.length > 0 ? ` with ${settingsText(settings)}` : ""}`;
    const instance = await this.specialiser.at(settings, this.deadline);
    if (instance instanceof InputError)
      return { reason: `${suspicion}, but that cannot be replayed: ${instance.message}` };
    const run = await this.find(instance.built.automaton, property.key, deadline);
    if (run && this.accept(claim, instance, run)) return undefined;
    return {
      reason: `${suspicion}, but no run that shows it was found on the design itself${this.specialiser.limits}`,
    };
  }

  /** Replaces runs that need a power-up value by runs that do not, where one is found quickly. */
  async polish(): Promise<void> {
    const end = Math.min(this.deadline, Date.now() + TOTAL_POLISH_MILLISECONDS);
    for (const { claim, witness, needsPowerUp } of [...this.confirmed.values()]) {
      if (!needsPowerUp || Date.now() >= end) continue;
      const run = await this.find(
        fromBothLevels(witness),
        witness.key,
        Math.min(end, Date.now() + POLISH_MILLISECONDS),
      );
      const better =
        run && fromSimulatorStart({ ...witness, run: fitted(run, witness.built.automaton) }, this.deadline);
      if (better && reproduces(better.built.automaton, better.run, better.key, this.deadline))
        this.record(claim, better);
    }
  }

  private async find(automaton: Automaton, key: string, deadline: number): Promise<Run | undefined> {
    const errors = automaton.errors.filter((error) => error.key === key);
    if (errors.length === 0) return undefined;
    const verdict = (await this.engine.decide({ ...automaton, errors }, { deadline })).get(key);
    return verdict?.kind === "failed" ? verdict.run : undefined;
  }

  private accept(claim: Claim, { model, built }: Instance, run: Run): boolean {
    const { key } = claim.property;
    if (!reproduces(built.automaton, run, key, this.deadline)) return false;
    this.record(claim, { model, built, key, run });
    return true;
  }

  private record(claim: Claim, found: Witness): void {
    const plain = fromSimulatorStart(found, this.deadline);
    const witness = plain ?? found;
    const notes = plain ? [] : powerUpNotes(found, Date.now() + POLISH_MILLISECONDS);
    const { property, settings } = claim;
    const counterexample = this.writer.write({ property: describe(property), settings, witness, notes }, this.deadline);
    this.findings++;
    this.confirmed.set(witness.key, { claim, witness, needsPowerUp: !plain, counterexample });
  }
}
