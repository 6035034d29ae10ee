/**
 * With no choice, firing never changes the number of tokens on a cycle. So the structure alone tells whether a graph
 * can stop or overfill a place, and its markings need not be listed.
 */
import { alg, Graph } from "@dagrejs/graphlib";
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Arc, GraphSignal, Place, Protocol, Transition, TransitionGraph } from "./graph.js";

const MAX_TRANSITIONS = 500;

/** The fewest tokens on any path from one transition to another. */
type Distance = (from: Transition, to: Transition) => number;

function refuseChoice({ name, to, span }: Place): void {
  if (to.size > 1) throw new InputError(`${name} has several successors, and such a choice is not supported`, span);
}

function arcOf(place: Place, hasToken: boolean): Arc {
  const { name, span } = place;
  const [[from, rival], [to]] = [place.from, place.to];
  if (!from) throw new InputError(`deadlock: no transition puts a token on ${name}`, span);
  if (!to) throw new InputError(`${name} can get two tokens, since no transition takes one from it`, span);
  if (rival) throw new InputError(`${name} can get two tokens, from ${from.name} and from ${rival.name}`, span);
  return { name, from, to, hasToken, span };
}

function graphOf(transitions: readonly Transition[], arcs: readonly Arc[]): Graph {
  const graph = new Graph({ multigraph: true });
  for (const transition of transitions) graph.setNode(transition.name, transition);
  for (const { name, from, to, hasToken } of arcs) graph.setEdge(from.name, to.name, Number(hasToken), name);
  return graph;
}

/** An order in which each transition can fire once, which brings the first marking back. */
function roundOf(transitions: readonly Transition[], arcs: readonly Arc[]): Transition[] {
  const waits = graphOf(
    transitions,
    arcs.filter(({ hasToken }) => !hasToken),
  );
  const cycle = alg.findCycles(waits).at(0);
  if (!cycle) return alg.topsort(waits).map((name) => waits.node(name) as Transition);
  const stuck = transitions.filter(({ name }) => cycle.includes(name));
  throw new InputError(
    `deadlock: a cycle among ${stuck.map(({ name }) => name).join(" ")} holds no token`,
    stuck[0].span,
    "add one of its places to the .marking",
  );
}

function distanceIn(graph: Graph): Distance {
  const paths = alg.dijkstraAll(graph, (edge) => graph.edge(edge) as number);
  return (from, to) => paths[from.name][to.name].distance;
}

function turnsOf(signal: GraphSignal, round: readonly Transition[], distance: Distance): Transition[] {
  const turns = round.filter((transition) => transition.signal === signal);
  if (turns.length === 0) throw new InputError(`${signal.name} has no transition in the graph`, signal.span);
  for (const [i, turn] of turns.entries()) {
    const next = turns[(i + 1) % turns.length];
    const waitsForTurn = distance(turn, next) <= (next === turns[0] ? 1 : 0);
    if (turn.rises === next.rises || !waitsForTurn) {
      throw new InputError(`the rises and falls of ${signal.name} do not alternate`, next.span);
    }
  }
  return turns;
}

/** Refuses a graph that describes no protocol. */
export function protocolOf({ signals, transitions, places, marked }: TransitionGraph): Protocol {
  if (transitions.length > MAX_TRANSITIONS) {
    throw new InputError(`the graph has more than ${MAX_TRANSITIONS} transitions`, transitions[MAX_TRANSITIONS].span);
  }
  places.forEach(refuseChoice);
  const arcs = places.map((place) => arcOf(place, marked.has(place)));
  const round = roundOf(transitions, arcs);
  const distance = distanceIn(graphOf(transitions, arcs));
  const unsafe = arcs.find(({ from, to, hasToken }) => Number(hasToken) + distance(to, from) > 1);
  if (unsafe) {
    throw new InputError(
      `${unsafe.name} can get two tokens`,
      unsafe.span,
      "each place must lie on a cycle with one token",
    );
  }
  return { arcs, turns: new Map(signals.map((signal) => [signal, turnsOf(signal, round, distance)])) };
}
