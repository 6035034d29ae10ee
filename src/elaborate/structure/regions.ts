import { unsupported } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import { FALSE, type Term } from "../../logic/index.js";
import { mapProperty } from "../../logic/psl.js";
import type { Concurrent, Expression, PslStatement, Region } from "../../vhdl/typed/index.js";
import { conditionOf } from "../code/branches.js";
import { propertyAt } from "../code/checks.js";
import { declareLazily } from "../code/declarations.js";
import { Interpreter } from "../code/interpreter.js";
import type { Scope } from "../code/scope.js";
import { termOf } from "../values/columns.js";
import { behave } from "./behaviour.js";
import type { Design } from "./design.js";
import { elaborateCase, elaborateFor, elaborateIf } from "./generates.js";
import { insistOn } from "./insistence.js";
import { elaborateBlock, elaborateInstance } from "./instances.js";
import { activate, elaborateProcess, isGuard } from "./processes.js";
import type { Hooks, Site } from "./site.js";

/** The expressions of a directive are read at its clock, and so are their checks. */
function elaborateDirective({ design, context }: Site, { directive, label, message, span }: PslStatement): void {
  behave(design, context, span, (outside) => {
    const clock = conditionOf(outside, directive.clock);
    if (design.edges.atRest(clock) !== FALSE)
      throw unsupported("a PSL clock that is no edge", directive.clock.span, "use rising_edge(clk)");
    const inside = outside.with({ frame: { ...outside.frame, clock } });
    if (clock !== FALSE) inside.thread.narrow(clock);
    const leaf = (expression: Expression): Term => {
      const term = termOf(design, inside.evaluate(expression));
      if (design.edges.eventsIn(term).length > 0)
        throw unsupported("a clock edge inside a PSL property", expression.span);
      return term;
    };
    if (directive.verb === "assume" || directive.verb === "restrict")
      design.notes.assume(textOf(span).replace(/;$/, ""), span);
    design.directives.push({
      ...propertyAt(
        context.scope,
        directive.verb === "cover" ? "cover" : "psl",
        label ?? `PSL ${directive.verb}`,
        span,
      ),
      message,
      directive: {
        verb: directive.verb,
        clock: design.edges.resolve(clock),
        property: mapProperty(directive.property, leaf),
      },
    });
  });
}

function elaborateStatement(site: Site, statement: Concurrent): void {
  site.design.tick(statement.span);
  switch (statement.kind) {
    case "process":
      return elaborateProcess(site.design, site.context, statement);
    case "instance":
      return elaborateInstance(site, statement);
    case "block":
      return elaborateBlock(site, statement);
    case "ifGenerate":
      return elaborateIf(site, statement);
    case "caseGenerate":
      return elaborateCase(site, statement);
    case "forGenerate":
      return elaborateFor(site, statement);
    case "psl":
      return elaborateDirective(site, statement);
  }
}

/** The assertions about generics come first, so that the rest is built only for the values that they allow. */
export function elaborateRegion(
  design: Design,
  { declarations, statements }: Region,
  scope: Scope,
  hooks: Hooks = {},
): void {
  const site = (): Site => ({
    design,
    context: new Interpreter(design, scope),
    elaborate: (region, inner, innerHooks) => elaborateRegion(design, region, inner, innerHooks),
  });
  const pending = declareLazily(site().context, declarations);
  hooks.beforeGuards?.();
  const rest = statements.filter((statement) => {
    if (statement.kind !== "process" || !isGuard(site().context, statement)) return true;
    design.attempt(() => activate(design, site().context, statement));
    return false;
  });
  hooks.afterGuards?.();
  insistOn(design, pending);
  for (const statement of rest) design.attempt(() => elaborateStatement(site(), statement));
}
