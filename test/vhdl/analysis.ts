/** Helpers for tests of analysis: small designs from fragments, and the typed tree as text. */
import { InputError } from "../../src/diagnostics/diagnostic.js";
import { textOf } from "../../src/diagnostics/source.js";
import { loadLibraries, type Libraries } from "../../src/vhdl/index.js";
import type {
  Choice,
  Concurrent,
  DesignEntity,
  Expression,
  Interface,
  Process,
  Region,
  Sequential,
  Subtype,
} from "../../src/vhdl/typed/index.js";

export const IEEE = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;";

export interface Fragments {
  /** Design units before the top entity. */
  units?: string;
  context?: string;
  header?: string;
  declarations?: string;
  statements?: string;
}

export function load({
  units = "",
  context = IEEE,
  header = "",
  declarations = "",
  statements = "",
}: Fragments): Libraries {
  const text = `${units}\n${context}\nentity top is ${header} end;\narchitecture rtl of top is ${declarations}\nbegin ${statements}\nend;`;
  return loadLibraries([{ path: "top.vhd", text }]);
}

export const analyse = (fragments: Fragments): DesignEntity => load(fragments).top("top");

/** Analyses every generate body, instance and local subprogram. */
export function force({ declarations, statements }: Region): void {
  for (const declaration of declarations) if (declaration.kind === "user") declaration.body();
  for (const statement of statements) {
    if (statement.kind === "instance") force(statement.bind().entity.region);
    if (statement.kind === "block") force(statement.region);
    if (statement.kind === "forGenerate") force(statement.body());
    if (statement.kind === "ifGenerate") statement.branches.forEach(({ body }) => force(body()));
    if (statement.kind === "caseGenerate") statement.alternatives.forEach(({ body }) => force(body()));
  }
}

/** The error that `action` throws, as `[the text it points at] message; hint`. */
export function failure(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `[${error.span ? textOf(error.span) : ""}] ${error.message}${error.hint ? `; ${error.hint}` : ""}`;
  }
  return "no error";
}

export const errorIn = (fragments: Fragments): string => failure(() => force(analyse(fragments).region));

export function statement<Kind extends Concurrent["kind"]>(
  { statements }: Region,
  kind: Kind,
): Concurrent & { kind: Kind } {
  const found = statements.find((one) => one.kind === kind);
  if (!found) throw new Error(`no ${kind}`);
  return found as Concurrent & { kind: Kind };
}

export function firstBody(fragments: Fragments): readonly Sequential[] {
  const process: Process = statement(analyse(fragments).region, "process");
  return process.body;
}

/** The value of a constant of that subtype, declared after the fragments' own declarations. */
export function valueOf(subtype: string, text: string, fragments: Fragments = {}): Expression {
  const declarations = `${fragments.declarations ?? ""} constant result : ${subtype} := ${text};`;
  const constant = analyse({ ...fragments, declarations }).region.declarations.at(-1);
  if (constant?.kind !== "object" || !constant.value) throw new Error("no constant");
  return constant.value;
}

const list = (nodes: readonly (Choice | undefined)[]): string => nodes.map(show).join(", ");

/** Calls are shown with their package, so that a test sees which overload was chosen. */
export function show(node: Choice | Subtype | undefined): string {
  switch (node?.kind) {
    case undefined:
      return "_";
    case "others":
      return "others";
    case "subtype":
      return node.name ?? `<${node.type.name}>`;
    case "bounds":
      return `${show(node.left)} ${node.descending ? "downto" : "to"} ${show(node.right)}`;
    case "rangeOf":
      return `${show(node.prefix)}'${node.reversed ? "reverse_range" : "range"}${node.dimension || ""}`;
    case "literal":
      return node.type.kind === "enumeration" ? node.type.literals[Number(node.value)] : String(node.value);
    case "real":
      return node.value.toFixed(2);
    case "string":
      return `${node.type.name}[${node.positions.join("")}]`;
    case "reference":
      return [...(node.through ?? []), node.object.name].join("/");
    case "field":
      return `${show(node.prefix)}.${node.position}`;
    case "index":
      return `${show(node.prefix)}[${list(node.indexes)}]`;
    case "slice":
      return `${show(node.prefix)}[${show(node.range)}]`;
    case "call":
      return `${node.callee.kind === "user" ? "user" : node.callee.package}.${node.callee.name}(${list(node.actuals)})`;
    case "conversion":
    case "qualified":
      return `${show(node.subtype)}${node.kind === "qualified" ? "'" : ""}(${show(node.operand)})`;
    case "recordAggregate":
      return `{${list(node.fields)}}`;
    case "arrayAggregate": {
      const elements = node.elements.map(
        ({ choices, value, spliced }) =>
          `${choices.length > 0 ? `${list(choices)} => ` : ""}${spliced ? "..." : ""}${show(value)}`,
      );
      return `(${elements.join(", ")})`;
    }
    case "attribute":
      return `${show(node.prefix)}'${node.name}${node.dimension || ""}${node.argument ? `(${show(node.argument)})` : ""}`;
    case "pslFunction":
      return `${node.name}(${list(node.count ? [node.operand, node.count] : [node.operand])})`;
  }
}

export function showMaps({ genericMap, portMap }: Interface): string[] {
  return [...genericMap, ...portMap].map(
    ({ part, converted, actual }) => `${show(converted ?? part)} => ${show(actual)}`,
  );
}
