/** Gray coding that was written bit by bit, seen again as an operation on numbers. */
import {
  add,
  bitAt,
  bitwise,
  gray,
  indicator,
  isConstant,
  offset,
  ONE,
  slice,
  sub,
  ungray,
  xor,
  ZERO,
  eq,
  type Term,
} from "../../logic/index.js";

interface Run {
  readonly width: Term;
  readonly bits: Term;
}

/** Both codes keep the top bit, so that bit names the only vector that the runs can be a code of. */
export function recogniseGray(runs: readonly Run[]): Term | undefined {
  const top = runs[runs.length - 1];
  const n = add(...runs.map((run) => run.width));
  if (top.width !== ONE || top.bits.op !== "slice" || top.bits.args[1] !== offset(n, -1) || top.bits.args[3] !== n) {
    return undefined;
  }
  const [x] = top.bits.args;
  let [encodes, decodes, from, above] = [true, true, offset(n, -1), top];
  for (const run of runs.slice(0, -1).reverse()) {
    const { width, bits } = run;
    from = sub(from, width);
    encodes &&= bits === bitwise("bitxor", slice(x, from, width, n), slice(x, offset(from, 1), width, n), width);
    const chained =
      width === ONE && above.width === ONE && bits === indicator(xor(eq(above.bits, ONE), bitAt(x, from, n)));
    decodes &&= chained || bits === slice(ungray(x, n), from, width, n);
    if (!encodes && !decodes) return undefined;
    above = run;
  }
  return encodes ? gray(x, n) : ungray(x, n);
}

/** Whether an odd number of the `n` bits of `x` are set. It is the last bit of the Gray decoding. */
export function parity(x: Term, n: Term): Term {
  if (x.op === "slice" && add(x.args[1], x.args[2]) === x.args[3] && !isConstant(n)) {
    return bitAt(ungray(x.args[0], x.args[3]), x.args[1], x.args[3]);
  }
  return bitAt(ungray(x, n), ZERO, n);
}
