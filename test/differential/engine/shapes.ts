/** Random automata of the shapes that one reduction or abstraction each looks for. */
import type { Automaton, StateVariable } from "../../../src/automaton/automaton.js";
import { Random } from "../../../src/engine/random.js";
import * as L from "../../../src/logic/index.js";
import type { Term } from "../../../src/logic/index.js";
import { automaton, counter, flag, natural, register, vector } from "../../engine/automata.js";
import { a, b, codeAfter, GenericTerms, WIDTH, wrapped, x, y } from "./generic-terms.js";

const [z, noise] = ["z", "noise"].map(natural);
const ram = L.variable("ram", "array", { min: 0n });

/** A Gray counter and two copies. With `mixes`, the first copy may tear where the two differ in more than one bit. */
export function synchroniser(seed: number, mixes: boolean): Automaton {
  const random = new Random(seed);
  const terms = new GenericTerms(random, "Gray codes", [x, y, z]);
  const sometimes = (next: Term, own: Term): Term =>
    L.ite(terms.condition(random.below(2)), next, random.pick([own, own, L.ZERO, L.ONE]));
  const codes = random.pick([[x, y], [x, y].map((own) => L.gray(own, WIDTH))]);
  const apart = L.ones(L.bitwise("bitxor", codes[0], codes[1], WIDTH), WIDTH);
  const isWhole = L.or(L.le(apart, L.int(random.pick([1, 1, 2]))), random.pick([L.FALSE, b]));
  const copy = mixes ? L.ite(isWhole, x, L.blend(x, y, noise, WIDTH)) : x;
  const initial = (): Term | undefined => random.pick([L.ZERO, L.ZERO, L.int(2), undefined]);
  const source = random.pick([codeAfter(x), codeAfter(x), L.gray(terms.vector(1), WIDTH)]);
  return automaton({
    parameters: [WIDTH],
    flags: [a, b],
    inputs: mixes ? [{ variable: noise, low: L.ZERO, high: L.allOnes(WIDTH), width: WIDTH }] : [],
    states: [
      register(x, sometimes(source, x), WIDTH, initial()),
      register(y, sometimes(copy, y), WIDTH, initial()),
      register(z, sometimes(y, z), WIDTH, L.ZERO),
    ],
    errors: terms.errors(),
  });
}

/** Two words and a register that reads them. The errors read fields of the register, which may overlap. */
export function packedMemory(seed: number): Automaton {
  const random = new Random(seed);
  const cut = random.pick([L.ONE, L.offset(WIDTH, -1)]);
  const rest = L.sub(WIDTH, cut);
  const fields = [L.slice(y, L.ZERO, cut, WIDTH), L.slice(y, cut, rest, WIDTH)];
  const terms = new GenericTerms(random, "bits", [x, ...fields]);
  const address = (): Term => L.indicator(terms.condition(random.below(2)));
  const packed = L.concat(L.slice(x, L.ZERO, rest, WIDTH), L.indicator(a), cut);
  const written = L.store(ram, address(), random.pick([packed, packed, x, y, L.select(ram, address())]));
  const next = L.ite(b, written, random.pick([ram, ram, L.lambda(L.select(ram, L.sub(L.ONE, L.INDEX)))]));
  const initial = L.lambda(L.int(random.below(4)));
  return automaton({
    parameters: [WIDTH],
    flags: [a, b],
    states: [
      { ...register(ram, next, WIDTH, initial), indexes: { low: L.ZERO, high: L.ONE } },
      register(x, wrapped(L.offset(x, 1)), WIDTH, L.ZERO),
      register(y, L.ite(terms.condition(1), L.select(ram, address()), y), WIDTH, random.pick([L.ZERO, undefined])),
    ],
    errors: terms.errors(),
  });
}

/** A memory of `W` bits with two pointers. */
export function ring(seed: number): Automaton {
  const random = new Random(seed);
  const bits = L.variable("bits", "array", { min: 0n, max: 1n });
  const last = L.offset(WIDTH, -1);
  const isSet = (): Term => L.eq(L.select(bits, random.pick([x, y, L.ZERO, last])), L.ONE);
  const condition = (): Term => random.pick([() => a, () => b, isSet, () => L.not(isSet()), () => L.eq(x, y)])();
  const pointer = (own: Term): StateVariable =>
    counter(own, L.ite(condition(), L.mod(L.offset(own, 1), WIDTH), own), last);
  const next = L.ite(condition(), L.store(bits, x, L.indicator(condition())), bits);
  return automaton({
    parameters: [WIDTH],
    flags: [a, b],
    states: [
      { variable: bits, indexes: { low: L.ZERO, high: last }, initial: L.lambda(L.ZERO), next },
      pointer(x),
      pointer(y),
    ],
    errors: ["e", "f"].map((key) => ({
      key,
      condition: L.or(L.and(isSet(), condition(), condition()), L.and(isSet(), L.not(isSet()))),
    })),
  });
}

/** A stage that moves on as one timer ends, and a second timer that some stage starts again. */
export function timers(seed: number): Automaton {
  const random = new Random(seed);
  const [stage, age, waited] = [vector("stage", 2), vector("age", 4), vector("waited", 5)];
  const isAt = (own: Term, limit: number): Term => L.eq(own, L.int(random.below(limit)));
  const period = L.int(5 + random.below(10));
  const ends = L.or(L.ge(age, period), L.and(a, L.ge(age, L.offset(period, -random.below(3)))));
  const restarts = L.and(random.pick([ends, isAt(age, 5)]), isAt(stage, 4), random.pick([L.TRUE, L.TRUE, b]));
  return automaton({
    flags: [a, b],
    states: [
      counter(stage, L.ite(ends, L.mod(L.offset(stage, 1), L.int(2 + random.below(3))), stage)),
      counter(age, L.ite(ends, L.ZERO, L.offset(age, 1))),
      counter(waited, L.ite(restarts, L.ZERO, L.minimum(L.offset(waited, 1), L.int(31)))),
    ],
    error: L.and(isAt(stage, 4), isAt(age, 8), isAt(waited, 31)),
  });
}

/** Flags that mostly start alike and copy each other, so that many are constant or equal. */
export function delayLines(seed: number): Automaton {
  const random = new Random(seed);
  const flags = Array.from({ length: 8 }, (_, index) => flag(`f${index}`));
  const any = (): Term => random.pick([...flags, ...flags, a, L.FALSE]);
  const next = (): Term => random.pick([any, any, any, () => L.and(any(), any()), () => L.xor(any(), any())])();
  return automaton({
    flags: [a],
    states: flags.map((variable) => ({ variable, initial: L.bool(random.chance(0.1)), next: next() })),
    errors: flags.map((own) => ({ key: own.name, condition: L.xor(own, any()) })),
  });
}
