import type { ParserRuleContext } from "antlr4ng";
import { InputError } from "../../../diagnostics/diagnostic.js";
import type { BinaryOperator, Expression } from "../ast.js";
import { PslOperandContext } from "../generated/VhdlParser.js";
import type { VhdlToken } from "../tokens/token.js";
import { spanning } from "./nodes.js";

export function binary(left: Expression, { word, span }: VhdlToken, right: Expression): Expression {
  const operator = word as BinaryOperator;
  return { kind: "binary", span: spanning(left.span, right.span), operator, operatorSpan: span, left, right };
}

export function chainLeft(operands: readonly Expression[], operators: readonly VhdlToken[]): Expression {
  return operators.reduce((left, operator, at) => binary(left, operator, operands[at + 1]), operands[0]);
}

/** VHDL wants parentheses between different logical operators. In PSL, `and` binds tighter than `or`. */
export function chainLogical(
  operands: readonly Expression[],
  operators: readonly VhdlToken[],
  context: ParserRuleContext,
): Expression {
  const { word } = operators[0];
  const odd = word === "nand" || word === "nor" ? operators[1] : operators.find((other) => other.word !== word);
  if (!odd) return chainLeft(operands, operators);
  if (isInPsl(context) && operators.every((operator) => operator.word === "and" || operator.word === "or")) {
    return sumOfProducts(operands, operators);
  }
  const hint = "add parentheses to show which applies first";
  throw new InputError(`'${odd.word}' cannot follow '${word}' without parentheses`, odd.span, hint);
}

function isInPsl(context: ParserRuleContext): boolean {
  let ancestor = context.parent;
  while (ancestor && !(ancestor instanceof PslOperandContext)) ancestor = ancestor.parent;
  return ancestor !== null;
}

function sumOfProducts(operands: readonly Expression[], operators: readonly VhdlToken[]): Expression {
  const products = [operands[0]];
  operators.forEach((operator, at) => {
    const [last, next] = [products.length - 1, operands[at + 1]];
    if (operator.word === "or") products.push(next);
    else products[last] = binary(products[last], operator, next);
  });
  const sums = operators.filter(({ word }) => word === "or");
  return chainLeft(products, sums);
}
