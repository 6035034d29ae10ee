import {
  and,
  bool,
  eq,
  ite,
  leavesOf,
  mapLeaves,
  select,
  substitute,
  variable,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import { cofactor, type Driven } from "../../rules/index.js";
import type { Domains } from "../domains.js";
import type { Additions } from "./additions.js";

/** The one word of a memory that the step before may have written. */
export interface LastWrite {
  readonly happened: Term;
  readonly index: Term;
  /** What it replaced. */
  readonly word: Term;
}

/** The index at which a memory is written, if it has one port, fed by its own domain, on a clock that no register makes. */
function writtenIndex(domains: Domains, { net, update, settled }: Driven): Term | undefined {
  const { netlist } = domains;
  const home = domains.of(net.variable);
  if (domains.registersBehind(update).some((read) => domains.of(read.net.variable) !== home)) return undefined;
  const [edge, ...others] = netlist.edgesOf(update);
  const isPlain = variablesOf(netlist.throughWires(edge.clock)).every((read) => !netlist.driverOf(read));
  const writes = leavesOf(update).filter((leaf) => leaf !== net.variable);
  const isOneWord = (leaf: Term): boolean => leaf.op === "store" && leaf.args[0] === net.variable;
  if (others.length > 0 || !isPlain || settled !== net.variable || !writes.every(isOneWord)) return undefined;
  const index = mapLeaves(cofactor(update, edge.variable, true), (leaf) => leaf.args[1] ?? writes[0].args[1]);
  const resolved = netlist.throughWires(index);
  return variablesOf(resolved).some(({ sort }) => sort === "array") ? undefined : resolved;
}

/** Remembers the last write to a memory, which is much less than a copy of it. Not every memory allows that. */
export function lastWriteOf(domains: Domains, additions: Additions, memory: Driven): LastWrite | undefined {
  const { netlist } = domains;
  const index = writtenIndex(domains, memory);
  if (!index) return undefined;
  const { net, update } = memory;
  const own = net.variable;
  // Delaying what the index is made of, rather than the index, lets a pointer and its address stay one counter.
  const pasts = variablesOf(index).flatMap((read) => {
    const part = netlist.driverOf(read)?.net ?? netlist.free.find((input) => input.variable === read);
    return part ? [[read, additions.past(part)] as const] : [];
  });
  const word = variable(`${own.name}#replaced`, "int", own);
  const writes = mapLeaves(update, (leaf) => bool(leaf !== own));
  return {
    happened: additions.held(`${own.name}#written`, writes),
    index: substitute(index, new Map(pasts)),
    word: additions.delay({ ...net, variable: word, indexes: undefined, initial: undefined }, select(own, index)),
  };
}

/** What the word `now`, at `index`, was in the step before. */
export const wordBefore = (write: LastWrite, index: Term, now: Term): Term =>
  ite(and(write.happened, eq(write.index, index)), write.word, now);
