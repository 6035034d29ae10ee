import {
  all,
  conjuncts,
  eq,
  implies,
  estimator,
  evaluator,
  FALSE,
  ge,
  gt,
  int,
  isConstant,
  le,
  lt,
  not,
  onlyValue,
  rewriter,
  subterms,
  substitute,
  TRUE,
  type Interval,
  type Rewriter,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import { NoSummary, Restart } from "../interruptions.js";
import { isLooser, narrowed, Stretches, type Bounds } from "./knowledge.js";
import { findWitness } from "./witness.js";

/** A set of values of the parameters. */
export interface Region {
  readonly parameters: readonly Term[];
  readonly facts: readonly Term[];
}

/** A variable that stands for every value at once while a loop or a function is summarised. */
export interface Placeholder {
  readonly variable: Term;
  readonly ends?: readonly [Term, Term];
}

/**
 * What is known about the generics in one case. Where the structure of the design depends on a condition that may go
 * either way, the case follows its witness, and hands the other side to `fork`.
 */
export class Statics implements Region {
  parameters: readonly Term[];
  facts: readonly Term[];
  bounds: Bounds = new Map();
  private readonly placeholders: Placeholder[] = [];
  private variables = new WeakMap<Term, readonly Term[]>();
  private proved = new Map<Term, boolean>();
  private estimateIn = estimator(this.bounds);
  private stretches = new Stretches([], this.bounds);
  private simplifier?: Rewriter;

  constructor(
    region: Region,
    public witness: Valuation,
    private readonly fork: (region: Region) => void,
  ) {
    this.parameters = region.parameters;
    this.facts = region.facts;
    this.refresh();
  }

  get legal(): Term {
    return all(this.facts);
  }

  /** The witness, unless the latest parameter or assumption has left it behind. */
  get validWitness(): Valuation | undefined {
    const complete = this.parameters.every(({ name }) => this.witness.has(name));
    return complete && this.atWitness(this.legal) === 1n ? this.witness : undefined;
  }

  declare(parameter: Term): void {
    if (this.parameters.includes(parameter)) return;
    this.parameters = [...this.parameters, parameter];
    this.variables = new WeakMap();
    this.renewWitness();
  }

  /** Whether no signal has a say in the term. */
  isStatic(term: Term): boolean {
    return this.variablesIn(term).every((variable) => this.isStaticVariable(variable));
  }

  estimate(term: Term): Interval {
    return this.estimateIn(term);
  }

  /** Whether the condition is known to hold throughout the case. It never splits the case. */
  proves(condition: Term): boolean {
    if (isConstant(condition)) return condition === TRUE;
    if (this.estimate(condition).min === 1n) return true;
    if (!this.isStatic(condition)) return false;
    if (this.hasPlaceholder(condition)) return this.atBothEnds(condition, (end) => this.proves(end)) === true;
    let proved = this.proved.get(condition);
    if (proved === undefined) {
      proved =
        condition.op === "and"
          ? condition.args.every((part) => this.proves(part))
          : this.atWitness(condition) === 1n && this.stretches.refutes(not(condition));
      this.proved.set(condition, proved);
    }
    return proved;
  }

  /** Replaces what the case settles by its value. */
  simplify(term: Term): Term {
    this.simplifier ??= rewriter((part) => {
      if (part.op === "const" || part.sort === "array" || !this.isStatic(part)) return part;
      if (part.sort === "bool") return this.proves(part) ? TRUE : this.proves(not(part)) ? FALSE : part;
      const value = onlyValue(this.estimate(part));
      return value === undefined ? part : int(value);
    });
    return isConstant(term) || this.facts.length + this.placeholders.length === 0 ? term : this.simplifier(term);
  }

  /** The value of a static condition, which the case is narrowed to if need be. */
  decide(condition: Term): boolean {
    if (this.proves(condition)) return true;
    if (this.proves(not(condition))) return false;
    if (this.hasPlaceholder(condition)) {
      const outcome = this.atBothEnds(condition, (end) => this.decide(end));
      if (outcome === undefined) throw new NoSummary();
      return outcome;
    }
    const outcome = this.atWitness(condition) === 1n;
    this.fork({ parameters: this.parameters, facts: [...this.facts, outcome ? not(condition) : condition] });
    this.record(outcome ? condition : not(condition));
    return outcome;
  }

  /** A static term with no choice left in it, so that widths can be compared. */
  resolve(term: Term): Term {
    for (let current = this.simplify(term); ;) {
      const choice = subterms([current]).findLast((part) => part.op === "ite");
      if (!choice) return current;
      const [condition, then, otherwise] = choice.args;
      const agreeWhere = (side: Term): boolean => this.proves(implies(side, eq(then, otherwise)));
      const taken = agreeWhere(not(condition)) || (!agreeWhere(condition) && this.decide(condition));
      current = this.simplify(substitute(current, new Map([[choice, taken ? then : otherwise]])));
    }
  }

  /** The value of a static integer. Where it has several, the case is narrowed to one and built again. */
  constantOf(term: Term): bigint {
    const known = onlyValue(this.estimate(term));
    if (known !== undefined) return known;
    if (this.hasPlaceholder(term)) throw new NoSummary();
    const value = this.atWitness(term);
    const before = this.facts;
    this.decide(ge(term, int(value)));
    this.decide(le(term, int(value)));
    if (this.facts === before && onlyValue(this.estimate(term)) === undefined && !this.pinDown(term)) return value;
    throw new Restart();
  }

  /** Drops the values at which the condition is false: they are not legal. Returns whether that is news. */
  assume(condition: Term): boolean {
    if (this.proves(condition)) return false;
    if (this.hasPlaceholder(condition)) throw new NoSummary();
    this.record(condition);
    if (this.atWitness(condition) !== 1n) this.renewWitness();
    return true;
  }

  atWitness(term: Term): bigint {
    return evaluator(this.witness)(term);
  }

  withPlaceholder<T>(placeholder: Placeholder, run: () => T): T {
    this.placeholders.push(placeholder);
    const outside = this.variables;
    this.variables = new WeakMap();
    this.simplifier = undefined;
    try {
      return run();
    } finally {
      this.placeholders.pop();
      this.variables = outside;
      this.simplifier = undefined;
    }
  }

  /** How many loops and functions are being summarised. */
  get depth(): number {
    return this.placeholders.length;
  }

  hasPlaceholder(term: Term): boolean {
    return this.placeholders.length > 0 && this.variablesIn(term).some((variable) => this.isPlaceholder(variable));
  }

  /** Where a term has one value that intervals do not show, its parameters are fixed instead. */
  private pinDown(term: Term): boolean {
    const open = this.variablesIn(term).find((variable) => onlyValue(this.estimate(variable)) === undefined);
    if (!open) return false;
    const value = int(this.atWitness(open));
    const pins = open.sort === "bool" ? [value === int(1) ? open : not(open)] : [ge(open, value), le(open, value)];
    pins.forEach((pin) => this.decide(pin) && this.record(pin));
    return true;
  }

  /** A comparison that is linear in a placeholder has one value throughout if both ends are on one side of it. */
  private atBothEnds(condition: Term, judge: (end: Term) => boolean): boolean | undefined {
    if (condition.op === "and") {
      const parts = condition.args.map((part) =>
        this.hasPlaceholder(part) ? this.atBothEnds(part, judge) : judge(part),
      );
      return parts.includes(false) ? false : parts.includes(undefined) ? undefined : true;
    }
    const comparison = condition.op === "not" ? condition.args[0] : condition;
    const placeholder = this.placeholders.findLast(({ variable }) => this.variablesIn(condition).includes(variable));
    if (!["le", "eq"].includes(comparison.op) || !placeholder?.ends) return undefined;
    const { variable, ends } = placeholder;
    const [form, limit] = comparison.args;
    const atoms = form.op === "sum" ? form.args : [form];
    if (atoms.some((atom) => atom !== variable && this.variablesIn(atom).includes(variable))) return undefined;
    const atEnds = (term: Term): Term[] => ends.map((end) => substitute(term, new Map([[variable, end]])));
    if (comparison.op === "eq") {
      const differs = [lt, gt].some((side) => atEnds(form).every((end) => this.proves(side(end, limit))));
      return differs ? condition.op === "not" : undefined;
    }
    const [first, last] = atEnds(condition).map((end) => judge(end));
    return first === last ? first : undefined;
  }

  private isStaticVariable(variable: Term): boolean {
    return this.parameters.includes(variable) || this.isPlaceholder(variable);
  }

  private isPlaceholder(variable: Term): boolean {
    return this.placeholders.some((placeholder) => placeholder.variable === variable);
  }

  /** Cut short at the first variable that is not static, which keeps the lists small. */
  private variablesIn(term: Term): readonly Term[] {
    let variables = this.variables.get(term);
    if (!variables) {
      variables = term.op === "var" ? [term] : [...new Set(term.args.flatMap((arg) => this.variablesIn(arg)))];
      const dynamic = variables.find((variable) => !this.isStaticVariable(variable));
      if (dynamic) variables = [dynamic];
      this.variables.set(term, variables);
    }
    return variables;
  }

  private record(fact: Term): void {
    const facts = [...new Set([...this.facts, ...conjuncts(fact)])];
    this.facts = facts.filter((known) => !facts.some((other) => isLooser(known, other)));
    this.refresh();
  }

  private refresh(): void {
    this.bounds = narrowed(new Map(), this.facts);
    this.estimateIn = estimator(this.bounds);
    this.stretches = new Stretches(this.facts, this.bounds);
    this.proved = new Map([...this.proved].filter(([, proved]) => proved));
    this.simplifier = undefined;
  }

  private renewWitness(): void {
    const witness = findWitness(this.parameters, this.facts);
    if (typeof witness === "string") throw new Restart();
    this.witness = witness;
  }
}
