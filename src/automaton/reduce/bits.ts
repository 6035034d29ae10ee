import {
  all,
  and,
  bool,
  eq,
  FALSE,
  iff,
  indicator,
  isConstant,
  ite,
  lengthInBits,
  not,
  ONE,
  or,
  rebuild,
  variable as makeVariable,
  xor,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import type { Automaton, StateVariable } from "../automaton.js";
import { fitted, mapInputs } from "../runs.js";
import { bitLevelTerms, bitOperands, isSingleBit, sidesOf } from "./bit-level.js";
import { unchanged, type Reduction } from "./reduction.js";

const widthOf = (term: Term): number => Number(lengthInBits(BigInt(term.max)));
const placesOf = (width: number): number[] => Array.from({ length: width }, (_, place) => place);
const flagOf = ({ name }: Term, place: number): Term => makeVariable(`${name}#${place}`, "bool");

/** Rewrites terms so that they read flags in place of the vectors that are split. */
class Splitter {
  private readonly terms = new Map<Term, Term>();
  private readonly bits = new Map<string, Term>();

  constructor(private readonly split: ReadonlySet<Term>) {}

  rewrite(term: Term): Term {
    const result = this.terms.get(term) ?? this.rewriteAfresh(term);
    this.terms.set(term, result);
    return result;
  }

  bit(term: Term, place: number): Term {
    if (isConstant(term)) return bool(((term.value >> BigInt(place)) & 1n) === 1n);
    if (place < 0 || place >= widthOf(term)) return FALSE;
    const key = `${term.id} ${place}`;
    const isWhole = !this.split.has(term) && !this.readsSplit(bitOperands(term));
    const result = this.bits.get(key) ?? (isWhole ? eq(this.rewrite(term), ONE) : this.bitAfresh(term, place));
    this.bits.set(key, result);
    return result;
  }

  private readsSplit(operands: readonly Term[] | undefined): operands is readonly Term[] {
    return operands?.some((operand) => this.split.has(operand)) ?? false;
  }

  private rewriteAfresh(term: Term): Term {
    const sides = sidesOf(term);
    if (this.readsSplit(sides)) {
      const places = placesOf(Math.max(...sides.map(widthOf)));
      return all(places.map((place) => iff(this.bit(sides[0], place), this.bit(sides[1], place))));
    }
    if (isSingleBit(term) && this.readsSplit(bitOperands(term))) return indicator(this.bit(term, 0));
    return term.args.length === 0
      ? term
      : rebuild(
          term,
          term.args.map((arg) => this.rewrite(arg)),
        );
  }

  private bitAfresh(term: Term, place: number): Term {
    const [a, b, c] = term.args;
    switch (term.op) {
      case "var":
        return flagOf(term, place);
      case "ite":
        return ite(this.rewrite(a), this.bit(b, place), this.bit(c, place));
      case "slice":
        return place < c.value ? this.bit(a, Math.max(0, Number(b.value)) + place) : FALSE;
      case "concat":
        return place < c.value ? this.bit(b, place) : this.bit(a, place - Number(c.value));
      case "reverse":
        return this.bit(a, Number(b.value) - 1 - place);
      case "sum":
        return not(this.bit(a, place));
      default:
        return (term.op === "bitand" ? and : term.op === "bitor" ? or : xor)(this.bit(a, place), this.bit(b, place));
    }
  }
}

/** Splits the small vectors that are used only bit by bit, such as one-hot states and shift registers, into flags. */
export function splitVectors(automaton: Automaton): Reduction {
  const split = bitLevelTerms(automaton);
  const vectors = [...split].filter((term) => term.op === "var");
  if (vectors.length === 0) return unchanged(automaton);
  const splitter = new Splitter(split);
  const flags = (vector: Term): Term[] => placesOf(widthOf(vector)).map((place) => flagOf(vector, place));
  const states = automaton.states.flatMap((state): StateVariable[] => {
    const { variable, initial, next } = state;
    if (!split.has(variable)) return [{ ...state, next: splitter.rewrite(next) }];
    return flags(variable).map((flag, place) => ({
      variable: flag,
      initial: initial && splitter.bit(initial, place),
      next: splitter.bit(next, place),
    }));
  });
  const joinedUp = (values: Valuation): Valuation => {
    const whole = new Map(values);
    for (const vector of vectors) {
      const bits = flags(vector).map(({ name }) => (values.get(name) ?? 0n) as bigint);
      whole.set(
        vector.name,
        bits.reduceRight((high, bit) => 2n * high + bit),
      );
    }
    return whole;
  };
  return {
    automaton: {
      ...automaton,
      states,
      inputs: automaton.inputs.flatMap((input) =>
        split.has(input.variable) ? flags(input.variable).map((variable) => ({ variable })) : input,
      ),
      init: splitter.rewrite(automaton.init),
      guard: splitter.rewrite(automaton.guard),
      errors: automaton.errors.map((error) => ({ ...error, condition: splitter.rewrite(error.condition) })),
    },
    lift: (run) => fitted(mapInputs({ ...run, start: joinedUp(run.start) }, joinedUp), automaton),
  };
}
