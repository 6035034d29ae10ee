/** Sequences and properties. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import type { Count, Property, Sequence } from "../../logic/psl.js";
import { BOOLEAN, INTEGER, literal } from "../builtin/types.js";
import { quote } from "../expressions/operand.js";
import { readerOf } from "../expressions/reader.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { Expression } from "../typed/index.js";
import { booleanOf, isBoolean } from "./booleans.js";
import { expand, type Closure } from "./expansion.js";

const SEQUENCE_KINDS = {
  ";": "concatenation",
  ":": "fusion",
  "|": "either",
  "&": "both",
  "&&": "bothSameLength",
  within: "within",
} as const;
const LOGICAL_KINDS = { and: "and", or: "or", "->": "implies", "<->": "iff" } as const;
const PREFIX_KINDS = { always: "always", never: "never", not: "not", "eventually!": "eventually" } as const;

function countOf(scope: Scope, node: ast.PslCount | undefined, otherwise: Count<Expression>): Count<Expression> {
  if (!node) return otherwise;
  const reader = readerOf(scope, "psl");
  const low = reader.as(node.low, INTEGER.type);
  return { low, high: node.high === "inf" ? undefined : node.high ? reader.as(node.high, INTEGER.type) : low };
}

const number = (value: number, span: Span): Expression => literal(INTEGER.type, value, span);
const once = (span: Span): Count<Expression> => ({ low: number(1, span), high: number(1, span) });

/** Equal for two clocks that are written alike and name the same objects. */
function clockKey(clock: Expression): unknown[] {
  if (clock.kind === "call")
    return [clock.callee, ...clock.actuals.flatMap((actual) => (actual ? clockKey(actual) : []))];
  return [clock.kind === "reference" ? clock.object : textOf(clock.span).toLowerCase().replaceAll(" ", "")];
}

function sameClock(a: Expression, b: Expression): boolean {
  const [first, second] = [clockKey(a), clockKey(b)];
  return first.length === second.length && first.every((part, at) => part === second[at]);
}

/** Reads one directive, and finds its clock on the way. */
export class TemporalReader {
  /** True while all that has been passed applies to the whole directive, so that an `@` here sets its clock. */
  private outermost = true;

  constructor(public clock: Expression | undefined) {}

  /** Expands names, and takes off `@` clocks. */
  private open(closure: Closure): Closure {
    const { node, scope } = expand(closure);
    if (node.kind !== "pslClocked") {
      this.outermost &&= keepsClock(node);
      return { node, scope };
    }
    const clock = readerOf(scope).condition(node.clock);
    if (this.outermost) this.clock = clock;
    else if (!this.clock) {
      throw new InputError(
        "this clock applies to a part of the directive only",
        node.clock.span,
        "put the whole property in parentheses before the @",
      );
    } else if (!sameClock(this.clock, clock)) throw unsupported("several clocks in one PSL directive", node.clock.span);
    this.outermost = false;
    return this.open({ node: node.operand, scope });
  }

  private condition(closure: Closure): Expression {
    this.outermost = false;
    return booleanOf(this.open(closure));
  }

  private repetition(scope: Scope, { operator, operand, count, span }: ast.PslRepetition): Sequence<Expression> {
    if (operator === "*" || operator === "+") {
      const any: Sequence<Expression> = { kind: "boolean", condition: literal(BOOLEAN.type, 1, span) };
      const body = operand ? this.sequence({ node: operand, scope }) : any;
      return { kind: "repeat", body, count: countOf(scope, count, { low: number(operator === "+" ? 1 : 0, span) }) };
    }
    if (!operand) throw new InputError(`[${operator}] needs a boolean before it`, span);
    const condition = this.condition({ node: operand, scope });
    return { kind: operator === "=" ? "nonConsecutive" : "goto", condition, count: countOf(scope, count, once(span)) };
  }

  sequence(closure: Closure): Sequence<Expression> {
    const { node, scope } = this.open(closure);
    if (node.kind === "pslBraced") return this.sequence({ node: node.operand, scope });
    if (node.kind === "pslRepetition") return this.repetition(scope, node);
    if (node.kind === "pslSequenceOperation") {
      const [left, right] = [node.left, node.right].map((operand) => this.sequence({ node: operand, scope }));
      return { kind: SEQUENCE_KINDS[node.operator], left, right };
    }
    if (isBoolean({ node, scope }, true)) return { kind: "boolean", condition: booleanOf({ node, scope }) };
    throw new InputError(`expected a sequence, but ${quote(node.span)} is a property`, node.span);
  }

  private next(scope: Scope, node: ast.PslNext | ast.PslNextEvent): Property<Expression> {
    const { low, high } = countOf(scope, node.count, once(node.span));
    if (!high) throw new InputError(`${node.operator} needs a finite range`, node.count?.span);
    return {
      kind: node.operator.endsWith("_e") ? "nextSome" : "nextAll",
      event: node.kind === "pslNextEvent" ? this.condition({ node: node.event, scope }) : undefined,
      count: { low, high },
      operand: this.property({ node: node.operand, scope }),
      strong: node.strong,
    };
  }

  property(closure: Closure): Property<Expression> {
    const opened = this.open(closure);
    const { node, scope } = opened;
    const property = (operand: ast.PslExpression): Property<Expression> => this.property({ node: operand, scope });
    const sequence = (operand: ast.PslExpression): Sequence<Expression> => this.sequence({ node: operand, scope });
    const weak = (operand: ast.PslExpression): Property<Expression> => ({
      kind: "sequence",
      sequence: sequence(operand),
      strong: false,
    });
    // Under these operators an implication between booleans is itself a boolean.
    const simple = (operand: ast.PslExpression): Property<Expression> =>
      isBoolean({ node: operand, scope }, true) ? weak(operand) : property(operand);
    if (isBoolean(opened, false)) return weak(node);
    switch (node.kind) {
      case "pslPrefix":
        if (node.operator === "strong") return { kind: "sequence", sequence: sequence(node.operand), strong: true };
        return {
          kind: PREFIX_KINDS[node.operator],
          operand: (node.operator === "always" ? property : simple)(node.operand),
        };
      case "pslLogical":
        return { kind: LOGICAL_KINDS[node.operator], left: simple(node.left), right: property(node.right) };
      case "pslSuffixImplication":
        return {
          kind: "suffix",
          left: sequence(node.left),
          right: property(node.right),
          overlapping: node.operator === "|->",
        };
      case "pslNext":
      case "pslNextEvent":
        return this.next(scope, node);
      case "pslBounding": {
        const { operator, inclusive, strong } = node;
        return { kind: operator, left: simple(node.left), right: simple(node.right), inclusive, strong };
      }
      case "pslAbort": {
        const operand = property(node.operand);
        const condition = this.condition({ node: node.condition, scope });
        return {
          kind: "abort",
          operand,
          condition,
          synchronous: node.operator === "sync_abort",
        };
      }
      default:
        return weak(node);
    }
  }
}

/** Whether a clock on the only operand of `node` is a clock on all of it. */
function keepsClock(node: ast.PslExpression): boolean {
  if (node.kind === "pslAbort") return node.operator !== "sync_abort";
  return node.kind === "pslBraced" || (node.kind === "pslPrefix" && node.operator !== "eventually!");
}
