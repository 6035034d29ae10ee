import { DefaultErrorStrategy, NoViableAltException, type Parser, type RecognitionException } from "antlr4ng";
import { InputError } from "../../diagnostics/diagnostic.js";
import { positionOf } from "../../diagnostics/source.js";
import { VhdlParser as T } from "./generated/VhdlParser.js";
import { IDENTIFIERS, type VhdlToken } from "./tokens/token.js";

/** What a set of expected tokens is called, by a token that is typical of it. The first match counts. */
const DESCRIPTIONS: readonly (readonly [token: number, description: string])[] = [
  [T.REPEAT_STAR, "a sequence or property"],
  [T.NUMBER, "an expression"],
  [T.WITH, "a statement"],
  [T.IDENTIFIER, "a name"],
];

const STATEMENT_HINT = "an assignment takes '<=' for a signal and ':=' for a variable, and a statement ends in ';'";
const GENERATE_HINT = "outside a process, 'if', 'for' and 'case' need a label and 'generate'";
const PSL_HINT = "a PSL directive stands among concurrent statements, not in a process or among declarations";
const PSL_DIRECTIVES = new Set([T.PSL_ASSERT, T.ASSUME, T.RESTRICT, T.COVER]);

/** Stops at the first mistake, since those after it are mostly its echoes. */
export class FirstErrorStrategy extends DefaultErrorStrategy {
  override sync(): void {}

  override recoverInline(parser: Parser): never {
    throw syntaxError(parser, parser.getCurrentToken() as VhdlToken);
  }

  override reportError(parser: Parser, error: RecognitionException): never {
    const found = error.offendingToken as VhdlToken;
    if (!(error instanceof NoViableAltException) || error.startToken === found) throw syntaxError(parser, found);
    // Prediction had looked past a name, to see whether it is a label.
    const previous = parser.tokenStream.get(found.tokenIndex - 1) as VhdlToken;
    const startsStatement = /Statement$/.test(parser.ruleNames[parser.context?.ruleIndex ?? 0]);
    const hint = startsStatement ? STATEMENT_HINT : undefined;
    throw new InputError(`did not expect ${describe(found)} after ${describe(previous)}`, found.span, hint);
  }
}

function syntaxError(parser: Parser, found: VhdlToken): InputError {
  const previous = parser.tokenStream.LT(-1) as VhdlToken | null;
  const expected = parser.getExpectedTokens().toArray();
  const message = `expected ${describeExpected(parser, expected)} before ${describe(found)}`;
  return new InputError(message, found.span, hintFor(parser, expected, found, previous ?? undefined));
}

function describe({ type, text }: VhdlToken): string {
  if (type === T.EOF) return "the end of the text";
  const shown = (text.length > 40 ? `${text.slice(0, 37)}...` : text).replace(/\p{Cc}/gu, " ");
  return type === T.CHARACTER ? shown : `'${shown}'`;
}

function describeExpected(parser: Parser, expected: readonly number[]): string {
  const rule = parser.context?.ruleIndex;
  if (expected.includes(T.EOF)) return rule === T.RULE_designFile ? "a design unit" : "an operator";
  if (expected.includes(T.PSL_LEFT_PAREN) && expected.length === 1) return "'('";
  if (expected.includes(T.BEGIN) && expected.length === 1) return "a declaration or 'begin'";
  if (rule === T.RULE_typeDefinition) return "a type definition";
  if (rule === T.RULE_entityClass) return "a class such as 'signal'";
  const description = DESCRIPTIONS.find(([token]) => expected.includes(token));
  if (description) return description[1];
  const { vocabulary } = parser;
  const names = expected.map((type) => vocabulary.getLiteralName(type) ?? `'${vocabulary.getSymbolicName(type)}'`);
  return new Intl.ListFormat("en", { type: "disjunction" }).format(names).toLowerCase();
}

function hintFor(parser: Parser, expected: readonly number[], found: VhdlToken, previous?: VhdlToken): string {
  const wants = (type: number): boolean => expected.includes(type);
  const isReserved = parser.vocabulary.getLiteralName(found.type) === `'${found.word}'` && /^\w/.test(found.word);
  if (PSL_DIRECTIVES.has(found.type)) return PSL_HINT;
  if (found.type === T.EOF) return "the text stops in the middle of a construct";
  if (wants(T.EOF) && parser.context?.ruleIndex === T.RULE_designFile) {
    return "a file holds entities, architectures, packages, configurations, contexts and vunits";
  }
  if (previous?.type === T.END) return "each 'end' closes the innermost open construct; one may be missing or extra";
  if (previous?.type === T.SEMICOLON && found.type === T.RIGHT_PAREN) return "remove the ';' after the last item";
  if (previous?.type === T.COMMA && found.type === T.RIGHT_PAREN) return "remove the ',' after the last item";
  if (wants(T.NUMBER)) {
    return [T.PLUS, T.MINUS].includes(found.type) ? "put a signed operand in parentheses" : "an operand is missing";
  }
  if ([T.IF, T.FOR, T.CASE].includes(found.type) && wants(T.END)) return GENERATE_HINT;
  if (wants(T.IDENTIFIER) && isReserved) return `'${found.word}' is a reserved word`;
  if (wants(T.SEMICOLON) && found.type === T.EQUAL) return STATEMENT_HINT;
  if (!previous) return "this is not VHDL";
  const separator = wants(T.RIGHT_PAREN) && IDENTIFIERS.has(found.type) ? "a ',' or ';'" : "something";
  return `${separator} may be missing after ${describe(previous)} on line ${positionOf(previous.span).line}`;
}
