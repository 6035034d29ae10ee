import { some, TRUE, type Term } from "../logic/index.js";
import type { Property } from "../rules/index.js";
import type { Instance } from "./design.js";
import { Job } from "./job.js";

/** One way to cut the legal generics into cases. A proof in each of them is a proof for all. */
export class Partition {
  readonly jobs: Job[] = [];
  readonly properties = new Map<string, Property>();
  /** Why cases are left, if any are. */
  doubt = "not every case of the generics was reached in time";
  /** Kept apart from the elaboration, whose own list is short of the case that it is working on. At first, it is all. */
  private unvisited: readonly Term[] = [TRUE];

  /** `kept` are the jobs that it shares with another partition. */
  constructor(kept: readonly Job[] = []) {
    for (const job of kept) this.add(job);
  }

  get instances(): Instance[] {
    return this.jobs.flatMap(({ members }) => members);
  }

  get isComplete(): boolean {
    return this.unvisited.length === 0;
  }

  /** The conditions of the cases that have not been entered. */
  get remaining(): readonly Term[] {
    return this.unvisited;
  }

  /** Records the elaboration's next case, or that it has none. A case may join one of the `fresh` jobs. */
  enter(instance: Instance | undefined, remaining: readonly Term[], fresh: Job[]): void {
    const job = instance && new Job(instance);
    if (!job) this.doubt = "it is not known whether some values of the generics are legal, so they were not checked";
    else if (!fresh.some((other) => other.absorb(job))) {
      fresh.push(job);
      this.add(job);
    }
    this.unvisited = remaining;
  }

  /** The jobs in which the key is not proved. */
  undecidedIn(key: string): Job[] {
    return this.jobs.filter(({ undecided }) => undecided.has(key));
  }

  /** A property need not exist in every case. */
  proves(key: string): boolean {
    return this.isComplete && this.properties.has(key) && this.undecidedIn(key).length === 0;
  }

  /** Holds wherever the key is not proved. */
  uncovered(key: string): Term {
    return some([...this.remaining, ...this.undecidedIn(key).map(({ legal }) => legal)]);
  }

  private add(job: Job): void {
    this.jobs.push(job);
    for (const property of job.properties)
      this.properties.set(property.key, this.properties.get(property.key) ?? property);
  }
}
