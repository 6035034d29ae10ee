import type { Run } from "../automaton/automaton.js";
import type { Valuation } from "../logic/index.js";
import type { Certificate } from "./prove/certificate.js";

export type Verdict =
  | { readonly kind: "proved"; readonly certificate: Certificate }
  | { readonly kind: "failed"; readonly run: Run }
  | { readonly kind: "unknown"; readonly reason: string; readonly established?: string };

/** What every technique knows of the job that it works on. Errors are named by their keys. */
export interface ProofContext {
  /** As `Date.now()` counts. */
  readonly deadline: number;
  /** Legal values of the parameters that the caller knows. */
  readonly hints: readonly Valuation[];
  /** False once the error is decided or the job is over. It is cheap, so ask between queries. */
  isOpen(key: string): boolean;
  /** The run is replayed before it is believed. */
  failed(key: string, run: Run): void;
  progress(text: string): void;
  proved(key: string, certificate: Certificate): void;
  gaveUp(key: string, reason: string): void;
}
