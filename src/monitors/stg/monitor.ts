/** Plays the token game beside the design, one stable state at a time. */
import { InputError } from "../../diagnostics/diagnostic.js";
import {
  all,
  and,
  bool,
  FALSE,
  iff,
  implies,
  ite,
  not,
  or,
  some,
  variable,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import { Netlist, RUNNING, STEP, type Check, type Format, type Model, type Net } from "../../rules/index.js";
import { monitorNet } from "../nets.js";
import type { Arc, GraphSignal, Protocol, Transition } from "./graph.js";

/** The key of a signal's value in `Model.probes`. */
export const signalProbe = ({ name }: GraphSignal): string => `--stg ${name}`;

function levelOf(model: Model, signal: GraphSignal): { readonly term: Term; readonly format: Format } {
  const probe = model.probes.get(signalProbe(signal));
  if (probe?.term.sort === "bool") return probe;
  throw new InputError(`${signal.name} is not a single bit or a boolean`, signal.span);
}

function isAssumed(model: Model, signal: GraphSignal): boolean {
  const reads = variablesOf(levelOf(model, signal).term).filter((read) => !model.parameters.includes(read));
  const isPort = (read: Term): boolean => model.nets.some((net) => net.variable === read && net.role === "input");
  return signal.isInput && reads.length > 0 && reads.every(isPort);
}

const tokenOn = ({ name }: Arc): Term => variable(`#stg.token ${name}`, "bool");

/** It is the next transition of its signal. One bit fewer than there are turns is enough to tell. */
function isDue(transition: Transition, turns: readonly Transition[]): Term {
  if (transition !== turns[0]) return variable(`#stg.due ${transition.name}`, "bool");
  return not(some(turns.slice(1).map((other) => isDue(other, turns))));
}

class Game {
  /** The transition has occurred since the last stable state, and the graph allows it. */
  private readonly fires = new Map<Transition, Term>();
  private readonly tokens: Map<Arc, Term>;

  constructor(
    private readonly model: Model,
    private readonly protocol: Protocol,
  ) {
    this.tokens = new Map(protocol.arcs.map((arc) => [arc, tokenOn(arc)]));
  }

  /** Fires the transitions of these signals together. Each must be allowed without the others. */
  play(signals: readonly GraphSignal[]): { readonly transition: Transition; readonly violation: Term }[] {
    const moves = signals.flatMap((signal) => {
      const turns = this.protocol.turns.get(signal) ?? [];
      return turns.map((transition) => {
        const occurs = and(isDue(transition, turns), iff(levelOf(this.model, signal).term, bool(transition.rises)));
        const enabled = all([...this.tokens].filter(([{ to }]) => to === transition).map(([, token]) => token));
        return { transition, fires: and(occurs, enabled), violation: and(occurs, not(enabled)) };
      });
    });
    for (const { transition, fires } of moves) this.fires.set(transition, fires);
    const firing = (wanted: Transition): Term => moves.find(({ transition }) => transition === wanted)?.fires ?? FALSE;
    for (const [arc, token] of this.tokens) this.tokens.set(arc, or(firing(arc.from), and(token, not(firing(arc.to)))));
    return moves;
  }

  registers(restart: Term): Net[] {
    const register = (bit: Term, start: boolean, next: Term): Net => ({
      ...monitorNet(bit, ite(STEP.variable, ite(restart, bool(start), next), bit)),
      initial: bool(start),
    });
    const fired = (transition: Transition): Term => this.fires.get(transition) ?? FALSE;
    const turnBits = (turns: readonly Transition[]): Net[] =>
      turns.slice(1).map((turn, i) => {
        const due = isDue(turn, turns);
        return register(due, false, or(fired(turns[i]), and(due, not(fired(turn)))));
      });
    return [
      ...[...this.tokens].map(([arc, token]) => register(tokenOn(arc), arc.hasToken, token)),
      ...[...this.protocol.turns.values()].flatMap(turnBits),
    ];
  }
}

/** A later reset starts the graph again when it acts on the design: at once if asynchronous, else at an edge. */
function resetPhases(model: Model, levels: readonly Term[], reset: Term): { idle: Term; restart: Term } {
  const netlist = new Netlist(model);
  const behind = netlist.cone(levels, "latches");
  const isAsynchronous = [...netlist.cone([reset], "wires")].some(
    (read) => behind.has(read) && !model.parameters.includes(read),
  );
  const idle = or(not(RUNNING), isAsynchronous ? reset : FALSE);
  const edges = model.edges.filter((edge) => edge !== STEP).map((edge) => edge.variable);
  return { idle, restart: or(idle, and(reset, some(edges))) };
}

function checkOf(model: Model, { name, signal, rises, span }: Transition, violation: Term): Check {
  return {
    key: `#stg.${name}`,
    name,
    kind: "stg",
    span,
    message: `${signal.name} ${rises ? "rises" : "falls"} when the graph does not allow it`,
    violation,
    symptom: { text: signal.name, format: levelOf(model, signal).format, expected: bool(!rises) },
  };
}

/** Assumes that the input ports obey the graph, and checks that all its other signals do. */
export function monitorProtocol(model: Model, protocol: Protocol, reset: Term = FALSE): Model {
  const signals = [...protocol.turns.keys()];
  const { idle, restart } = resetPhases(
    model,
    signals.map((signal) => levelOf(model, signal).term),
    reset,
  );
  const game = new Game(model, protocol);
  const assumed = game.play(signals.filter((signal) => isAssumed(model, signal)));
  const checked = game.play(signals.filter((signal) => !isAssumed(model, signal)));
  return {
    ...model,
    edges: [...new Set([...model.edges, STEP])],
    nets: [...model.nets, ...game.registers(restart)],
    assumptions: [...model.assumptions, ...assumed.map(({ violation }) => implies(violation, idle))],
    checks: [
      ...model.checks,
      ...checked.map(({ transition, violation }) => checkOf(model, transition, and(violation, not(idle)))),
    ],
  };
}
