import { unsupported } from "../../diagnostics/diagnostic.js";
import { isConstant, rebuild, select, variablesOf, type Rewriter, type Term } from "../../logic/index.js";
import { memoised } from "../../memoised.js";
import type { Domain, Domains } from "../domains.js";
import { wholeMemory, type Sources } from "./sources.js";

/** The critical paths that end in one domain. */
export class Paths {
  /** Whether a path leads through the term. */
  readonly isCritical: (term: Term) => boolean = memoised((term) =>
    term.op === "var"
      ? [...this.domains.cone(term)].some((read) => this.isSource(read))
      : term.args.some(this.isCritical),
  );
  /** A copy of the term that reads each moving bit of a source as either. */
  readonly torn = this.reading((read) => this.sources.torn(read));
  /** A copy of the term that reads the sources as they were in the step before. */
  readonly earlier = this.reading((read) => this.sources.old(read));

  /** A register that loads at several clocks is no source for itself: `own` names it. */
  constructor(
    readonly domains: Domains,
    readonly sources: Sources,
    private readonly domain: Domain,
    private readonly own?: Term,
  ) {}

  isSource(variable: Term): boolean {
    const home = this.domains.of(variable);
    return home !== undefined && home !== this.domain && variable !== this.own;
  }

  /** Whether the term is a source, or one word of a source. */
  isRead(term: Term): boolean {
    return term.op === "select" ? this.isSource(term.args[0]) : term.sort !== "array" && this.isSource(term);
  }

  /** Whether it reads no net. */
  isStatic(term: Term): boolean {
    const { netlist } = this.domains;
    const isNet = (read: Term): boolean =>
      netlist.driverOf(read) !== undefined || netlist.free.some((net) => net.variable === read);
    return !variablesOf(term).some(isNet);
  }

  /** Whether the operator is logic, and does not merely pick or join wires. */
  isGate({ op, args: [a, b, c] }: Term): boolean {
    if (op === "slice" || op === "select") return !this.isStatic(b);
    if (op === "ite") return !this.isStatic(a) && !(isConstant(b) && isConstant(c) && b.value + c.value === 1n);
    if (op === "eq") return !(a.min === 0n && a.max === 1n && isConstant(b));
    return op !== "concat" && op !== "reverse" && op !== "lambda";
  }

  /** A critical term with the wires at its top replaced by what drives them. */
  unfolded(term: Term): Term {
    const name = term.op === "select" ? term.args[0] : term;
    const driven = name.op === "var" && this.isCritical(name) ? this.domains.netlist.driverOf(name) : undefined;
    if (!driven || this.isRead(term)) return term;
    if (driven.kind === "register") throw wholeMemory(driven.net);
    if (driven.kind === "latch") {
      const what = `--cdc where a path between two clocks leads through the latch ${name.name}`;
      throw unsupported(what, driven.net.span, "make it a register or a wire");
    }
    return this.unfolded(term.op === "select" ? select(driven.settled, term.args[1]) : driven.settled);
  }

  private reading(valueOf: (read: Term) => Term): Rewriter {
    const copy: Rewriter = memoised((original) => {
      if (!this.isCritical(original)) return original;
      const term = this.unfolded(original);
      if (term !== original) return copy(term);
      if (!this.isRead(term)) return rebuild(term, term.args.map(copy));
      return valueOf(term.op === "select" ? select(term.args[0], copy(term.args[1])) : term);
    });
    return copy;
  }
}
