/** A program run twice on the design's own next-state function: pipelined, and one instruction at a time. */
import type { Valuation } from "../../logic/index.js";
import type { Core } from "./core.js";
import type { Trial } from "./trial.js";

/** One fetch of a word of the program. */
export interface Passage {
  readonly address: bigint;
  /** The cycle in which it is in stage 1 for the first time. */
  readonly first: number;
  /** Its stage in that cycle and the following ones. */
  readonly stages: number[];
  end?: "retired" | "cancelled" | "lost";
}

export interface PipelinedRun {
  readonly program: ReadonlyMap<bigint, bigint>;
  readonly passages: readonly Passage[];
  /** Only if they were asked for: the values in each cycle. */
  readonly frames: readonly Valuation[];
  /** The cycles among those in which a bubble stood in for the fetched word. */
  readonly fedBubbles: ReadonlySet<number>;
  /** An instruction has written a visible storage, or has redirected the program counter where there is none. */
  readonly hasEffect: boolean;
  readonly final: Valuation;
}

export interface Manner {
  /** The cycles that are added once the pipeline has drained, for a unit that may be at work in the background. */
  readonly patience?: number;
  readonly records?: boolean;
  /** What is fetched keeps the instructions apart, so nothing rests on when stage 2 is thought to hold. */
  readonly padsWithWords?: boolean;
  /** Hears of each instruction that has run alone. */
  readonly onInstruction?: (word: bigint, redirects: boolean) => void;
}

/** A run is given up if one instruction takes longer, or if it strays this far between the words of its program. */
const MOST_CYCLES = 300;
const MOST_GAPS = 24;

/** Which instruction is in which stage, going by the conditions that were inferred. */
class Occupancy {
  readonly passages: Passage[] = [];
  private held: (Passage | undefined)[];
  private lastRetired: bigint | undefined;
  /** The instructions have retired in the order of their addresses. */
  isForward = true;
  /** The cycles since an instruction last retired. */
  waited = 0;

  constructor(private readonly core: Core) {
    this.held = core.pipeline.stages.map(() => undefined);
  }

  get isEmpty(): boolean {
    return this.held.every((passage) => !passage);
  }

  has(stage: number): boolean {
    return this.held[stage - 1] !== undefined;
  }

  fetch(address: bigint, first: number): void {
    if (!this.held[0]) this.passages.push((this.held[0] = { address, first, stages: [] }));
  }

  /** Follows the cycle that the core has just evaluated. */
  move(): void {
    const { core } = this;
    const before = this.held;
    this.waited++;
    this.held = before.map(() => undefined);
    before.forEach((passage, index) => {
      if (!passage) return;
      const stage = index + 1;
      passage.stages.push(stage);
      if (core.cancels(stage)) passage.end = "cancelled";
      else if (core.holds(stage)) this.held[index] = passage;
      else if (stage === before.length) this.retire(passage);
      else if (core.holds(stage + 1)) passage.end = "lost";
      else this.held[stage] = passage;
    });
  }

  private retire(passage: Passage): void {
    passage.end = "retired";
    this.waited = 0;
    this.isForward &&= this.lastRetired === undefined || passage.address > this.lastRetired;
    this.lastRetired = passage.address;
  }
}

const isPast = (address: bigint, program: ReadonlyMap<bigint, bigint>): boolean =>
  [...program.keys()].every((used) => used < address);

/** Takes the edge of a cycle that fetches no word of the program. A bubble stands in, where no word is a no-op. */
function tickWithoutWord(core: Core): void {
  const needsBubble = core.noOperation === undefined && core.does("advances");
  core.tick();
  if (needsBubble) core.squash();
}

/** Runs on with no instruction, since one that should be gone may not be. It tells whether the run stays valid. */
function settle(core: Core, patience: number, observe?: () => void): boolean {
  const { pc } = core;
  for (let left = core.pipeline.stages.length + patience; left > 0; left--) {
    if (!core.evaluate(undefined)) return false;
    if (left > patience) observe?.();
    tickWithoutWord(core);
    // A small program counter must not run off its range.
    if (left <= patience) core.pc = pc;
  }
  return true;
}

/** Nothing comes of a run that breaks an assumption, meets a failing check, goes backwards or does not drain. */
export function runPipelined(
  core: Core,
  trial: Trial,
  { patience = 0, records }: Manner = {},
): PipelinedRun | undefined {
  const program = trial.isLaidOutAlone ? laidOutAlone(core, trial) : new Map<bigint, bigint>();
  if (!program) return undefined;
  const frames: Valuation[] = [];
  const occupancy = new Occupancy(core);
  const fedBubbles = new Set<number>();
  let [hasEffect, gaps] = [false, 0];
  const observe = (word?: bigint): void => {
    hasEffect ||= core.does(core.pipeline.writes.length > 0 ? "writes" : "redirects");
    if ((word ?? core.noOperation) === undefined && core.does("advances")) fedBubbles.add(frames.length);
    if (records) frames.push(core.frame());
  };
  core.start(trial);
  for (let cycle = 0; ; cycle++) {
    const { pc } = core;
    if (!program.has(pc) && program.size < trial.words.length) program.set(pc, trial.words[program.size]);
    const word = program.get(pc);
    if (word !== undefined) occupancy.fetch(pc, cycle);
    if (occupancy.isEmpty && isPast(pc, program)) break;
    const waiting = trial.waits.filter((wait) => wait.cycle === cycle).map(({ input }) => input);
    if (occupancy.isEmpty) gaps++;
    if (gaps > MOST_GAPS || occupancy.waited > MOST_CYCLES || !core.evaluate(word, waiting)) return undefined;
    observe(word);
    occupancy.move();
    if (!occupancy.isForward) return undefined;
    if (word === undefined) tickWithoutWord(core);
    else core.tick();
  }
  if (!settle(core, patience, observe)) return undefined;
  return { program, passages: occupancy.passages, frames, fedBubbles, hasEffect, final: core.visibleState() };
}

/** Takes one word through the empty pipeline. The program counter runs on meanwhile, since a stage may read it. */
function runInstruction(core: Core, word: bigint, manner: Manner): boolean {
  const occupancy = new Occupancy(core);
  occupancy.fetch(core.pc, 0);
  let [following, hasRedirected] = [core.pc, false];
  while (!occupancy.isEmpty) {
    const isFetching = occupancy.has(1);
    if (occupancy.waited > MOST_CYCLES || !core.evaluate(isFetching ? word : undefined)) return false;
    const redirects = core.does("redirects");
    occupancy.move();
    if (isFetching) core.tick();
    else tickWithoutWord(core);
    if (isFetching || redirects) following = core.pc;
    hasRedirected ||= redirects;
    if (!manner.padsWithWords && !occupancy.has(2)) core.squash();
  }
  if (occupancy.passages[0].end !== "retired") return false;
  core.pc = following;
  manner.onInstruction?.(word, hasRedirected);
  return true;
}

/** Lets time pass between two instructions. */
function pause(core: Core, { patience }: Manner): boolean {
  const { pc } = core;
  const isValid = !patience || settle(core, patience);
  core.pc = pc;
  return isValid;
}

function laidOutAlone(core: Core, trial: Trial): Map<bigint, bigint> | undefined {
  const program = new Map<bigint, bigint>();
  core.start(trial);
  for (const word of trial.words) {
    const { pc } = core;
    program.set(pc, word);
    if (!runInstruction(core, word, {}) || core.pc <= pc) return undefined;
  }
  return program;
}

/** The visible state that the program leaves if each instruction has the pipeline to itself. */
export function runAlone(
  core: Core,
  trial: Trial,
  program: ReadonlyMap<bigint, bigint>,
  manner: Manner = {},
): Valuation | undefined {
  core.start(trial);
  for (let gaps = 0; !isPast(core.pc, program);) {
    const { pc } = core;
    // Where no word is a no-op, it is not known where the program counter goes from a gap.
    const word = program.get(pc) ?? (++gaps > MOST_GAPS ? undefined : core.noOperation);
    if (word === undefined || !pause(core, manner) || !runInstruction(core, word, manner) || core.pc <= pc)
      return undefined;
  }
  return pause(core, manner) ? core.visibleState() : undefined;
}
