/** `ports`: every gate input on a critical path reads as either while its driver moves. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import {
  abs,
  add,
  allOnes,
  bitlen,
  contains,
  eq,
  INDEX,
  int,
  isFiniteBound,
  ite,
  maximum,
  mul,
  neg,
  pow2,
  rebuild,
  scale,
  magnitude,
  select,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { memoised } from "../../memoised.js";
import type { Net } from "../../rules/index.js";
import type { Additions } from "./additions.js";
import { Encoding } from "./encoding.js";
import type { Paths } from "./paths.js";

/** A value, and what it was in the step before. Only the sources move it: all else is taken as it is now. */
interface Motion {
  readonly now: Term;
  readonly old: Term;
}

/** Intervals beyond this come from the limits of generics, and are no use as a width. */
const MAX_PLAIN_BOUND = 2n ** 64n;

export class Ports {
  private destination?: Net;
  private readonly output: (term: Term) => Motion = memoised((term) => this.outputAfresh(term));
  /** Over the parameters: at least the magnitude of a number. */
  private readonly boundOf: (term: Term) => Term = memoised((term) => this.boundAfresh(term));

  constructor(
    private readonly paths: Paths,
    private readonly additions: Additions,
  ) {}

  /** What the destination loads in place of `value`. */
  loaded(net: Net, value: Term): Term {
    this.destination = net;
    const { old, now } = this.output(value);
    return value.sort === "array" ? now : this.additions.tear(net.variable.name, old, now, this.encodingOf(value));
  }

  private outputAfresh(original: Term): Motion {
    if (!this.paths.isCritical(original)) return { now: original, old: original };
    const term = this.paths.unfolded(original);
    if (term !== original) return this.output(term);
    if (term.op === "var") return { now: term, old: this.paths.sources.old(term) };
    if (this.paths.isRead(term)) {
      const [memory, index] = [term.args[0], this.port(term.args[1])];
      return { now: select(memory, index.now), old: this.paths.sources.old(select(memory, index.old)) };
    }
    const inputs = term.args.map((arg) => (this.paths.isGate(term) ? this.port(arg) : this.output(arg)));
    const [now, old] = (["now", "old"] as const).map((time) => inputs.map((input) => input[time]));
    return { now: rebuild(term, now), old: rebuild(term, old) };
  }

  /** It remembers only how far it was from the settled value, so that a change of any other input moves nothing. */
  private port(driver: Term): Motion {
    const output = this.output(driver);
    if (!this.paths.isCritical(driver) || driver.sort === "array" || contains(driver, INDEX)) return output;
    const encoding = this.encodingOf(driver);
    const name = `${this.destination?.variable.name}#port`;
    const now = this.additions.tear(name, output.old, output.now, encoding);
    const lag = this.additions.heldBits(`${name}#lag`, encoding.difference(now, driver), encoding.width);
    const settled = this.paths.earlier(driver);
    return {
      now,
      old:
        driver.sort === "bool"
          ? encoding.flipped(settled, lag)
          : ite(eq(lag, ZERO), settled, encoding.flipped(settled, lag)),
    };
  }

  /** Spare high bits do no harm, since they never move. */
  private encodingOf(term: Term): Encoding {
    if (term.sort === "bool") return Encoding.FLAG;
    const net = this.netOf(term);
    if (net) return Encoding.of(net);
    const bound = this.boundOf(term);
    return term.min >= 0 ? Encoding.unsigned(bitlen(bound)) : Encoding.signed(neg(bound), bound);
  }

  private netOf(term: Term): Net | undefined {
    const { netlist } = this.paths.domains;
    const own = term.op === "select" ? term.args[0] : term;
    return netlist.driverOf(own)?.net ?? netlist.free.find((net) => net.variable === own);
  }

  private boundAfresh(term: Term): Term {
    if (this.paths.isStatic(term)) return abs(term);
    const net = this.netOf(term);
    if (net) return Encoding.of(net).kind === "signed" ? pow2(Encoding.of(net).width) : allOnes(Encoding.of(net).width);
    const [a, b, c] = term.args;
    switch (term.op) {
      case "ite":
        return maximum(this.boundOf(b), this.boundOf(c));
      case "sum":
        return add(
          int(magnitude(term.value)),
          ...term.args.map((arg, i) => scale(magnitude(term.coefficients[i]), this.boundOf(arg))),
        );
      case "mul":
        return mul(this.boundOf(a), this.boundOf(b));
      case "div":
      case "bitlen":
        return this.boundOf(a);
      case "mod":
        return this.boundOf(b);
      case "concat":
        return add(mul(this.boundOf(a), pow2(c)), allOnes(c));
      case "slice":
      case "bitand":
      case "bitor":
      case "bitxor":
        return allOnes(c);
      case "gray":
      case "ungray":
      case "reverse":
      case "ones":
        return allOnes(b);
      default:
        if (isFiniteBound(term.max) && term.min >= 0 && term.max <= MAX_PLAIN_BOUND) return int(term.max);
        throw unsupported(
          "--cdc ports on a path with a power of a signal",
          this.destination?.span,
          "use --cdc outputs",
        );
    }
  }
}
