import type { Automaton } from "../../automaton/automaton.js";
import { coneOfInfluence, type Reduction } from "../../automaton/reduce/index.js";
import { TooLarge, type Valuation } from "../../logic/index.js";
import { Shortcuts } from "../accelerate/shortcut.js";
import { Exploration } from "../explore/exploration.js";
import { Sizes } from "../parameters/sizes.js";
import { Validator } from "../prove/validate.js";
import { Random } from "../random.js";
import { Simulator } from "../simulate/simulator.js";
import type { ProofContext } from "../verdict.js";
import { BoundedSearch } from "./bounded.js";
import { LongRuns } from "./long-runs.js";
import { randomRuns, type Failures } from "./random-runs.js";

/** The keys of errors that are best searched for together: those that read no memory need not pay for one. */
export function errorGroups(automaton: Automaton): string[][] {
  const keys = automaton.errors.map(({ key }) => key);
  const hasMemory = ({ states }: Automaton): boolean => states.some(({ variable }) => variable.sort === "array");
  const heavy = hasMemory(automaton)
    ? keys.filter((key) => hasMemory(coneOfInfluence(automaton, [key]).automaton))
    : [];
  return [keys.filter((key) => !heavy.includes(key)), heavy].filter((group) => group.length > 0);
}

const SHORT_RUNS = [8, 8, 16, 16, 32, 32, 64, 200];
const LONG_RUNS = [[300, 300, 300], [700, 700], [700, 700], [3000]];
const MAX_DEPTH = 300;

/** The techniques that look for runs to some errors. Each call does a small piece of work, and the next goes on. */
export class Search {
  private readonly cone: Reduction;
  private readonly simulator: Simulator;
  private readonly sizes: Sizes;
  private readonly shortcuts: Shortcuts;
  private readonly longRuns: LongRuns;
  private readonly random: Random;
  /** The errors to which the solver has given a run. It would give the same one again. */
  private readonly solved = new Set<string>();
  private exploration: Exploration | undefined;
  private plain: BoundedSearch | undefined;
  private accelerated: { search: BoundedSearch; learnt: number; patience: number } | undefined;
  private turn = 0;

  constructor(
    whole: Automaton,
    readonly keys: readonly string[],
    private readonly context: ProofContext,
    seed: number,
  ) {
    this.cone = coneOfInfluence(whole, keys);
    this.random = new Random(seed);
    this.simulator = new Simulator(this.cone.automaton, this.random);
    this.sizes = new Sizes(this.cone.automaton, context.hints, this.random);
    this.shortcuts = new Shortcuts(this.cone.automaton);
    const lookout = { isWanted: this.isWanted, onLoop: this.shortcuts.learn, deadline: context.deadline };
    this.longRuns = new LongRuns(this.simulator, lookout);
  }

  get isOpen(): boolean {
    return this.keys.some(this.isWanted);
  }

  /** What is certain about the errors that are still open. */
  get established(): string | undefined {
    const [steps, sizes] = [(this.plain?.cleared ?? 0) - 1, this.exploration?.covered];
    const facts = [...(sizes ? [`for ${sizes}`] : []), ...(steps > 1 ? [`within ${steps} steps`] : [])];
    return facts.length > 0 ? `no failure ${facts.join(", nor ")}` : undefined;
  }

  /** Random runs, mostly at the smallest parameters not yet tried. */
  simulate(): void {
    const turn = this.turn++;
    const isSweep = turn < 12 || turn % 2 === 0;
    const parameters = isSweep ? this.sizes.next() : this.anySize();
    const lengths = isSweep || turn % 4 !== 1 ? SHORT_RUNS : this.random.pick(LONG_RUNS);
    if (parameters) this.report(() => randomRuns(this.simulator, parameters, lengths, this.isWanted));
  }

  /** A run that jumps over its loops, which also teaches the bounded search its shortcuts. */
  leap(): void {
    const parameters = this.random.chance(0.6) ? this.anySize() : undefined;
    this.report(() => (parameters ? this.longRuns.fromPowerUp(parameters) : this.longRuns.fromWaypoint()));
  }

  /** All the states at one more size. Where that exhausts the sizes it is a proof, which the solver checks. */
  explore(): boolean {
    const exploration = (this.exploration ??= new Exploration(this.simulator));
    if (exploration.isOver) return false;
    this.report(() => exploration.advance(this.isWanted));
    const certificate = exploration.certificate();
    if (!certificate) return true;
    const validator = new Validator(this.cone.automaton);
    for (const { key, condition } of this.cone.automaton.errors) {
      if (this.isWanted(key) && validator.accepts(certificate, condition))
        this.context.proved(key, validator.completed(certificate));
    }
    validator.close();
    return false;
  }

  /** One more depth of bounded search. The solver must be loaded. */
  unroll(): boolean {
    this.plain ??= new BoundedSearch(this.cone.automaton, []);
    return this.advance(this.plain);
  }

  /** The same with shortcuts. It starts again with those newly learnt, but ever more rarely. */
  accelerate(): boolean {
    const { shortcuts, accelerated: earlier } = this;
    if (!earlier || (earlier.learnt !== shortcuts.learnt && earlier.search.depth >= earlier.patience)) {
      earlier?.search.close();
      const { automaton } = this.cone;
      const search = new BoundedSearch(automaton, shortcuts.all(), (run) =>
        this.report(() => this.longRuns.adopt(run)),
      );
      this.accelerated = { search, learnt: shortcuts.learnt, patience: (earlier?.patience ?? 5) + 2 };
    }
    return this.advance((this.accelerated as { search: BoundedSearch }).search);
  }

  close(): void {
    this.plain?.close();
    this.accelerated?.search.close();
  }

  private readonly isWanted = (key: string): boolean => this.context.isOpen(key);

  private anySize(): Valuation | undefined {
    return this.random.chance(0.6) ? this.sizes.boundary() : this.sizes.varied(this.random.pick([4, 10, 40]));
  }

  private advance(search: BoundedSearch): boolean {
    if (search.depth > MAX_DEPTH) return false;
    this.report(() => {
      const failures = search.advance((key) => this.isWanted(key) && !this.solved.has(key), this.context.deadline);
      for (const key of failures.keys()) this.solved.add(key);
      return failures;
    });
    return true;
  }

  private report(find: () => Failures): void {
    try {
      for (const [key, run] of find()) this.context.failed(key, this.cone.lift(run));
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
}
