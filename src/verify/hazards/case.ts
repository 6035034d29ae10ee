import type { Valuation } from "../../logic/index.js";
import { structureOf, type Structure } from "../../psg/graph/index.js";
import { monitorsOf, type Monitor, type Rule } from "../../psg/monitors/index.js";
import type { Pipeline } from "../../psg/pipeline/index.js";
import { STOPPED } from "../ledger.js";

/** One case of the generics, with what is known of its rules. */
export class Case {
  readonly monitors: readonly Monitor[];
  readonly rules: readonly Rule[];
  readonly structure: Structure;
  /** By key: why each rule that is not proved is not. */
  readonly open: Map<string, string>;
  /** Some program has been seen to change a visible storage, so a proof says something. */
  hasRun = false;
  /** A program gives two results, but no rule could be shown to fail by it. */
  unexplained?: string;

  constructor(
    readonly pipeline: Pipeline,
    /** Small legal values of the parameters. */
    readonly witness: Valuation,
  ) {
    this.monitors = monitorsOf(pipeline);
    this.rules = this.monitors.flatMap(({ rules }) => rules);
    this.structure = structureOf(pipeline);
    this.open = new Map(this.rules.map(({ key }) => [key, STOPPED]));
  }

  /** What keeps the rule from being proved here, if anything does. */
  doubtOf({ key, kind }: Rule): string | undefined {
    if (this.open.has(key)) return this.open.get(key);
    if (kind === "hazard" && this.rules.some((rule) => rule.kind === "consistency" && this.open.has(rule.key))) {
      return "it holds only if the consistency rules do";
    }
    if (kind === "hazard" && this.unexplained) return "a program gives two results for a reason that is not known";
    return this.hasRun ? undefined : "no program was found that writes a visible storage, so a proof may say nothing";
  }
}
