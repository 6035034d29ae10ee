import { BufferedTokenStream, ListTokenSource, PredictionMode, type ParserRuleContext } from "antlr4ng";
import { InputError } from "../../diagnostics/diagnostic.js";
import { VhdlParser } from "./generated/VhdlParser.js";
import { MAX_NESTING } from "./limits.js";
import { FirstErrorStrategy } from "./syntax-errors.js";
import type { VhdlToken } from "./tokens/token.js";

/** Every recursion in the grammar passes through one of these rules. */
const NESTING_RULES = new Set([
  VhdlParser.RULE_blockConfiguration,
  VhdlParser.RULE_concurrentStatement,
  VhdlParser.RULE_contextClause,
  VhdlParser.RULE_declaration,
  VhdlParser.RULE_elementResolution,
  VhdlParser.RULE_externalName,
  VhdlParser.RULE_factor,
  VhdlParser.RULE_interfaceList,
  VhdlParser.RULE_pslOperand,
  VhdlParser.RULE_sequentialStatement,
  VhdlParser.RULE_signature,
]);

/** Most operands pass through all of these without meeting an operator. */
const PRECEDENCE_RULES = new Set([
  VhdlParser.RULE_relation,
  VhdlParser.RULE_shiftExpression,
  VhdlParser.RULE_simpleExpression,
  VhdlParser.RULE_term,
  VhdlParser.RULE_factor,
]);

/** The generated parser, which stops at the first error and long before the stack overflows. */
export class BoundedParser extends VhdlParser {
  private nesting = 0;

  constructor(tokens: VhdlToken[]) {
    super(new BufferedTokenStream(new ListTokenSource(tokens)));
    tokens.forEach((token, index) => (token.tokenIndex = index));
    this.errorHandler = new FirstErrorStrategy();
    // No decision depends on the rules that called it, so full LL would find nothing more.
    this.interpreter.predictionMode = PredictionMode.SLL;
  }

  override enterRule(context: ParserRuleContext, state: number, rule: number): void {
    super.enterRule(context, state, rule);
    if (NESTING_RULES.has(rule) && ++this.nesting > MAX_NESTING) {
      const { span } = this.getCurrentToken() as VhdlToken;
      const hint = "move inner parts into signals, constants or subprograms";
      throw new InputError(`this is nested more than ${MAX_NESTING} levels deep`, span, hint);
    }
  }

  override exitRule(): void {
    const { context } = this;
    super.exitRule();
    if (!context) return;
    if (NESTING_RULES.has(context.ruleIndex)) this.nesting--;
    if (PRECEDENCE_RULES.has(context.ruleIndex)) bypassIfIdle(context);
  }
}

/** Puts an only child in its parent's place, which saves much of the parse tree's memory. */
function bypassIfIdle({ children, parent }: ParserRuleContext): void {
  if (children.length !== 1 || !parent) return;
  parent.children[parent.children.length - 1] = children[0];
  children[0].parent = parent;
}
