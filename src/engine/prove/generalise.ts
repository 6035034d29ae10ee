/**
 * Samples show little of a queue with a thousand cells. So a large size is made a parameter, whose small values show
 * everything, and the lemmas are taken back. They are checked on the original, so the likeness need not be exact.
 */
import type { Automaton, Variable } from "../../automaton/automaton.js";
import { allTerms } from "../../automaton/parts.js";
import {
  all,
  conjuncts,
  floorDiv,
  ge,
  int,
  isConstant,
  isPowerOfTwo,
  lengthInBits,
  linear,
  magnitude,
  offset,
  pow2,
  rebuild,
  scale,
  substitution,
  subterms,
  variable,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import { BITWISE, lengthOf } from "./system.js";

const LARGE_SIZE = 32n;
const LARGE_EXPONENT = 5n;
/** A constant stands for a multiple of the size if it is this near to one of the first few. */
const MAX_OFFSET = 4n;
const MAX_MULTIPLE = 4n;
const SIZE = variable("|size", "int", { min: 2n });

export interface Generalisation {
  readonly automaton: Automaton;
  /** Turns a lemma into one about the original. */
  readonly specialise: Rewriter;
}

/** The length of a large memory or, failing that and unless `memoryOnly`, the least large range of a counter. */
function largeSize({ states }: Automaton, memoryOnly: boolean): bigint | undefined {
  const lengths = states.filter(({ indexes }) => indexes).map(lengthOf);
  const ranges = memoryOnly
    ? []
    : states.flatMap(({ variable, high }) => (variable.sort === "int" && high ? offset(high, 1) : []));
  const large = (sizes: Term[]): bigint[] =>
    sizes
      .filter(isConstant)
      .map(({ value }) => value)
      .filter((size) => size >= LARGE_SIZE);
  return [lengths, ranges].flatMap((sizes) => large(sizes).sort((a, b) => Number(a - b)))[0];
}

function withSymbolicSize(automaton: Automaton, size: bigint): Generalisation {
  const bits = lengthInBits(size) - 1n;
  const isExponent = isPowerOfTwo(size);
  const unit = isExponent ? pow2(SIZE) : SIZE;
  const number = (value: bigint): Term => {
    const multiple = floorDiv(2n * value + size, 2n * size);
    const rest = value - multiple * size;
    return magnitude(multiple) <= MAX_MULTIPLE && magnitude(rest) <= MAX_OFFSET
      ? offset(scale(multiple, unit), rest)
      : int(value);
  };
  const isNearBits = (term: Term): boolean => isExponent && isConstant(term) && magnitude(term.value - bits) <= 2n;
  const width = (term: Term): Term => (isNearBits(term) ? offset(SIZE, term.value - bits) : term);

  const images = new Map<Term, Term>();
  const originals = new Map([[SIZE, int(isExponent ? bits : size)]]);
  const image = (term: Term): Term => images.get(term) ?? term;
  const imageOf = (term: Term): Term => {
    const { op, args, sort, min, max } = term;
    if (op === "const") return sort === "int" ? number(term.value) : term;
    if (op === "var") {
      if (typeof max !== "bigint" || isConstant(number(max)) || automaton.parameters.includes(term)) return term;
      const widened = variable(term.name, sort, { min });
      originals.set(widened, term);
      return widened;
    }
    if (op === "sum") return linear(0n, [number(term.value), ...args.map(image)], [1n, ...term.coefficients]);
    const operands = op === "slice" ? 1 : op === "concat" ? 2 : BITWISE.has(op) ? args.length - 1 : args.length;
    const isResized = isNearBits(args[args.length - 1]);
    return rebuild(
      term,
      args.map((arg, i) => (i < operands ? image(arg) : isResized ? width(arg) : arg)),
    );
  };
  const declared = [...automaton.states, ...automaton.inputs];
  for (const term of subterms([...allTerms(automaton), ...declared.map(({ variable }) => variable)]))
    images.set(term, imageOf(term));

  const resized = (bounded: Variable): Variable => ({
    variable: image(bounded.variable),
    low: bounded.low && image(bounded.low),
    high: bounded.high && image(bounded.high),
    width: bounded.width && width(bounded.width),
    indexes: bounded.indexes && { low: image(bounded.indexes.low), high: image(bounded.indexes.high) },
  });
  return {
    specialise: substitution(originals),
    automaton: {
      parameters: [...automaton.parameters, SIZE],
      legal: automaton.legal,
      states: automaton.states.map((state) => ({
        ...resized(state),
        initial: state.initial && image(state.initial),
        next: image(state.next),
      })),
      inputs: automaton.inputs.map(resized),
      init: image(automaton.init),
      guard: image(automaton.guard),
      errors: automaton.errors.map(({ key, condition }) => ({ key, condition: image(condition) })),
    },
  };
}

/** Lets a parameter be small that `legal` makes large. */
function withSmallParameters(automaton: Automaton): Generalisation | undefined {
  const powers = subterms(allTerms(automaton)).filter(({ op }) => op === "pow2");
  const lengths = subterms(automaton.states.filter(({ indexes }) => indexes).map(lengthOf));
  const relaxed = (condition: Term): Term => {
    const [parameter, limit] = condition.op === "not" && condition.args[0].op === "le" ? condition.args[0].args : [];
    if (!lengths.includes(parameter) || !automaton.parameters.includes(parameter)) return condition;
    const isExponent = subterms(powers, ({ op }) => op === "bitlen").includes(parameter);
    return limit.value + 1n >= (isExponent ? LARGE_EXPONENT : LARGE_SIZE) ? ge(parameter, int(2)) : condition;
  };
  const legal = all(conjuncts(automaton.legal).map(relaxed));
  return legal === automaton.legal ? undefined : { automaton: { ...automaton, legal }, specialise: (lemma) => lemma };
}

/** An automaton like this one that has small sizes too, if this one has none. */
export function generalise(automaton: Automaton, memoryOnly: boolean): Generalisation | undefined {
  const size = largeSize(automaton, memoryOnly);
  return size === undefined ? withSmallParameters(automaton) : withSymbolicSize(automaton, size);
}
