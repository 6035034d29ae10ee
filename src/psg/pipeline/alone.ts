/** What the instruction in a stage would compute if it were alone in the pipeline. */
import {
  isConstant,
  leavesOf,
  rebuild,
  substitution,
  subterms,
  type Operator,
  type Rewriter,
  type Term,
} from "../../logic/index.js";

const GATES: readonly Operator[] = ["and", "or", "bitand", "bitor"];

/** Whether a term reads one of some variables. It remembers its results between calls. */
export function readerOf(variables: ReadonlySet<Term>): (term: Term) => boolean {
  const done = new Map<Term, boolean>();
  return (root) => {
    for (const term of subterms([root], (part) => done.has(part))) {
      if (!done.has(term)) done.set(term, variables.has(term) || term.args.some((arg) => done.get(arg)));
    }
    return done.get(root) as boolean;
  };
}

export interface Surroundings {
  /** The registers and control inputs that do not belong to the instruction, with the values that they would have. */
  readonly foreign: ReadonlyMap<Term, Term>;
  /** Its own registers that have one value whenever it is alone, such as valid bits and bypass selects. */
  readonly steering: ReadonlyMap<Term, Term>;
  /** The visible storages, and the instruction's own registers that depend on them. */
  readonly operands: ReadonlySet<Term>;
  /** The micro-architectural registers that hold data. */
  readonly units: readonly Term[];
}

export class Isolation {
  readonly alone: Rewriter;
  private readonly found = new Set<Term>();
  private readonly kept = new Map<Term, Term>();
  private readonly isOperand: (term: Term) => boolean;
  private readonly isOthers: (term: Term) => boolean;

  constructor(private readonly surroundings: Surroundings) {
    const { foreign, steering, operands, units } = surroundings;
    this.alone = substitution(new Map([...steering, ...foreign]));
    this.isOperand = readerOf(operands);
    this.isOthers = readerOf(new Set([...foreign.keys(), ...units]));
  }

  /** Like `alone`, but each bypass stays as it is in the design. */
  withBypasses(root: Term): Term {
    for (const term of subterms([root], (part) => this.kept.has(part))) {
      if (this.kept.has(term)) continue;
      const args = term.args.map((arg) => this.kept.get(arg) as Term);
      const isSame = args.every((arg, i) => arg === term.args[i]);
      if (!isSame && this.isBypass(term)) this.found.add(term);
      const plain = term.op === "var" ? this.alone(term) : term;
      this.kept.set(term, isSame || this.found.has(term) ? plain : rebuild(term, args));
    }
    // Simplifying may have merged a bypass with the logic around it, where no monitor would look for it.
    const result = this.kept.get(root) as Term;
    return result === root ? root : this.withBypasses(result);
  }

  /** The last bypasses on the way to these results of `withBypasses`. */
  bypassesIn(results: readonly Term[]): Set<Term> {
    const isFound = (term: Term): boolean => this.found.has(term);
    return new Set(subterms(results, isFound).filter(isFound));
  }

  private isBypass(term: Term): boolean {
    if (GATES.includes(term.op)) return this.isPlainOperand(this.alone(term));
    if (term.op !== "ite" || term.sort === "array") return false;
    const [select, a, b] = term.args;
    if (this.kept.get(select) === select || !this.isOperand(this.alone(term))) return false;
    if (!isConstant(this.alone(select)) && !this.isOthers(select)) return false;
    const isRead = (value: Term): boolean => {
      const operands = leavesOf(value).filter(this.isOperand);
      return operands.length > 0 && operands.every((leaf) => this.isPlainOperand(leaf));
    };
    const replaces = (later: Term, read: Term): boolean =>
      (this.isOthers(later) || this.isPlainOperand(later)) && isRead(this.alone(read));
    return replaces(a, b) || replaces(b, a);
  }

  /** A value that was read, or some of its bits, which no operator has touched. */
  private isPlainOperand(term: Term): boolean {
    if (term.op === "var" || term.op === "select") return this.surroundings.operands.has(term.args[0] ?? term);
    return ["not", "eq", "slice"].includes(term.op) && this.isPlainOperand(term.args[0]);
  }
}
