import {
  offset,
  pow2,
  substitute,
  subterms,
  variable,
  variablesOf,
  within,
  int,
  isFiniteBound,
  conjuncts,
  type Term,
} from "../../logic/index.js";
import { isAPowerOfTwo } from "./closed-form.js";
import type { Region, Statics } from "./statics.js";

/** A region in which some generics stand for expressions over other parameters. */
export interface DefinedRegion extends Region {
  readonly definitions: ReadonlyMap<string, Term>;
}

const MAX_EXPONENT = 31n;

/**
 * Where `assumption` makes a generic a power of two, or next to one, the same region with the exponent as its parameter.
 * Every logarithm of that generic is then a plain sum.
 */
export function overExponent(
  statics: Statics,
  definitions: DefinedRegion["definitions"],
  assumption: Term,
): DefinedRegion | undefined {
  if (!subterms([assumption]).some(({ op }) => op === "pow2" || op === "bitlen")) return undefined;
  for (const generic of variablesOf(assumption)) {
    const { min, max } = statics.estimate(generic);
    if (!isFiniteBound(min) || !isFiniteBound(max) || max - min <= MAX_EXPONENT) continue;
    const gap = [0, -1, 1].find((by) => statics.proves(isAPowerOfTwo(offset(generic, by))));
    if (gap === undefined) continue;
    const exponent = variable(`log2(${generic.name}${["-1", "", "+1"][gap + 1]})`, "int", {
      min: 0n,
      max: gap > 0 ? MAX_EXPONENT : MAX_EXPONENT - 1n,
    });
    const definition = offset(pow2(exponent), -gap);
    const facts = statics.facts.flatMap((fact) => conjuncts(substitute(fact, new Map([[generic, definition]]))));
    return {
      parameters: statics.parameters.map((parameter) => (parameter === generic ? exponent : parameter)),
      facts: [...facts, ...conjuncts(within(definition, int(min), int(max)))],
      definitions: new Map([...definitions, [generic.name, definition]]),
    };
  }
  return undefined;
}
