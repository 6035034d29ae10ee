import { groupBy } from "../../group-by.js";
import { all, and, FALSE, not, some, variablesOf, type Term } from "../../logic/index.js";
import { isFatal, type Check, type Netlist } from "../../rules/index.js";
import type { Step } from "./step.js";

/** A check within one step, over parameters, state and inputs. */
export interface Judgement {
  readonly check: Check;
  /** It fails in the stable state, and not merely in the wake of a fatal check. */
  readonly stable: Term;
  /** The same at an edge. */
  readonly atEdge: Term;
  /** It is violated at all, in either way. */
  readonly violated: Term;
}

/** The processes whose values reach the term with no edge between. */
export function processesBehind(netlist: Netlist, term: Term): Set<number> {
  const processes = new Set<number>();
  for (const variable of netlist.cone([term], "latches")) {
    const driven = netlist.driverOf(variable);
    if (driven?.net.process !== undefined && driven.settled !== variable) processes.add(driven.net.process);
  }
  return processes;
}

/** The fatal checks in the order in which values flow: along wires, and within a process. */
function fatalOrder(netlist: Netlist, checks: readonly Check[]): Check[] {
  const depths = new Map<Term, number>();
  const depthOf = (reads: readonly Term[]): number =>
    reads.reduce((most, read) => Math.max(most, depths.get(read) ?? 0), 0);
  for (const { net, reads } of netlist.ordered) depths.set(net.variable, depthOf(reads) + 1);
  const reached = new Map<number | undefined, number>();
  const ranked = checks.filter(isFatal).map((check) => {
    const depth = Math.max(depthOf(variablesOf(check.violation)), reached.get(check.process) ?? 0);
    if (check.process !== undefined) reached.set(check.process, depth);
    return { check, depth };
  });
  return ranked.sort((a, b) => a.depth - b.depth).map(({ check }) => check);
}

/** A check that repeats an earlier one of its process masks nothing more. */
const withoutRepeats = (checks: readonly Check[]): Check[] =>
  [...groupBy(checks, ({ process, violation }) => `${process} ${violation.id}`).values()].map(([first]) => first);

/**
 * After a fatal check fails, the values that depend on it are garbage, and must raise no second alarm. Only an earlier
 * check in one total order may mask another, so two failures never hide each other.
 */
export function judge(checks: readonly Check[], netlist: Netlist, step: Step): Judgement[] {
  const fatal = fatalOrder(netlist, checks);
  const rank = new Map(fatal.map((check, i) => [check, i]));
  const fatalIn = groupBy(withoutRepeats(fatal), ({ process }) => process);
  const position = new Map(checks.map((check, i) => [check, i]));
  const stableOf = (check: Check): Term => step.before.read(netlist.atRest(check.violation));
  const instants = [
    new Map(checks.map((check) => [check, stableOf(check)])),
    ...step.waves.map((wave) => new Map(checks.map((check) => [check, wave.sample(check.violation, FALSE)]))),
  ];
  const at = (instant: number, check: Check): Term => instants[instant].get(check) ?? FALSE;
  const survives = (instant: number, among: readonly Check[]): Term =>
    all(among.map((check) => not(at(instant, check))));
  const survived = instants.map((_, instant) => survives(instant, fatal));

  return checks.map((check) => {
    const behind = processesBehind(netlist, check.violation);
    const candidates = [...new Set([check.process, ...behind])]
      .flatMap((process) => (process === undefined ? [] : (fatalIn.get(process) ?? [])))
      .filter((other) => (rank.get(other) ?? 0) < (rank.get(check) ?? Infinity));
    const earlier = (other: Check): boolean =>
      other.process === check.process && (position.get(other) ?? 0) < (position.get(check) ?? 0);
    const feeding = (other: Check): boolean => other.process !== check.process && behind.has(other.process ?? -1);
    const [stable, ...atEdges] = instants.map((_, instant) => {
      if (at(instant, check) === FALSE) return FALSE;
      const masks = candidates.filter((other) => earlier(other) || (instant === 0 && feeding(other)));
      return and(at(instant, check), survives(instant, masks), ...survived.slice(0, instant));
    });
    return { check, stable, atEdge: some(atEdges), violated: some(instants.map((_, instant) => at(instant, check))) };
  });
}
