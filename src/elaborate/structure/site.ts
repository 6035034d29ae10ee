import type { Context } from "../code/context.js";
import type { Scope } from "../code/scope.js";
import type { Region } from "../../vhdl/typed/index.js";
import type { Design } from "./design.js";

/** Both run once the declarations of a region are known, but before they are elaborated. */
export interface Hooks {
  beforeGuards?(): void;
  afterGuards?(): void;
}

/** Where concurrent statements are elaborated. */
export interface Site {
  readonly design: Design;
  /** Judges checks at once, as elaboration does. */
  readonly context: Context;
  elaborate(region: Region, scope: Scope, hooks?: Hooks): void;
}
