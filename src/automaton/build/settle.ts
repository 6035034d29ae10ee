import { substitute, substitution, type Rewriter, type Term } from "../../logic/index.js";
import type { Netlist } from "../../rules/index.js";

/** The design at an instant when nothing moves. */
export class Stable {
  /** Turns a term over nets into its value at this instant. */
  readonly read: Rewriter;

  /** A net that `values` lacks stands for itself. */
  private constructor(
    private readonly netlist: Netlist,
    readonly values: Map<Term, Term>,
  ) {
    this.read = substitution(values);
  }

  /** Settles from the state variables, with the inputs as `given`. */
  static from(netlist: Netlist, given: ReadonlyMap<Term, Term> = new Map()): Stable {
    const stable = new Stable(netlist, new Map(given));
    stable.settle(new Set(netlist.ordered.map(({ net }) => net.variable)));
    return stable;
  }

  /** Where the design settles once some inputs or registers have taken new values. */
  following(changes: ReadonlyMap<Term, Term>): Stable {
    const stable = new Stable(this.netlist, new Map([...this.values, ...changes]));
    stable.settle(new Set(changes.keys()));
    return stable;
  }

  private settle(moved: Set<Term>): void {
    for (const { net, kind, settled, reads } of this.netlist.ordered) {
      if (!moved.has(net.variable) && !reads.some((read) => moved.has(read))) continue;
      moved.add(net.variable);
      // `read` would remember the value that a latch had before it settled.
      this.values.set(net.variable, kind === "wire" ? this.read(settled) : substitute(settled, this.values));
    }
  }
}
