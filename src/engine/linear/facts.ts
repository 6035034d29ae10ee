/** Linear truths about the operators that have no linear definition. */
import {
  add,
  all,
  allOnes,
  and,
  bitlen,
  div,
  eq,
  ge,
  gray,
  gt,
  iff,
  implies,
  int,
  isConstant,
  le,
  lt,
  magnitude,
  mod,
  mul,
  ne,
  neg,
  not,
  offset,
  ONE,
  or,
  pow2,
  powerOfTwo,
  scale,
  sub,
  TRUE,
  within,
  variablesOf,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { isUsualDivision } from "./expand.js";
import { lower, opaqueBehind, type Opaque } from "./lower.js";

/** Exponents this close are related by an exact factor. */
const MAX_EXPONENT_GAP = 16n;

const isVector = (x: Term, n: Term): Term => within(x, ZERO, allOnes(n));
const topBit = (x: Term, n: Term): Term => ge(x, pow2(offset(n, -1)));

/** What an operator on bits may rely on. Where this is false, two equal terms may be simplified to different values. */
export function operandsFit({ op, args }: Pick<Term, "op" | "args">): Term {
  const n = args[args.length - 1];
  switch (op) {
    case "slice":
      return and(isVector(args[0], n), ge(args[1], ZERO), le(add(args[1], args[2]), n));
    case "concat":
      return and(ge(args[0], ZERO), isVector(args[1], n));
    case "bitand":
    case "bitor":
    case "bitxor":
    case "gray":
    case "ungray":
    case "reverse":
    case "ones":
      return all(args.slice(0, -1).map((x) => isVector(x, n)));
    default:
      return TRUE;
  }
}

/** Where an opaque value is used. Elsewhere nothing is said of it, so that no fact can contradict a state. */
export function precondition(application: Term): Term {
  const { op, args } = application;
  return op === "div" || op === "mod" ? not(isUsualDivision(args[0], args[1])) : operandsFit(application);
}

function productFacts(product: Term, a: Term, b: Term): Term[] {
  return [
    ...[-1n, 0n, 1n].map((factor) => implies(eq(a, int(factor)), eq(product, scale(factor, b)))),
    implies(and(gt(a, ONE), ge(b, ZERO)), ge(product, scale(2n, b))),
    implies(and(gt(a, ONE), le(b, ZERO)), le(product, scale(2n, b))),
    implies(and(lt(a, ZERO), le(b, ZERO)), ge(product, neg(b))),
  ];
}

function divisionFacts({ application, value }: Opaque): Term[] {
  const [x, by] = application.args;
  const [quotient, rest] = application.op === "div" ? [value, mod(x, by)] : [div(x, by), value];
  return [
    eq(x, add(mul(quotient, by), rest)),
    implies(gt(by, ZERO), within(rest, ZERO, offset(by, -1))),
    implies(lt(by, ZERO), within(rest, offset(by, 1), ZERO)),
    implies(eq(by, ZERO), eq(quotient, ZERO)),
  ];
}

/** Of a single bit at a symbolic position. */
function bitFacts(bit: Term, [x, position, , n]: readonly Term[]): Term[] {
  const isSet = eq(bit, ONE);
  return [
    implies(eq(position, ZERO), eq(bit, mod(x, int(2)))),
    implies(eq(position, offset(n, -1)), iff(isSet, topBit(x, n))),
    implies(eq(x, allOnes(n)), isSet),
    implies(lt(x, scale(2n, pow2(position))), iff(isSet, ge(x, pow2(position)))),
  ];
}

function conjunctionFacts(both: Term, [a, b, n]: readonly Term[]): Term[] {
  const facts = [
    le(both, a),
    le(both, b),
    le(sub(add(a, b), both), allOnes(n)),
    implies(eq(a, b), eq(both, a)),
    implies(eq(add(a, b), allOnes(n)), eq(both, ZERO)),
    implies(gt(n, ZERO), iff(topBit(both, n), and(topBit(a, n), topBit(b, n)))),
  ];
  const gap = sub(a, b);
  if (!isConstant(gap) || magnitude(gap.value) !== 1n) return facts;
  const larger = gap === ONE ? a : b;
  return [...facts, iff(eq(both, ZERO), eq(larger, pow2(bitlen(offset(larger, -1)))))];
}

function ownFacts(opaque: Opaque): Term[] {
  const { application, value } = opaque;
  const [a, b] = application.args;
  const keepsZero = (): Term[] => [isVector(value, b), iff(eq(a, ZERO), eq(value, ZERO))];
  switch (application.op) {
    case "pow2":
      return [iff(le(a, ZERO), eq(value, ONE)), iff(eq(a, ONE), eq(value, int(2))), gt(value, a), ne(value, int(3))];
    case "bitlen":
      return [iff(le(a, ZERO), eq(value, ZERO)), implies(gt(a, ZERO), within(pow2(value), offset(a, 1), scale(2n, a)))];
    case "mul":
      return [...productFacts(value, a, b), ...productFacts(value, b, a)];
    case "div":
    case "mod":
      return divisionFacts(opaque);
    case "slice":
      return bitFacts(value, application.args);
    case "bitand":
      return conjunctionFacts(value, application.args);
    case "gray":
      return [...keepsZero(), implies(gt(b, ZERO), iff(topBit(a, b), topBit(value, b)))];
    case "ungray":
      return [...keepsZero(), eq(gray(value, b), a)];
    case "reverse":
      return [...keepsZero(), iff(eq(a, allOnes(b)), eq(value, allOnes(b)))];
    default:
      return [
        ...keepsZero(),
        le(value, a),
        or(le(value, b), lt(b, ZERO)),
        implies(gt(b, ZERO), iff(eq(a, allOnes(b)), eq(value, b))),
      ];
  }
}

/** What holds of one application. The facts may mention further operators, but only finitely many. */
const factAbout = (opaque: Opaque): Term => implies(precondition(opaque.application), all(ownFacts(opaque)));

/** How the power `p` of exponent `e` relates to `q` of exponent `f`, where `e` is the larger. */
function largerPower(p: Term, e: Term, q: Term, f: Term): Term {
  const gap = sub(e, f);
  if (isConstant(gap) && gap.value > 0n && gap.value <= MAX_EXPONENT_GAP) {
    const table = Array.from({ length: Number(gap.value) }, (_, k) => implies(eq(e, int(k)), eq(p, pow2(int(k)))));
    return and(implies(ge(f, ZERO), eq(p, scale(powerOfTwo(gap.value), q))), ...table);
  }
  const isDouble = iff(eq(p, scale(2n, q)), eq(gap, ONE));
  return implies(and(gt(e, f), ge(f, ZERO)), and(ge(p, scale(2n, q)), isDouble));
}

/** How the product `p` of `a` and `factor` relates to `q`, that of `b` and `factor`, where `a` is the larger. */
function largerProduct(p: Term, a: Term, q: Term, b: Term, factor: Term): Term {
  const steps = [1n, 2n].map((gap) => {
    const further = add(q, scale(gap, factor));
    return and(
      implies(eq(a, offset(b, gap)), eq(p, further)),
      implies(and(ge(a, offset(b, gap)), ge(factor, ZERO)), ge(p, further)),
    );
  });
  return all(steps);
}

function productsFact(x: Opaque, y: Opaque): Term {
  const factor = x.application.args.find((arg) => y.application.args.includes(arg));
  if (!factor) return TRUE;
  const [a, b] = [x, y].map(({ application: { args } }) => args[1 - args.indexOf(factor)]);
  return and(
    implies(eq(a, b), eq(x.value, y.value)),
    largerProduct(x.value, a, y.value, b, factor),
    largerProduct(y.value, b, x.value, a, factor),
  );
}

/** What holds between two applications of one operator, besides equal results for equal operands. */
function factBetween(x: Opaque, y: Opaque): Term {
  const [[a, m], [b, n]] = [x.application.args, y.application.args];
  switch (x.application.op) {
    case "pow2":
      return and(
        implies(eq(a, b), eq(x.value, y.value)),
        largerPower(x.value, a, y.value, b),
        largerPower(y.value, b, x.value, a),
      );
    case "mul":
      return productsFact(x, y);
    case "gray":
    case "reverse":
      return m === n ? implies(and(isVector(a, n), isVector(b, n), eq(x.value, y.value)), eq(a, b)) : TRUE;
    default:
      return TRUE;
  }
}

/** The facts about a new application, alone and beside the `earlier` ones. */
export function factsOnAdding(opaque: Opaque, earlier: readonly Opaque[]): Term[] {
  const peers = earlier.filter(({ application }) => application.op === opaque.application.op);
  return [factAbout(opaque), ...peers.map((peer) => factBetween(opaque, peer))];
}

/** All facts about the opaque variables of lowered terms, themselves lowered. */
export function factsFor(lowered: readonly Term[]): Term[] {
  const [terms, opaques] = [[...lowered], [] as Opaque[]];
  for (const term of terms) {
    for (const opaque of variablesOf(term).map(opaqueBehind)) {
      if (!opaque || opaques.includes(opaque)) continue;
      terms.push(...factsOnAdding(opaque, opaques).map(lower));
      opaques.push(opaque);
    }
  }
  return terms.slice(lowered.length);
}
