import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { memoised } from "../../memoised.js";
import { BOOLEAN } from "../builtin/types.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import { isName } from "../syntax/identifier.js";
import type { Expression } from "../typed/index.js";
import { aggregateOperand } from "./aggregates.js";
import { functionCall, operation, operatorSite } from "./calls.js";
import { enumerationLiteral, literalOperand, literalPosition } from "./literals.js";
import { meaningOf, nameOperand } from "./names.js";
import { buildAlone, buildAs, describe, quote, type Dialect, type Operand, type Reader } from "./operand.js";

/** In an option, `inst.state = idle` may name a literal that is visible only inside the instance. */
function operandBeside(reader: Reader, node: ast.Expression, other: ast.Expression): Operand {
  if (reader.dialect !== "option" || node.kind !== "simple" || other.kind === "simple") return reader.operand(node);
  const { key } = node.identifier;
  const foreign = reader.operand(other).types.some((type) => literalPosition(type, key) >= 0);
  const isObject = reader.scope.lookup(node.identifier).some(({ kind }) => kind === "object");
  return foreign && !isObject ? enumerationLiteral(key, node.span, "a literal") : reader.operand(node);
}

function operandOf(reader: Reader, node: ast.Expression): Operand {
  if (isName(node)) return nameOperand(reader, node);
  const { span } = node;
  switch (node.kind) {
    case "parenthesized":
      return reader.operand(node.operand);
    case "aggregate":
      return aggregateOperand(reader, node);
    case "unary":
      return operation(operatorSite(reader, node.operator, span, [reader.operand(node.operand)], span));
    case "binary": {
      const operands = [operandBeside(reader, node.left, node.right), operandBeside(reader, node.right, node.left)];
      return operation(operatorSite(reader, node.operator, node.operatorSpan, operands, span));
    }
    case "null":
    case "allocator":
      throw unsupported("access types", span);
    default:
      return literalOperand(reader.scope, node);
  }
}

function conditionOf(reader: Reader, node: ast.Expression): Expression {
  const operand = reader.operand(node);
  const { span } = node;
  const reading =
    operand.as(BOOLEAN.type) ?? functionCall(operatorSite(reader, "??", span, [operand], span)).as(BOOLEAN.type);
  if (reading) return reading.build();
  throw new InputError(
    `expected a condition, but ${quote(span)} is ${describe(operand)}`,
    span,
    "compare it with a value",
  );
}

export function readerOf(scope: Scope, dialect: Dialect = "vhdl"): Reader {
  const reader: Reader = {
    scope,
    dialect,
    within: (other) => readerOf(other, dialect),
    operand: memoised((node: ast.Expression) => operandOf(reader, node)),
    meaning: memoised((name: ast.Name) => meaningOf(reader, name)),
    as: (node, type) => buildAs(reader.operand(node), type),
    alone: (node) => buildAlone(reader.operand(node)),
    condition: (node) => conditionOf(reader, node),
  };
  return reader;
}
