import { groupBy } from "../../group-by.js";
import type { Driven } from "../../rules/index.js";
import type { Domain } from "../domains.js";
import type { Circuit, Load } from "./circuit.js";

/** Some bits of a source, as a register of another domain loads them. */
export interface Transfer extends Load {
  readonly source: Driven;
}

interface Path {
  readonly source: Driven;
  readonly destination: Driven;
  readonly transfers: readonly Transfer[];
  /** Whether the source makes or gates the destination's clock. */
  readonly isClocking?: boolean;
}

/** The critical paths from one signal, or its copies, to another. */
export interface Crossing {
  readonly source: string;
  readonly destination: string;
  readonly from: Domain;
  readonly to: Domain;
  readonly paths: readonly Path[];
}

const INDEX = /\((?:-?\d+|all)\)|\([^()]* (?:down)?to [^()]*\)/g;

/** A signal may be cut into the nets `bus(0)` and `bus(3 downto 1)`, or `bus'bit0` for all copies of a generate. */
export const signalOf = ({ net }: Driven): string =>
  net.variable.name.replace(/(?<!^)(\((?:[^()]|\([^()]*\))*\)|'bit\d+)+$/, "");

/** One name for all the copies of a signal in a generate or an array, whatever the generics. */
export const familyOf = (register: Driven): string => signalOf(register).replace(INDEX, "");

function dataPaths(circuit: Circuit): Path[] {
  return circuit.domains.criticalPaths().flatMap(({ source, destination, edges, isAsynchronous }) => {
    const loads = [...edges, ...(isAsynchronous ? [undefined] : [])].flatMap((edge) =>
      circuit.loads(source, destination, edge, "first"),
    );
    // A wire may carry the source only in bits that the destination leaves aside.
    return loads.length > 0 ? { source, destination, transfers: loads.map((load) => ({ ...load, source })) } : [];
  });
}

function clockPaths(circuit: Circuit): Path[] {
  return circuit.domains.registers.flatMap((destination) =>
    circuit.domains
      .edgesOf(destination)
      .flatMap((edge) => circuit.foreignIn(edge.clock, circuit.domains.ofEdge(edge)))
      .map((source) => ({ source, destination, transfers: [], isClocking: true })),
  );
}

export function findCrossings(circuit: Circuit): Crossing[] {
  const ends = [...dataPaths(circuit), ...clockPaths(circuit)].map((path) => ({
    source: familyOf(path.source),
    destination: familyOf(path.destination),
    from: circuit.domains.ofRegister(path.source),
    to: circuit.domains.ofRegister(path.destination),
    path,
  }));
  const groups = groupBy(ends, ({ source, destination, from, to }) =>
    [source, destination, from.name, to.name].join("\n"),
  );
  return [...groups.values()].map((group) => {
    const [{ source, destination, from, to }] = group;
    return { source, destination, from, to, paths: group.map(({ path }) => path) };
  });
}
