/** Calls of the user's functions and procedures, executed in line. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import type { Expression, ObjectDeclaration, UserSubprogram } from "../../vhdl/typed/index.js";
import { PathEnded } from "../interruptions.js";
import { beyondLimit, LIMITS } from "../limits.js";
import { Unmergeable } from "../values/merge.js";
import { completed } from "../values/shape.js";
import type { Value } from "../values/value.js";
import { assignTo } from "./assignments.js";
import { conform, propertyAt } from "./checks.js";
import type { Context, Frame } from "./context.js";
import { declareLocals, fixed, temporary, viewedAs } from "./declarations.js";
import { summarisedCall } from "./function-summary.js";
import { placeOf, read } from "./names.js";
import { fixGenericsOf, MAX_OPEN_STATIC_STEPS } from "./open-ended.js";
import { Scope, type Fixed, type Place } from "./scope.js";
import { isStatic } from "./staticness.js";
import { shapeOf } from "./subtypes.js";

interface Invocation {
  readonly callee: UserSubprogram;
  readonly actuals: readonly (Expression | undefined)[];
  readonly span: Span;
}

/** A value for an input, or the place of an output. */
type Argument = (Fixed & { readonly isStatic: boolean }) | { readonly place: Place };

function scopeFor(context: Context, callee: UserSubprogram, isStatic: boolean): Scope {
  const { path, instances } = context.scope;
  return new Scope(context.scope.declaring(callee) ?? context.design.root, { path, instances, isStatic });
}

function argumentsOf(context: Context, { callee, actuals, span }: Invocation): Argument[] {
  const home = context.with({ scope: scopeFor(context, callee, false) });
  return callee.parameters.map((parameter, i): Argument => {
    const actual = actuals[i] ?? parameter.value;
    if (!actual) throw new InputError(`${parameter.name} needs a value`, span);
    if (parameter.mode && parameter.mode !== "in") return { place: placeOf(context, actual) };
    const reader = actuals[i] ? context : home;
    const shape = shapeOf(home, parameter.subtype);
    const value = conform(context, reader.evaluate(actual, shape), shape, parameter.name, actual.span);
    return { shape, value, isStatic: isStatic(reader, actual) };
  });
}

/** Returns the variable that stands in for an output variable, which is copied back at the end. */
function bindParameter(
  caller: Context,
  inside: Context,
  parameter: ObjectDeclaration,
  argument: Argument,
): Place | undefined {
  const declared = shapeOf(inside, parameter.subtype);
  const { objects } = inside.scope;
  if ("value" in argument)
    return void objects.set(parameter, fixed(completed(declared, argument.value), argument.value, argument.isStatic));
  if (argument.place.cell.class === "signal") {
    const meaning = viewedAs(inside, parameter, argument.place, declared);
    return void objects.set(parameter, { isStatic: false, meaning: () => meaning });
  }
  const given = read(caller, argument.place);
  const shape = completed(declared, given);
  const copiedIn = parameter.mode === "inout" || shape.kind !== "scalar";
  const copy = temporary(
    inside,
    parameter,
    shape,
    copiedIn ? conform(caller, given, shape, parameter.name, parameter.span) : undefined,
  );
  objects.set(parameter, { isStatic: inside.scope.isStatic, meaning: () => copy });
  return copy;
}

function run(
  context: Context,
  { callee, span }: Invocation,
  args: readonly Argument[],
  isSummary: boolean,
): Value | undefined {
  const { design, thread, frame: caller } = context;
  if (caller.depth === MAX_OPEN_STATIC_STEPS) fixGenericsOf(context, thread.path.term);
  if (caller.depth >= LIMITS.callDepth)
    throw beyondLimit(`the depth of calls of ${callee.name}`, LIMITS.callDepth, span);
  const allStatic = args.every((argument) => ("value" in argument ? argument.isStatic : context.scope.isStatic));
  const closed = callee.global || (!!callee.result && !callee.impure);
  const scope = scopeFor(context, callee, thread.atElaboration || (allStatic && (closed || context.scope.isStatic)));
  const result = callee.result && shapeOf(context.with({ scope }), callee.result);
  const frame: Frame = {
    callee,
    caller,
    depth: caller.depth + 1,
    result,
    returns: [],
    loops: [],
    conditions: caller.conditions,
    isSummary,
  };
  const inside = context.with({ scope, frame });
  const body = callee.body();
  const copies = body.parameters.map((parameter, i) => bindParameter(context, inside, parameter, args[i]));
  const [base, suspended] = [thread.path, thread.suspended];
  const locals = declareLocals(inside, body.declarations);
  inside.execute(body.statements);
  if (!result) frame.returns.push(thread.snapshot());
  else if (thread.alive)
    thread.observer.check({
      ...propertyAt(scope, "range", `return from ${callee.name}`, callee.span),
      violation: thread.path.term,
    });
  thread.suspended = suspended;
  const outcomes = frame.returns.map((snapshot) => ({ ...snapshot, store: snapshot.store.without(locals) }));
  const value = thread.join(design, base, outcomes, true);
  args.forEach((argument, i) => {
    const copy = copies[i];
    if (!copy || !("place" in argument)) return;
    assignTo(context, argument.place, read(context, copy), span);
    thread.store.delete(copy.cell);
  });
  return value;
}

export function callProcedure(context: Context, call: Invocation): void {
  run(context, call, argumentsOf(context, call), false);
}

export function callFunction(context: Context, call: Invocation): Value {
  const args = argumentsOf(context, call);
  const valueWith = (inside: Context, values: readonly Argument[], isSummary: boolean): Value => {
    try {
      const value = run(inside, call, values, isSummary);
      if (value) return value;
    } catch (error) {
      if (!(error instanceof Unmergeable)) throw error;
      throw unsupported(
        `a call of ${call.callee.name} whose result has an index range that depends on a signal`,
        call.span,
      );
    }
    throw new PathEnded();
  };
  const inputs = args.flatMap((argument) => ("value" in argument && argument.isStatic ? [argument] : []));
  const summary =
    inputs.length === args.length &&
    summarisedCall(context, call.callee, inputs, (inside, values) =>
      valueWith(
        inside,
        values.map((value, i) => ({ ...inputs[i], value })),
        true,
      ),
    );
  return summary || valueWith(context, args, false);
}
