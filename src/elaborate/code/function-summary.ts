/**
 * A function of one generic, such as a `log2`, is executed once for all values of that argument. Its result, and the
 * conditions under which it fails, are then put in closed form.
 */
import { InputError } from "../../diagnostics/diagnostic.js";
import {
  INTEGER_HIGH,
  INTEGER_LOW,
  all,
  and,
  FALSE,
  greatest,
  isConstant,
  least,
  or,
  some,
  substitution,
  variable,
  type Term,
} from "../../logic/index.js";
import type { Check } from "../../rules/model.js";
import type { UserSubprogram } from "../../vhdl/typed/index.js";
import { closedForm } from "../generics/closed-form.js";
import { NoSummary, PathEnded } from "../interruptions.js";
import { checkedBounds } from "../values/shape.js";
import { scalar, type Value } from "../values/value.js";
import { simplified } from "./checks.js";
import type { Context, Frame } from "./context.js";
import type { Fixed } from "./scope.js";
import { Thread, type Guard } from "./thread.js";

const isSummarising = (frame: Frame | undefined, callee: UserSubprogram): boolean =>
  !!frame && ((frame.callee === callee && !!frame.isSummary) || isSummarising(frame.caller, callee));

/** Those with the same key become one, which is violated where any of them is. */
function combine<T extends { violation: Term }>(found: Map<unknown, T>, key: unknown, item: T): void {
  found.set(key, { ...item, violation: or(found.get(key)?.violation ?? FALSE, item.violation) });
}

/** Undefined where the call is not of that kind, or has no such form. */
export function summarisedCall(
  context: Context,
  callee: UserSubprogram,
  given: readonly Fixed[],
  call: (context: Context, inputs: readonly Value[]) => Value,
): Value | undefined {
  const {
    design: { statics },
    thread,
  } = context;
  const inputs = given.map(({ value }) => value);
  const varying = inputs.filter((input) => input.kind === "scalar" && !isConstant(input.term));
  const [input] = varying;
  const resultKind = callee.result?.type.kind;
  if (varying.length !== 1 || input.kind !== "scalar" || input.term.sort !== "int" || callee.impure) return undefined;
  if ((resultKind !== "integer" && resultKind !== "enumeration") || isSummarising(context.frame, callee))
    return undefined;
  if (!statics.isStatic(input.term)) return undefined;

  const argument = statics.hasPlaceholder(input.term) ? input.term : statics.resolve(input.term);
  const { min, max } = thread.estimate(statics, argument);
  if (min < INTEGER_LOW || max > INTEGER_HIGH) return undefined;
  // Wide bounds, so that calls with different arguments share the work. Below its subtype, the call has failed a check.
  const allowed = checkedBounds(given[inputs.indexOf(input)].shape).low?.min ?? min;
  const lowest = least(greatest(min, allowed), 1n);
  const subject = variable(`#argument${statics.depth}`, "int", { min: lowest, max: INTEGER_HIGH });
  const [checks, guards] = [new Map<unknown, Check>(), new Map<unknown, Guard>()];
  const observer = {
    check: (check: Check): void => combine(checks, check.key, check),
    guard: (guard: Guard): void => combine(guards, guard.span, guard),
  };
  let result: Value;
  try {
    const inside = context.with({ thread: new Thread(observer, thread.atElaboration) });
    result = statics.withPlaceholder({ variable: subject }, () =>
      call(
        inside,
        inputs.map((value) => (value === input ? scalar(subject) : value)),
      ),
    );
  } catch (error) {
    // The values that the caller really passes may well be free of the trouble.
    if (error instanceof NoSummary || error instanceof InputError || error instanceof PathEnded) return undefined;
    throw error;
  }
  if (result.kind !== "scalar") return undefined;

  const substitute = substitution(new Map([[subject, argument]]));
  const atArgument = (term: Term): Term => simplified(context, substitute(term));
  const illegal = closedForm(guards.get(undefined)?.violation ?? FALSE);
  const unwanted = [illegal];
  if (illegal !== FALSE)
    thread.observer.guard({ violation: all([...thread.staticConditions(statics), atArgument(illegal)]) });
  for (const guard of guards.values()) {
    if (guard.span)
      thread.observer.guard({
        ...guard,
        violation: all([...thread.staticConditions(statics), atArgument(closedForm(guard.violation, illegal))]),
      });
  }
  for (const check of checks.values()) {
    const fails = closedForm(check.violation, illegal);
    if (check.kind !== "assert") unwanted.push(fails);
    if (fails !== FALSE || check.kind === "assert")
      thread.observer.check({ ...check, violation: and(thread.path.term, atArgument(fails)) });
  }
  return scalar(atArgument(closedForm(result.term, some(unwanted))));
}
