import type { Engine, Verdict } from "../engine/index.js";
import type { Property } from "../rules/index.js";
import type { Claim } from "./failures.js";
import type { Job } from "./job.js";
import { isGoal, isLemma, type Ledger } from "./ledger.js";
import { settingsAt } from "./settings.js";

/** How long one job may be held up by questions that cannot change the verdict, and how long all jobs together. */
const PATIENCE_MILLISECONDS = { goal: 1000, smallerFailure: 3000, total: 5000 };

/** The least time for a second run, where the engine's own did not replay. */
const SEARCH_MILLISECONDS = 1000;

/** The engine has given up if it comes back with this much time left. */
const EARLY_MILLISECONDS = 250;

export interface Attempt {
  readonly effort: "simulate" | "full";
  readonly deadline: number;
  readonly onProgress?: (technique: string) => void;
}

/** Puts one job at a time to the engine, and enters the answers in the ledger. */
export class Solver {
  private patience = PATIENCE_MILLISECONDS.total;

  constructor(
    private readonly engine: Engine,
    private readonly ledger: Ledger,
    private readonly onChange: () => void,
    private readonly halt: AbortSignal,
  ) {}

  /** Whether an attempt with full effort could change the verdict. */
  isNeeded(job: Job): boolean {
    return this.openIn(job).some((property) => this.ledger.isDecisive(property));
  }

  /** Whether it could at least add to the report. */
  isWorthwhile(job: Job): boolean {
    return this.isNeeded(job) || (this.patience > 0 && this.openIn(job).length > 0);
  }

  async attempt(job: Job, attempt: Attempt): Promise<void> {
    const doubtful = await this.consult(job, attempt);
    for (const claim of this.halt.aborted ? [] : doubtful) {
      job.abandoned.add(claim.property.key);
      // The search may be in vain, so it leaves time for the job's other properties.
      const time = (attempt.deadline - Date.now()) / (this.isNeeded(job) ? 2 : 1);
      const doubt = await this.ledger.failures.search(claim, Date.now() + Math.max(time, SEARCH_MILLISECONDS));
      job.undecided.set(claim.property.key, doubt);
    }
    this.onChange();
  }

  /** A failed property stays open where it might fail at smaller generics. */
  private openIn(job: Job): Property[] {
    const { ledger } = this;
    const smallest = job.members.map(({ model, witness }) => settingsAt(model, witness));
    return job.properties
      .filter((property) => !this.halt.aborted && ledger.isAsked(property))
      .filter(({ key }) => job.undecided.has(key) && !job.abandoned.has(key))
      .filter(({ key }) => !ledger.reached.has(key) && !ledger.isProved(key))
      .filter(({ key }) => smallest.some((settings) => ledger.failures.wouldImprove(key, settings)));
  }

  /** Returns the failures that did not replay. The others are confirmed while the engine works on. */
  private async consult(job: Job, { effort, deadline, onProgress }: Attempt): Promise<Claim[]> {
    const open = new Map(this.openIn(job).map((property) => [property.key, property]));
    if (open.size === 0) return [];
    // A lemma that an earlier attempt proved is offered again.
    const lemmas = job.properties.filter((property) => isLemma(property) && job.proofs.has(property.key));
    const automaton = job.automatonFor(new Set([...open.keys(), ...lemmas.map(({ key }) => key)]));
    const rough = [...open.values()].filter(isGoal).map(({ key }) => key);
    const stop = new AbortController();
    const doubtful: Claim[] = [];
    let confirming = Promise.resolve();
    let endWait: (() => void) | undefined;
    const awaitRest = (): void => {
      const rest = [...open.values()];
      if (effort === "simulate" || rest.some((property) => this.ledger.isDecisive(property))) return;
      endWait ??= this.wait(stop, PATIENCE_MILLISECONDS[rest.every(isGoal) ? "goal" : "smallerFailure"]);
    };
    const confirm = async (claim: Claim): Promise<void> => {
      if (await this.ledger.failures.replay(claim)) {
        job.abandoned.add(claim.property.key);
      } else {
        doubtful.push(claim);
        stop.abort();
      }
      this.onChange();
    };
    const onVerdict = (key: string, verdict: Verdict): void => {
      const property = open.get(key);
      if (!property || verdict.kind === "unknown") return;
      open.delete(key);
      if (verdict.kind === "proved") job.proofs.set(key, { key, automaton, certificate: verdict.certificate });
      const claim = this.enter(job, property, verdict);
      if (claim) {
        confirming = confirming.then(() => confirm(claim));
        confirming.catch(() => stop.abort());
      }
      this.onChange();
      awaitRest();
    };
    awaitRest();
    const signal = AbortSignal.any([stop.signal, this.halt]);
    const verdicts = await this.engine.decide(automaton, {
      deadline,
      effort,
      signal,
      hints: job.hints,
      rough,
      onVerdict,
      onProgress,
    });
    for (const [key, verdict] of verdicts) onVerdict(key, verdict);
    endWait?.();
    const isFinal = endWait !== undefined || (!signal.aborted && Date.now() < deadline - EARLY_MILLISECONDS);
    if (effort === "full") this.enterDoubts(job, verdicts, isFinal);
    await confirming;
    return doubtful;
  }

  /** Stops the engine after a while. The function that it returns ends the wait. */
  private wait(stop: AbortController, milliseconds: number): () => void {
    const since = Date.now();
    const timer = setTimeout(() => stop.abort(), Math.max(0, Math.min(milliseconds, this.patience)));
    return () => {
      clearTimeout(timer);
      this.patience -= Date.now() - since;
    };
  }

  /** A failure is only a claim so far. */
  private enter(job: Job, property: Property, verdict: Verdict): Claim | undefined {
    if (verdict.kind === "proved") job.undecided.delete(property.key);
    if (verdict.kind !== "failed") return undefined;
    const { run } = verdict;
    if (!isGoal(property))
      return { property, run, settings: settingsAt(job.memberAt(run.parameters).model, run.parameters) };
    this.ledger.reached.add(property.key);
    return undefined;
  }

  private enterDoubts(job: Job, verdicts: ReadonlyMap<string, Verdict>, isFinal: boolean): void {
    for (const [key, verdict] of verdicts) {
      if (verdict.kind !== "unknown" || !job.undecided.has(key)) continue;
      job.undecided.set(key, { reason: verdict.reason, established: verdict.established });
      if (isFinal) job.abandoned.add(key);
    }
  }
}
