/** `one-step` and `destabilizer`: they disturb a destination, whatever its gates compute. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import {
  allOnes,
  bitwise,
  concat,
  FALSE,
  indicator,
  ite,
  le,
  ne,
  offset,
  ONE,
  or,
  and,
  reverse,
  select,
  slice,
  some,
  sub,
  TRUE,
  xor,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { memoised } from "../../memoised.js";
import type { Net } from "../../rules/index.js";
import type { Additions } from "./additions.js";
import { Encoding } from "./encoding.js";
import type { Paths } from "./paths.js";

const OTHER_MODELS = "--cdc outputs can check it";

const either = (a: Term, b: Term, width: Term): Term => bitwise("bitor", a, b, width);
const everyBit = (condition: Term, width: Term): Term => ite(condition, allOnes(width), ZERO);

/** Follows the moving bits of the sources along the paths, bit by bit as far as the operators allow. */
export class Destinations {
  /** Whether a moving bit reaches any bit of the term. */
  private readonly isReached: (term: Term) => Term = memoised((original) => {
    if (!this.paths.isCritical(original)) return FALSE;
    const term = this.paths.unfolded(original);
    if (this.paths.isRead(term)) return this.isMoving(term);
    return term.op === "slice" ? ne(this.reached(term, term.args[2]), ZERO) : some(term.args.map(this.isReached));
  });
  /** The most gates on a path to the term. */
  private readonly gatesTo: (term: Term) => number = memoised((original) => {
    if (!this.paths.isCritical(original)) return -Infinity;
    const term = this.paths.unfolded(original);
    if (term.op === "var") return 0;
    const before = term.op === "select" ? [this.paths.isRead(term) ? 0 : -Infinity, this.gatesTo(term.args[1])] : [];
    return Math.max(...(before.length > 0 ? before : term.args.map(this.gatesTo))) + Number(this.paths.isGate(term));
  });
  private readonly reachedAt = memoised((width: Term) => memoised((term: Term) => this.reachedAfresh(term, width)));

  /** If it is `lasting`, a disturbance takes as many steps as the longest path has ports. */
  constructor(
    private readonly paths: Paths,
    private readonly additions: Additions,
    private readonly lasting: boolean,
  ) {}

  /** What the destination loads in place of `value`. */
  loaded(net: Net, value: Term): Term {
    const { name, sort } = net.variable;
    if (sort === "array")
      throw unsupported(`this --cdc model where a path ends in the memory ${name}`, net.span, OTHER_MODELS);
    if (this.paths.unfolded(value).op === "var") return this.paths.torn(value);
    const encoding = Encoding.of(net);
    const { width } = encoding;
    const history = [sort === "bool" ? indicator(this.isReached(value)) : this.reached(value, width)];
    for (let age = this.lasting ? this.gatesTo(value) : 0; age > 0; age--) {
      history.unshift(this.additions.heldBits(`${name}#unsettled`, history[0], width));
    }
    const unsettled = history.reduce((a, b) => either(a, b, width));
    if (sort === "bool") return xor(value, and(ne(unsettled, ZERO), this.additions.flag(`${name}#wrong`)));
    const wrong = bitwise("bitand", unsettled, this.additions.noise(`${name}#wrong`, width), width);
    return ite(ne(unsettled, ZERO), encoding.flipped(value, wrong), value);
  }

  /** The bits of a vector of this width that a moving bit reaches. */
  private reached(term: Term, width: Term): Term {
    return this.paths.isCritical(term) ? this.reachedAt(width)(this.paths.unfolded(term)) : ZERO;
  }

  private reachedAfresh(term: Term, n: Term): Term {
    if (this.paths.isRead(term)) return this.movingBits(term, n);
    const [a, b, c, d] = term.args;
    switch (term.op) {
      case "ite":
        return ite(this.isReached(a), allOnes(n), this.branches(term, n));
      case "slice":
        return this.paths.isStatic(b)
          ? slice(this.reached(a, d), b, c, d)
          : everyBit(or(this.isReached(a), this.isReached(b)), c);
      case "concat":
        return concat(this.reached(a, sub(n, c)), this.reached(b, c), c);
      case "bitand":
      case "bitor":
      case "bitxor":
        return either(this.reached(a, c), this.reached(b, c), c);
      case "reverse":
        return reverse(this.reached(a, b), b);
      case "gray":
        return either(this.reached(a, b), slice(this.reached(a, b), ONE, offset(b, -1), b), b);
      default: {
        const isInverter = term.op === "sum" && sub(allOnes(n), term).op !== "sum";
        return isInverter ? this.reached(sub(allOnes(n), term), n) : everyBit(this.isReached(term), n);
      }
    }
  }

  /** A multiplexer hides nothing, but a choice by the generics is no multiplexer. */
  private branches({ args: [condition, ...branches] }: Term, n: Term): Term {
    const [then, otherwise] = branches.map((branch) => this.reached(branch, n));
    return this.paths.isStatic(condition) ? ite(condition, then, otherwise) : either(then, otherwise, n);
  }

  private isMoving(read: Term): Term {
    const [old, now] = this.change(read);
    return or(ne(old, now), read.op === "select" ? this.isReached(read.args[1]) : FALSE);
  }

  private movingBits(read: Term, n: Term): Term {
    const encoding = Encoding.of(this.paths.sources.netOf(read));
    if (encoding.kind !== "unsigned" || le(encoding.width, n) !== TRUE) return everyBit(this.isMoving(read), n);
    const address = read.op === "select" ? this.isReached(read.args[1]) : FALSE;
    return ite(address, allOnes(n), encoding.difference(...this.change(read)));
  }

  /** The old and the new value of a source. Every word of a memory is a source of a read at a varying address. */
  private change(read: Term): [Term, Term] {
    const { sources } = this.paths;
    if (read.op !== "select" || this.paths.isStatic(read.args[1])) return [sources.old(read), read];
    const write = sources.lastWrite(read);
    if (!write) {
      const { variable, span } = sources.netOf(read);
      throw unsupported(
        `this --cdc model where ${variable.name} has more than one plain write port`,
        span,
        OTHER_MODELS,
      );
    }
    const word = select(read.args[0], write.index);
    return [sources.old(word), word];
  }
}
