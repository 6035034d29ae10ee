/** Undoes the packing of several fields into one stored word, as in `ram(address) <= last & data`. */
import {
  add,
  allOnes,
  evaluator,
  INDEX,
  lambda,
  le,
  mapLeaves,
  rewriter,
  select,
  slice,
  store,
  subterms,
  TRUE,
  variable as makeVariable,
  variablesOf,
  ZERO,
  type Concrete,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { Automaton, Run, StateVariable } from "../automaton.js";
import { rewritten, stepTerms } from "../parts.js";
import { fitted } from "../runs.js";
import { isWholeVector, originsOf } from "../words.js";
import { unchanged, type Reduction } from "./reduction.js";

interface Field {
  readonly from: Term;
  readonly width: Term;
}

/** Registers and memories of one width that copy each other, and the fields that are read of them. */
interface Packing {
  readonly words: ReadonlyMap<Term, StateVariable>;
  readonly wordWidth: Term;
  readonly fields: readonly Field[];
}

/** The state variables that exchange words with `first`, directly or not. */
function kinOf(first: StateVariable, states: readonly StateVariable[]): Map<Term, StateVariable> {
  const kin = new Map([[first.variable, first]]);
  const copies = (to: StateVariable, from: StateVariable): boolean => originsOf(to.next).includes(from.variable);
  const alike = states.filter((state) => state.width === first.width && isWholeVector(elementOf(state)));
  for (const member of kin.values()) {
    for (const other of alike) if (copies(member, other) || copies(other, member)) kin.set(other.variable, other);
  }
  return kin;
}

function elementOf(state: StateVariable): StateVariable {
  return { ...state, variable: makeVariable(state.variable.name, "int", state.variable) };
}

const endsBy = ({ from, width }: Field, bit: Term): boolean => le(add(from, width), bit) === TRUE;

/** The fields must be fixed and apart, or they could not power up independently. */
function packingAround(memory: StateVariable, automaton: Automaton, slices: readonly Term[]): Packing | undefined {
  const [words, wordWidth] = [kinOf(memory, automaton.states), memory.width ?? ZERO];
  const reads = slices.filter(({ args }) => originsOf(args[0]).some((origin) => words.has(origin)));
  const distinct = new Map(reads.map(({ args: [, from, width] }) => [`${from.id} ${width.id}`, { from, width }]));
  // Their order gives them their names, which must be the same in every thread.
  const fields = [...distinct.values()].sort((a, b) => (endsBy(a, b.from) ? -1 : 1));
  const isFixed = (term: Term): boolean =>
    term.min >= 0 && variablesOf(term).every((read) => automaton.parameters.includes(read));
  const fits = (field: Field): boolean => isFixed(field.from) && isFixed(field.width) && endsBy(field, wordWidth);
  const isApart = (a: Field, i: number): boolean =>
    fields.slice(0, i).every((b) => endsBy(a, b.from) || endsBy(b, a.from));
  return fields.length > 0 && fields.every(fits) && fields.every(isApart) ? { words, wordWidth, fields } : undefined;
}

function variableFor({ name, sort }: Term, { fields }: Packing, field: Field): Term {
  return makeVariable(`${name}#field${fields.indexOf(field)}`, sort, { min: 0n, max: allOnes(field.width).max });
}

/** One field of a word, or of each word of an array. */
function project(term: Term, packing: Packing, field: Field): Term {
  const done = new Map<Term, Term>();
  const part = (whole: Term): Term => mapLeaves(whole, partOfLeaf, done);
  const partOfLeaf = (leaf: Term): Term => {
    const [first, index, element] = leaf.args;
    if (packing.words.has(leaf)) return variableFor(leaf, packing, field);
    if (leaf.op === "store") return store(part(first), index, part(element));
    if (leaf.op === "lambda") return lambda(part(first));
    if (leaf.op === "select" && packing.words.has(first)) return select(part(first), index);
    if (leaf.sort === "array") return lambda(part(select(leaf, INDEX)));
    return slice(leaf, field.from, field.width, packing.wordWidth);
  };
  return part(term);
}

function fieldReader(packing: Packing): Rewriter {
  return rewriter((term) => {
    const [whole, from, width, wordWidth] = term.args;
    const isRead =
      term.op === "slice" &&
      wordWidth === packing.wordWidth &&
      originsOf(whole).some((origin) => packing.words.has(origin));
    const field = isRead && packing.fields.find((known) => known.from === from && known.width === width);
    return field ? project(whole, packing, field) : term;
  });
}

/** Nothing, if a word is also used as a whole. */
function unpacked(automaton: Automaton, packing: Packing): Automaton | undefined {
  const parts = (state: StateVariable): StateVariable[] =>
    packing.fields.map((field) => ({
      variable: variableFor(state.variable, packing, field),
      low: ZERO,
      high: allOnes(field.width),
      width: field.width,
      indexes: state.indexes,
      initial: state.initial && project(state.initial, packing, field),
      next: project(state.next, packing, field),
    }));
  const states = automaton.states.flatMap((state) => (packing.words.has(state.variable) ? parts(state) : state));
  const result = rewritten({ ...automaton, states }, fieldReader(packing));
  return subterms([result.init, ...stepTerms(result)]).some((term) => packing.words.has(term)) ? undefined : result;
}

/** `word` with `part` put in from bit `from` up. */
function packed(word: Concrete, part: Concrete, from: bigint): Concrete {
  if (typeof part === "bigint") return (word as bigint) | (part << from);
  const table = typeof word === "bigint" ? { fill: word, cells: new Map<bigint, bigint>() } : word;
  const at = (index: bigint): bigint =>
    (table.cells.get(index) ?? table.fill) | ((part.cells.get(index) ?? part.fill) << from);
  const indexes = [...table.cells.keys(), ...part.cells.keys()];
  return { fill: table.fill | (part.fill << from), cells: new Map(indexes.map((index) => [index, at(index)])) };
}

function withWords(run: Run, packing: Packing): Run {
  const [start, evaluate] = [new Map(run.start), evaluator(run.parameters)];
  for (const word of packing.words.keys()) {
    const join = (value: Concrete, field: Field): Concrete =>
      packed(value, run.start.get(variableFor(word, packing, field).name) ?? 0n, evaluate(field.from));
    start.set(word.name, packing.fields.reduce(join, 0n));
  }
  return { ...run, start };
}

/** Gives each field of a memory's words a memory of its own, and likewise the registers that copy those words. */
export function unpackFields(automaton: Automaton): Reduction {
  const slices = subterms([automaton.init, ...stepTerms(automaton)]).filter(({ op }) => op === "slice");
  for (const memory of automaton.states.filter((state) => state.indexes && isWholeVector(elementOf(state)))) {
    const packing = packingAround(memory, automaton, slices);
    const result = packing && unpacked(automaton, packing);
    if (!result) continue;
    const rest = unpackFields(result);
    return { automaton: rest.automaton, lift: (run) => fitted(withWords(rest.lift(run), packing), automaton) };
  }
  return unchanged(automaton);
}
