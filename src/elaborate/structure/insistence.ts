import type { Declaration } from "../../vhdl/typed/index.js";
import { isDispensable } from "../code/declarations.js";
import type { Design } from "./design.js";

/** Elaborates the declarations that nothing has needed yet, since any of them may fail at some generics. */
export function insistOn(design: Design, pending: ReadonlyMap<Declaration, () => unknown>): void {
  for (const [declaration, elaborate] of pending) {
    design.attempt(() => {
      try {
        elaborate();
      } catch (error) {
        if (declaration.kind !== "object" || !isDispensable(declaration, error)) throw error;
        design.dispenseWith(declaration, error);
      }
    });
  }
}
