import { setTimeout } from "node:timers/promises";
import type { Engine, Verdict } from "../../engine/index.js";
import { Validator } from "../../engine/prove/validate.js";
import type { Location, Problem } from "../../formats/read/index.js";
import { loadZ3 } from "../../smt/index.js";
import type { TaskContext } from "../task.js";
import type { Graph } from "./edge.js";
import { certificateOf, errorOf, type Encoding } from "./encode.js";
import { differenceInvariants } from "./locations/differences.js";
import { Explorer } from "./locations/explore.js";
import { proveWithSpacer } from "./locations/spacer.js";
import { retraceMoves, retraceRun, type Retraced } from "./retrace.js";

export type Outcome = Exclude<Verdict, { kind: "failed" }> | { readonly kind: "failed"; readonly run: Retraced };

/** What the work on one file shares. */
export interface Subject {
  readonly problem: Problem;
  readonly graph: Graph;
  readonly encoding: Encoding;
}

/** The breadth-first search has a head start on Spacer. Later it pauses between its slices, and leaves the cores to others. */
const [HEAD_START_MILLISECONDS, SLICE_MILLISECONDS, PAUSE_MILLISECONDS] = [150, 20, 80];
const HEAD_START_PER_EDGE = 4;

/**
 * Decides each goal. The engine sees the location as just one more variable, so where there are several, techniques
 * that go location by location work beside it.
 */
export class Decision {
  private readonly open: Set<Location>;
  private readonly finished = new AbortController();

  constructor(
    private readonly subject: Subject,
    private readonly context: TaskContext,
    private readonly onOutcome: (goal: Location, outcome: Outcome) => void,
  ) {
    this.open = new Set(subject.graph.goals);
  }

  async run(engine: Engine): Promise<void> {
    const { encoding } = this.subject;
    await this.tryDifferenceBounds();
    if (this.open.size === 0) return;
    await Promise.all([this.askEngine(engine), encoding.places.size > 1 && this.workByLocation()]);
  }

  /** Like any other proof, one by bounds counts only once the validator has accepted it. */
  private async tryDifferenceBounds(): Promise<void> {
    const { graph, encoding } = this.subject;
    const invariants = differenceInvariants(graph);
    const excluded = [...this.open].filter((goal) => invariants?.has(goal) === false);
    if (!invariants || excluded.length === 0) return;
    await loadZ3();
    const [validator, certificate] = [new Validator(encoding.automaton), certificateOf(encoding, invariants)];
    for (const goal of excluded) {
      if (validator.accepts(certificate, errorOf(encoding, goal)))
        this.settle(goal, () => ({ kind: "proved", certificate: validator.completed(certificate) }));
    }
    validator.close();
  }

  private get isOver(): boolean {
    return this.finished.signal.aborted;
  }

  /** The first outcome stands, and no later one is worked out. */
  private settle(goal: Location, outcome: () => Outcome): void {
    if (this.open.delete(goal)) this.onOutcome(goal, outcome());
    if (this.open.size === 0) this.finished.abort();
  }

  private async askEngine(engine: Engine): Promise<void> {
    const { problem, encoding } = this.subject;
    const goals = new Map([...this.open].map((goal) => [goal.name, goal]));
    const hear = (key: string, verdict: Verdict): void => {
      const goal = goals.get(key);
      if (!goal) return;
      this.settle(goal, () =>
        verdict.kind === "failed" ? { kind: "failed", run: retraceRun(problem, encoding, verdict.run, goal) } : verdict,
      );
    };
    const verdicts = await engine.decide(
      { ...encoding.automaton, errors: encoding.automaton.errors.filter(({ key }) => goals.has(key)) },
      {
        deadline: this.context.deadline,
        signal: this.finished.signal,
        onVerdict: hear,
        onProgress: this.context.progress,
      },
    );
    verdicts.forEach((verdict, key) => hear(key, verdict));
  }

  private async workByLocation(): Promise<void> {
    const { problem, graph } = this.subject;
    const explorer = new Explorer(graph, (goal, moves) =>
      this.settle(goal, () => ({ kind: "failed", run: retraceMoves(problem, moves, goal) })),
    );
    const headStart = Date.now() + HEAD_START_MILLISECONDS + HEAD_START_PER_EDGE * graph.edges.length;
    await this.explore(explorer, headStart, 0);
    await Promise.all([this.explore(explorer, Infinity, PAUSE_MILLISECONDS), this.askSpacer()]);
  }

  private async explore(explorer: Explorer, until: number, pause: number): Promise<void> {
    while (Date.now() < until && !this.isOver) {
      const end = Date.now() + SLICE_MILLISECONDS;
      while (Date.now() < end && !this.isOver) explorer.advance();
      await setTimeout(this.isOver ? 0 : pause);
    }
  }

  private async askSpacer(): Promise<void> {
    const { graph, encoding } = this.subject;
    for (const goal of this.open) {
      const certificate = await proveWithSpacer(graph, encoding, goal, this.finished.signal);
      if (certificate) this.settle(goal, () => ({ kind: "proved", certificate }));
    }
  }
}
