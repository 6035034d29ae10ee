import {
  add,
  allOnes,
  and,
  bitlen,
  FALSE,
  le,
  leavesOf,
  mapLeaves,
  not,
  select,
  sub,
  TRUE,
  within,
  type Term,
} from "../../logic/index.js";
import type { Check, Net } from "../../rules/index.js";
import type { Additions } from "./additions.js";
import type { Paths } from "./paths.js";

/** At `when`, a destination takes `disturbed` in place of `data`. */
export interface Load {
  readonly net: Net;
  readonly data: Term;
  readonly disturbed: Term;
  readonly when: Term;
}

const takesEveryCode = ({ variable, format }: Net): boolean => variable.sort === "bool" || format.kind === "vector";

/** The design's own checks cover the values that it computes. A memory is judged at any one index. */
function escapes({ net, data, disturbed }: Load, additions: Additions): Term {
  const { variable, low, high, format, indexes } = net;
  const top = high ?? (format.kind === "vector" ? allOnes(format.width) : undefined);
  const index =
    indexes && add(indexes.low, additions.noise(`${variable.name}#index`, bitlen(sub(indexes.high, indexes.low))));
  const word = (value: Term): Term => (index ? select(value, index) : value);
  const known = new Set(leavesOf(word(data)));
  const outside = mapLeaves(word(disturbed), (leaf) => (known.has(leaf) ? FALSE : not(within(leaf, low, top))));
  return and(index ? le(index, indexes.high) : TRUE, outside);
}

/** A torn integer or enumeration can be a code outside its subtype, which the rules take to be impossible. */
export function rangeChecks(load: Load, paths: Paths, additions: Additions): Check[] {
  const { net, data, when } = load;
  const { variable, span, process } = net;
  const critical = [...paths.domains.cone(data)].filter(paths.isCritical);
  const behind = critical.flatMap((read) => paths.domains.netlist.driverOf(read)?.net ?? []);
  if (variable.sort === "bool" || [net, ...behind].every(takesEveryCode)) return [];
  const violation = and(when, escapes(load, additions));
  const name = `range of ${variable.name} across clocks`;
  const message = "a value that is sampled while it changes is outside the subtype";
  return violation === FALSE ? [] : [{ key: `#${name}`, name, kind: "range", span, process, message, violation }];
}
