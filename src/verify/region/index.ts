/** After a failure: the generics for which the design is right. */
import type { Examination, Subject } from "../examination.js";
import { isLemma } from "../ledger.js";
import { RegionSearch } from "./search.js";

/** The search gets this long, or a multiple of what the check took if that is more. */
const BUDGET_MILLISECONDS = 10_000;
const BUDGET_FACTOR = 3;

/** After a failure, the other properties get about as long, but between these shares of the time that is left. */
const PATIENCE_SHARES = { least: 1 / 4, most: 1 / 2 };

const SET_ASIDE = "it was set aside after another property failed; --no-region gives it all the time";

export class SafeRegion {
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly subject: Subject,
    private readonly examination: Examination,
  ) {}

  private get isWanted(): boolean {
    const { claims } = this.examination.stages.ledger.failures;
    return (
      this.subject.options.region !== false &&
      claims.some(({ property, settings }) => !isLemma(property) && settings.length > 0)
    );
  }

  /** Once something has failed, it keeps the other properties from taking all the time. */
  leaveTime(): void {
    if (this.timer || !this.isWanted) return;
    const left = this.examination.stages.context.deadline - Date.now();
    const patience = Math.max(left * PATIENCE_SHARES.least, Math.min(left * PATIENCE_SHARES.most, BUDGET_MILLISECONDS));
    this.timer = setTimeout(() => {
      this.examination.stages.ledger.stopReason = SET_ASIDE;
      this.examination.stop();
    }, patience).unref();
  }

  /** Enters the conditions in the ledger as they are proved. */
  async find(onChange: () => void): Promise<void> {
    clearTimeout(this.timer);
    if (!this.isWanted || this.examination.report().verdict !== "failed") return;
    onChange();
    const { stages } = this.examination;
    const { ledger, context } = stages;
    const budget = Math.max(BUDGET_MILLISECONDS, BUDGET_FACTOR * (Date.now() - context.started));
    const search = new RegionSearch(this.subject, stages, Math.min(context.deadline, Date.now() + budget), () => {
      ledger.safeWhen = search.overall;
      for (const { key } of ledger.properties) {
        const condition = ledger.isProved(key) ? undefined : search.conditionFor(key);
        if (condition) ledger.regions.set(key, condition);
      }
      onChange();
    });
    await search.run();
  }
}
