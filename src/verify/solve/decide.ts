import { setImmediate } from "node:timers/promises";
import type { Engine, Verdict } from "../../engine/index.js";
import type { Location, Problem } from "../../formats/read/index.js";
import type { TaskContext } from "../task.js";
import type { Graph } from "./edge.js";
import { certificateOf, type Encoding } from "./encode.js";
import { differenceInvariants } from "./locations/differences.js";
import { Explorer } from "./locations/explore.js";
import { retraceMoves, retraceRun, type Retraced } from "./retrace.js";

export type Outcome = Exclude<Verdict, { kind: "failed" }> | { readonly kind: "failed"; readonly run: Retraced };

/** What the work on one file shares. */
export interface Subject {
  readonly problem: Problem;
  readonly graph: Graph;
  readonly encoding: Encoding;
}

const FIRST_SEARCH_MILLISECONDS = 150;
const SLICE_MILLISECONDS = 20;

/** In Z3's resource units. While Spacer works, this thread hears no verdict, so a call takes only part of the time left. */
const [FIRST_EFFORT_PER_EDGE, EFFORT_PER_MILLISECOND] = [40_000, 350];

/**
 * Decides each goal. The engine sees the location as just one more variable, so where there are several, this thread
 * works beside it with techniques that go location by location.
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
    const { graph, encoding } = this.subject;
    const invariants = differenceInvariants(graph);
    for (const goal of this.open) {
      if (invariants?.has(goal) === false)
        this.settle(goal, () => ({ kind: "proved", certificate: certificateOf(encoding, invariants) }));
    }
    if (this.open.size === 0) return;
    await Promise.all([this.askEngine(engine), encoding.places.size > 1 && this.workByLocation()]);
  }

  private get isOver(): boolean {
    return this.finished.signal.aborted || Date.now() >= this.context.deadline;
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
    let [milliseconds, effort] = [
      FIRST_SEARCH_MILLISECONDS + graph.edges.length * 2,
      FIRST_EFFORT_PER_EDGE * graph.edges.length,
    ];
    for (; !this.isOver; effort *= 3) {
      await this.explore(explorer, milliseconds);
      const since = Date.now();
      for (const goal of this.open) if (!this.isOver) await this.askSpacer(goal, effort);
      milliseconds = Math.max(milliseconds, (Date.now() - since) / 2);
    }
  }

  private async explore(explorer: Explorer, milliseconds: number): Promise<void> {
    for (const end = Date.now() + milliseconds; Date.now() < end && !this.isOver; await setImmediate()) {
      for (const pause = Date.now() + SLICE_MILLISECONDS; Date.now() < pause && !this.isOver;) explorer.advance();
    }
  }

  private async askSpacer(goal: Location, effort: number): Promise<void> {
    const { graph, encoding } = this.subject;
    const [{ loadZ3 }, { spacerInvariants }, { Validator }] = await Promise.all([
      import("../../smt/index.js"),
      import("./locations/spacer.js"),
      import("../../engine/prove/validate.js"),
    ]);
    await loadZ3();
    await setImmediate();
    const error = encoding.automaton.errors.find(({ key }) => key === goal.name);
    if (!error || this.isOver) return;
    const affordable = Math.max(1, (this.context.deadline - Date.now()) * EFFORT_PER_MILLISECOND);
    const invariants = spacerInvariants(graph, goal, Math.min(effort, affordable));
    if (!invariants) return;
    const certificate = certificateOf(encoding, invariants);
    const validator = new Validator(encoding.automaton);
    if (validator.accepts(certificate, error.condition)) {
      this.settle(goal, () => ({ kind: "proved", certificate: validator.completed(certificate) }));
    }
    validator.close();
  }
}
