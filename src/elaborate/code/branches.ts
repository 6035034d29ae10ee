import { InputError } from "../../diagnostics/diagnostic.js";
import { conjuncts, FALSE, not, TRUE, type Term } from "../../logic/index.js";
import type { Choice, Expression } from "../../vhdl/typed/index.js";
import { PathEnded } from "../interruptions.js";
import { termOf } from "../values/columns.js";
import { simplified } from "./checks.js";
import type { Context } from "./context.js";
import { isStatic } from "./staticness.js";
import type { Snapshot } from "./thread.js";

export function conditionOf(context: Context, condition: Expression): Term {
  return simplified(context, termOf(context.design, context.evaluate(condition)));
}

const isEdge = (expression: Choice): boolean =>
  expression.kind === "call" &&
  expression.callee.kind === "builtin" &&
  /^(rising|falling)_edge$/.test(expression.callee.name);

/** Runs code that `control` has a say in, which decides whether an assertion in it is about the generics alone. */
export function governedBy(context: Context, control: Choice, run: () => void): void {
  const { conditions } = context.frame;
  conditions.push(() => isEdge(control) || isStatic(context, control));
  try {
    run();
  } finally {
    conditions.pop();
  }
}

/** A construct that cannot be built is no obstacle at the generics that never reach it. */
function attempt(context: Context, condition: Term, run: () => void): void {
  const {
    design: { statics },
    thread,
  } = context;
  const { suspended } = thread;
  thread.narrow(condition);
  const { path } = thread;
  try {
    if (thread.alive) run();
  } catch (error) {
    const gates = conjuncts(condition).filter((part) => statics.isStatic(part));
    const unreached =
      error instanceof InputError && thread.suspended === suspended && gates.some((gate) => !statics.decide(gate));
    if (!unreached && !(error instanceof PathEnded)) throw error;
    thread.path = path;
    thread.end();
  }
}

/** Executes both sides, and joins them. */
export function branch(context: Context, condition: Term, then: () => void, otherwise: () => void): void {
  if (condition === TRUE) return then();
  if (condition === FALSE) return otherwise();
  const { thread } = context;
  const [start, suspended] = [thread.snapshot(), thread.suspended];
  attempt(context, condition, then);
  const taken: Snapshot = { path: thread.path, store: thread.store };
  thread.resume(start);
  attempt(context, not(condition), otherwise);
  thread.join(context.design, start.path, [taken, thread], thread.suspended === suspended);
}

/** Evaluates the right operand of `and` or `or`, whose checks count only where it is reached. */
export function evaluatedWhere(context: Context, condition: Term, operand: Expression): Term {
  let term = FALSE;
  branch(
    context,
    condition,
    () => void (term = termOf(context.design, context.evaluate(operand))),
    () => undefined,
  );
  return term;
}
