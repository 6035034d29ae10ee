import { isConstant, isFiniteBound, type Operator, type Term } from "../logic/index.js";

const INTERPRETED: Partial<Record<Operator, string>> = {
  not: "not",
  and: "and",
  or: "or",
  xor: "xor",
  ite: "ite",
  le: "<=",
  eq: "=",
};

/** The other operators are uninterpreted functions of the operands that their values depend on. */
const ARITY: Partial<Record<Operator, number>> = {
  mul: 2,
  div: 2,
  mod: 2,
  pow2: 1,
  bitlen: 1,
  slice: 3,
  concat: 3,
  bitand: 2,
  bitor: 2,
  bitxor: 2,
  gray: 1,
  ungray: 1,
  reverse: 2,
  ones: 1,
};

export const functionDeclaration = (op: Operator): string =>
  `(declare-fun f_${op} (${" Int".repeat(ARITY[op] ?? 0).trim()}) Int)`;

const FUNCTION_DECLARATIONS = (Object.keys(ARITY) as Operator[]).map(functionDeclaration).join("");

export const numeral = (value: bigint): string => (value < 0n ? `(- ${-value})` : `${value}`);

export const sortOf = (term: Term): string => (term.sort === "bool" ? "Bool" : "Int");

/** Names are generated, so no user's text reaches the solver. */
export function nameOf(term: Term): string {
  if (!isConstant(term)) return `t${term.id}`;
  return term.sort === "bool" ? `${term.value === 1n}` : numeral(term.value);
}

/** Whether the solver knows the operator of this term, which has operands. */
export function isInterpreted({ op, args }: Term): boolean {
  return (
    op in INTERPRETED || op === "sum" || ((op === "div" || op === "mod") && isConstant(args[1]) && args[1].min > 0)
  );
}

/** The operator of a term applied to the names of its operands. An array variable is a function. */
export function applicationOf(term: Term, textOf: (operand: Term) => string = nameOf): string {
  const names = term.args.map(textOf);
  if (term.op === "select") return `(${names.join(" ")})`;
  if (term.op === "sum") {
    const products = term.coefficients.map((factor, i) =>
      factor === 1n ? names[i] : `(* ${numeral(factor)} ${names[i]})`,
    );
    return `(+ ${products.join(" ")} ${numeral(term.value)})`;
  }
  if (isInterpreted(term)) return `(${INTERPRETED[term.op] ?? term.op} ${names.join(" ")})`;
  if (!(term.op in ARITY)) throw new Error(`an array (${term.op}) can only be read with select`);
  return `(f_${term.op} ${names.slice(0, ARITY[term.op]).join(" ")})`;
}

/** The conditions that keep an integer term within its own bounds. */
export function boundsOf(term: Term, text = nameOf(term)): string[] {
  if (term.sort !== "int") return [];
  return [
    ...(isFiniteBound(term.min) ? [`(<= ${numeral(term.min)} ${text})`] : []),
    ...(isFiniteBound(term.max) ? [`(<= ${text} ${numeral(term.max)})`] : []),
  ];
}

/** How terms are put to a solver. */
export interface Dialect {
  readonly preamble: string;
  /** The commands that give a term its name. Its operands have theirs. */
  definitionOf(term: Term): string[];
  /** The commands that keep a term within its own bounds. */
  boundsOf(term: Term): string[];
}

const assertedBounds = (term: Term): string[] => boundsOf(term).map((bound) => `(assert ${bound})`);

function definitionOf(term: Term): string[] {
  if (isConstant(term)) return [];
  const [name, sort] = [nameOf(term), sortOf(term)];
  const definition =
    term.op === "var"
      ? `(declare-fun ${name} (${term.sort === "array" ? "Int" : ""}) ${sort})`
      : `(define-fun ${name} () ${sort} ${applicationOf(term)})`;
  return [definition, ...(term.op === "var" || term.op === "select" ? assertedBounds(term) : [])];
}

/** Linear integer arithmetic. */
export const ARITHMETIC = (): Dialect => ({ preamble: FUNCTION_DECLARATIONS, definitionOf, boundsOf: assertedBounds });
