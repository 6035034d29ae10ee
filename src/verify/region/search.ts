/** Guesses a condition from samples, tries to prove it, and learns from the failure that refutes it. */
import { afterShare } from "../../engine/time-share.js";
import { INTEGER_HIGH, INTEGER_LOW } from "../../logic/index.js";
import { isFatal, type Property } from "../../rules/index.js";
import type { Setting } from "../../witness/values.js";
import type { Subject } from "../examination.js";
import type { Claim } from "../failures.js";
import { isLemma } from "../ledger.js";
import { settingsAt } from "../settings.js";
import type { Stages } from "../stages.js";
import { atMost, isNumeric, joined, type Axis, type Condition, type Point } from "./conditions.js";
import { Explorer } from "./explore.js";
import { learn } from "./learn.js";
import { Samples } from "./samples.js";
import { tryCondition, type Matters, type Trial } from "./trial.js";

/** Shares are of the time that is left. */
const EXPLORING_SHARE = 1 / 4;
const EXPLORING_MILLISECONDS = { first: 2000, later: 700 };
const PROVING_SHARE = 2 / 3;
const MAX_TRIALS = 8;

/** A design is taken to fail throughout if nothing is seen to work in this time, or this share of what its check took. */
const HOPELESS_MILLISECONDS = 500;
const HOPELESS_SHARE = 1 / 8;

/** Where no proof comes for all sizes, one up to this size may. */
const FALLBACK_SIZE = 16n;
/** A condition that holds at none of these is taken to bound the generic already. */
const LARGE_SIZES = [63n, 64n, 96n];

function axesOf({ ledger }: Stages): Axis[] {
  const generics = ledger.coarse.instances.flatMap(({ model }) => model.generics);
  return ledger.failures.claims[0].settings.map(({ name, format }) => {
    const terms = generics.filter((generic) => generic.name === name).map(({ term }) => term);
    const min = Math.max(Number(INTEGER_LOW), Math.min(...terms.map((term) => Number(term.min))));
    const max = Math.min(Number(INTEGER_HIGH), Math.max(...terms.map((term) => Number(term.max))));
    return { name, format, min: BigInt(min), max: BigInt(max) };
  });
}

export class RegionSearch {
  private readonly samples: Samples;
  private readonly hopeless: number;
  /** The properties that were seen to fail, be it only under some condition. */
  private readonly failed = new Map<string, Property>();
  private readonly tried: { readonly condition: Condition; readonly trial: Trial }[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly stages: Stages,
    private readonly deadline: number,
    private readonly onChange: () => void,
  ) {
    this.hopeless = Math.max(HOPELESS_MILLISECONDS, (Date.now() - stages.context.started) * HOPELESS_SHARE);
    this.samples = new Samples(stages, axesOf(stages));
    for (const claim of stages.ledger.failures.claims) this.enter(claim);
  }

  /** First one condition for the whole design, and then a weaker one for each property that has one. */
  async run(): Promise<void> {
    const claims = this.stages.ledger.failures.claims.filter(({ property }) => !isLemma(property));
    await this.seek(claims[0], true);
    for (const claim of claims) {
      if (await this.mayBeWider(claim.property.key)) await this.seek(claim, false);
    }
  }

  /** The condition under which every property is proved. */
  get overall(): string | undefined {
    return this.tried.find(({ trial }) => trial.provesAll)?.condition.text;
  }

  conditionFor(key: string): string | undefined {
    return this.widestFor(key)?.text;
  }

  private widestFor(key: string): Condition | undefined {
    const passing = this.samples.pointsWith(
      "passing",
      this.keysOf((property) => property.key === key),
    );
    const size = (condition: Condition): number => passing.filter((point) => condition.holds(point)).length;
    const conditions = this.tried.filter(({ trial }) => trial.proves(key)).map(({ condition }) => condition);
    return conditions.sort((a, b) => size(b) - size(a)).at(0);
  }

  /** Whether the property works at some sample that its condition leaves out. */
  private async mayBeWider(key: string): Promise<boolean> {
    const keys = this.keysOf((property) => property.key === key);
    if (keys.length === this.failed.size) return false;
    const known = this.widestFor(key);
    const end = Date.now() + EXPLORING_MILLISECONDS.later;
    for (const point of this.samples.points.filter((each) => !known?.holds(each))) {
      if ((await this.samples.look(point, keys, Math.min(end, this.deadline))) === "passing") return true;
    }
    return false;
  }

  /** A failed range or index check ends the run, so it counts against every property. */
  private keysOf(matters: Matters): string[] {
    return [...this.failed.values()].filter((property) => isFatal(property) || matters(property)).map(({ key }) => key);
  }

  private pointOf(settings: readonly Setting[]): Point {
    return this.samples.axes.map(({ name, min }) => settings.find((setting) => setting.name === name)?.value ?? min);
  }

  private enter(claim: Claim): void {
    if (isLemma(claim.property)) return;
    this.failed.set(claim.property.key, claim.property);
    this.samples.enterFailure(this.pointOf(claim.settings), claim.property.key);
  }

  private async seek(first: Claim, isWhole: boolean): Promise<void> {
    const matters: Matters = ({ key }) => isWhole || key === first.property.key;
    const explorer = new Explorer(this.samples, () => this.keysOf(matters), this.hopeless);
    const refuted = new Set<string>();
    for (let claim = first; refuted.size < MAX_TRIALS && Date.now() < this.deadline;) {
      this.stages.context.progress("looking for the generics that work");
      const time = EXPLORING_MILLISECONDS[claim === first ? "first" : "later"];
      await explorer.explore(
        this.pointOf(claim.settings),
        Math.min(Date.now() + time, afterShare(EXPLORING_SHARE, this.deadline)),
      );
      const guess = learn(this.samples.axes, explorer.examples, refuted);
      if (!guess || (!isWhole && guess.text === this.conditionFor(first.property.key))) return;
      const refutations = await this.prove(guess, first.property.key, matters);
      if (refutations.length === 0) return;
      refuted.add(guess.text);
      claim = refutations[0];
    }
  }

  /** Where no proof comes for all sizes, it settles for the small ones. It returns the failures that it met. */
  private async prove(guess: Condition, key: string, matters: Matters): Promise<readonly Claim[]> {
    const { coarse, fine } = this.stages.ledger;
    const isEndless = !coarse.isComplete || fine?.isComplete === false;
    const bounded = this.bounded(guess, isEndless);
    if (!bounded) return (await this.attempt(guess, matters, this.deadline)).refutations;
    const [first, second] = isEndless ? [bounded, guess] : [guess, bounded];
    const trial = await this.attempt(first, matters, afterShare(PROVING_SHARE, this.deadline));
    if (trial.refutations.length > 0 || trial.proves(key) !== isEndless) return trial.refutations;
    return (await this.attempt(second, matters, afterShare(isEndless ? 1 - PROVING_SHARE : 1, this.deadline)))
      .refutations;
  }

  /** With a bound on each generic whose sizes were checked one by one, or else on those that the guess speaks of. */
  private bounded(guess: Condition, isEndless: boolean): Condition | undefined {
    const { axes } = this.samples;
    const { coarse, fine } = this.stages.ledger;
    const swept = (fine ?? coarse).instances.map(({ model, witness }) => this.pointOf(settingsAt(model, witness)));
    const isHard = ({ name }: Axis, i: number): boolean =>
      isEndless ? new Set(swept.map((point) => point[i])).size > 2 : guess.text.split(/[ ()*]+/).includes(name);
    const inside = this.samples.points.filter((point) => guess.holds(point));
    const isOpen = ({ max }: Axis, i: number): boolean =>
      LARGE_SIZES.some((size) => size <= max && inside.some((point) => guess.holds(point.with(i, size))));
    const bounds = axes.flatMap((axis, i) =>
      isNumeric(axis) && isHard(axis, i) && isOpen(axis, i) ? [atMost(axis, i, FALLBACK_SIZE)] : [],
    );
    return bounds.length > 0 ? bounds.reduce((all, bound) => joined("and", all, bound), guess) : undefined;
  }

  private async attempt(condition: Condition, matters: Matters, end: number): Promise<Trial> {
    this.stages.context.progress(`checking where ${condition.text}`);
    const trial = await tryCondition(this.subject, condition.text, matters, end);
    for (const claim of trial.refutations) this.enter(claim);
    this.tried.push({ condition, trial });
    this.onChange();
    return trial;
  }
}
