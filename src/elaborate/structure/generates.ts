/** Generate statements. One that depends on the generics splits the case, unless it is a loop with a summary. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { int, isConstant, print, type Term } from "../../logic/index.js";
import type {
  CaseGenerate,
  Concurrent,
  ForGenerate,
  GenerateBody,
  IfGenerate,
  Process,
  Region,
} from "../../vhdl/typed/index.js";
import { conditionOf } from "../code/branches.js";
import type { Context } from "../code/context.js";
import { summariseLoop } from "../code/loop-summary.js";
import { withParameter } from "../code/loops.js";
import { summariseBetweenEnds } from "../code/peeling.js";
import { Scope } from "../code/scope.js";
import { chosenBy } from "../code/statements.js";
import { namesNoSignal } from "../code/staticness.js";
import { boundsOf, extentOfBounds } from "../code/subtypes.js";
import { NoSummary, Restart } from "../interruptions.js";
import { beyondLimit, LIMITS } from "../limits.js";
import { indexFromLeft } from "../values/extent.js";
import type { Extent } from "../values/value.js";
import { behave } from "./behaviour.js";
import { activate } from "./processes.js";
import { hasFewValues } from "./nets.js";
import { replicate } from "./replication.js";
import type { Site } from "./site.js";

function childScope({ scope }: Context, label: string): Scope {
  const child = new Scope(scope, { path: [...scope.path, label] });
  scope.children.set(label.toLowerCase(), child);
  return child;
}

function holds({ design }: Site, condition: Term, span: Span): boolean {
  if (!design.statics.isStatic(condition))
    throw new InputError("the condition of a generate depends on a signal", span);
  return design.statics.decide(condition);
}

/** An error in a branch says what leads into that branch, so that the user can pin a generic to avoid it. */
function enter(site: Site, label: string, body: GenerateBody, reason: string): void {
  const { design, context } = site;
  const before = design.trouble;
  design.attempt(() => site.elaborate(body(), childScope(context, label)));
  const { trouble } = design;
  if (trouble === before || !(trouble instanceof InputError)) return;
  const advice = `${label} is built where ${reason}: -g or --assume can rule that out`;
  design.trouble = new InputError(
    trouble.message,
    trouble.span,
    trouble.hint ? `${trouble.hint}\n  ${advice}` : advice,
  );
}

export function elaborateIf(site: Site, { label, branches }: IfGenerate): void {
  const tested: string[] = [];
  for (const { condition, body } of branches) {
    const text = condition && textOf(condition.span);
    if (!condition || holds(site, conditionOf(site.context, condition), condition.span)) {
      return enter(site, label, body, text ?? tested.map((other) => `not (${other})`).join(" and "));
    }
    if (text) tested.push(text);
  }
}

export function elaborateCase(site: Site, { label, selector, alternatives }: CaseGenerate): void {
  const value = site.context.evaluate(selector);
  const taken = alternatives.find(({ choices }) =>
    holds(site, chosenBy(site.context, selector, value, choices), selector.span),
  );
  if (!taken)
    throw new InputError(`no alternative of ${label} covers every legal value`, selector.span, "add `when others`");
  enter(
    site,
    label,
    taken.body,
    `${textOf(selector.span)} is ${taken.choices.map(({ span }) => textOf(span)).join(" | ")}`,
  );
}

const isPlainProcess = (statement: Concurrent): statement is Process =>
  statement.kind === "process" && statement.declarations.length === 0;

/** A process, or an `if` generate that picks at most one process, and the same for every copy. */
function activateChosen(site: Site, statement: Concurrent): void {
  const { design, context } = site;
  if (isPlainProcess(statement)) return activate(design, context, statement);
  if (statement.kind !== "ifGenerate") throw new NoSummary();
  const taken = statement.branches.find(
    ({ condition }) => !condition || holds(site, conditionOf(context, condition), condition.span),
  );
  if (!taken) return;
  const { declarations, statements } = taken.body();
  if (declarations.length > 0 || statements.length > 1) throw new NoSummary();
  for (const inner of statements) activateChosen(site, inner);
}

/** Processes that each write one element are, taken together, one process with a loop. */
function summarised(site: Site, { parameter, body }: ForGenerate, extent: Extent): boolean {
  const { design, context } = site;
  const known = design.behaviours.length;
  let complete = true;
  for (const statement of body().statements) {
    behave(design, context, statement.span, (inside) => {
      complete &&= summariseLoop(
        inside,
        extent,
        (index) => activateChosen({ ...site, context: withParameter(inside, parameter, index, true) }, statement),
        true,
      );
    });
  }
  if (!complete) design.behaviours.splice(known);
  return complete;
}

function mayHaveSummary({ declarations, statements }: Region): boolean {
  return declarations.length === 0 && statements.every((inner) => inner.kind === "ifGenerate" || isPlainProcess(inner));
}

export function elaborateFor(site: Site, generate: ForGenerate): void {
  const { design, context } = site;
  const { label, parameter, range, body, span } = generate;
  if (!namesNoSignal(context, range)) throw unsupported("a generate whose range depends on a signal", range.span);
  const extent = extentOfBounds(context, boundsOf(context, range), range.span);
  const single = (index: Term): void => {
    const scope = childScope(
      context,
      design.statics.hasPlaceholder(index) ? `${label}(all)` : `${label}(${print(index)})`,
    );
    site.elaborate(body(), withParameter(context, parameter, index, true, scope).scope);
  };
  const summarise = (part: Extent): boolean => summarised(site, generate, part);
  const isGeneric = !isConstant(extent.length);
  const isPlain = isGeneric && mayHaveSummary(body());
  const { unlike } = design.notes;
  if (
    isGeneric &&
    !isPlain &&
    design.statics.depth === 0 &&
    !unlike.has(generate) &&
    !hasFewValues(design.statics, extent.length)
  ) {
    if (replicate(site, extent, single)) return;
    unlike.add(generate);
    throw new Restart();
  }
  const rest = isPlain ? summariseBetweenEnds(design.statics, extent, { summarise, single }) : extent;
  if (!rest) return;
  const count = design.statics.constantOf(rest.length);
  if (count > LIMITS.iterations) throw beyondLimit(`the number of copies of ${label}`, LIMITS.iterations, span);
  for (let copy = 0n; copy < count; copy++) {
    design.tick(span);
    single(indexFromLeft(rest, int(copy)));
  }
}
