import { sizeOf } from "../../engine/parameters/enumerate.js";
import { Random } from "../../engine/random.js";
import type { Compiled } from "../../engine/simulate/machine.js";
import { TooLarge, type Valuation } from "../../logic/index.js";
import { alarmsOf, compiledOf, Core, Search, type Alarm, type Divergence, type Trial } from "../../psg/replay/index.js";
import { settingsAt } from "../settings.js";
import type { Case } from "./case.js";
import type { Confirmer } from "./confirm.js";
import type { Findings } from "./findings.js";
import { ascending, keyOf, sizesOf } from "./sizes.js";
import { summaryOf } from "./story.js";

/** So many programs are run at one size before the next has its turn. */
const BATCH = 12;

/** The smaller sizes at which a failure is looked for again, and the time for that. */
const MOST_SMALLER = 64;
const SMALLER_MILLISECONDS = 1500;

/** A trial that came from a solver, with the values of the parameters that it needs. */
export interface Seed {
  readonly trial: Trial;
  readonly parameters: Valuation;
}

/** The search for failing programs in one case of the generics. */
export class Hunt {
  private readonly random = new Random(0);
  private readonly compiled: Compiled;
  private readonly sizes: readonly Valuation[];
  /** Nothing where the design is too large to simulate. */
  private readonly searches = new Map<string, Search | undefined>();
  private readonly seen = new Set<string>();
  private turn = 0;
  /** How many programs it has run. */
  count = 0;

  constructor(
    private readonly subject: Case,
    private readonly findings: Findings,
    private readonly confirmer: Confirmer,
    /** A program that has been found is shrunk until then, even if the search itself is over. */
    private readonly deadline: number,
  ) {
    this.compiled = compiledOf(subject.pipeline);
    this.sizes = sizesOf(this.compiled.automaton, subject.witness, this.random);
  }

  /** Runs random programs, or ones like the seed, while there is reason to. */
  async run(goesOn: () => boolean, seed?: Seed): Promise<void> {
    do {
      this.count += BATCH;
      const search = this.searchAt(seed?.parameters ?? this.nextSize());
      if (!search) continue;
      let found = seed && search.attempt(seed.trial, this.deadline);
      for (let left = BATCH; left > 0 && !found; left--) found = search.next(this.deadline, seed?.trial);
      this.subject.hasRun ||= search.hasSeenEffect;
      if (found) await this.judge(found);
    } while (goesOn());
  }

  /** Every other turn goes to the smallest size, whose search learns the instruction set soonest. */
  private nextSize(): Valuation {
    const turn = this.turn++;
    return this.sizes[turn % 2 === 0 ? 0 : ((turn + 1) / 2) % this.sizes.length] ?? this.subject.witness;
  }

  private searchAt(parameters: Valuation): Search | undefined {
    const key = keyOf(parameters);
    if (this.searches.has(key)) return this.searches.get(key);
    try {
      this.searches.set(key, new Search(new Core(this.subject.pipeline, parameters, this.compiled), this.random));
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.searches.set(key, undefined);
    }
    return this.searches.get(key);
  }

  /** Those that would add to the findings. */
  private alarmsIn({ core, run }: Divergence): Alarm[] {
    const { monitors, open, pipeline } = this.subject;
    const settings = settingsAt(pipeline.machine.model, core.parameters);
    return monitors.flatMap((monitor) => {
      const rules = monitor.rules.filter((rule) => open.has(rule.key) && this.findings.wouldImprove(rule, settings));
      return alarmsOf(monitor, rules, run);
    });
  }

  private async judge(found: Divergence): Promise<void> {
    const { subject, findings, confirmer } = this;
    const key = `${keyOf(found.core.parameters)} ${found.trial.words} ${JSON.stringify(found.trial.waits)}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (this.alarmsIn(found).length > 0) {
      const smaller = this.atSmallerSize(found);
      for (const each of smaller ? [smaller, found] : [found])
        await confirmer.confirm(subject, each, this.alarmsIn(each));
    }
    const isExplained = subject.rules.some((rule) => findings.hasFailed(rule));
    subject.unexplained = isExplained
      ? undefined
      : `${summaryOf(found)}, but no rule could be shown to fail by that; is a storage missing from --arch?`;
  }

  private atSmallerSize({ core, trial }: Divergence): Divergence | undefined {
    const end = Math.min(this.deadline, Date.now() + SMALLER_MILLISECONDS);
    for (const parameters of ascending(this.compiled.automaton, MOST_SMALLER)) {
      if (sizeOf(parameters) >= sizeOf(core.parameters) || Date.now() > end) break;
      const search = this.searchAt(parameters);
      let found = search?.attempt(trial, this.deadline);
      for (let left = BATCH; left > 0 && !found; left--) found = search?.next(this.deadline, trial);
      if (found && this.alarmsIn(found).length > 0) return found;
    }
    return undefined;
  }
}
