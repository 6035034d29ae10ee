/**
 * Terms with no arithmetic: values are only equal or not, and every operator is uninterpreted. That says less than
 * linear arithmetic does, and is decided many times faster. A solver in this dialect has no scopes and gives no values.
 */
import { isConstant, type Term } from "../logic/index.js";
import { applicationOf, nameOf, type Dialect } from "./syntax.js";

/** A value with no more cases than this is compared case by case. */
const MOST_CASES = 64n;

function casesOf({ min, max }: Term): bigint[] | undefined {
  if (typeof min !== "bigint" || typeof max !== "bigint" || max - min >= MOST_CASES) return undefined;
  return Array.from({ length: Number(max - min) + 1 }, (_, i) => min + BigInt(i));
}

class Equality implements Dialect {
  readonly preamble = "(declare-sort Value 0)";
  private readonly constants = new Map<bigint, string>();
  private readonly functions = new Map<string, string>();
  private readonly casesAsked = new Map<Term, number>();
  /** The declarations that the command being written needs. */
  private declarations: string[] = [];

  definitionOf(term: Term): string[] {
    if (isConstant(term)) return [];
    const [name, sort] = [nameOf(term), term.sort === "bool" ? "Bool" : "Value"];
    if (term.op !== "var") return this.declared(`(define-fun ${name} () ${sort} ${this.textOf(term, sort)})`);
    return [`(declare-fun ${name} (${term.sort === "array" ? "Value" : ""}) ${sort})`];
  }

  boundsOf(): string[] {
    return [];
  }

  private declared(command: string): string[] {
    return [...this.declarations.splice(0), command];
  }

  private readonly nameOf = (term: Term): string =>
    term.sort === "int" && isConstant(term) ? this.constant(term.value) : nameOf(term);

  private constant(value: bigint): string {
    const known = this.constants.get(value);
    if (known) return known;
    const name = `k${this.constants.size}`;
    const differs = [...this.constants.values()].map((other) => `(assert (not (= ${name} ${other})))`);
    this.declarations.push(`(declare-const ${name} Value)`, ...differs);
    this.constants.set(value, name);
    return name;
  }

  private isAmong(term: Term, cases: readonly bigint[]): string {
    return `(or false ${cases.map((value) => `(= ${this.nameOf(term)} ${this.constant(value)})`).join(" ")})`;
  }

  private textOf(term: Term, sort: string): string {
    const [core, limit] = term.args;
    if (term.op === "eq" && core.op === "sum" && limit.value === 0n && core.coefficients.join() === "1,-1") {
      return `(= ${core.args.map(this.nameOf).join(" ")})`;
    }
    if (term.op === "eq") this.countCase(core);
    const cases = term.op === "le" ? casesOf(core) : undefined;
    if (cases) return this.isAmong(core, cases.slice(0, Number(limit.value - cases[0]) + 1));
    if (["not", "and", "or", "xor", "ite", "eq", "select"].includes(term.op)) return applicationOf(term, this.nameOf);
    return `(${this.functionFor(term, sort)} ${term.args.map(this.nameOf).join(" ")})`;
  }

  /** A decoder asks for all cases but one, and relies on there being no others. */
  private countCase(value: Term): void {
    const count = (this.casesAsked.get(value) ?? 0) + 1;
    this.casesAsked.set(value, count);
    const cases = casesOf(value);
    if (cases?.length === count + 1) this.declarations.push(`(assert ${this.isAmong(value, cases)})`);
  }

  private functionFor({ op, value, coefficients, args }: Term, sort: string): string {
    const key = `${op} ${value} ${coefficients.join()}`;
    const known = this.functions.get(key);
    if (known) return known;
    const name = `f${this.functions.size}`;
    this.declarations.push(`(declare-fun ${name} (${args.map(() => "Value").join(" ")}) ${sort})`);
    this.functions.set(key, name);
    return name;
  }
}

export const EQUALITY = (): Dialect => new Equality();
