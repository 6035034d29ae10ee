import { greatest, isConstant, least, subterms, type Concrete, type Term } from "../logic/index.js";
import { parseSExprs, valueOf, type SExpr } from "./sexpr.js";
import { ARITHMETIC, nameOf, type Dialect } from "./syntax.js";
import { Context } from "./z3.js";

export type Answer = "sat" | "unsat" | "unknown";

/** The older arithmetic solver is the faster one on many small queries. */
const OPTIONS = "(set-option :produce-unsat-cores true)(set-option :smt.arith.solver 2)";
const MAX_EFFORT = 2 ** 32 - 1;

/** The value nearest to 0 that a variable may have. */
export function defaultValue(variable: Term): Concrete {
  const value = BigInt(least(greatest(0n, variable.min), variable.max));
  return variable.sort === "array" ? { fill: value, cells: new Map() } : value;
}

function truncate<T>(set: Set<T>, size: number): void {
  if (set.size > size) for (const item of [...set].slice(size)) set.delete(item);
}

/**
 * An incremental solver for linear integer arithmetic. Any other operator is an uninterpreted function.
 * Variables, and the cells of arrays, stay within their own bounds.
 */
export class Solver {
  /** Made at the first query, since many solvers never get one. */
  private context: Context | undefined;
  private pending: string[];
  private readonly dialect: Dialect;
  private readonly defined = new Set<Term>();
  /** The conditions that have a literal by which to assume them. */
  private readonly switched = new Set<Term>();
  private readonly scopes: { defined: number; switched: number }[] = [];
  private assumed: readonly Term[] = [];

  constructor(dialect: () => Dialect = ARITHMETIC) {
    this.dialect = dialect();
    this.pending = [OPTIONS, this.dialect.preamble];
  }

  assert(condition: Term): void {
    this.define(condition);
    this.pending.push(`(assert ${nameOf(condition)})`);
  }

  /** Keeps an uninterpreted term within the bounds that its real operator gives it. */
  bound(term: Term): void {
    this.define(term);
    this.pending.push(...this.dialect.boundsOf(term));
  }

  push(): void {
    this.scopes.push({ defined: this.defined.size, switched: this.switched.size });
    this.pending.push("(push)");
  }

  pop(): void {
    const scope = this.scopes.pop();
    if (!scope) throw new Error("pop without push");
    truncate(this.defined, scope.defined);
    truncate(this.switched, scope.switched);
    this.pending.push("(pop)");
  }

  /** `effort` is in Z3's resource units, which unlike time make an answer repeatable. */
  check(assumptions: readonly Term[] = [], effort = Infinity): Answer {
    assumptions.forEach((condition) => this.declare(condition));
    this.assumed = assumptions;
    const limit = effort > MAX_EFFORT ? 0 : Math.max(1, Math.ceil(effort));
    const switches = assumptions.map((condition) => `a${condition.id}`).join(" ");
    const reply = this.run(`(set-option :rlimit ${limit})(check-sat-assuming (${switches}))(set-option :rlimit 0)`);
    return reply?.[0] === "sat" || reply?.[0] === "unsat" ? reply[0] : "unknown";
  }

  /** After `unsat`: assumptions that suffice for it. */
  core(): Term[] {
    const names = this.run("(get-unsat-core)")?.[0];
    return this.assumed.filter((condition) => names?.includes(`a${condition.id}`) ?? true);
  }

  /** After `sat`: the values of the variables that the solver has met. Nothing if it ran out of memory. */
  model(): Map<Term, Concrete> | undefined {
    const scalars = [...this.defined].filter((term) => term.op === "var" && term.sort !== "array");
    const reads = [...this.defined].filter((term) => term.op === "select");
    const asked = [...scalars, ...reads.flatMap((read) => [read.args[1], read])];
    const pairs = asked.length === 0 ? [] : this.run(`(get-value (${asked.map(nameOf).join(" ")}))`)?.[0];
    if (!Array.isArray(pairs)) return undefined;
    const values = pairs.map((pair) => valueOf(pair[1]));
    const model = new Map<Term, Concrete>(scalars.map((variable, i) => [variable, values[i]]));
    const cellsOf = new Map<Term, Map<bigint, bigint>>();
    reads.forEach(({ args: [array] }, i) => {
      const at = scalars.length + 2 * i;
      const cells = (cellsOf.get(array) ?? new Map<bigint, bigint>()).set(values[at], values[at + 1]);
      cellsOf.set(array, cells);
      model.set(array, { fill: values[at + 1], cells });
    });
    return model;
  }

  /** After `sat`: whether each of these parts of the query holds. Nothing if it ran out of memory. */
  truthsOf(conditions: readonly Term[]): Map<Term, boolean> | undefined {
    const pairs = conditions.length === 0 ? [] : this.run(`(get-value (${conditions.map(nameOf).join(" ")}))`)?.[0];
    return Array.isArray(pairs)
      ? new Map(conditions.map((condition, i) => [condition, pairs[i][1] === "true"]))
      : undefined;
  }

  close(): void {
    this.context?.close();
  }

  private run(command: string): SExpr[] | undefined {
    const commands = [...this.pending, command];
    this.pending = [];
    const reply = (this.context ??= new Context()).run(commands);
    return reply === undefined ? undefined : parseSExprs(reply);
  }

  /** Makes a condition ready to be assumed, in this scope and those within it. */
  declare(condition: Term): void {
    if (this.switched.has(condition)) return;
    this.define(condition);
    this.switched.add(condition);
    this.pending.push(`(declare-const a${condition.id} Bool)(assert (=> a${condition.id} ${nameOf(condition)}))`);
  }

  private define(root: Term): void {
    for (const term of subterms([root], (part) => this.defined.has(part))) {
      if (this.defined.has(term)) continue;
      this.pending.push(...this.dialect.definitionOf(term));
      if (!isConstant(term)) this.defined.add(term);
    }
  }
}
