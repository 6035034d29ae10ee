import { loadZ3 } from "../../smt/index.js";
import { errorGroups, Search } from "../search/search.js";
import type { Job } from "./job.js";
import { isProcessLarge } from "./memory-use.js";

interface Technique {
  readonly name: string;
  /** Its part of a round's time. */
  readonly share: number;
  readonly needsSolver: boolean;
  /** The pieces of work that it does at the least in the first round, however slow the machine. */
  readonly firstPieces?: number;
  /** A small piece of work. False means that there is nothing left to do. */
  work(search: Search): boolean | void;
}

const TECHNIQUES: readonly Technique[] = [
  { name: "random simulation", share: 1.5, needsSolver: false, firstPieces: 16, work: (search) => search.simulate() },
  { name: "accelerated simulation", share: 1.5, needsSolver: false, work: (search) => search.leap() },
  { name: "accelerated bounded search", share: 2, needsSolver: true, work: (search) => search.accelerate() },
  { name: "exhaustive exploration", share: 0.7, needsSolver: true, work: (search) => search.explore() },
  { name: "bounded search", share: 0.8, needsSolver: true, work: (search) => search.unroll() },
];

const FIRST_SLICE_MILLISECONDS = 24;
const LONGEST_SLICE_MILLISECONDS = 500;
/** Most failures are found, and most proofs done, in these rounds, so the solver is not loaded for them. */
const SOLVERLESS_ROUNDS = 3;

/** Gives the techniques turns of growing length, until the errors are decided or the time is up. */
class Schedule {
  private readonly searches: readonly Search[];
  private readonly faulty = new Set<Technique>();
  /** A query may outlast a turn. Its technique then sits out until the others have caught up. */
  private readonly credit = new Map<Technique, number>();

  constructor(
    private readonly job: Job,
    /** Only one worker says what is established, so that the statements never go back. */
    private readonly isLeader: boolean,
  ) {
    this.searches = errorGroups(job.automaton).map((keys) => new Search(job.automaton, keys, job, isLeader ? 0 : 1));
  }

  async run(firstRound: number, lastRound: number): Promise<void> {
    for (let round = firstRound; round <= lastRound && this.open().length > 0; round++) {
      const usable = TECHNIQUES.filter((technique) => !this.faulty.has(technique));
      if (usable.length === 0) break;
      const hasSolver = round >= SOLVERLESS_ROUNDS && !isProcessLarge();
      for (const technique of usable.filter(({ needsSolver }) => !needsSolver || hasSolver)) {
        if (!(await this.job.attempt(technique.name, () => this.turn(technique, round)))) this.faulty.add(technique);
        await this.job.shrinkFailures();
      }
    }
    for (const search of this.searches) search.close();
  }

  private open(): Search[] {
    return this.searches.filter((search) => search.isOpen);
  }

  private async turn(technique: Technique, round: number): Promise<void> {
    if (this.open().length === 0) return;
    if (technique.needsSolver) await loadZ3();
    this.job.progress(technique.name);
    const slice = technique.share * Math.min(FIRST_SLICE_MILLISECONDS * 1.6 ** round, LONGEST_SLICE_MILLISECONDS);
    const end = Date.now() + slice + (this.credit.get(technique) ?? 0);
    for (let piece = 0; Date.now() < end || (round === 0 && piece < (technique.firstPieces ?? 0)); piece++) {
      const results = this.open().map((search) => technique.work(search));
      if (results.every((result) => result === false)) break;
    }
    this.credit.set(technique, Math.min(0, end - Date.now()));
    for (const { keys, established } of this.isLeader ? this.searches : []) {
      if (established) this.job.post({ kind: "established", keys: keys.filter(this.job.isOpen), text: established });
    }
  }
}

/** One short round of simulation. */
export const simulateBriefly = (job: Job): Promise<void> => new Schedule(job, true).run(0, 0);

export const searchForRuns = (job: Job): Promise<void> => new Schedule(job, true).run(0, Infinity);

/** For a worker that has nothing more to prove: the same search, with other random choices. */
export const helpSearch = (job: Job): Promise<void> => new Schedule(job, false).run(SOLVERLESS_ROUNDS, Infinity);
