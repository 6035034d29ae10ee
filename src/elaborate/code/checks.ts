/** The checks that stop a simulator, and the conversion of a value to a subtype, which makes most of them. */
import type { Span } from "../../diagnostics/source.js";
import {
  INTEGER_HIGH,
  INTEGER_LOW,
  all,
  and,
  bool,
  eq,
  FALSE,
  int,
  isConstant,
  not,
  onlyValue,
  rewriter,
  TRUE,
  within,
  type Term,
} from "../../logic/index.js";
import type { CheckKind, Property } from "../../rules/model.js";
import { defaultValue } from "../values/arrays.js";
import { reindexed, toList } from "../values/columns.js";
import { sameBounds } from "../values/extent.js";
import { checkedBounds, completed } from "../values/shape.js";
import {
  asArray,
  expect,
  isBitType,
  type ArrayShape,
  type ScalarShape,
  type Shape,
  type Value,
} from "../values/value.js";
import type { Context } from "./context.js";
import type { Scope } from "./scope.js";

export const instanceOf = (scope: Scope): string | undefined => scope.instances.join(".") || undefined;

export function propertyAt(scope: Scope, kind: CheckKind, name: string, span: Span): Property {
  const instance = instanceOf(scope);
  return { key: [kind, instance, span.source.path, span.start, span.end, name].join(":"), name, instance, kind, span };
}

/** Replaces what the case and the path settle. */
export function simplified({ design: { statics }, thread }: Context, term: Term): Term {
  if (isConstant(term) || !statics.isStatic(term)) return term;
  const general = statics.simplify(term);
  if (thread.path.depth === 0 || isConstant(general)) return general;
  return rewriter((part) => {
    const value = part.sort === "bool" ? onlyValue(thread.estimate(statics, part)) : undefined;
    return value === undefined ? part : bool(value === 1n);
  })(general);
}

/** The run ends here unless `holds`. */
export function demand(context: Context, kind: CheckKind, name: string, span: Span, holds: Term): void {
  const { thread, scope } = context;
  if (holds === TRUE) return;
  const settled = simplified(context, holds);
  thread.observer.check({ ...propertyAt(scope, kind, name, span), violation: and(thread.path.term, not(settled)) });
  // Code over generics may loop for ever on a value that it was never meant to see.
  if (settled === FALSE && (scope.isStatic || thread.atElaboration)) thread.end();
}

/** As `demand`, but a check on a signal's value is listed even where it plainly holds. */
export function demandOf(
  context: Context,
  subject: Term,
  kind: CheckKind,
  name: string,
  span: Span,
  holds: Term,
): void {
  if (holds !== TRUE || isConstant(subject) || context.design.statics.isStatic(subject))
    return demand(context, kind, name, span, holds);
  context.thread.observer.check({ ...propertyAt(context.scope, kind, name, span), violation: FALSE });
}

/** As `demand`. Returns false where it is sure to fail, which for a static condition may split the case. */
export function passes(context: Context, kind: CheckKind, name: string, span: Span, holds: Term): boolean {
  const { statics } = context.design;
  const outcome = statics.isStatic(holds) ? bool(statics.decide(holds)) : holds;
  demand(context, kind, name, span, outcome);
  return outcome !== FALSE;
}

/** Generics at which an integer operation overflows are not legal. Other integers are unbounded, unless asked. */
export function watchOverflow(context: Context, result: Term, span: Span): void {
  const { design, thread } = context;
  const fits = within(result, int(INTEGER_LOW), int(INTEGER_HIGH));
  if (fits === TRUE) return;
  const conditions = thread.staticConditions(design.statics);
  if (design.statics.isStatic(result) && (!isConstant(result) || design.statics.isStatic(thread.path.term))) {
    const settled = simplified(context, fits);
    if (settled !== TRUE) thread.observer.guard({ violation: all([...conditions, not(settled)]) });
    if (settled === FALSE) thread.end();
  } else if (design.overflow) demand(context, "overflow", "integer overflow", span, fits);
}

function checkRange(context: Context, value: Value, shape: ScalarShape, name: string, span: Span): void {
  if (value.kind !== "scalar" || isBitType(shape.type) || !shape.bounds) return;
  const { low, high } = checkedBounds(shape);
  if (!low && !high) return;
  const declared = context.design.boundsOf(value.term);
  const holds = within(value.term, declared?.low === low ? undefined : low, declared?.high === high ? undefined : high);
  demandOf(context, value.term, "range", `range of ${name}`, span, holds);
}

function sameShape(a: Shape, b: Shape): boolean {
  if (a === b || a.kind === "scalar") return true;
  if (a.kind === "record") return b.kind === "record" && a.fields.every((field, i) => sameShape(field, b.fields[i]));
  return (
    b.kind === "array" &&
    (!b.extent || (!!a.extent && sameBounds(a.extent, b.extent))) &&
    sameShape(a.element, b.element)
  );
}

function conformArray(context: Context, value: Value, shape: ArrayShape, name: string, span: Span): Value {
  const array = asArray(value);
  const extent = shape.extent ?? array.extent;
  if (!passes(context, "length", `length of ${name}`, span, eq(extent.length, array.extent.length))) {
    return defaultValue(context.design, completed(shape, value));
  }
  if (array.kind === "vector") return { ...array, extent };
  if (sameShape(array.element, shape.element))
    return array.kind === "list" ? { ...array, extent } : reindexed(array, extent);
  const { element } = completed(shape, value) as ArrayShape;
  if (array.kind === "memory" && element.kind === "array" && element.isVector) {
    const fits = eq(element.extent?.length ?? int(0), (array.element as ArrayShape).extent?.length ?? int(0));
    if (context.design.statics.decide(fits)) return { ...reindexed(array, extent), element };
  }
  const items = toList(context.design, array).items.map((item) => conformParts(context, item, element, name, span));
  return { kind: "list", extent, element, items };
}

/** The scalars inside a composite were checked when they were put there. */
function conformParts(context: Context, value: Value, shape: Shape, name: string, span: Span): Value {
  if (shape.kind === "scalar") return value;
  if (shape.kind === "array") return conformArray(context, value, shape, name, span);
  const { fields } = expect(value, "record");
  return {
    kind: "record",
    fields: fields.map((field, i) => conformParts(context, field, shape.fields[i], name, span)),
  };
}

/** `value` as an object called `name` of that shape would hold it. */
export function conform(context: Context, value: Value, shape: Shape, name: string, span: Span): Value {
  if (shape.kind === "scalar") checkRange(context, value, shape, name, span);
  return conformParts(context, value, shape, name, span);
}
