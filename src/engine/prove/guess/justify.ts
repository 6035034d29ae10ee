import { isConstant, not, rebuild, type Term } from "../../../logic/index.js";
import type { Model } from "../../linear/index.js";

/**
 * Literals that are true in the model and that imply `condition`, which is true there too.
 * Of several reasons the one of least `weight` is taken.
 */
export function justify(condition: Term, model: Model, weight: (term: Term) => number): Term[] {
  const literals = new Set<Term>();
  const explained = new Set<Term>();
  const resolved = new Map<Term, Term>();
  const holds = (term: Term): boolean => model.value(term) === 1n;

  /** An integer term with each choice made as the model makes it. */
  const resolve = (term: Term): Term => {
    if (term.args.length === 0) return term;
    let result = resolved.get(term);
    if (result) return result;
    if (term.op === "ite") explain(term.args[0]);
    result =
      term.op === "ite" ? resolve(term.args[holds(term.args[0]) ? 1 : 2]) : rebuild(term, term.args.map(resolve));
    resolved.set(term, result);
    return result;
  };
  const reasonsFor = (term: Term): readonly Term[] => {
    const { op, args } = term;
    if (op === "ite") return [args[0], args[holds(args[0]) ? 1 : 2]];
    if ((op !== "and" && op !== "or") || holds(term) === (op === "and")) return args;
    const cost = (arg: Term): number => (explained.has(arg) ? -1 : weight(arg));
    return [args.filter((arg) => holds(arg) === holds(term)).reduce((a, b) => (cost(b) < cost(a) ? b : a))];
  };
  const explain = (term: Term): void => {
    if (explained.has(term)) return;
    explained.add(term);
    if (term.op !== "var" && term.op !== "le" && term.op !== "eq") return reasonsFor(term).forEach(explain);
    const atom = resolve(term);
    if (!isConstant(atom)) literals.add(holds(term) ? atom : not(atom));
  };
  explain(condition);
  return [...literals];
}
