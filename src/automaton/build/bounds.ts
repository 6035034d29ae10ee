import {
  INTEGER_HIGH,
  INTEGER_LOW,
  allOnes,
  int,
  ite,
  lambda,
  le,
  mapLeaves,
  store,
  TRUE,
  variable,
  within,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Net } from "../../rules/index.js";
import type { Variable } from "../automaton.js";

/** The net with the bounds that always hold. */
export function variableOf({ variable, low, high, format, indexes }: Net): Variable {
  if (variable.sort === "bool") return { variable };
  if (format.kind !== "vector") return { variable, low, high, indexes };
  return { variable, low: low ?? ZERO, high: high ?? allOnes(format.width), width: format.width, indexes };
}

/** The net with the bounds that hold for an input, and at power-up. */
export function freshVariableOf(net: Net): Variable {
  const bounded = variableOf(net);
  if (net.variable.sort === "bool") return bounded;
  return { ...bounded, low: bounded.low ?? int(INTEGER_LOW), high: bounded.high ?? int(INTEGER_HIGH) };
}

/** Keeps storage within its bounds where no check does: it takes any value in place of one that does not fit. */
export class Confiner {
  /** The inputs that supply those values. */
  readonly spares = new Map<Net, Variable>();
  private readonly bounded: ReadonlyMap<Term, Variable>;

  /** The nets given are always within their bounds. */
  constructor(nets: readonly Net[]) {
    this.bounded = new Map(nets.map((net) => [net.variable, variableOf(net)]));
  }

  confine(net: Net, value: Term): Term {
    const { low, high } = variableOf(net);
    const number = (term: Term): Term =>
      mapLeaves(term, (leaf) =>
        this.fits(leaf, low, high) ? leaf : ite(within(leaf, low, high), leaf, this.spare(net)),
      );
    const done = new Map<Term, Term>();
    const array = (term: Term): Term =>
      mapLeaves(
        term,
        (leaf) => {
          const [a, b, c] = leaf.args;
          return leaf.op === "store" ? store(array(a), b, number(c)) : leaf.op === "lambda" ? lambda(number(a)) : leaf;
        },
        done,
      );
    return value.sort === "array" ? array(value) : value.sort === "int" ? number(value) : value;
  }

  private fits(leaf: Term, low: Term | undefined, high: Term | undefined): boolean {
    const source = this.bounded.get(leaf.op === "select" ? leaf.args[0] : leaf);
    const [least, most] = [source?.low ?? leaf, source?.high ?? leaf];
    return (!low || le(low, least) === TRUE) && (!high || le(most, high) === TRUE);
  }

  private spare(net: Net): Term {
    const spare = variable(`${net.variable.name}#any`, "int", net.variable);
    this.spares.set(net, { ...freshVariableOf(net), variable: spare, indexes: undefined });
    return spare;
  }
}
