import { ite, linear, linearForm, rebuild, rewriter, type Term } from "../../logic/index.js";

/** The most decisions into which one comparison is taken apart. */
const MAX_DECISIONS = 200;

/** The comparison as a decision diagram over comparisons without choices, unless that is too large. */
function liftChoices(comparison: Term): Term {
  const done = new Map<Term, Term>();
  const limit = comparison.args[1];
  const lift = (sum: Term): Term => {
    const { constant, atoms, coefficients } = linearForm(sum);
    const condition = atoms.findLast(({ op }) => op === "ite")?.args[0];
    if (!condition) return rebuild(comparison, [sum, limit]);
    if (done.size > MAX_DECISIONS) return comparison;
    const branch = (side: number): Term =>
      lift(
        linear(
          constant,
          atoms.map((atom) => (atom.op === "ite" && atom.args[0] === condition ? atom.args[side] : atom)),
          coefficients,
        ),
      );
    const lifted = done.get(sum) ?? ite(condition, branch(1), branch(2));
    done.set(sum, lifted);
    return lifted;
  };
  const lifted = lift(comparison.args[0]);
  return done.size > MAX_DECISIONS ? comparison : lifted;
}

/**
 * Moves the choices of a linear term out of its comparisons. Conditions on the state before and after a step then share
 * their atoms, and the solver settles most cases without arithmetic.
 */
export const withChoicesLifted = rewriter((term) => (term.op === "le" || term.op === "eq" ? liftChoices(term) : term));
