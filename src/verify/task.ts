import { InputError, NothingToCheck, Unsupported, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { Translation } from "../formats/export.js";
import type { Report } from "../report/report.js";
import type { CdcOptions } from "./cdc/options.js";
import type { FifoOptions } from "./fifo/options.js";
import type { HazardsOptions } from "./hazards/options.js";
import type { DesignOptions, ExportOptions, TranslateOptions } from "./options.js";
import type { Loan } from "./sharing/protocol.js";
import type { SolveOptions } from "./solve/options.js";
import type { EntitySurvey } from "./survey.js";

/** The jobs that run in a thread of their own. Options and results are plain data. */
export interface Tasks {
  readonly check: { readonly options: DesignOptions; readonly result: Report };
  readonly fifo: { readonly options: FifoOptions; readonly result: Report };
  readonly cdc: { readonly options: CdcOptions; readonly result: Report };
  readonly hazards: { readonly options: HazardsOptions; readonly result: Report };
  readonly solve: { readonly options: SolveOptions; readonly result: Report };
  readonly survey: { readonly options: DesignOptions; readonly result: EntitySurvey[] };
  readonly translate: { readonly options: TranslateOptions; readonly result: Translation };
  readonly translateFifo: { readonly options: FifoOptions & ExportOptions; readonly result: Translation };
}

export type TaskName = keyof Tasks;

export interface TaskRequest<Name extends TaskName = TaskName> {
  readonly name: Name;
  readonly options: Tasks[Name]["options"];
  /** Like `deadline`, a value of `Date.now()`. */
  readonly started: number;
  readonly deadline: number;
  /** Set where several tasks share their files. */
  readonly loan?: Loan;
}

/** An error loses its class between threads. The most general one comes last. */
export const REFUSALS = [Unsupported, NothingToCheck, InputError];

export interface TaskContext {
  readonly started: number;
  readonly deadline: number;
  progress(activity: string): void;
  /** Hands over the report that stands if the task is stopped now. */
  interim(report: Report): void;
}

export type TaskMessage<Name extends TaskName = TaskName> =
  | { readonly kind: "progress"; readonly activity: string }
  | { readonly kind: "interim"; readonly report: Report }
  | { readonly kind: "done"; readonly result: Tasks[Name]["result"] }
  /** `refusal` is an index of `REFUSALS`. */
  | { readonly kind: "refused"; readonly refusal: number; readonly diagnostic: Diagnostic }
  /** The design units of this name were asked for, be there any or not. */
  | { readonly kind: "lookup"; readonly key: string }
  | { readonly kind: "outOfTime" };
