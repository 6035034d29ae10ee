import { InputError } from "../../diagnostics/diagnostic.js";
import type { Declaration } from "../../vhdl/typed/index.js";
import type { Design } from "./design.js";

/**
 * Elaborates declarations that nothing has needed yet, since any of them may fail at some generics. A constant that
 * cannot be worked out, such as the text of a message, is an error only where it is used.
 */
export function insistOn(design: Design, pending: ReadonlyMap<Declaration, () => unknown>): void {
  for (const [declaration, elaborate] of pending) {
    design.attempt(() => {
      try {
        elaborate();
      } catch (error) {
        const isConstant = declaration.kind === "object" && declaration.class === "constant";
        if (!isConstant || !(error instanceof InputError) || !error.message.startsWith("unsupported")) throw error;
        design.notes.warn(`the constant ${declaration.name} is not evaluated (${error.message})`, declaration.span);
      }
    });
  }
}
