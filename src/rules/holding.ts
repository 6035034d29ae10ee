import {
  add,
  bitAt,
  bool,
  contains,
  eq,
  implies,
  INDEX,
  isConstant,
  ONE,
  select,
  sub,
  substitute,
  subterms,
  TRUE,
  ZERO,
  type Term,
} from "../logic/index.js";

/** The condition with one of its parts taken as true or false. */
export function cofactor(term: Term, part: Term, value: boolean): Term {
  if (part.op === "not") return cofactor(term, part.args[0], !value);
  return isConstant(part) ? term : substitute(term, new Map([[part, bool(value)]]));
}

/** A boolean variable or its negation. */
export function literalOf(term: Term): { variable: Term; positive: boolean } | undefined {
  const atom = term.op === "not" ? term.args[0] : term;
  return atom.op === "var" ? { variable: atom, positive: atom === term } : undefined;
}

/** Whether `part` occurs in `root` under an even number of negations only, and never as an operand of anything else. */
function occursPositively(root: Term, part: Term): boolean {
  const seen = [new Set<Term>(), new Set<Term>()];
  const visit = (term: Term, positive: boolean): boolean => {
    if (term === part) return positive;
    if (seen[Number(positive)].has(term)) return true;
    seen[Number(positive)].add(term);
    if (term.op === "not") return visit(term.args[0], !positive);
    if (term.op === "and" || term.op === "or") return term.args.every((arg) => visit(arg, positive));
    if (term.op !== "ite") return !contains(term, part);
    return !contains(term.args[0], part) && term.args.slice(1).every((arg) => visit(arg, positive));
  };
  return visit(root, true);
}

/** Whether a condition plainly never falls when its boolean `part` rises. */
export function isMonotone(condition: Term, part: Term): boolean {
  if (occursPositively(condition, part)) return true;
  return implies(cofactor(condition, part, false), cofactor(condition, part, true)) === TRUE;
}

/** Whether `root` uses the bits of `old` only by leaving them where they are. */
function keepsBits(root: Term, old: Term, owner: Term): boolean {
  const seen = new Set<string>();
  const keepsBit = (condition: Term, position: Term): boolean => {
    const width = widthAsSliced(condition, old);
    const bit = width ? bitAt(old, position, width) : eq(old, ONE);
    if (!width && (position !== ZERO || old.max > 1)) return false;
    return (
      isMonotone(condition, bit) && [false, true].every((value) => !contains(cofactor(condition, bit, value), owner))
    );
  };
  /** Bit 0 of `term` lands at `position`. */
  const visit = (term: Term, position: Term): boolean => {
    if (term === old) return position === ZERO;
    const key = `${term.id} ${position.id}`;
    if (seen.has(key) || !contains(term, owner)) return true;
    seen.add(key);
    const [a, b, c] = term.args;
    const fixed = (...parts: Term[]): boolean => parts.every((part) => !contains(part, owner));
    switch (term.op) {
      case "ite":
        return fixed(a) ? visit(b, position) && visit(c, position) : b === ONE && c === ZERO && keepsBit(a, position);
      case "slice":
        return fixed(b, c) && visit(a, sub(position, b));
      case "concat":
        return fixed(c) && visit(a, add(position, c)) && visit(b, position);
      case "bitand":
      case "bitor":
        return visit(a, position) && visit(b, position);
      default:
        return false;
    }
  };
  return visit(root, ZERO);
}

function widthAsSliced(root: Term, vector: Term): Term | undefined {
  return subterms([root]).find((term) => term.op === "slice" && term.args[0] === vector)?.args[3];
}

function keepsElements(root: Term, memory: Term): boolean {
  const pending = new Set([root]);
  for (const term of pending) {
    const [a, b, c] = term.args;
    if (term.op === "lambda" && !keepsBits(a, select(memory, INDEX), memory)) return false;
    if (term.op === "ite") {
      if (contains(a, memory)) return false;
      pending.add(b).add(c);
    } else if (term.op === "store") {
      if (contains(b, memory) || !keepsBits(c, select(memory, b), memory)) return false;
      pending.add(a);
    }
  }
  return true;
}

/** Whether `net` occurs in its settling function only as "unchanged", so that settling twice is settling once. */
export function onlyHolds(settled: Term, net: Term): boolean {
  if (net.sort === "bool") return isMonotone(settled, net);
  return net.sort === "array" ? keepsElements(settled, net) : keepsBits(settled, net, net);
}
