import { not, type Term } from "../../logic/index.js";
import type { BuiltinSubprogram, Call, Type } from "../../vhdl/typed/index.js";
import type { Context } from "../code/context.js";
import type { Value } from "../values/value.js";

/** A call of a built-in function, with its operands evaluated. */
export interface Operation {
  readonly context: Context;
  readonly call: Call;
  readonly name: string;
  readonly package: BuiltinSubprogram["package"];
  readonly operands: readonly Value[];
  /** Of the parameters. */
  readonly types: readonly Type[];
}

/** Undefined where the operation belongs to another family. */
export type Family = (operation: Operation) => Value | undefined;

/** The six relations, and their matching forms, from `=` and `<`. */
export function relation<T>(
  name: string,
  a: T,
  b: T,
  equal: (a: T, b: T) => Term,
  less: (a: T, b: T) => Term,
): Term | undefined {
  switch (name.replace(/^\?(?=.)/, "")) {
    case "=":
      return equal(a, b);
    case "/=":
      return not(equal(a, b));
    case "<":
      return less(a, b);
    case ">":
      return less(b, a);
    case "<=":
      return not(less(b, a));
    case ">=":
      return not(less(a, b));
    default:
      return undefined;
  }
}
