/** Breadth-first search of concrete states. It evaluates only the edges that leave a location, so their number matters little. */
import { clamped } from "../../../automaton/values.js";
import { Random } from "../../../engine/random.js";
import type { Location } from "../../../formats/read/index.js";
import { groupBy } from "../../../group-by.js";
import { evaluator, type Term } from "../../../logic/index.js";
import { memoised } from "../../../memoised.js";
import { inputsOf, type Edge, type Graph } from "../edge.js";
import { boundsIn } from "../guards.js";
import { inSequence } from "../merge.js";

export interface Move {
  readonly edge: Edge;
  readonly inputs: ReadonlyMap<string, bigint>;
}

interface Node {
  readonly location: Location;
  readonly state: readonly bigint[];
  readonly arrival?: Move & { readonly parent: Node };
}

/** How many states are expanded from the plainest first state, and from each random one. */
const [MAX_STATES, MAX_STATES_AT_RANDOM] = [300_000, 100];
/** How many values are tried for the inputs of an edge. */
const TRIES = 4;
/** A state with a larger value is not followed up. */
const MAX_VALUE = 1n << 64n;

const NO_INPUTS: ReadonlyMap<string, bigint> = new Map();

function movesTo(node: Node): Move[] {
  const moves: Move[] = [];
  for (let { arrival } = node; arrival; arrival = arrival.parent.arrival) moves.push(arrival);
  return moves.reverse();
}

export class Explorer {
  private readonly random = new Random(0);
  private readonly leaving: Map<Location, Edge[]>;
  private readonly inputs: Map<Edge, Term[]>;
  private readonly places: Map<Term, number>;
  private readonly plainest = this.search(0, MAX_STATES);
  private varied = this.search(1, MAX_STATES_AT_RANDOM);

  /** `onGoal` gets the runs that are found. */
  constructor(
    private readonly graph: Graph,
    private readonly onGoal: (goal: Location, moves: readonly Move[]) => void,
  ) {
    this.leaving = groupBy(graph.edges, ({ from }) => from);
    // Values drawn for the first edge would hardly meet the equations of the next, so the two are solved together.
    const entries = this.leaving.get(graph.start) ?? [];
    const onwards = entries.flatMap((first) =>
      (this.leaving.get(first.to) ?? []).flatMap((second) =>
        inputsOf(first).length > 1 ? inSequence(first, second, graph.variables) : [],
      ),
    );
    this.leaving.set(graph.start, [...entries, ...onwards]);
    this.inputs = new Map([...graph.edges, ...onwards].map((edge) => [edge, inputsOf(edge)]));
    this.places = new Map(graph.variables.map((variable, i) => [variable, i]));
  }

  /** Expands a few more states. */
  advance(): void {
    for (let i = 0; i < 3; i++) this.plainest.next();
    if (this.varied.next().done) this.varied = this.search(this.random.pick([1, 2, 3, 4, 6, 12]), MAX_STATES_AT_RANDOM);
  }

  /** Inputs are drawn within `spread` of the legal value that is nearest to zero. */
  private *search(spread: number, limit: number): Generator<void> {
    const queue: Node[] = [{ location: this.graph.start, state: this.graph.variables.map(() => 0n) }];
    const seenAt = memoised<Location, Set<string>>(() => new Set());
    const isNew = ({ location, state }: Node): boolean => {
      const [seen, key] = [seenAt(location), state.join()];
      if (seen.has(key)) return false;
      seen.add(key);
      return true;
    };
    for (let next = 0; next < Math.min(queue.length, limit); next++) {
      for (const node of this.successors(queue[next], next === 0 ? spread : Math.max(spread, 2))) {
        if (this.graph.goals.has(node.location)) this.onGoal(node.location, movesTo(node));
        else if (queue.length < limit && isNew(node)) queue.push(node);
      }
      yield;
    }
  }

  private successors(parent: Node, spread: number): Node[] {
    const evaluatorWith = (inputs: ReadonlyMap<string, bigint>): ((term: Term) => bigint) =>
      evaluator((read) => inputs.get(read.name) ?? parent.state[this.places.get(read) ?? -1]);
    const plain = evaluatorWith(NO_INPUTS);
    const nodes: Node[] = [];
    for (const edge of this.leaving.get(parent.location) ?? []) {
      for (const inputs of this.draws(edge, spread)) {
        const evaluate = inputs === NO_INPUTS ? plain : evaluatorWith(inputs);
        if (evaluate(edge.guard) === 0n) continue;
        const state = edge.updates.map((update) => evaluate(update));
        if (state.some((value) => value > MAX_VALUE || value < -MAX_VALUE)) continue;
        nodes.push({ location: edge.to, state, arrival: { edge, inputs, parent } });
      }
    }
    return nodes;
  }

  private draws(edge: Edge, spread: number): ReadonlyMap<string, bigint>[] {
    const { random } = this;
    const inputs = this.inputs.get(edge) ?? [];
    if (inputs.length === 0) return [NO_INPUTS];
    const draw = (input: Term): bigint => {
      if (input.sort === "bool") return BigInt(random.below(2));
      const bounds = boundsIn(edge.guard).get(input) ?? input;
      const distance = BigInt(random.below(spread + 1) * (random.chance(0.2) ? -1 : 1));
      return clamped(clamped(0n, bounds) + distance, bounds);
    };
    return Array.from({ length: TRIES }, () => new Map(inputs.map((input) => [input.name, draw(input)])));
  }
}
