import { InputError } from "../../diagnostics/diagnostic.js";
import { and, eq, FALSE, indicator, le, not, ONE, ones, type Term } from "../../logic/index.js";
import type { PslFunction } from "../../vhdl/typed/index.js";
import { beyondLimit } from "../limits.js";
import { termOf } from "../values/columns.js";
import { equal } from "../values/compare.js";
import { completed } from "../values/shape.js";
import { scalar, type Value } from "../values/value.js";
import type { Context } from "./context.js";
import { shapeOfPrefix } from "./subtypes.js";

const MAX_DELAY = 4096;

function previous(context: Context, { name, operand, count, span }: PslFunction, now: Value): Value {
  const { design, frame } = context;
  if (!frame.clock) throw new InputError(`${name} needs the clock of a PSL directive`, span);
  const term = count ? termOf(design, context.evaluate(count)) : ONE;
  if (!design.statics.isStatic(term) || !design.statics.decide(le(ONE, term))) {
    throw new InputError("the count of prev must be at least 1, and depend on no signal", span);
  }
  const ticks = design.statics.constantOf(term);
  if (ticks > MAX_DELAY) throw beyondLimit("the count of prev", MAX_DELAY, span);
  const shape = completed(shapeOfPrefix(context, operand), now);
  let value = now;
  for (let tick = 0n; tick < ticks; tick++) value = design.delayed(value, shape, frame.clock, span);
  return value;
}

export function pslFunctionValue(context: Context, call: PslFunction): Value {
  const { design } = context;
  const now = context.evaluate(call.operand);
  const level = (value: Value): Term => termOf(design, value);
  const setBits = (): Term => (now.kind === "vector" ? ones(level(now), now.extent.length) : indicator(level(now)));
  if ((call.name === "rose" || call.name === "fell") && level(now).sort !== "bool")
    throw new InputError(`${call.name} takes one bit`, call.span);
  switch (call.name) {
    case "prev":
      return previous(context, call, now);
    case "stable":
      return scalar(equal(design, now, previous(context, call, now)));
    case "rose":
      return scalar(and(level(now), not(level(previous(context, call, now)))));
    case "fell":
      return scalar(and(not(level(now)), level(previous(context, call, now))));
    case "onehot":
      return scalar(eq(setBits(), ONE));
    case "onehot0":
      return scalar(le(setBits(), ONE));
    case "countones":
      return scalar(setBits());
    case "isunknown":
      return scalar(FALSE);
  }
}
