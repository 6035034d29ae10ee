/** Whether a crossing is wired as a synchroniser. The answer may depend on the generics, as the length of a chain does. */
import { and, FALSE, ne, TRUE, variablesOf, type Term } from "../../logic/index.js";
import type { Driven } from "../../rules/index.js";
import type { Circuit, Load, Reading } from "./circuit.js";
import { signalOf, type Transfer } from "./find.js";
import { overlap, type Bits } from "./uses.js";

export interface Fault {
  readonly reason: string;
  /** Over the generics and the words. */
  readonly where: Term;
}

export const always = (reason: string): Fault[] => [{ reason, where: TRUE }];

/** Whether the load is a plain flip-flop. Its reset may come from its own domain, from a port, or act asynchronously. */
function isStraight(circuit: Circuit, { route, edge, conditions, register, bits, at, word }: Load): boolean {
  if (route !== "wire" || !edge) return false;
  const domain = circuit.domains.ofEdge(edge);
  const asynchronous = circuit.foreignIn(register.settled, domain);
  const own = { word, from: at, width: bits.width };
  return conditions.every(
    (condition) =>
      circuit.isReset(condition, register, edge) &&
      circuit.foreignIn(condition, domain).every((foreign) => asynchronous.includes(foreign)) &&
      circuit.readings(register, condition).every((reading) => overlap(reading.bits, own) === FALSE),
  );
}

/** The bits of a first flip-flop must feed one more flip-flop of their domain, and nothing else. */
export function chainFaults(circuit: Circuit, first: Driven, bits: Bits, where: Term): Fault[] {
  const name = signalOf(first);
  // A position that moves during a run may be any.
  const meets = (reading: Reading): Term =>
    and(where, reading.where, circuit.isStatic(overlap(reading.bits, bits)) ? overlap(reading.bits, bits) : TRUE);
  const isSecond = (load: Load): boolean =>
    isStraight(circuit, load) && circuit.domains.ofRegister(load.register) === circuit.domains.ofRegister(first);
  const loadsBy = (tag: string): Load[] => circuit.allLoads(first, tag).filter((load) => meets(load) !== FALSE);
  const [loads, again] = [loadsBy("second"), loadsBy("other").filter(isSecond)];
  const seconds = loads.filter(isSecond);
  const feeds = (reading: Reading, what: string): Fault => ({
    reason: `no second flip-flop between ${name} and ${what}`,
    where: meets(reading),
  });
  const forks = seconds.flatMap((one, i) =>
    again.slice(i).map((other, j) => {
      const differ = j > 0 ? TRUE : one.word && other.word ? ne(one.word, other.word) : FALSE;
      const reason = `${name} feeds more than one second flip-flop`;
      return { reason, where: and(differ, meets(one), meets(other), overlap(one.bits, other.bits)) };
    }),
  );
  return [
    ...loads.filter((load) => !isSecond(load)).map((load) => feeds(load, `the logic of ${signalOf(load.register)}`)),
    ...circuit.outputs(first).map((reading) => feeds(reading, `the port ${reading.port}`)),
    ...circuit.clockings(first).map((reading) => feeds(reading, "a clock")),
    ...forks,
    ...(seconds.length === 0 ? [{ reason: `no second flip-flop after ${name}`, where }] : []),
  ];
}

/** What keeps one transfer from being the start of a synchroniser. */
export function synchroniserFaults(circuit: Circuit, transfer: Transfer): Fault[] {
  const { register, word, at, bits, where } = transfer;
  if (!isStraight(circuit, transfer)) {
    return [{ reason: `logic before the first flip-flop, ${signalOf(register)}`, where }];
  }
  if (bits.word && variablesOf(bits.word).some((read) => circuit.words.has(read))) {
    return [{ reason: "several words of an array cross side by side", where }];
  }
  return chainFaults(circuit, register, { word, from: at, width: bits.width }, where);
}
