/** What follows from a condition by logic alone, decided on a binary decision diagram of its atoms. */
import {
  and,
  bool,
  FALSE,
  isConstant,
  not,
  rewriter,
  subterms,
  TRUE,
  type Rewriter,
  type Term,
} from "../../logic/index.js";

const GATES = ["not", "and", "or", "xor"];
const MOST_NODES = 100_000;

/** In a condition with more atoms than this, such as one that looks up a scoreboard, a multiplexer counts as one. */
const MOST_ATOMS = 24;

function atomsIn(condition: Term, connectives: readonly string[]): Term[] {
  const isAtom = ({ op }: Term): boolean => !connectives.includes(op);
  return subterms([condition], isAtom).filter((term) => isAtom(term) && !isConstant(term));
}

class TooMany extends Error {}

/** Nodes are numbers: 0 is false and 1 is true. */
class Diagram {
  private readonly nodes: (readonly [level: number, low: number, high: number])[] = [
    [Infinity, 0, 0],
    [Infinity, 1, 1],
  ];
  private readonly known = new Map<string, number>();

  node(level: number, low: number, high: number): number {
    if (low === high) return low;
    return this.remembered(`@${level} ${low} ${high}`, () => this.nodes.push([level, low, high]) - 1);
  }

  ite(select: number, high: number, low: number): number {
    if (select <= 1 || high === low) return select === 0 ? low : high;
    return this.remembered(`${select} ${high} ${low}`, () => {
      const level = Math.min(...[select, high, low].map((node) => this.nodes[node][0]));
      const side = (branch: 1 | 2): number => {
        const [a, b, c] = [select, high, low].map((node) =>
          this.nodes[node][0] === level ? this.nodes[node][branch] : node,
        );
        return this.ite(a, b, c);
      };
      return this.node(level, side(1), side(2));
    });
  }

  private remembered(key: string, compute: () => number): number {
    if (this.known.size > MOST_NODES) throw new TooMany();
    const node = this.known.get(key) ?? compute();
    this.known.set(key, node);
    return node;
  }
}

class Premise {
  private readonly diagram = new Diagram();
  private readonly nodes = new Map<Term, number | undefined>([
    [FALSE, 0],
    [TRUE, 1],
  ]);
  readonly root: number;

  constructor(condition: Term) {
    const fine = atomsIn(condition, [...GATES, "ite"]);
    const atoms = fine.length > MOST_ATOMS ? atomsIn(condition, GATES) : fine;
    atoms.forEach((atom, level) => this.nodes.set(atom, this.diagram.node(level, 0, 1)));
    let root = this.nodeOf(condition) as number;
    // A value equals at most one constant.
    for (const a of atoms.filter(({ op }) => op === "eq")) {
      for (const b of atoms.filter(({ op, id, args }) => op === "eq" && id > a.id && args[0] === a.args[0])) {
        root = this.diagram.ite(this.diagram.ite(this.nodeOf(a) as number, this.nodeOf(b) as number, 0), 0, root);
      }
    }
    this.root = root;
  }

  /** The value that a condition must then have. A gate may be decided by just those inputs of which the premise speaks. */
  valueOf(condition: Term): Term | undefined {
    const { op, args } = condition;
    const isGate = op === "and" || op === "or";
    const known = isGate ? args.filter((arg) => this.nodeOf(arg) !== undefined) : args;
    const node = isGate ? this.connect({ op, args: known }) : this.nodeOf(condition);
    if (node === undefined || this.root === 0) return undefined;
    const both = this.diagram.ite(node, this.root, 0);
    const value = both === 0 ? FALSE : both === this.root ? TRUE : undefined;
    return known.length === args.length || value === bool(op === "or") ? value : undefined;
  }

  private nodeOf(term: Term): number | undefined {
    if (!this.nodes.has(term))
      this.nodes.set(term, [...GATES, "ite"].includes(term.op) ? this.connect(term) : undefined);
    return this.nodes.get(term);
  }

  private connect({ op, args }: Pick<Term, "op" | "args">): number | undefined {
    const { diagram } = this;
    const nodes = args.map((arg) => this.nodeOf(arg));
    if (!nodes.every((node) => node !== undefined)) return undefined;
    if (op === "not" || op === "ite") return diagram.ite(nodes[0], nodes[1] ?? 0, nodes[2] ?? 1);
    if (op === "xor") return nodes.reduce((a, b) => diagram.ite(a, diagram.ite(b, 0, 1), b));
    return nodes.reduce((a, b) => (op === "and" ? diagram.ite(a, b, 0) : diagram.ite(a, 1, b)), Number(op === "and"));
  }
}

/** Where the diagram grows too large, less is simplified. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooMany) return undefined;
    throw error;
  }
}

export const entails = (premise: Term, conclusion: Term): boolean =>
  attempt(() => new Premise(and(premise, not(conclusion))))?.root === 0;

/** Simplifies terms for the cycles in which a condition holds. */
export function assuming(condition: Term): Rewriter {
  const premise = attempt(() => new Premise(condition));
  return rewriter((term, original) => (term.sort === "bool" && attempt(() => premise?.valueOf(original))) || term);
}
