import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { argumentsOf, checkUsable, procedureCall } from "../expressions/calls.js";
import { checkSignal } from "../expressions/objects.js";
import { quote, type Reader } from "../expressions/operand.js";
import { discreteRange } from "../expressions/ranges.js";
import { readerOf } from "../expressions/reader.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type {
  Case,
  Expression,
  If,
  Labelled,
  Loop,
  ObjectDeclaration,
  Range,
  Sequential,
  Subtype,
  Wait,
} from "../typed/index.js";
import { assertionOf } from "./assertions.js";
import { assignmentOf } from "./assignments.js";
import { selectionOf } from "./choices.js";

/** What the statements belong to. */
export interface Owner {
  readonly within: "function" | "procedure" | "process" | "process with a sensitivity list";
  readonly result?: Subtype;
}

interface Context extends Owner {
  readonly reader: Reader;
  /** The labels of the enclosing loops, innermost first. */
  readonly loops: readonly (string | undefined)[];
}

export function labelled({ label, span }: ast.Statement<string>): Labelled {
  return { label: label?.text, span };
}

export function sensitivityOf(reader: Reader, names: readonly ast.Name[]): Expression[] {
  return names.map((name) => checkSignal(reader.alone(name)));
}

/** The parameter of a loop or generate statement, and the scope in which it is declared. */
export function iterationOf(
  reader: Reader,
  node: { readonly parameter: ast.Identifier; readonly range: ast.DiscreteRange },
  label: ast.Identifier | undefined,
): { parameter: ObjectDeclaration; range: Range; scope: Scope } {
  const { range, subtype } = discreteRange(reader, node.range);
  const { text, span } = node.parameter;
  const parameter: ObjectDeclaration = { kind: "object", class: "constant", name: text, subtype, global: false, span };
  const scope = reader.scope.nested(label);
  scope.declare(node.parameter, () => ({ kind: "object", object: parameter }));
  return { parameter, range, scope };
}

function ifOf(context: Context, node: ast.IfStatement): If {
  const branches = node.branches.map(({ condition, statements }) => ({
    condition: context.reader.condition(condition),
    body: statementsOf(context, statements),
  }));
  return { kind: "if", branches, otherwise: statementsOf(context, node.otherwise ?? []), ...labelled(node) };
}

function caseOf(context: Context, node: ast.CaseStatement): Case {
  const { selector, choices } = selectionOf(context.reader, node);
  const alternatives = node.alternatives.map(({ statements }, at) => ({
    choices: choices[at],
    body: statementsOf(context, statements),
  }));
  return { kind: "case", selector, matching: node.matching, alternatives, ...labelled(node) };
}

function loopOf(context: Context, node: ast.LoopStatement): Loop {
  const loop = (scheme: Loop["scheme"], reader: Reader): Loop => {
    const body = statementsOf({ ...context, reader, loops: [node.label?.key, ...context.loops] }, node.statements);
    return { kind: "loop", scheme, body, ...labelled(node) };
  };
  const { reader } = context;
  if (!node.scheme) return loop({ kind: "forever" }, reader);
  if (node.scheme.kind === "while")
    return loop({ kind: "while", condition: reader.condition(node.scheme.condition) }, reader);
  const { parameter, range, scope } = iterationOf(reader, node.scheme, node.label);
  return loop({ kind: "for", parameter, range }, reader.within(scope));
}

function jumpOf({ reader, loops }: Context, node: ast.LoopControl): Sequential {
  const outward = node.loop ? loops.indexOf(node.loop.key) : 0;
  if (outward < 0 || loops.length === 0) {
    throw new InputError(
      `this ${node.kind} is not inside ${node.loop ? `a loop named ${node.loop.text}` : "a loop"}`,
      node.span,
    );
  }
  const jump: Sequential = { kind: node.kind, outward, ...labelled(node) };
  if (!node.condition) return jump;
  return {
    kind: "if",
    branches: [{ condition: reader.condition(node.condition), body: [jump] }],
    otherwise: [],
    span: node.span,
  };
}

function returnOf({ reader, within, result }: Context, node: ast.ReturnStatement): Sequential {
  if (within !== "function" && within !== "procedure") throw new InputError("a process cannot return", node.span);
  if (!result !== !node.value) throw new InputError(`a ${within} must return ${result ? "a" : "no"} value`, node.span);
  return { kind: "return", value: node.value && result && reader.as(node.value, result.type), ...labelled(node) };
}

function waitOf({ reader, within }: Context, node: ast.WaitStatement): Wait {
  if (within !== "process" && within !== "procedure") throw new InputError(`a ${within} cannot wait`, node.span);
  const until = node.until && reader.condition(node.until);
  return {
    kind: "wait",
    on: sensitivityOf(reader, node.on),
    until,
    timed: node.timeout !== undefined,
    ...labelled(node),
  };
}

function callOf(reader: Reader, node: ast.ProcedureCall): Sequential {
  const { name } = node;
  const callee = name.kind === "call" ? name.prefix : name;
  const overloads = reader.meaning(callee);
  if (overloads.kind !== "overloads") throw new InputError(`${quote(callee.span)} is not a procedure`, callee.span);
  checkUsable(overloads, name.span);
  const actuals = name.kind === "call" ? argumentsOf(reader, name.arguments) : [];
  return { kind: "procedureCall", ...procedureCall({ overloads, actuals, span: name.span }), ...labelled(node) };
}

function statementOf(context: Context, node: ast.SequentialStatement): Sequential | Sequential[] {
  const { reader } = context;
  switch (node.kind) {
    case "signalAssignment":
    case "variableAssignment":
      return assignmentOf(reader, node);
    case "if":
      return ifOf(context, node);
    case "case":
      return caseOf(context, node);
    case "loop":
      return loopOf(context, node);
    case "next":
    case "exit":
      return jumpOf(context, node);
    case "return":
      return returnOf(context, node);
    case "wait":
      return waitOf(context, node);
    case "procedureCall":
      return callOf(reader, node);
    case "assertion":
    case "report":
      return assertionOf(reader, node);
    case "force":
    case "release":
      throw unsupported(node.kind, node.span);
    case "nullStatement":
      return [];
  }
}

function statementsOf(context: Context, nodes: readonly ast.SequentialStatement[]): Sequential[] {
  return nodes.flatMap((node) => statementOf(context, node));
}

export function sequentialStatements(
  scope: Scope,
  nodes: readonly ast.SequentialStatement[],
  owner: Owner,
): Sequential[] {
  return statementsOf({ ...owner, reader: readerOf(scope), loops: [] }, nodes);
}
