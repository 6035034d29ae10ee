import { and, isConstant, ne, not, select, substitute, TRUE, variable, type Term } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { loadingOf } from "./loading.js";
import type { Target } from "./pipeline.js";

/** A memory is judged at one arbitrary address, which makes it a register like the others. */
export function writesTo(register: Register, bubbles: ReadonlyMap<Term, Term>): Target {
  const { variable: storage, next, net } = register;
  const { low, high } = net.indexes ?? {};
  const bounds = { ...(low && { min: low.min }), ...(high && { max: high.max }) };
  const address = storage.sort === "array" ? variable(`#written ${storage.name}`, "int", bounds) : undefined;
  const [old, value] = [storage, next].map((term) => (address ? select(term, address) : term));
  const { holds, data = old } = loadingOf(value, old);
  const enable = not(holds) === TRUE && !address ? ne(value, old) : not(holds);
  const byBubbles = substitute(enable, bubbles);
  if (!address || byBubbles.op !== "eq" || byBubbles.args[0] !== address) return { register, address, enable, data };
  return { register, address, enable: and(enable, not(byBubbles)), data, dump: byBubbles.args[1] };
}

/** Whether the word at the dump address is the same after every cycle, as for a register that is tied to zero. */
export function isTied({ register, dump }: Target): boolean {
  return dump !== undefined && isConstant(select(register.next, dump));
}
