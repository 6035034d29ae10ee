import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { declareAll, declarePsl } from "../declarations/declarations.js";
import { declareInterface } from "../declarations/objects.js";
import { Part } from "../declarations/part.js";
import { readerOf } from "../expressions/reader.js";
import { lazy } from "../names/lazy.js";
import { denotationsOf } from "../names/lookup.js";
import type { Scope } from "../names/scope.js";
import { directiveOf, temporalAssertion } from "../psl/directives.js";
import type * as ast from "../syntax/ast.js";
import type {
  Block,
  CaseGenerate,
  Concurrent,
  ForGenerate,
  GenerateBody,
  IfGenerate,
  Process,
  Region,
} from "../typed/index.js";
import { interfaceOf } from "./associations.js";
import { selectionOf } from "./choices.js";
import { checkConfigured, nestedConfiguration } from "./configurations.js";
import { instanceOf, type Surroundings } from "./instances.js";
import { iterationOf, labelled, sensitivityOf, sequentialStatements } from "./sequential.js";

type Outside = Omit<Surroundings, "specifications">;

function inside(around: Outside, label: ast.Identifier, scope: Scope): Outside {
  return { ...around, scope, configuration: nestedConfiguration(around.configuration, label) };
}

function processOf(outer: Scope, node: ast.ProcessStatement): Process {
  const listed = node.sensitivity;
  const sensitivity = listed === "all" || !listed ? listed : sensitivityOf(readerOf(outer), listed);
  const scope = outer.nested(node.label);
  const declarations = declareAll(new Part(scope, "sequential"), node.declarations).declarations();
  const body = sequentialStatements(scope, node.statements, {
    within: listed ? "process with a sensitivity list" : "process",
  });
  return { kind: "process", sensitivity, declarations, body, ...labelled(node) };
}

function equivalentProcess(scope: Scope, node: ast.SequentialStatement): Process {
  const body = sequentialStatements(scope, [node], { within: "process" });
  return { kind: "process", sensitivity: "all", declarations: [], body, span: node.span };
}

function blockOf(around: Surroundings, node: ast.BlockStatement): Block {
  if (node.guard) throw unsupported("guarded blocks", node.guard.span);
  const { label, span } = node;
  const scope = around.scope.nested(label);
  const generics = declareInterface(scope, node.generics, "generic");
  const formals = { name: label.text, generics, ports: declareInterface(scope, node.ports, "port") };
  const header = interfaceOf(readerOf(around.scope), formals, { ...node, span: label.span });
  around.scope.declareLabel({ name: label, inner: [() => scope] });
  return { kind: "block", label: label.text, header, region: regionOf(inside(around, label, scope), node), span };
}

/** Declares the label of a generate statement, and gives its bodies, which are read within `outer`. */
function generateBodies(
  around: Surroundings,
  label: ast.Identifier,
  nodes: readonly ast.GenerateBody[],
  outer?: Scope,
): GenerateBody[] {
  const bodies = nodes.map((node) =>
    lazy(label.span, () => {
      const scope = outer ? outer.continued(label) : around.scope.nested(label);
      return { scope, region: regionOf(inside(around, label, scope), node) };
    }),
  );
  around.scope.declareLabel({
    name: label,
    indexed: outer !== undefined,
    inner: bodies.map((body) => () => body().scope),
  });
  return bodies.map((body) => () => body().region);
}

function forGenerateOf(around: Surroundings, node: ast.ForGenerate): ForGenerate {
  const { parameter, range, scope } = iterationOf(readerOf(around.scope), node, node.label);
  const [body] = generateBodies(around, node.label, [node.body], scope);
  return { kind: "forGenerate", label: node.label.text, parameter, range, body, span: node.span };
}

function ifGenerateOf(around: Surroundings, node: ast.IfGenerate): IfGenerate {
  const conditions = node.branches.map(({ condition }) => readerOf(around.scope).condition(condition));
  const nodes = [...node.branches.map(({ body }) => body), ...(node.otherwise ? [node.otherwise] : [])];
  const branches = generateBodies(around, node.label, nodes).map((body, at) => ({
    condition: conditions.at(at),
    body,
  }));
  return { kind: "ifGenerate", label: node.label.text, branches, span: node.span };
}

function caseGenerateOf(around: Surroundings, node: ast.CaseGenerate): CaseGenerate {
  const { selector, choices } = selectionOf(readerOf(around.scope), node);
  const nodes = node.alternatives.map(({ body }) => body);
  const alternatives = generateBodies(around, node.label, nodes).map((body, at) => ({ choices: choices[at], body }));
  return { kind: "caseGenerate", label: node.label.text, selector, alternatives, span: node.span };
}

/** `label : name;` is an instance if the name is that of a component. */
function bareInstance(scope: Scope, { label, name, span }: ast.ProcedureCall): ast.InstanceStatement | undefined {
  if (denotationsOf(scope, name)?.[0]?.kind !== "component") return undefined;
  if (!label) throw new InputError("an instance needs a label", span);
  return { kind: "instance", label, unit: { kind: "component", name, span }, genericMap: [], portMap: [], span };
}

function statementOf(around: Surroundings, node: Exclude<ast.ConcurrentStatement, ast.PslDeclaration>): Concurrent {
  const { scope } = around;
  switch (node.kind) {
    case "block":
      return blockOf(around, node);
    case "instance":
      return instanceOf(around, node);
    case "forGenerate":
      return forGenerateOf(around, node);
    case "ifGenerate":
      return ifGenerateOf(around, node);
    case "caseGenerate":
      return caseGenerateOf(around, node);
    case "pslFairness":
      throw unsupported("PSL fairness constraints", node.span);
  }
  const instance = node.kind === "procedureCall" && bareInstance(scope, node);
  if (instance) return instanceOf(around, instance);
  if (node.label) scope.declareLabel({ name: node.label, inner: [] });
  if (node.kind === "process") return processOf(scope, node);
  if (node.kind === "pslDirective") return directiveOf(scope.nested(), node);
  return (node.kind === "assertion" && temporalAssertion(scope.nested(), node)) || equivalentProcess(scope, node);
}

const isPslDeclaration = (node: ast.ConcurrentStatement): node is ast.PslDeclaration =>
  node.kind === "pslDefaultClock" || node.kind === "pslNamed";

/** Declares the declarations of `node` in `outside.scope`, and analyses them and its statements. */
export function regionOf(outside: Outside, node: Pick<ast.GenerateBody, "declarations" | "statements">): Region {
  const { scope, configuration } = outside;
  const part = declareAll(new Part(scope, "concurrent"), node.declarations);
  for (const declaration of node.statements.filter(isPslDeclaration)) declarePsl(scope, declaration);
  const declarations = part.declarations();
  checkConfigured([...part.configurations, ...(configuration?.block.items ?? [])], node.statements);
  const around = { ...outside, specifications: part.configurations };
  return {
    declarations,
    statements: node.statements.flatMap((one) => (isPslDeclaration(one) ? [] : statementOf(around, one))),
  };
}
