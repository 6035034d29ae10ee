import {
  bool,
  isConstant,
  ite,
  substitution,
  subterms,
  variablesOf,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { Netlist } from "../../rules/index.js";
import type { Stable } from "./settle.js";

/** While `atom` has the value `active`, some storage is held at a value that depends on the parameters alone. */
interface Clear {
  readonly atom: Term;
  readonly active: boolean;
}

const MAX_CLEARS = 4;

const isConnective = ({ op }: Term): boolean => op === "not" || op === "and" || op === "or" || op === "ite";

/**
 * Every read of a register with an asynchronous reset is a choice between the two. Testing the reset once, at the top
 * of a term, leaves the plain register below, as with a synchronous reset.
 */
export class AsynchronousResets {
  private readonly own = new Map<Term, Clear[]>();
  private readonly cofactors = new Map<string, Rewriter>();
  private readonly common: Clear[];

  constructor(netlist: Netlist, stable: Stable, parameters: readonly Term[]) {
    const isStatic = (term: Term): boolean => variablesOf(term).every((read) => parameters.includes(read));
    for (const { net } of netlist.storage) {
      const value = stable.read(net.variable);
      const atoms = subterms([value], (term) => !isConnective(term)).filter(
        (term) => term.sort === "bool" && !isConnective(term) && !isConstant(term) && term !== net.variable,
      );
      const clears = atoms
        .filter((atom) => !isStatic(atom))
        .flatMap((atom) => [true, false].map((active) => ({ atom, active })))
        .filter(({ atom, active }) => isStatic(this.assuming(atom, active)(value)));
      if (clears.length > 0) this.own.set(net.variable, clears.slice(0, MAX_CLEARS));
    }
    const distinct = new Map([...this.own.values()].flat().map((clear) => [clear.atom, clear]));
    this.common = distinct.size > MAX_CLEARS ? [] : [...distinct.values()];
  }

  /** The terms of a design share most of their parts, so each cofactor is remembered. */
  private assuming(atom: Term, value: boolean): Rewriter {
    const key = `${atom.id} ${value}`;
    const rewrite = this.cofactors.get(key) ?? substitution(new Map([[atom, bool(value)]]));
    this.cofactors.set(key, rewrite);
    return rewrite;
  }

  /** An equivalent term. `owner` is the storage whose next value it is. */
  hoist(term: Term, owner?: Term): Term {
    const split = (rest: Term, [clear, ...others]: readonly Clear[]): Term => {
      if (!clear) return rest;
      const [held, free] = [clear.active, !clear.active].map((value) => this.assuming(clear.atom, value)(rest));
      if (held === free) return split(rest, others);
      const released = split(free, others);
      return clear.active ? ite(clear.atom, held, released) : ite(clear.atom, released, held);
    };
    return split(term, (owner && this.own.get(owner)) ?? this.common);
  }
}
