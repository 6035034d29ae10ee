import { textOf } from "../../diagnostics/source.js";
import { bool, int, isConstant, variable, ZERO, type Sort, type Term } from "../../logic/index.js";
import { checkNesting, checkSize, unreadable } from "./problem.js";
import { OPERATORS } from "./smtlib-operators.js";
import { listOf, malformed, spanOf, symbolOf, type Expression } from "./smtlib-syntax.js";

/** 1 under an even number of negations, -1 under an odd number, and 0 where it counts both ways. */
export type Polarity = number;

/** A predicate or a defined function. */
export interface Callable {
  readonly sorts: readonly Sort[];
  apply(operands: readonly Term[], at: Expression): Term;
}

export function sortOf(expression: Expression): Sort {
  if (expression.text === "Int") return "int";
  if (expression.text === "Bool") return "bool";
  throw unreadable(`the sort ${textOf(expression).slice(0, 40)}`, spanOf(expression), "only Int and Bool can be read");
}

function ofSort(term: Term, sort: Sort, at: Expression): Term {
  if (term.sort === sort) return term;
  throw malformed(`expected a term of sort ${sort === "bool" ? "Bool" : "Int"}`, at);
}

function polarityWithin(operator: string, isLast: boolean): Polarity {
  if (operator === "and" || operator === "or") return 1;
  if (operator === "=>") return isLast ? 1 : -1;
  return operator === "not" ? -1 : 0;
}

/** Reads terms. A quantifier must be universal where it stands, and its variables stay free in the result. */
export class TermReader {
  /** The name that the file gives each bound variable. */
  readonly names = new Map<Term, string>();
  private readonly scope = new Map<string, Term[]>();
  private depth = 0;

  constructor(private readonly callables: ReadonlyMap<string, Callable>) {}

  /** Brings a new variable into scope. */
  declare(name: string, sort: Sort): Term {
    const declared = variable(`#bound${this.names.size}`, sort);
    this.names.set(declared, name);
    this.bind(name, declared);
    return declared;
  }

  /** Reads a body in the scope of a list such as `((x Int) (b Bool))`. */
  within<Result>(binders: Expression, read: (variables: Term[]) => Result): Result {
    const pairs = listOf(binders).map((binder) => listOf(binder, 2));
    const result = read(pairs.map(([name, sort]) => this.declare(symbolOf(name), sortOf(sort))));
    for (const [name] of pairs) this.scope.get(symbolOf(name))?.pop();
    return result;
  }

  read(expression: Expression, sort: Sort, polarity: Polarity): Term {
    return ofSort(this.term(expression, polarity), sort, expression);
  }

  private bind(name: string, term: Term): void {
    const outer = this.scope.get(name);
    if (outer) outer.push(term);
    else this.scope.set(name, [term]);
  }

  /** Generated files nest one `let` for each shared term, so these take no stack. */
  private term(expression: Expression, polarity: Polarity): Term {
    checkNesting(++this.depth, spanOf(expression));
    const bound: string[] = [];
    let body = expression;
    while (body.items?.[0]?.text === "let") {
      const [, bindings, inner] = listOf(body, 3);
      const pairs = listOf(bindings).map((binding) => listOf(binding, 2));
      for (const [name, value] of pairs.map(([name, value]) => [symbolOf(name), this.term(value, 0)] as const)) {
        this.bind(name, value);
        bound.push(name);
      }
      body = inner;
    }
    const term = body.items ? this.compound(body, polarity) : this.atom(body);
    for (const name of bound) this.scope.get(name)?.pop();
    this.depth--;
    return checkSize(term, spanOf(body));
  }

  private atom(expression: Expression): Term {
    const { text = "", isQuoted } = expression;
    if (!isQuoted && /^-?\d+$/.test(text)) return int(BigInt(text));
    if (!isQuoted && /^[\d#"]/.test(text)) throw unreadable("a literal that is no integer", spanOf(expression));
    const bound = this.scope.get(text)?.at(-1);
    if (bound) return bound;
    return text === "true" || text === "false" ? bool(text === "true") : this.call(expression, [], expression);
  }

  private compound(expression: Expression, polarity: Polarity): Term {
    const [head, ...operands] = listOf(expression);
    if (head?.text === undefined) throw malformed("expected the name of a function", head ?? expression);
    if (head.text === "!" && operands.length > 0) return this.term(operands[0], polarity);
    if (head.text === "forall" || head.text === "exists") return this.quantified(expression, polarity);
    return this.callables.has(head.text)
      ? this.call(head, operands, expression)
      : this.operation(head, operands, polarity);
  }

  private quantified(expression: Expression, polarity: Polarity): Term {
    const [quantifier, binders, body] = listOf(expression, 3);
    if (polarity !== (quantifier.text === "forall" ? 1 : -1)) {
      throw unreadable("a quantifier that cannot move to the front of its clause as forall", spanOf(quantifier));
    }
    return this.within(binders, () => this.read(body, "bool", polarity));
  }

  private call(head: Expression, operands: readonly Expression[], at: Expression): Term {
    const callable = this.callables.get(symbolOf(head));
    if (!callable) throw malformed(`${head.text} is not declared`, head);
    const { sorts } = callable;
    if (sorts.length !== operands.length) {
      throw malformed(`${head.text} has ${sorts.length} parameters, but gets ${operands.length} arguments`, at);
    }
    const terms = operands.map((operand, i) => this.read(operand, sorts[i], 0));
    return callable.apply(terms, at);
  }

  private operation(head: Expression, operands: readonly Expression[], polarity: Polarity): Term {
    const name = symbolOf(head);
    const operator = OPERATORS.get(name);
    if (!operator) throw malformed(`${name} is not declared, and is no operator on integers or booleans`, head);
    const { takes, least, most = Infinity } = operator;
    const count = operands.length;
    if (count < least || count > most)
      throw malformed(`${name} has too ${count < least ? "few" : "many"} operands`, head);
    const terms = operands.map((operand, i) => this.term(operand, polarity * polarityWithin(name, i === count - 1)));
    const sort = takes === "same" ? terms[count - 1].sort : takes;
    terms.forEach((term, i) => ofSort(term, name === "ite" && i === 0 ? "bool" : sort, operands[i]));
    if ((name === "div" || name === "mod") && (!isConstant(terms[1]) || terms[1] === ZERO)) {
      throw unreadable("a divisor that is zero, or no constant", spanOf(operands[1]));
    }
    return operator.apply(terms);
  }
}
