/** Reset synchronisers: the source sets a chain of flip-flops at once, and their own clock shifts the release through. */
import { add, allOnes, and, conjuncts, FALSE, not, sub, TRUE, ZERO, type Term } from "../../logic/index.js";
import { cofactor, type Driven } from "../../rules/index.js";
import type { Circuit } from "./circuit.js";
import { signalOf } from "./find.js";
import { always, chainFaults, type Fault } from "./synchroniser.js";
import { copiedBits, partsOf, widthOf, type Bits } from "./uses.js";

interface AsynchronousReset {
  /** The conditions under which it is off. */
  readonly released: readonly Term[];
  /** The value that it gives to every bit. */
  readonly level: boolean;
}

function resetOf(circuit: Circuit, { net, settled }: Driven): AsynchronousReset | undefined {
  const value = circuit.resolve(settled);
  if (value.sort === "bool") {
    const [fromLow, fromHigh] = [false, true].map((old) => cofactor(value, net.variable, old));
    if ((fromLow === FALSE) === (fromHigh === TRUE)) return undefined;
    return { released: conjuncts(and(fromHigh, not(fromLow))), level: fromHigh === TRUE };
  }
  if (value.op !== "ite") return undefined;
  const [condition, then, otherwise] = value.args;
  const [released, kept, forced] =
    then === net.variable ? [condition, then, otherwise] : [not(condition), otherwise, then];
  if (kept !== net.variable || (forced !== ZERO && forced !== allOnes(widthOf(net)))) return undefined;
  return { released: conjuncts(released), level: forced !== ZERO };
}

/** The bits that load a constant, if all others copy a flip-flop with the same reset, and so stay put at its release. */
function firstStages(circuit: Circuit, register: Driven, reset: AsynchronousReset): Bits[] | undefined {
  const [edge, ...others] = circuit.domains.edgesOf(register);
  if (others.length > 0) return undefined;
  const atEdge = circuit.resolve(circuit.domains.updateAt(register, edge));
  const loaded = reset.released.reduce((term, condition) => cofactor(term, condition, true), atEdge);
  const chain = circuit.domains.registersBehind(loaded).filter((stage) => {
    const own = resetOf(circuit, stage);
    const isAlike = own?.level === reset.level && and(...own.released) === and(...reset.released);
    return isAlike && circuit.domains.ofRegister(stage) === circuit.domains.ofRegister(register);
  });
  const stages: Bits[] = [];
  for (const { term, at, width } of partsOf(loaded, widthOf(register.net))) {
    const [copy] = chain.flatMap(({ net }) => copiedBits(term, net) ?? []);
    if (copy ? !circuit.isStatic(copy.from) : !circuit.isStatic(term)) return undefined;
    // Leading zeros leave no trace in a term.
    const copied = copy?.width ?? ZERO;
    if (copied !== width) stages.push({ from: add(at, copied), width: sub(width, copied) });
  }
  return stages;
}

/** What keeps a source that acts between edges from being the input of a reset synchroniser. */
export function resetFaults(circuit: Circuit, source: Driven, register: Driven): Fault[] {
  const name = signalOf(register);
  const reset = resetOf(circuit, register);
  const stages = reset && firstStages(circuit, register, reset);
  if (!reset || !stages) return always(`it acts on ${name} asynchronously, and ${name} is no reset synchroniser`);
  const domain = circuit.domains.ofRegister(register);
  const [control, ...more] = reset.released.filter((condition) => circuit.foreignIn(condition, domain).length > 0);
  const hasGate = [...circuit.domains.cone(register.settled)].some(
    (read) => circuit.domains.netlist.driverOf(read)?.net.isBuffer,
  );
  if (
    !control ||
    more.length > 0 ||
    hasGate ||
    !copiedBits(control.op === "not" ? control.args[0] : control, source.net)
  ) {
    return always(`logic before the asynchronous reset of ${name}`);
  }
  return stages.flatMap((bits) => chainFaults(circuit, register, bits, TRUE));
}
