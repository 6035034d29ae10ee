import type { DesignOptions } from "../options.js";

export interface CdcOptions extends Omit<DesignOptions, "cdc"> {
  /** A word that was read from a memory counts at an output port only while this condition holds. */
  readonly valid?: string;
}
