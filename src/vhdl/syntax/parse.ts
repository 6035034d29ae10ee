import type { Source } from "../../diagnostics/source.js";
import type { DesignFile, Expression } from "./ast.js";
import { buildExpression } from "./build/expressions.js";
import { buildDesignUnits } from "./build/units.js";
import { blank } from "./comments/comments.js";
import { exposePslComments } from "./comments/psl-comments.js";
import { leftOutRegions, type ParseOptions } from "./comments/translate-off.js";
import { checkExpressionDepth } from "./depth.js";
import { BoundedParser } from "./parser.js";
import { classifyKeywords } from "./tokens/soft-keywords.js";
import { tokenize } from "./tokens/tokenize.js";

export type { ParseOptions };

/** Throws an `InputError` at the first mistake. */
export function parseDesignFile(source: Source, { simulationCode = false }: ParseOptions = {}): DesignFile {
  const leftOut = simulationCode ? [] : leftOutRegions(source);
  const spans = leftOut.map(({ span }) => span);
  const { text, pslComments } = exposePslComments(source, blank(source.text, spans));
  const tokens = tokenize(source, text, pslComments);
  classifyKeywords(tokens);
  const units = buildDesignUnits(new BoundedParser(tokens).designFile());
  checkExpressionDepth(units);
  return { source, units, leftOut };
}

/** Parses a text that is one VHDL expression, such as the value of an option. */
export function parseExpression(source: Source): Expression {
  const parser = new BoundedParser(tokenize(source, source.text));
  const expression = buildExpression(parser.standaloneExpression().expression());
  checkExpressionDepth(expression);
  return expression;
}
