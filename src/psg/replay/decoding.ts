/** What the design itself tells of its instruction set. */
import {
  evaluator,
  FALSE,
  int,
  isConstant,
  lengthInBits,
  bool,
  linearForm,
  substitute,
  substitution,
  subterms,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import { resultsOf, type Pipeline } from "../pipeline/index.js";

/** A slice of the instruction word. */
export interface Field {
  readonly from: bigint;
  readonly width: bigint;
  /** The values that it is compared with. */
  readonly constants: readonly bigint[];
  /** It is an address, or is compared with another field, as the number of a register is. */
  readonly isIndex: boolean;
}

const isDecoded = ({ isIndex, constants, width }: Field): boolean => isIndex || (width > 1n && constants.length > 0);

const isInside = (part: Field, whole: Field): boolean =>
  part.width < whole.width && whole.from <= part.from && part.from + part.width <= whole.from + whole.width;

export const fieldOf = (word: bigint, { from, width }: Field): bigint => BigInt.asUintN(Number(width), word >> from);

export function withField(word: bigint, field: Field, value: bigint): bigint {
  return word ^ ((fieldOf(word, field) ^ BigInt.asUintN(Number(field.width), value)) << field.from);
}

/** The parameters, the word, and what each stage's registers hold when that word passes alone. */
function passing({ machine, stages }: Pipeline, parameters: Valuation, word: Term): Map<Term, Term> {
  const evaluate = evaluator(parameters);
  const constant = (term: Term): Term => (term.sort === "bool" ? bool(evaluate(term) === 1n) : int(evaluate(term)));
  const values = new Map(machine.model.parameters.map((parameter) => [parameter, constant(parameter)]));
  if (word !== machine.fetch.variable) values.set(machine.fetch.variable, word);
  for (const { loads, alone } of stages) {
    const apply = substitution(new Map(values));
    for (const [{ variable }, load] of loads) values.set(variable, apply(alone(load)));
  }
  return values;
}

/** Whether the word has no effect in any state, is no jump that stage 1 takes itself, and the assumptions do not rule it out. */
export function isNoOperation(pipeline: Pipeline, parameters: Valuation, word: bigint): boolean {
  const { stages, machine, successor } = pipeline;
  const values = passing(pipeline, parameters, int(word));
  const apply = substitution(values);
  const isIdle = stages.every(({ effects, alone }) => effects.every(({ enable }) => apply(alone(enable)) === FALSE));
  const whenFetched = new Map([[machine.fetch.variable, int(word)]]);
  return isIdle && substitute(machine.guard, whenFetched) !== FALSE && !isConstant(substitute(successor, whenFetched));
}

function indexesIn(term: Term): readonly Term[] {
  const isApart = ({ op, sort }: Term): boolean => op === "select" || sort === "bool";
  if (term.op === "select" || term.op === "store") return subterms([term.args[1]], isApart);
  const { atoms } = term.op === "eq" ? linearForm(term.args[0]) : { atoms: [] };
  return atoms.length > 1 ? atoms : [];
}

/** `largest` is the word with all bits set. The whole word is a field too where it is compared with a constant. */
export function fieldsOf(pipeline: Pipeline, parameters: Valuation, largest: bigint): Field[] {
  const { machine, stages } = pipeline;
  const { variable: word } = machine.fetch;
  const apply = substitution(passing(pipeline, parameters, word));
  const roots = [...stages.flatMap(resultsOf), ...machine.registers.map(({ next }) => next), machine.guard];
  const terms = subterms(roots.map(apply));
  const indexes = new Set(terms.flatMap(indexesIn));
  const comparisons = terms.filter(({ op }) => op === "eq" || op === "le");
  const described = (term: Term, from: bigint, width: bigint): Field => {
    const tests = comparisons.filter(({ args }) => args[0] === term);
    const constants = tests.flatMap(({ op, args: [, { value }] }) => (op === "le" ? [value, value + 1n] : [value]));
    return { from, width, constants: [...new Set(constants)], isIndex: indexes.has(term) };
  };
  const slices = terms
    .filter(({ op, args }) => op === "slice" && args[0] === word && isConstant(args[1]) && isConstant(args[2]))
    .map((slice) => described(slice, slice.args[1].value, slice.args[2].value));
  const whole = described(word, 0n, lengthInBits(largest));
  // A shifter cuts an immediate into many slices, which would only overwrite the fields that steer.
  const fields = slices.filter((field) => isDecoded(field) || !slices.some((other) => isInside(field, other)));
  return fields.length === 0 || whole.constants.length > 0 ? [whole, ...fields] : fields;
}
