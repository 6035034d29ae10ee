import { bitlen, div, mod, mul, pow2 } from "./arithmetic.js";
import { bitwise, concat, gray, ones, reverse, slice, ungray } from "./bitwise.js";
import { all, ite, mapLeaves, not, some, xor } from "./boolean.js";
import { eq, le } from "./compare.js";
import { apply, linear } from "./linear.js";
import { INDEX, type Term } from "./term.js";
import { subterms } from "./traverse.js";

/** The array whose element at each `INDEX` is `element`. */
export function lambda(element: Term): Term {
  return element.op === "select" && element.args[1] === INDEX ? element.args[0] : apply("lambda", "array", [element]);
}

export function store(array: Term, index: Term, element: Term): Term {
  const base = array.op === "store" && array.args[1] === index ? array.args[0] : array;
  return apply("store", "array", [base, index, element]);
}

/** Pushed down to the array variables, so that no other array operator is ever below a `select`. */
export function select(array: Term, index: Term): Term {
  // Each conditional store doubles the paths to the array below it.
  const done = new Map<Term, Term>();
  const read = (part: Term): Term => mapLeaves(part, readLeaf, done);
  const readLeaf = (leaf: Term): Term => {
    if (leaf.op === "lambda") return substitute(leaf.args[0], new Map([[INDEX, index]]));
    if (leaf.op === "store") return ite(eq(leaf.args[1], index), leaf.args[2], read(leaf.args[0]));
    return apply("select", "int", [leaf, index]);
  };
  return read(array);
}

/** The operator of `term` on other operands, simplified. */
export function rebuild(term: Pick<Term, "op" | "value" | "coefficients">, args: readonly Term[]): Term {
  const [a, b, c, d] = args;
  switch (term.op) {
    case "const":
    case "var":
      throw new Error("a leaf has no operands");
    case "not":
      return not(a);
    case "and":
      return all(args);
    case "or":
      return some(args);
    case "xor":
      return xor(...args);
    case "ite":
      return ite(a, b, c);
    case "le":
      return le(a, b);
    case "eq":
      return eq(a, b);
    case "sum":
      return linear(term.value, args, term.coefficients);
    case "mul":
      return mul(a, b);
    case "div":
      return div(a, b);
    case "mod":
      return mod(a, b);
    case "pow2":
      return pow2(a);
    case "bitlen":
      return bitlen(a);
    case "slice":
      return slice(a, b, c, d);
    case "concat":
      return concat(a, b, c);
    case "bitand":
    case "bitor":
    case "bitxor":
      return bitwise(term.op, a, b, c);
    case "gray":
      return gray(a, b);
    case "ungray":
      return ungray(a, b);
    case "reverse":
      return reverse(a, b);
    case "ones":
      return ones(a, b);
    case "select":
      return select(a, b);
    case "store":
      return store(a, b, c);
    case "lambda":
      return lambda(a);
  }
}

export type Rewriter = (term: Term) => Term;

/**
 * Rewrites from the leaves up, and remembers its results between calls. `step` gets each term with its operands already
 * rewritten, and the original. The terms in `given` are replaced as they stand.
 */
export function rewriter(step: (term: Term, original: Term) => Term, given?: ReadonlyMap<Term, Term>): Rewriter {
  const done = new Map<Term, Term>();
  const known = (term: Term): Term | undefined => done.get(term) ?? given?.get(term);
  return (root) => {
    for (const term of subterms([root], (candidate) => known(candidate) !== undefined)) {
      if (known(term)) continue;
      const args = term.args.map((arg) => known(arg) ?? arg);
      done.set(term, step(args.every((arg, i) => arg === term.args[i]) ? term : rebuild(term, args), term));
    }
    return known(root) ?? root;
  };
}

/** Replaces all at once. The map may grow between calls, with terms that were not met before. */
export const substitution = (replacements: ReadonlyMap<Term, Term>): Rewriter => rewriter((term) => term, replacements);

export const substitute = (term: Term, replacements: ReadonlyMap<Term, Term>): Term => substitution(replacements)(term);
