import { InputError } from "../../../diagnostics/diagnostic.js";
import { VhdlLexer as T } from "../generated/VhdlLexer.js";
import { MAX_EXPRESSION_DEPTH } from "../limits.js";
import { DOUBTFUL_STARTS, IDENTIFIERS, OPERAND_ENDS, OPERAND_STARTS, typeAt, type VhdlToken } from "./token.js";

const INFIX_WORDS = new Map([
  ["abort", T.ABORT],
  ["async_abort", T.ASYNC_ABORT],
  ["before", T.BEFORE],
  ["sync_abort", T.SYNC_ABORT],
  ["within", T.WITHIN],
]);

const PREFIX_WORDS = new Map([
  ["always", T.ALWAYS],
  ["eventually", T.EVENTUALLY],
  ["never", T.NEVER],
  ["next_a", T.NEXT_A],
  ["next_e", T.NEXT_E],
  ["next_event", T.NEXT_EVENT],
  ["next_event_a", T.NEXT_EVENT_A],
  ["next_event_e", T.NEXT_EVENT_E],
]);

const REPETITIONS = [T.REPEAT_STAR, T.REPEAT_EQUAL, T.REPEAT_GOTO];
const OPENING = new Set([T.LEFT_PAREN, T.LEFT_BRACE, T.LEFT_BRACKET, ...REPETITIONS]);
const CLOSING = new Set([T.RIGHT_PAREN, T.RIGHT_BRACE, T.RIGHT_BRACKET]);
const DELIMITERS = new Set([
  ...REPETITIONS,
  ...[T.REPEAT_PLUS, T.LEFT_BRACE, T.AT, T.IMPLIES, T.EQUIVALENT, T.SUFFIX_NEXT, T.SUFFIX_OVERLAP],
  ...[T.NEXT, T.UNTIL, T.UNTIL_INCLUSIVE, T.BEFORE_INCLUSIVE],
]);
const WORDS = new Set([...INFIX_WORDS.values(), ...PREFIX_WORDS.values(), T.PSL_COUNTED_NEXT]);

/** After any other token, such as the `=` of `mode = never and b`, a word is an operand. */
const BEFORE_PROPERTY = new Set([
  ...[T.EOF, T.LEFT_PAREN, T.COMMA, T.AND, T.OR, T.NOT, T.IMPLIES, T.EQUIVALENT, T.SUFFIX_NEXT, T.SUFFIX_OVERLAP],
  ...[T.ALWAYS, T.NEVER, T.NEXT, T.UNTIL, T.UNTIL_INCLUSIVE, T.BEFORE, T.BEFORE_INCLUSIVE, T.BANG, T.BANG_INCLUSIVE],
]);

/** What starts, or ends, an operand that is no boolean. */
const TEMPORAL_STARTS = new Set([
  ...PREFIX_WORDS.values(),
  ...[T.NEXT, T.PSL_COUNTED_NEXT, T.PSL_NOT, T.PSL_INSTANCE, T.PSL_LEFT_PAREN, T.LEFT_BRACE],
  ...[T.REPEAT_STAR, T.REPEAT_PLUS],
]);
const TEMPORAL_ENDS = new Set([T.RIGHT_BRACE, T.RIGHT_BRACKET, T.REPEAT_PLUS, T.BANG]);

const CONNECTIVES = new Map([
  [T.AND, T.PSL_AND],
  [T.OR, T.PSL_OR],
  [T.AMPERSAND, T.PSL_AMPERSAND],
]);

/** These end a property even inside brackets, so that a missing `)` or `;` is reported nearby. */
const STOPS = new Set([T.EOF, T.REPORT, T.SEVERITY, T.ASSERT, T.BEGIN, T.END, T.IF, T.PROCESS, T.WAIT]);

export function isPslDelimiter({ type }: VhdlToken): boolean {
  return DELIMITERS.has(type);
}

/** The index of the token after the property that starts at `start`. */
export function endOfProperty(tokens: readonly VhdlToken[], start: number): number {
  let braces = 0;
  for (let at = start; ; at++) {
    const type = typeAt(tokens, at);
    if (STOPS.has(type) || (type === T.SEMICOLON && braces <= 0)) return at;
    if (type === T.LEFT_BRACE) braces++;
    if (type === T.RIGHT_BRACE) braces--;
  }
}

/**
 * Retypes the tokens of a property that belong to PSL and not to the VHDL expressions in it, and tells whether there
 * are any. A word in `declared` stays a name where it can be read as one.
 */
export function classifyProperty(tokens: readonly VhdlToken[], declared: ReadonlySet<string>): boolean {
  tokens.forEach((token, at) => (token.type = operatorAt(tokens, at, declared) ?? token.type));
  const temporal = temporalTokens(tokens);
  if (temporal.size === 0) return false;
  classifyConnectives(tokens, classifyParentheses(tokens, temporal));
  if (temporal.size + tokens.filter(({ type }) => type === T.PSL_NOT).length > MAX_EXPRESSION_DEPTH) {
    const hint = "name its parts with property or sequence declarations";
    throw new InputError(`this property has more than ${MAX_EXPRESSION_DEPTH} operators`, tokens[0].span, hint);
  }
  return true;
}

function endsOperand(tokens: readonly VhdlToken[], at: number): boolean {
  const type = typeAt(tokens, at);
  return OPERAND_ENDS.has(type) || (type === T.BANG && OPERAND_ENDS.has(typeAt(tokens, at - 1)));
}

function operatorAt(tokens: readonly VhdlToken[], at: number, declared: ReadonlySet<string>): number | undefined {
  const { type, word } = tokens[at];
  const [previous, next] = [typeAt(tokens, at - 1), typeAt(tokens, at + 1)];
  const counted = typeAt(tokens, next === T.BANG ? at + 2 : at + 1) === T.LEFT_BRACKET;
  if (type === T.NEXT) return counted ? T.PSL_COUNTED_NEXT : undefined;
  if (type !== T.IDENTIFIER || previous === T.DOT || previous === T.TICK) return undefined;
  if (endsOperand(tokens, at - 1)) return INFIX_WORDS.get(word);
  if (!BEFORE_PROPERTY.has(previous)) return undefined;
  const applied = OPERAND_STARTS.has(next) || counted || next === T.BANG;
  // An operator that follows may be a reduction, as in `always or flags`.
  const doubtful = DOUBTFUL_STARTS.has(next) || [T.AND, T.OR, T.XOR, T.NAND, T.NOR, T.XNOR].includes(next);
  return applied || (doubtful && !declared.has(word)) ? PREFIX_WORDS.get(word) : undefined;
}

function temporalTokens(tokens: readonly VhdlToken[]): Set<VhdlToken> {
  // The `@` of an external name follows its class.
  const isPackagePath = (at: number): boolean => typeAt(tokens, at - 2) === T.DOUBLE_LESS;
  return new Set(tokens.filter((token, at) => WORDS.has(token.type) || (isPslDelimiter(token) && !isPackagePath(at))));
}

/** Retypes each `(` that holds more than a VHDL expression or is part of a `next`. Returns the matching `)`s. */
function classifyParentheses(tokens: readonly VhdlToken[], temporal: ReadonlySet<VhdlToken>): Set<VhdlToken> {
  const closers = new Set<VhdlToken>();
  const open: { at: number; temporal: boolean }[] = [];
  let eventEnd = -1;
  tokens.forEach((token, at) => {
    const enclosing = open.at(-1);
    if (enclosing && temporal.has(token)) enclosing.temporal = true;
    if (OPENING.has(token.type)) open.push({ at, temporal: at === eventEnd || followsNext(tokens, at) });
    if (!CLOSING.has(token.type)) return;
    const group = open.pop();
    if (!group?.temporal) return;
    if (open.length > 0) open[open.length - 1].temporal = true;
    if (tokens[group.at].type !== T.LEFT_PAREN) return;
    tokens[group.at].type = T.PSL_LEFT_PAREN;
    if (IDENTIFIERS.has(typeAt(tokens, group.at - 1))) tokens[group.at - 1].type = T.PSL_INSTANCE;
    closers.add(token);
    eventEnd = at + 1;
  });
  // So that the error is the missing `)`, and not the first operator inside.
  for (const group of open) {
    if (tokens[group.at].type === T.LEFT_PAREN && group.temporal) tokens[group.at].type = T.PSL_LEFT_PAREN;
  }
  return closers;
}

/** In `next[2](p)` and `next_event!(b)`. */
function followsNext(tokens: readonly VhdlToken[], at: number): boolean {
  const previous = typeAt(tokens, typeAt(tokens, at - 1) === T.BANG ? at - 2 : at - 1);
  return [T.RIGHT_BRACKET, T.NEXT_EVENT, T.NEXT_EVENT_A, T.NEXT_EVENT_E].includes(previous);
}

/** `not`, `and`, `or` and `&` are VHDL's unless an operand is temporal. Backwards, because of `a and not next b`. */
function classifyConnectives(tokens: readonly VhdlToken[], closers: ReadonlySet<VhdlToken>): void {
  for (let at = tokens.length - 1; at >= 0; at--) {
    const token = tokens[at];
    const beforeTemporal = TEMPORAL_STARTS.has(typeAt(tokens, at + 1));
    if (token.type === T.NOT && beforeTemporal) token.type = T.PSL_NOT;
    if (!endsOperand(tokens, at - 1)) continue;
    const afterTemporal = TEMPORAL_ENDS.has(tokens[at - 1].type) || closers.has(tokens[at - 1]);
    if (beforeTemporal || afterTemporal) token.type = CONNECTIVES.get(token.type) ?? token.type;
  }
}
