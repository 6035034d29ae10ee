import { and, gt, not, ZERO, type Term } from "../../logic/index.js";
import { literalOf, Netlist, type Check, type Model } from "../../rules/index.js";
import { counterVariable, monitorNet } from "../nets.js";
import { followWord } from "./order.js";
import type { Queue } from "./queue.js";
import { sidesOf } from "./sides.js";
import { comparisonsOf, STATUS_ROLES, type StatusRole } from "./status.js";
import { Tally } from "./tally.js";

export const SURVEYED_LATENCIES = [0, 1, 2, 3, 4];
export const MAX_SURVEYED_LAG = 12;

/** A register that holds the capacity once a simulation has measured it, and 0 until then. */
export const CAPACITY = counterVariable("#queue.capacity");

/** Holds when nothing has been pushed or popped for longer than any lag that is surveyed. */
export const RESTED_KEY = "rested";

export const dueKey = (latency: number): string => `due ${latency}`;
export const wrongKey = (latency: number): string => `wrong ${latency}`;
export const staleKey = (role: StatusRole, lag: number): string => `${role} ${lag}`;

/** What the rules alone say of a queue. */
export interface Wiring {
  /** The ports that clock the two sides, where they are ports and differ. */
  readonly clocks?: { readonly write: string; readonly read: string };
  /** The status outputs that follow a request with no edge between, and so say more than how many words there are. */
  readonly handshakes: readonly StatusRole[];
}

/** Adds a monitor for each read latency and each lag at once, so that one simulation shows which of them fit. */
export function surveyQueue(model: Model, queue: Queue, requests: readonly Term[]): { model: Model; wiring: Wiring } {
  const netlist = new Netlist(model);
  const sides = sidesOf(model, netlist, queue);
  const tally = new Tally(queue, sides);
  const roles = { ...queue.roles, capacity: { term: CAPACITY, format: { kind: "integer" } } } as const;
  const checks: Check[] = [];
  const watch = (key: string, violation: Term): void => void checks.push({ key, name: key, kind: "cover", violation });
  const { "data-in": dataIn, "data-out": dataOut } = roles;
  for (const readLatency of SURVEYED_LATENCIES) {
    if (!dataIn || !dataOut) break;
    const { due, wrong } = followWord(tally, { ...queue, readLatency }, dataIn, dataOut, `#queue${readLatency}`);
    watch(dueKey(readLatency), due);
    watch(wrongKey(readLatency), wrong);
  }
  const quiet = tally.quietRounds(MAX_SURVEYED_LAG);
  watch(RESTED_KEY, quiet[MAX_SURVEYED_LAG]);
  tally.nets.push(monitorNet(CAPACITY, CAPACITY));
  const isCompared = and(not(tally.reset), gt(CAPACITY, ZERO));
  for (const { role, differs } of comparisonsOf(roles)) {
    quiet.forEach((settled, lag) => watch(staleKey(role, lag), and(isCompared, settled, differs)));
  }
  const requested = netlist.cone(requests, "wires");
  const handshakes = STATUS_ROLES.filter((role) => {
    const reads = netlist.cone(roles[role] ? [roles[role].term] : [], "wires");
    return netlist.free.some(({ variable }) => requested.has(variable) && reads.has(variable));
  });
  const [write, read] = [sides.write, sides.read].map(
    ({ active }) => netlist.free.find((net) => net.variable === literalOf(active)?.variable)?.variable.name,
  );
  return {
    model: {
      ...model,
      nets: [...model.nets, ...tally.nets],
      checks: [...model.checks, ...checks],
    },
    wiring: { clocks: write && read && write !== read ? { write, read } : undefined, handshakes },
  };
}
