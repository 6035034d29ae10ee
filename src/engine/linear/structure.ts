/** Rewrites that look through two operators on bits, and so must come before either is lowered. */
import {
  add,
  allOnes,
  and,
  areNeighbours,
  bitAt,
  eq,
  fromGray,
  gray,
  indicator,
  int,
  isConstant,
  ite,
  leavesOf,
  linearForm,
  lt,
  magnitude,
  pow2,
  mapLeaves,
  ne,
  offset,
  ONE,
  ones,
  slice,
  sub,
  ZERO,
  type Term,
} from "../../logic/index.js";

/** `x` where the term is `gray(x)`, looking through decision trees. */
export function decoded(code: Term): Term | undefined {
  const leaves = leavesOf(code);
  const isCode = (leaf: Term): boolean => leaf.op === "gray" || (isConstant(leaf) && leaf.value >= 0n);
  if (!leaves.every(isCode) || leaves.every(isConstant)) return undefined;
  return mapLeaves(code, (leaf) => (isConstant(leaf) ? int(fromGray(leaf.value)) : leaf.args[0]));
}

/** The low bits of a Gray code are the code of the low bits, reflected where the next bit up is set. */
function sliceOfGray(x: Term, from: Term, width: Term, n: Term): Term {
  const part = slice(x, from, width, n);
  const above = add(from, width);
  if (above === n) return gray(part, width);
  const reflected = and(lt(above, n), bitAt(x, above, n));
  return gray(ite(reflected, sub(allOnes(width), part), part), width);
}

/** One bit, at a position that may be symbolic. */
function bitOf(x: Term, position: Term, n: Term): Term {
  return mapLeaves(x, (leaf) => {
    const [a, b, c, d] = leaf.args;
    if (leaf.op === "reverse" && b === n) return bitOf(a, sub(offset(n, -1), position), n);
    if (leaf.op === "slice") return ite(lt(position, c), bitOf(a, add(b, position), d), ZERO);
    if (leaf.op !== "concat") return slice(leaf, position, ONE, n);
    return ite(lt(position, c), bitOf(b, position, c), bitOf(a, sub(position, c), sub(n, c)));
  });
}

function simplifySlice(term: Term): Term {
  const [x, from, width, n] = term.args;
  const source = decoded(x);
  if (source) return sliceOfGray(source, from, width, n);
  return width === ONE && leavesOf(x).some((leaf) => leaf.op !== "var") ? bitOf(x, from, n) : term;
}

/** The number of bits that all leaves of a decision tree over Gray codes fit in. */
function codeWidth(code: Term): Term | undefined {
  const leaves = leavesOf(code);
  const n = leaves.find((leaf) => leaf.op === "gray")?.args[1];
  return n && leaves.every((leaf) => leaf.args[1] === n || leaf.max < pow2(n).min) ? n : undefined;
}

/** Whether `code`, if it has the form `gray(x)`, equals `other`. */
function equalsCode(code: Term, other: Term): Term | undefined {
  const x = decoded(code);
  if (!x) return undefined;
  const y = isConstant(other) && other.value >= 0n ? int(fromGray(other.value)) : decoded(other);
  if (y) return eq(x, y);
  const [high, low, split] = other.args;
  const n = other.op === "concat" ? codeWidth(code) : undefined;
  if (!n || sub(n, split).min < 0) return undefined;
  const parts = [
    [split, sub(n, split), high],
    [ZERO, split, low],
  ].map(([from, width, part]) => simplifyEquality(eq(sliceOfGray(x, from, width, n), part)));
  return and(...parts);
}

function simplifyEquality(term: Term): Term {
  if (term.op !== "eq") return term;
  const [core, limit] = term.args;
  const { atoms, coefficients } = linearForm(core);
  for (const [i, atom] of atoms.entries()) {
    if (magnitude(coefficients[i]) !== 1n || (atom.op !== "gray" && atom.op !== "ite")) continue;
    const other = coefficients[i] === 1n ? sub(limit, sub(core, atom)) : sub(add(core, atom), limit);
    const equal = equalsCode(atom, other);
    if (equal) return equal;
  }
  return term;
}

/** The Gray codes of neighbours on a ring differ in one bit. */
function simplifyOnes(term: Term): Term {
  const [x, n] = term.args;
  if (x.op === "concat") return add(ones(x.args[0], sub(n, x.args[2])), ones(x.args[1], x.args[2]));
  if (x.op !== "bitxor" || x.args[2] !== n) return term;
  const [a, b] = x.args.slice(0, 2).map((code) => (code === ZERO ? ZERO : decoded(code)));
  if (!a || !b) return term;
  return ite(areNeighbours(a, b, n), indicator(ne(a, b)), term);
}

/** An equal term, given that the operands are already simplified. */
export function simplifyStructure(term: Term): Term {
  if (term.op === "slice") return simplifySlice(term);
  return term.op === "ones" ? simplifyOnes(term) : simplifyEquality(term);
}
