import { counted } from "../report/words.js";
import type { Property } from "../rules/index.js";
import type { Failures } from "./failures.js";
import type { Doubt } from "./job.js";
import { Partition } from "./partition.js";

export const STOPPED = "the check was stopped before this was decided";

export const isGoal = ({ kind }: Property): boolean => kind === "cover";

export const isLemma = ({ kind }: Property): boolean => kind === "lemma";

/** Whether the verdict depends on it. */
export const isClaim = (property: Property): boolean => !isGoal(property) && !isLemma(property);

/** Without these a proof says nothing. */
export const isRequiredGoal = ({ purpose }: Property): boolean => purpose === "start" || purpose === "traffic";

/** What is known of each property over all cases of the generics. */
export class Ledger {
  /** The cases that the design's structure calls for. */
  readonly coarse = new Partition();
  /** The same, with the cases that resisted a proof cut into single sizes. */
  fine?: Partition;
  /** The keys of the goals that some run reaches. */
  readonly reached = new Set<string>();
  /** What has been proved of an undecided property, in words. */
  readonly coverage = new Map<string, string>();
  /** A condition on the generics under which a failed or undecided property is proved. */
  readonly regions = new Map<string, string>();
  /** One under which all are. */
  safeWhen?: string;
  /** Why the check ended before its deadline, if it did. */
  stopReason?: string;
  /** No work goes into the other properties and goals. */
  isAsked: (property: Property) => boolean = () => true;

  constructor(readonly failures: Failures) {}

  /** Once the fine partition can give proofs, any checks that only it has must count too. */
  get properties(): Property[] {
    const fine = this.fine?.isComplete ? this.fine.properties.values() : [];
    const all = [...this.failures.properties, ...fine, ...this.coarse.properties.values()];
    return [...new Map(all.map((property) => [property.key, property])).values()];
  }

  isProved(key: string): boolean {
    return this.coarse.proves(key) || this.fine?.proves(key) === true;
  }

  /** Whether an answer for the property could still change the verdict. */
  isDecisive(property: Property): boolean {
    const { key } = property;
    if (!this.isAsked(property) || isLemma(property) || this.isProved(key) || this.reached.has(key)) return false;
    return isGoal(property) ? isRequiredGoal(property) : !this.failures.get(key);
  }

  /** What keeps the key from being proved, if anything does. */
  doubtOf(key: string): Doubt | undefined {
    if (this.isProved(key)) return undefined;
    const partition = this.fine && !this.coarse.properties.has(key) ? this.fine : this.coarse;
    const open = partition.undecidedIn(key);
    const said = open.map(({ undecided }) => undecided.get(key)).find((doubt) => doubt !== undefined);
    const stopReason = open.every(({ abandoned }) => abandoned.has(key)) ? undefined : this.stopReason;
    const reason = partition.isComplete ? (stopReason ?? said?.reason ?? STOPPED) : partition.doubt;
    const cases = partition.instances.length;
    const proved = cases - open.reduce((count, { members }) => count + members.length, 0);
    const tally = `proved in ${proved} of the ${counted(cases, "case")} of the generics that were tried`;
    // What the engine established in one case says nothing of the others.
    const own = cases === 1 && partition.isComplete ? said?.established : undefined;
    const region = this.regions.has(key) ? `proved whenever ${this.regions.get(key)}` : undefined;
    const sizes = this.coverage.get(key) ?? (proved > 0 ? tally : undefined);
    const established = [region, sizes, own].filter(Boolean).join("; ");
    return established ? { reason, established } : { reason };
  }
}
