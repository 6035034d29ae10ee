import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { and, FALSE, some, substitute, variablesOf, type Term } from "../../logic/index.js";
import type { Expression, Process, Wait } from "../../vhdl/typed/index.js";
import { branch, conditionOf } from "../code/branches.js";
import type { Context } from "../code/context.js";
import { declareLazily, declareLocals } from "../code/declarations.js";
import { Scope } from "../code/scope.js";
import { namesNoSignal } from "../code/staticness.js";
import { termOf } from "../values/columns.js";
import { isBitType } from "../values/value.js";
import { behave } from "./behaviour.js";
import type { Behaviour, Design } from "./design.js";
import { netsOf } from "./leaves.js";
import { insistOn } from "./insistence.js";

const isForever = (wait: Wait): boolean => wait.on.length === 0 && !wait.until && !wait.timed;

/** Whether it is nothing but an assertion about the generics. */
export function isGuard(context: Context, { body, declarations }: Process): boolean {
  const [only, ...more] = body.filter((statement) => statement.kind !== "wait" || !isForever(statement));
  return (
    declarations.length === 0 &&
    more.length === 0 &&
    only?.kind === "assertion" &&
    namesNoSignal(context, only.condition)
  );
}

/** The condition on which a `wait until` ends: its own, at a change of a signal that it waits on. */
function awakening(design: Design, context: Context, { on, until, timed, span }: Wait): Term {
  if (timed || !until)
    throw unsupported("a wait for anything but a clock edge", span, "use `wait until rising_edge(clk)`");
  const condition = conditionOf(context, until);
  const events = design.edges.eventsIn(condition);
  const level = (signal: Expression): Term => {
    if (!isBitType(signal.type)) throw unsupported("a wait on a signal that is no single bit", signal.span);
    return termOf(design, context.evaluate(signal));
  };
  if (on.length > 0) return and(some(on.map((signal) => design.event(level(signal), span))), condition);
  if (condition === FALSE || (events.length > 0 && design.edges.atRest(condition) === FALSE)) return condition;
  const [clock, ...more] = variablesOf(condition).filter((name) => !design.statics.isStatic(name));
  if (clock?.sort !== "bool" || more.length > 0) {
    throw unsupported("a wait whose condition is no clock edge", span, "use `wait until rising_edge(clk) and ...`");
  }
  return and(design.event(clock, span), condition);
}

/** One activation. */
export function activate(design: Design, context: Context, { sensitivity, body, span }: Process): void {
  const [first, last] = [body.at(0), body.at(-1)];
  if (sensitivity) return context.execute(body);
  if (last?.kind === "wait" && !last.until && !last.timed) return context.execute(body.slice(0, -1));
  if (first?.kind !== "wait") {
    context.execute(body);
    throw new InputError("this process never waits", span, "give it a sensitivity list");
  }
  branch(
    context,
    awakening(design, context, first),
    () => context.execute(body.slice(1)),
    () => undefined,
  );
}

/** Synthesis ignores sensitivity lists, and so does the model. A simulator does not, which is worth knowing. */
function checkSensitivity(
  design: Design,
  context: Context,
  list: readonly Expression[],
  { drives, span }: Behaviour,
): void {
  const listed = new Set(list.flatMap((name) => netsOf(design, context.evaluate(name))));
  const atRest = new Map(design.edges.all.map(({ variable }) => [variable, FALSE]));
  for (const { net, update } of drives) {
    const missing = variablesOf(substitute(update, atRest)).find((name) => {
      const read = design.nets.slots.get(name)?.net;
      return read && name !== net && read.role !== "choice" && !read.isVariable && !listed.has(name);
    });
    if (!missing) continue;
    return design.notes.warn(
      `${missing.name} is missing from the sensitivity list`,
      span,
      "it is checked as synthesis builds it, which a simulator may not match",
    );
  }
}

/** A process that ends in `wait;` runs once, before any signal has a value to speak of. */
function runOnce(design: Design, context: Context, process: Process): void {
  const { drives, checks } = behave(design, context, process.span, (outside) => {
    const inside = outside.with({ scope: new Scope(outside.scope) });
    const variables = declareLocals(inside, process.declarations);
    activate(design, inside, process);
    variables.forEach((cell) => inside.thread.store.delete(cell));
  });
  const terms = [...drives.map(({ update }) => update), ...checks.map(({ violation }) => violation)];
  if (!terms.every((term) => design.statics.isStatic(term))) {
    throw unsupported("a process that reads signals and runs only once", process.span);
  }
}

export function elaborateProcess(design: Design, outside: Context, process: Process): void {
  const { label, declarations, sensitivity, body, span } = process;
  const last = body.at(-1);
  if (!sensitivity && last?.kind === "wait" && isForever(last)) return runOnce(design, outside, process);
  const scope = new Scope(outside.scope, { path: label ? [...outside.scope.path, label] : outside.scope.path });
  if (label) outside.scope.children.set(label.toLowerCase(), scope);
  const context = outside.with({ scope });
  insistOn(design, declareLazily(context, declarations));
  const behaviour = behave(design, context, span, (inside) => activate(design, inside, process));
  const list = sensitivity ?? (last?.kind === "wait" && !last.until ? last.on : undefined);
  if (list && list !== "all") checkSensitivity(design, context, list, behaviour);
}
