/** Loops are unrolled. One of generic length is summarised, or else its case is split. */
import type { Span } from "../../diagnostics/source.js";
import {
  all,
  bool,
  FALSE,
  int,
  sub,
  isConstant,
  isFiniteBound,
  not,
  TRUE,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import type { Loop, ObjectDeclaration, Sequential } from "../../vhdl/typed/index.js";
import { closedForm } from "../generics/closed-form.js";
import { beyondLimit, LIMITS } from "../limits.js";
import { covers, highOf, indexFromLeft, lowOf } from "../values/extent.js";
import { valueAtPosition } from "../values/shape.js";
import type { Bounds, Extent } from "../values/value.js";
import { branch, conditionOf, governedBy } from "./branches.js";
import { simplified } from "./checks.js";
import type { Context } from "./context.js";
import { fixed } from "./declarations.js";
import { summariseLoop } from "./loop-summary.js";
import { summariseBetweenEnds } from "./peeling.js";
import { Scope } from "./scope.js";
import { fixGenericsOf, MAX_OPEN_STATIC_STEPS } from "./open-ended.js";
import { summariseSearch } from "./search-summary.js";
import { isStatic } from "./staticness.js";
import { boundsOf, extentOfBounds } from "./subtypes.js";
import type { Snapshot } from "./thread.js";

const BEYOND_ALL_BITS = 32;
const MAX_OPEN_ITERATIONS = 1024;
/** A longer loop is summarised if it can be, even where its length is known. */
const MAX_PLAIN_UNROLLING = 256n;

class StillRunning extends Error {
  constructor(readonly path: Term) {
    super();
  }
}

/** Intervals cannot tell that a positive generic has a bit set somewhere, which is what ends a halving loop. */
function isImpossible({ design: { statics }, thread }: Context): boolean {
  const conditions = thread.staticConditions(statics);
  return variablesOf(...conditions).some((generic) => {
    const own = conditions.filter((condition) => variablesOf(condition).every((other) => other === generic));
    return closedForm(all(own)) === FALSE;
  });
}

/** A loop may spin for ever on a path that no generics take. Before it is given up, the case is split on that. */
function isUnreached({ design: { statics }, thread }: Context): boolean {
  const condition = all(thread.staticConditions(statics));
  return !statics.hasPlaceholder(condition) && !statics.decide(condition);
}

/** `enter` gives the condition for an iteration to start, and its body. */
function unroll(context: Context, span: Span, enter: (iteration: number) => [Term, () => void], maxOpen: number): void {
  const { design, thread, frame } = context;
  const jumps = { exit: [] as Snapshot[], next: [] as Snapshot[] };
  const [base, suspended] = [thread.path, thread.suspended];
  frame.loops.push(jumps);
  try {
    for (let iteration = 0, open = 0; thread.alive; iteration++) {
      const before = thread.path;
      const [condition, body] = enter(iteration);
      if (condition === FALSE) break;
      if (iteration >= LIMITS.iterations) throw beyondLimit("the number of iterations", LIMITS.iterations, span);
      design.tick(span);
      if (condition !== TRUE) {
        const start = thread.snapshot();
        thread.narrow(not(condition));
        jumps.exit.push(thread.snapshot());
        thread.suspended++;
        thread.resume(start);
        thread.narrow(condition);
      }
      const [inside, pending] = [thread.path, thread.suspended];
      body();
      if (jumps.next.length > 0) {
        thread.suspended -= jumps.next.length;
        thread.join(design, inside, [...jumps.next.splice(0), thread], thread.suspended === pending);
      }
      if (iteration === BEYOND_ALL_BITS && isImpossible(context)) thread.end();
      if (iteration === MAX_OPEN_ITERATIONS && isUnreached(context)) thread.end();
      if (thread.alive && thread.path !== before && ++open > maxOpen) throw new StillRunning(thread.path.term);
    }
  } finally {
    frame.loops.pop();
  }
  thread.suspended -= jumps.exit.length;
  thread.join(design, base, [...jumps.exit, thread], thread.suspended === suspended);
}

/** The context of one iteration. */
export function withParameter(
  context: Context,
  parameter: ObjectDeclaration,
  position: Term,
  constant: boolean,
  scope = new Scope(context.scope),
): Context {
  const { type } = parameter.subtype;
  scope.objects.set(parameter, fixed({ kind: "scalar", type }, valueAtPosition(type, position), constant));
  return context.with({ scope });
}

/** Whether the statements, `depth` loops inside a loop, can leave that loop. */
function hasJump(statements: readonly Sequential[], depth = 0): boolean {
  return statements.some((statement) => {
    if (statement.kind === "if")
      return hasJump(statement.otherwise, depth) || statement.branches.some(({ body }) => hasJump(body, depth));
    if (statement.kind === "case") return statement.alternatives.some(({ body }) => hasJump(body, depth));
    if (statement.kind === "loop") return hasJump(statement.body, depth + 1);
    if (statement.kind === "exit") return statement.outward >= depth;
    return statement.kind === "return" || (statement.kind === "next" && statement.outward > depth);
  });
}

/** With no generic to fix, the loop is too long. */
function splitOn(context: Context, term: Term, span: Span): never {
  fixGenericsOf(context, term);
  throw beyondLimit("the number of iterations that depend on a signal", MAX_OPEN_ITERATIONS, span);
}

/** A search over a generic range, such as `for i in 0 to N loop exit when 2**i >= N`, may end early for every `N`. */
function endsEarly(context: Context, span: Span, bounds: Bounds, body: (index: Term) => void): boolean {
  const { thread, frame } = context;
  const [start, suspended] = [thread.snapshot(), thread.suspended];
  const lists = [frame.returns, ...frame.loops.flatMap(({ exit, next }) => [exit, next])];
  const lengths = lists.map((list) => list.length);
  const enter = (iteration: number): [Term, () => void] => {
    const index = indexFromLeft(bounds, int(iteration));
    return [simplified(context, covers(bounds, index)), () => body(index)];
  };
  try {
    unroll(context, span, enter, MAX_OPEN_STATIC_STEPS);
    return true;
  } catch (error) {
    if (!(error instanceof StillRunning)) throw error;
    thread.resume(start);
    thread.suspended = suspended;
    lists.forEach((list, i) => list.splice(lengths[i]));
    return false;
  }
}

/** Where a signal sets the bounds, every index that they might cover gets an iteration under that condition. */
function unrollGuarded(context: Context, span: Span, bounds: Bounds, body: (index: Term) => void): void {
  const { statics } = context.design;
  const [low, high] = [statics.estimate(lowOf(bounds)).min, statics.estimate(highOf(bounds)).max];
  if (!isFiniteBound(low) || !isFiniteBound(high) || high - low > MAX_OPEN_ITERATIONS) {
    splitOn(context, sub(bounds.left, bounds.right), span);
  }
  const enter = (iteration: number): [Term, () => void] => {
    const index = int(bounds.descending ? high - BigInt(iteration) : low + BigInt(iteration));
    return [
      bool(iteration <= high - low),
      () =>
        branch(
          context,
          covers(bounds, index),
          () => body(index),
          () => undefined,
        ),
    ];
  };
  unroll(context, span, enter, Infinity);
}

function executeFor(
  context: Context,
  loop: Loop,
  { parameter, range }: Extract<Loop["scheme"], { kind: "for" }>,
): void {
  const { statics } = context.design;
  const bounds = boundsOf(context, range);
  const constant = isStatic(context, range);
  const body = (index: Term): void =>
    governedBy(context, range, () => withParameter(context, parameter, index, constant).execute(loop.body));
  const length = sub(bounds.left, bounds.right);
  if (!statics.isStatic(length)) return unrollGuarded(context, loop.span, bounds, body);
  const jumps = hasJump(loop.body);
  if (
    !isConstant(length) &&
    jumps &&
    context.scope.isStatic &&
    isConstant(bounds.left) &&
    endsEarly(context, loop.span, bounds, body)
  )
    return;
  const extent = extentOfBounds(context, bounds, range.span);
  const long = !isConstant(extent.length) || extent.length.value > MAX_PLAIN_UNROLLING;
  const once = (index: Term): void =>
    unroll(context, loop.span, (iteration) => [bool(iteration === 0), () => body(index)], Infinity);
  if (long && jumps && summariseSearch(context, extent, body)) return;
  const summarise = (part: Extent): boolean => summariseLoop(context, part, once);
  const rest = long && !jumps ? summariseBetweenEnds(statics, extent, { summarise, single: once }) : extent;
  if (!rest) return;
  const count = statics.constantOf(rest.length);
  unroll(
    context,
    loop.span,
    (iteration) => [bool(iteration < count), () => body(indexFromLeft(rest, int(iteration)))],
    Infinity,
  );
}

export function executeLoop(context: Context, loop: Loop): void {
  const { scheme, span } = loop;
  if (scheme.kind === "for") return executeFor(context, loop, scheme);
  const body = (): void => context.execute(loop.body);
  const enter = (): [Term, () => void] =>
    scheme.kind === "while"
      ? [conditionOf(context, scheme.condition), () => governedBy(context, scheme.condition, body)]
      : [TRUE, body];
  try {
    unroll(context, span, enter, context.scope.isStatic ? MAX_OPEN_STATIC_STEPS : MAX_OPEN_ITERATIONS);
  } catch (error) {
    if (error instanceof StillRunning) splitOn(context, error.path, span);
    throw error;
  }
}
