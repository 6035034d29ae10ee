import { InputError } from "../../../src/diagnostics/diagnostic.js";
import { textOf, type Source } from "../../../src/diagnostics/source.js";
import type * as A from "../../../src/vhdl/syntax/ast.js";
import { parseDesignFile, parseExpression, type ParseOptions } from "../../../src/vhdl/syntax/parse.js";

export function sourceOf(text: string): Source {
  return { path: "test.vhd", text };
}

export function expression(text: string): A.Expression {
  return parseExpression(sourceOf(text));
}

export function units(text: string, options?: ParseOptions): A.LibraryUnit[] {
  return parseDesignFile(sourceOf(text), options).units.map(({ unit }) => unit);
}

export function architecture(declarative: string, body: string, options?: ParseOptions): A.ArchitectureBody {
  return units(`architecture a of e is\n${declarative}\nbegin\n${body}\nend;`, options)[0] as A.ArchitectureBody;
}

export function declarations(text: string): readonly A.Declaration[] {
  return architecture(text, "").declarations;
}

export function concurrent(text: string): readonly A.ConcurrentStatement[] {
  return architecture("", text).statements;
}

export function sequential(text: string): readonly A.SequentialStatement[] {
  return (concurrent(`process begin ${text} end process;`)[0] as A.ProcessStatement).statements;
}

/** The error that `parse` throws, with the text that it points at. */
export function refusal(parse: () => unknown): { message: string; at?: string; hint?: string } {
  try {
    parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { message: error.message, at: error.span && textOf(error.span), hint: error.hint };
  }
  throw new Error("the text was accepted");
}

/** Matches an identifier. */
export function id(key: string): object {
  return { key };
}

/** Matches a simple name. */
export function named(key: string): object {
  return { kind: "simple", identifier: { key } };
}

/** Shows how operators group: parentheses for VHDL's, angle brackets for PSL's. */
export function grouping(node: A.Expression | A.PslExpression): string {
  const psl = (...parts: (string | A.PslExpression | undefined)[]): string =>
    `<${parts.flatMap((part) => (part === undefined ? [] : typeof part === "string" ? part : grouping(part))).join(" ")}>`;
  const count = (value?: A.PslCount): string | undefined =>
    value &&
    [value.low, value.high ?? []]
      .flat()
      .map((bound) => (bound === "inf" ? "INF" : grouping(bound)))
      .join("..");
  switch (node.kind) {
    case "binary":
      return `(${grouping(node.left)} ${node.operator} ${grouping(node.right)})`;
    case "unary":
      return `(${node.operator} ${grouping(node.operand)})`;
    case "parenthesized":
      return grouping(node.operand);
    case "pslBoolean":
      return grouping(node.expression);
    case "pslBraced":
      return `{${grouping(node.operand)}}`;
    case "pslPrefix":
      return psl(node.operator, node.operand);
    case "pslLogical":
    case "pslSuffixImplication":
    case "pslSequenceOperation":
      return psl(node.left, node.operator, node.right);
    case "pslBounding":
      return psl(node.left, node.operator + (node.strong ? "!" : "") + (node.inclusive ? "_" : ""), node.right);
    case "pslRepetition":
      return psl(node.operand, node.operator, count(node.count));
    case "pslNext":
      return psl(node.operator + (node.strong ? "!" : ""), count(node.count), node.operand);
    case "pslNextEvent":
      return psl(node.operator + (node.strong ? "!" : ""), node.event, count(node.count), node.operand);
    case "pslAbort":
      return psl(node.operand, node.operator, node.condition);
    case "pslClocked":
      return psl(node.operand, "@", grouping(node.clock));
    case "pslInstance":
      return psl(grouping(node.name), ...node.arguments);
    default:
      return textOf(node.span);
  }
}
