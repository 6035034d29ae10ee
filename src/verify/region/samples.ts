/** Quick looks at single values of the generics. They guide the search, and nothing that is reported rests on them. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { OutOfTime } from "../../elaborate/index.js";
import type { Instance } from "../design.js";
import type { Stages } from "../stages.js";
import type { Axis, Point } from "./conditions.js";

const LOOK_MILLISECONDS = 400;

/** Up to this size, a short simulation that finds nothing is taken to mean that there is nothing. */
export const SMALL = 8n;

/** "quiet" is a short simulation without a failure. */
type Finding = "failed" | "proved" | "quiet" | "unknown";

interface Sample {
  readonly point: Point;
  readonly findings: Map<string, Finding>;
  isIllegal: boolean;
}

export type Outcome = "failing" | "passing" | "illegal" | "unknown";

export class Samples {
  private readonly known = new Map<string, Sample>();
  /** The properties with a failure that a short simulation missed. */
  private readonly elusive = new Set<string>();

  constructor(
    private readonly stages: Stages,
    readonly axes: readonly Axis[],
  ) {}

  /** All that were looked at, but for those that are not legal. */
  get points(): Point[] {
    return [...this.known.values()].filter(({ isIllegal }) => !isIllegal).map(({ point }) => point);
  }

  /** The points that are known to have that outcome for these properties together. */
  pointsWith(outcome: Outcome, keys: readonly string[]): Point[] {
    return [...this.known.values()].filter((sample) => this.outcomeOf(sample, keys) === outcome).map((s) => s.point);
  }

  enterFailure(point: Point, key: string): void {
    const { findings } = this.sampleAt(point);
    if (findings.get(key) === "quiet") this.elusive.add(key);
    findings.set(key, "failed");
  }

  /** Looks at the properties of which nothing is known there yet. */
  async look(point: Point, keys: readonly string[], deadline: number): Promise<Outcome> {
    const sample = this.sampleAt(point);
    const open = keys.filter((key) => this.findingOf(sample, key) === undefined);
    if (open.length > 0 && this.outcomeOf(sample, keys) === "unknown" && Date.now() < deadline) {
      const instance = await this.instanceAt(sample, deadline);
      const found = instance && (await this.decide(instance, open, this.isEasy(point, open), deadline));
      for (const key of open) sample.findings.set(key, found?.get(key) ?? "unknown");
    }
    return this.outcomeOf(sample, keys);
  }

  private sampleAt(point: Point): Sample {
    const isIllegal = this.axes.some(({ min, max }, i) => point[i] < min || point[i] > max);
    const sample = this.known.get(point.join()) ?? { point, findings: new Map(), isIllegal };
    this.known.set(point.join(), sample);
    return sample;
  }

  private findingOf({ findings }: Sample, key: string): Finding | undefined {
    const finding = findings.get(key);
    return finding === "quiet" && this.elusive.has(key) ? undefined : finding;
  }

  private outcomeOf(sample: Sample, keys: readonly string[]): Outcome {
    const findings = keys.map((key) => this.findingOf(sample, key));
    if (findings.includes("failed")) return "failing";
    if (sample.isIllegal) return "illegal";
    return findings.every((finding) => finding === "proved" || finding === "quiet") ? "passing" : "unknown";
  }

  private isEasy(point: Point, keys: readonly string[]): boolean {
    return point.every((value) => value <= SMALL) && !keys.some((key) => this.elusive.has(key));
  }

  private async instanceAt(sample: Sample, deadline: number): Promise<Instance | undefined> {
    const settings = this.axes.map(({ name, format }, i) => ({ name, format, value: sample.point[i] }));
    try {
      const instance = await this.stages.specialiser.at(settings, Math.min(deadline, Date.now() + LOOK_MILLISECONDS));
      if (!(instance instanceof InputError)) return instance;
      sample.isIllegal = true;
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
    return undefined;
  }

  private async decide(
    { built: { automaton, properties } }: Instance,
    keys: readonly string[],
    isEasy: boolean,
    deadline: number,
  ): Promise<Map<string, Finding>> {
    if (properties.some(({ kind }) => kind === "elaboration")) return new Map(keys.map((key) => [key, "failed"]));
    const errors = automaton.errors.filter(({ key }) => keys.includes(key));
    const verdicts = await this.stages.engine.decide(
      { ...automaton, errors },
      {
        deadline: Math.min(deadline, Date.now() + LOOK_MILLISECONDS),
        effort: isEasy ? "simulate" : "full",
        rough: keys,
      },
    );
    return new Map(
      keys.map((key) => {
        // A check that cannot fail at these generics is not even built.
        const kind = verdicts.get(key)?.kind ?? "proved";
        return [key, kind === "unknown" && isEasy ? "quiet" : kind];
      }),
    );
  }
}
