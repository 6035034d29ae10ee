/** A vector of valid bits has a bit in each stage, and a scoreboard one for each register, so they are cut into bits. */
import {
  bitAt,
  concat,
  indicator,
  int,
  isConstant,
  leavesOf,
  ONE,
  substitution,
  subterms,
  variable,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Net } from "../../rules/index.js";
import type { Cycle } from "./cycle.js";

const MOST_STAGES = 8n;
const MOST_REGISTERS = 32n;

function shiftedWidth({ variable, format }: Net, next: Term): Term | undefined {
  if (variable.sort !== "int" || format.kind !== "vector") return undefined;
  const { width } = format;
  const isOwnSlice = (term: Term): boolean => term.op === "slice" && term.args[0] === variable;
  const shifts = (leaf: Term): boolean => leaf.op === "concat" && subterms([leaf]).some(isOwnSlice);
  const isBitwise = subterms([next]).every((term) => !isOwnSlice(term) || term.args[2] === ONE);
  const most = isBitwise ? MOST_REGISTERS : MOST_STAGES;
  return isConstant(width) && width.value <= most && leavesOf(next).some(shifts) ? width : undefined;
}

export function withValidBitsApart({ next, resolve, apart }: Cycle, whole: readonly Net[]): Cycle {
  const joined = new Map<Term, Term>();
  const pieces = [...next].flatMap(([net, value]): [Net, Term][] => {
    const width = whole.includes(net) ? undefined : shiftedWidth(net, value);
    if (!width) return [[net, value]];
    const bits = Array.from({ length: Number(width.value) }, (_, i): Net => {
      const initial = net.initial && isConstant(net.initial) ? bitAt(net.initial, int(i), width) : undefined;
      const bit = variable(`${net.variable.name} bit ${i}`, "bool");
      return { variable: bit, role: "signal", format: { kind: "bit" }, initial, span: net.span };
    });
    joined.set(
      net.variable,
      bits.reduce((low, bit, i) => concat(indicator(bit.variable), low, int(i)), ZERO),
    );
    return bits.map((bit, i) => [bit, bitAt(value, int(i), width)]);
  });
  const join = substitution(joined);
  return {
    next: new Map(pieces.map(([net, value]) => [net, join(value)])),
    resolve: (term) => join(resolve(term)),
    apart,
  };
}
