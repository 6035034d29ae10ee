/** Generalises a model to the few conditions on the state by which a formula holds in it. */
import {
  all,
  conjuncts,
  eq,
  iff,
  implies,
  int,
  isConstant,
  linearForm,
  not,
  rebuild,
  scale,
  sub,
  substitution,
  subterms,
  TRUE,
  type Term,
} from "../../logic/index.js";

/** A conjunction of conditions on the state. */
export type Cube = readonly Term[];

/** Which variables a term reads. It remembers its results between calls. */
export class Support {
  /** The one state variable that is read, or `many`. */
  private readonly states = new Map<Term, Term | "none" | "many">();
  private readonly inputs = new Map<Term, boolean>();

  constructor(private readonly inputVariables: ReadonlySet<Term>) {}

  readsInput(term: Term): boolean {
    this.visit(term);
    return this.inputs.get(term) as boolean;
  }

  /** A condition such as the decoding of one register is more general whole than by its cases. */
  readsOneRegister(term: Term): boolean {
    return !this.readsInput(term) && this.states.get(term) !== "many";
  }

  private visit(root: Term): void {
    if (this.inputs.has(root)) return;
    for (const term of subterms([root], (part) => this.inputs.has(part))) {
      if (this.inputs.has(term)) continue;
      this.inputs.set(term, this.inputVariables.has(term) || term.args.some((arg) => this.inputs.get(arg)));
      const [one = "none", ...others] = new Set(
        term.args.map((arg) => this.states.get(arg)).filter((s) => s !== "none"),
      );
      this.states.set(term, term.op === "var" ? term : others.length > 0 ? "many" : one);
    }
  }
}

const CONNECTIVES = ["not", "and", "or", "xor", "ite"];

export const atomsOf = (roots: readonly Term[]): Term[] =>
  subterms(roots).filter((term) => term.sort === "bool" && !isConstant(term) && !CONNECTIVES.includes(term.op));

function solvedFor(variable: Term, { args: [core, constant] }: Term): Term | undefined {
  const { atoms, coefficients } = linearForm(core);
  const factor = coefficients[atoms.indexOf(variable)];
  return factor === 1n || factor === -1n ? sub(variable, scale(factor, sub(core, constant))) : undefined;
}

export class Justification {
  /** The atoms that were simplified on the way into the cube, which the solver may not see as the same. */
  private readonly rewritten = new Map<Term, Term>();
  private readonly selects = new Map<Term, readonly Term[]>();
  private readonly literals = new Set<Term>();
  private readonly justified = new Set<Term>();
  private readonly resolved = new Map<Term, Term>();

  constructor(
    private readonly truths: Map<Term, boolean>,
    private readonly support: Support,
  ) {}

  cubeOf(conditions: readonly Term[]): Cube {
    for (const condition of conditions) this.justify(condition);
    return this.withoutInputs([...this.literals]);
  }

  /** True facts by which the cube follows from the model. */
  get steps(): Term[] {
    return [...this.rewritten].map(([atom, plain]) => implies(all(this.selects.get(atom) ?? []), iff(atom, plain)));
  }

  /** True facts that say what the slices of a variable are, where it equals a constant or a concatenation. */
  get slices(): Term[] {
    const literals = [...this.literals];
    const equalities = literals.filter(({ op }) => op === "eq");
    const slices = subterms(literals).filter(({ op, args }) => op === "slice" && args[0].op === "var");
    return slices.flatMap((slice) =>
      equalities.flatMap((equality) => {
        const word = solvedFor(slice.args[0], equality);
        const part = word && rebuild(slice, [word, ...slice.args.slice(1)]);
        return part && word.op !== "var" && word.op !== "select" ? implies(equality, eq(slice, part)) : [];
      }),
    );
  }

  private holds(term: Term): boolean {
    if (isConstant(term)) return term === TRUE;
    const truth = this.truths.get(term) ?? this.compute(term);
    this.truths.set(term, truth);
    return truth;
  }

  private compute({ op, args }: Term): boolean {
    const holds = (arg: Term): boolean => this.holds(arg);
    if (op === "ite") return holds(args[holds(args[0]) ? 1 : 2]);
    if (op === "xor") return args.filter(holds).length % 2 === 1;
    return op === "not" ? !holds(args[0]) : op === "and" ? args.every(holds) : args.some(holds);
  }

  private justify(term: Term): void {
    if (this.justified.has(term) || isConstant(term)) return;
    this.justified.add(term);
    const { op, args } = term;
    const truth = this.holds(term);
    if (op === "not") return this.justify(args[0]);
    if (op === "var" || this.support.readsOneRegister(term)) return this.record(term, truth);
    if (op === "ite") return [args[0], args[this.holds(args[0]) ? 1 : 2]].forEach((arg) => this.justify(arg));
    if (!CONNECTIVES.includes(op)) {
      const plain = this.resolve(term);
      if (plain !== term) this.rewritten.set(term, plain);
      return this.record(plain, truth);
    }
    const deciding = op !== "xor" && truth === (op === "or") ? args.filter((arg) => this.holds(arg) === truth) : [];
    // One operand is enough, and best one that costs nothing more.
    const reason = deciding.find((arg) => this.justified.has(arg.op === "not" ? arg.args[0] : arg)) ?? deciding.at(0);
    for (const arg of reason ? [reason] : args) this.justify(arg);
  }

  private record(atom: Term, truth: boolean): void {
    for (const literal of conjuncts(truth ? atom : not(atom))) this.literals.add(literal);
  }

  /** The value without the multiplexers in it. */
  private resolve(term: Term): Term {
    const value = term.args.length === 0 ? term : (this.resolved.get(term) ?? this.chosen(term));
    this.resolved.set(term, value);
    return value;
  }

  private chosen(term: Term): Term {
    const [select, high, low] = term.args;
    const isChoice = term.op === "ite";
    if (isChoice) this.justify(select);
    const parts = isChoice ? [this.holds(select) ? high : low] : term.args;
    const values = parts.map((part) => this.resolve(part));
    const own = isChoice ? [this.holds(select) ? select : not(select)] : [];
    this.selects.set(term, [...new Set([...own, ...parts.flatMap((part) => this.selects.get(part) ?? [])])]);
    return isChoice ? values[0] : rebuild(term, values);
  }

  /** An input that equals something of the state is replaced by that. Other conditions on inputs can be met anyway. */
  private withoutInputs(literals: readonly Term[]): Cube {
    const definition = literals.map((literal) => this.definitionIn(literal)).find((found) => found);
    if (!definition) return literals.filter((literal) => !this.support.readsInput(literal));
    const replace = substitution(new Map([definition]));
    return this.withoutInputs([...new Set(literals.flatMap((literal) => conjuncts(replace(literal))))]);
  }

  private definitionIn({ op, args: [core, constant] }: Term): [Term, Term] | undefined {
    if (op !== "eq" || !this.support.readsInput(core)) return undefined;
    const { atoms, coefficients } = linearForm(core);
    if (atoms.length === 1) return [core, int(constant.value)];
    if (atoms.length > 2 || constant.value !== 0n || coefficients[0] !== -coefficients[1]) return undefined;
    const [a, b] = this.support.readsInput(atoms[1]) ? [atoms[1], atoms[0]] : atoms;
    return [a, b];
  }
}
