import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import * as logic from "../../logic/index.js";
import type { Sort, Term } from "../../logic/index.js";
import type { Tokens } from "./nts-tokens.js";
import { checkNesting, checkSize, primed, unreadable } from "./problem.js";

export interface Declaration {
  readonly variable: Term;
  readonly isParameter: boolean;
}

/** Loosest first. */
const [EQUIVALENCE, IMPLICATION, DISJUNCTION, CONJUNCTION, COMPARISON, SUM, PRODUCT, SIGN] = [1, 2, 3, 4, 5, 6, 7, 8];

const LEVELS = new Map(
  ["<-> equiv", "-> imply", "|| or", "&& and", "= != < <= > >=", "+ -", "* / %"].flatMap((operators, i) =>
    operators.split(" ").map((operator) => [operator, EQUIVALENCE + i] as const),
  ),
);

const COMPARISONS: Record<string, (a: Term, b: Term) => Term> = {
  "=": logic.eq,
  "!=": logic.ne,
  "<": logic.lt,
  "<=": logic.le,
  ">": logic.gt,
  ">=": logic.ge,
};

interface Quantifier {
  readonly span: Span;
  /** With the negations around it taken into account. */
  isExistential: boolean;
}

const universal = (span: Span): InputError => unreadable("a quantifier that is universal where it stands", span);

export function readType(tokens: Tokens): Sort {
  if (tokens.text === "real") throw unreadable("real numbers", tokens.span);
  if (tokens.accept("bool")) return "bool";
  if (tokens.accept("int")) return "int";
  throw tokens.expected("int or bool");
}

export class FormulaReader {
  private readonly bound = new Map<string, Term>();
  /** Large files repeat a few comparisons many thousand times. */
  private readonly comparisons = new Map<string, Term>();
  private quantifiers: Quantifier[] = [];
  private boundCount = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly declared: ReadonlyMap<string, Declaration>,
  ) {}

  /** An existentially bound variable stays free in the result. */
  formula(): Term {
    this.quantifiers = [];
    this.boundCount = 0;
    const formula = this.operand(EQUIVALENCE, "bool");
    for (const { isExistential, span } of this.quantifiers) if (!isExistential) throw universal(span);
    return formula;
  }

  private operand(level: number, sort: Sort): Term {
    const { span } = this.tokens;
    return this.ofSort(this.expression(level), sort, span);
  }

  private ofSort(term: Term, sort: Sort, first: Span): Term {
    if (term.sort === sort) return term;
    throw new InputError(`expected ${sort === "bool" ? "a condition" : "an integer"}`, this.tokens.since(first));
  }

  private expression(loosest: number): Term {
    const { span } = this.tokens;
    const mark = this.quantifiers.length;
    checkNesting(++this.depth, span);
    let left = this.prefixed();
    for (let level = this.level(); level >= loosest; level = this.level()) {
      if (level !== COMPARISON) this.ofSort(left, level < COMPARISON ? "bool" : "int", span);
      left = this.infix(left, level, mark);
    }
    this.depth--;
    return left;
  }

  private level(): number {
    return LEVELS.get(this.tokens.text) ?? 0;
  }

  /** The quantifiers from `mark` on are those of `left`. */
  private infix(left: Term, level: number, mark: number): Term {
    if (level === DISJUNCTION) return logic.some(this.chain(left, level));
    if (level === CONJUNCTION) return logic.all(this.chain(left, level));
    if (level === SUM) return this.sum(left);
    const { span } = this.tokens;
    const operator = this.tokens.next();
    if (operator === "*") return checkSize(logic.mul(left, this.operand(SIGN, "int")), span);
    if (level === PRODUCT)
      throw unreadable(`"${operator}", whose rounding is not defined`, span, "write it with exists");
    if (level === IMPLICATION) this.negateFrom(mark);
    const isOrder = level === COMPARISON && operator !== "!=" && operator !== "=";
    if (isOrder && left.sort === "bool") throw new InputError(`"${operator}" compares integers`, span);
    const right = this.operand(level + 1, left.sort);
    if (this.level() === level) throw new InputError("this chain needs parentheses", this.tokens.span);
    if (level === IMPLICATION) return logic.implies(left, right);
    if (this.quantifiers.length > mark) throw universal(this.quantifiers[mark].span);
    return this.compare(level === EQUIVALENCE ? "=" : operator, left, right);
  }

  private compare(operator: string, left: Term, right: Term): Term {
    const key = left.id + operator + right.id;
    let comparison = this.comparisons.get(key);
    if (!comparison) this.comparisons.set(key, (comparison = COMPARISONS[operator](left, right)));
    return comparison;
  }

  private chain(first: Term, level: number): Term[] {
    const operands = [first];
    while (this.level() === level && this.tokens.next()) operands.push(this.operand(level + 1, "bool"));
    return operands;
  }

  private sum(first: Term): Term {
    const [terms, signs] = [[first], [1n]];
    while (this.level() === SUM) {
      signs.push(this.tokens.next() === "+" ? 1n : -1n);
      terms.push(this.operand(PRODUCT, "int"));
    }
    return logic.linear(0n, terms, signs);
  }

  private negateFrom(mark: number): void {
    for (const quantifier of this.quantifiers.slice(mark)) quantifier.isExistential = !quantifier.isExistential;
  }

  private prefixed(): Term {
    const { tokens } = this;
    if (tokens.accept("!") || tokens.accept("not")) {
      const mark = this.quantifiers.length;
      const operand = this.operand(COMPARISON, "bool");
      this.negateFrom(mark);
      return logic.not(operand);
    }
    if (tokens.accept("-")) return logic.neg(this.operand(SIGN, "int"));
    if (tokens.accept("(")) return this.parenthesised();
    if (tokens.accept("havoc")) return this.frame();
    if (tokens.text === "exists" || tokens.text === "forall") return this.quantified();
    if (tokens.text === "true" || tokens.text === "false") return logic.bool(tokens.next() === "true");
    return tokens.isName ? this.reference() : this.numeral();
  }

  private parenthesised(): Term {
    const inner = this.expression(EQUIVALENCE);
    if (this.tokens.text === ",") throw unreadable("a procedure call", this.tokens.span);
    this.tokens.expect(")");
    return inner;
  }

  private numeral(): Term {
    const { tokens } = this;
    if (tokens.text === "[" || tokens.text === "|") throw unreadable("arrays", tokens.span);
    if (!/^\d/.test(tokens.text)) throw tokens.expected("an expression");
    if (tokens.text.includes(".")) throw unreadable("real numbers", tokens.span);
    return logic.int(BigInt(tokens.next()));
  }

  private reference(): Term {
    const { tokens } = this;
    const { span } = tokens;
    const text = tokens.next();
    if (tokens.text === "(") throw unreadable("a procedure call", span);
    if (tokens.text === "[") throw unreadable("arrays", span);
    if (!text.endsWith("'")) return this.bound.get(text) ?? this.declaration(text, span).variable;
    const name = text.slice(0, -1);
    if (this.bound.has(name) || this.declaration(name, span).isParameter) {
      throw new InputError(`${name} cannot change, so it takes no prime`, span);
    }
    return primed(this.declaration(name, span).variable);
  }

  private declaration(name: string, span: Span): Declaration {
    const found = this.declared.get(name);
    if (!found) throw new InputError(`${name} is not declared`, span);
    return found;
  }

  /** `havoc(a, b)`: all the other variables keep their values. */
  private frame(): Term {
    const { tokens } = this;
    const named = (): Declaration => {
      const { span } = tokens;
      return this.declaration(tokens.name(), span);
    };
    tokens.expect("(");
    const changed = new Set(tokens.text === ")" ? [] : tokens.list(named));
    tokens.expect(")");
    const kept = [...this.declared.values()].filter((declaration) => !changed.has(declaration));
    return logic.all(kept.map(({ variable }) => this.compare("=", primed(variable), variable)));
  }

  private quantified(): Term {
    const { tokens, bound } = this;
    this.quantifiers.push({ span: tokens.span, isExistential: tokens.next() === "exists" });
    const outer = new Map(bound);
    tokens.list(() => {
      const names = tokens.list(() => tokens.name());
      tokens.expect(":");
      const sort = readType(tokens);
      for (const name of names) bound.set(name, logic.variable(`#bound${this.boundCount++}`, sort));
    });
    tokens.expect(".");
    const body = this.operand(COMPARISON, "bool");
    bound.clear();
    outer.forEach((term, name) => bound.set(name, term));
    return body;
  }
}
