import { dependents } from "../../automaton/parts.js";
import { INDEX, magnitude, subterms, type Term } from "../../logic/index.js";
import { checked, MAX_DOUBLE, type Dialect, type Word } from "./dialect.js";
import type { Draft } from "./memory.js";

export type Slot = Word | Draft;

/** Terms as one JavaScript function. Its text holds only numbered names, never a name from the automaton. */
export interface Program {
  /** The subterms that depend on no variable of the step. The caller supplies their values. */
  readonly fixed: readonly Term[];
  run(fixed: readonly Word[], variables: readonly Slot[], results: Slot[]): void;
}

const nameOf = (term: Term): string => `t${term.id}`;

function staysExact({ value, args, coefficients }: Term): boolean {
  const reach = (term: Term): number => Math.max(Math.abs(Number(term.min)), Math.abs(Number(term.max)));
  const total = args.reduce((sum, arg, i) => sum + reach(arg) * Number(magnitude(coefficients[i])), 0);
  return total + Number(magnitude(value)) < MAX_DOUBLE;
}

function sumCode(term: Term, dialect: Dialect): string {
  const literal = (value: bigint): string => (dialect.isExact ? `(${value}n)` : `(${dialect.word(value)})`);
  const check = dialect.isExact || staysExact(term) ? "" : "checked";
  return term.args.reduce((code, arg, i) => {
    const factor = term.coefficients[i];
    const product = magnitude(factor) === 1n ? nameOf(arg) : `${check}(${literal(magnitude(factor))} * ${nameOf(arg)})`;
    return `${check}(${code} ${factor < 0n ? "-" : "+"} ${product})`;
  }, literal(term.value));
}

function operatorCode(term: Term, dialect: Dialect): string {
  const names = term.args.map(nameOf);
  const [a, b, c] = names;
  switch (term.op) {
    case "not":
      return `${a} ^ 1`;
    case "and":
      return names.join(" & ");
    case "or":
      return names.join(" | ");
    case "xor":
      return names.join(" ^ ");
    case "ite":
      return `${a} ? ${b} : ${c}`;
    case "le":
      return `${a} <= ${b} ? 1 : 0`;
    case "eq":
      return `${a} === ${b} ? 1 : 0`;
    case "sum":
      return sumCode(term, dialect);
    case "select":
      return `${a}.read(${b})`;
    case "store":
      return `{ base: ${a}, index: ${b}, element: ${c} }`;
    default:
      return `operators.${term.op}(${names.join()})`;
  }
}

/** `run` reads each variable from its slot, and writes the values of `roots` in their order. */
export function compile(roots: readonly Term[], slots: ReadonlyMap<Term, number>, dialect: Dialect): Program {
  const varying = dependents(roots, (variable) => slots.has(variable) || variable === INDEX);
  const indexed = dependents(roots, (variable) => variable === INDEX);
  const isFixed = (term: Term): boolean => term.sort !== "array" && !varying.has(term);
  const isLocal = (term: Term): boolean => term.sort !== "array" && indexed.has(term);
  const fixed: Term[] = [];

  const lambdaCode = (element: Term): string => {
    if (!isLocal(element)) return `{ fill: ${nameOf(element)} }`;
    const locals = subterms([element]).filter((term) => isLocal(term) && term !== INDEX);
    return `{ at: (${nameOf(INDEX)}) => { ${locals.map(definition).join("")} return ${nameOf(element)}; } }`;
  };
  const code = (term: Term): string => {
    if (isFixed(term)) return `fixed[${fixed.push(term) - 1}]`;
    if (term.op === "var") return `variables[${slots.get(term)}]`;
    return term.op === "lambda" ? lambdaCode(term.args[0]) : operatorCode(term, dialect);
  };
  const definition = (term: Term): string => `const ${nameOf(term)} = ${code(term)};\n`;

  const definitions = subterms(roots, isFixed)
    .filter((term) => !isLocal(term))
    .map(definition);
  const outputs = roots.map((root, i) => `results[${i}] = ${nameOf(root)};\n`);
  const text = `return (fixed, variables, results) => {\n${definitions.join("")}${outputs.join("")}};`;
  return { fixed, run: new Function("operators", "checked", text)(dialect.operators, checked) };
}
