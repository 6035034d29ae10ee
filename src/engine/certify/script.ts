/** Writes obligations in SMT-LIB. */
import { conjuncts, isConstant, linearForm, TRUE, type Term } from "../../logic/index.js";
import { applicationOf, boundsOf, functionDeclaration, nameOf, numeral, sortOf } from "../../smt/syntax.js";
import { lower, opaqueBehind, precondition } from "../linear/index.js";
import { POSITION } from "../prove/system.js";
import { originOf } from "../prove/state-sequence.js";
import { deepSubterms, operandsOf } from "./facts.js";
import type { Condition, Definition, Obligations, Use } from "./obligations.js";

/** A shorter text is repeated rather than named. */
const MAX_REPEATED_LENGTH = 40;
/** A longer one is named even if it is used once, which keeps lines short and nesting shallow. */
const MAX_INLINE_LENGTH = 160;

const codeOf = (character: string): string => `%${character.codePointAt(0)?.toString(16)};`;

/** Nothing in the text can end the comment. */
export const comment = (text: string): string => `; ${text.replace(/[^ -~]/gu, codeOf)}`.trimEnd();

const isPlainVariable = (term: Term): boolean => term.op === "var" && !opaqueBehind(term);
const variablesIn = (lowered: readonly Term[]): Term[] => deepSubterms(lowered).filter(isPlainVariable);
const fullSortOf = (term: Term): string => (term.sort === "array" ? "(Array Int Int)" : sortOf(term));
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function joined(operator: "and" | "or", parts: readonly string[]): string[] {
  if (parts.length <= 1) return [parts[0] ?? "true"];
  return [`(${operator}`, ...indented(parts), ")"];
}

/** The suffix keeps a variable apart from every word of SMT-LIB and of this file. */
function symbolOf(variable: Term): string {
  if (variable === POSITION) return "position";
  const { name, time } = originOf(variable);
  return `|${name.replace(/[^ -~]|[|\\%;]|^[@.]/gu, codeOf)}@${time}|`;
}

/** The positive summands of a linear form, and the negative ones without their signs. */
function sidesOf(form: Term, less: bigint, textOf: (operand: Term) => string): string[] {
  const { constant, atoms, coefficients } = linearForm(form);
  return [1n, -1n].map((sign) => {
    const products = atoms.flatMap((atom, i) => {
      const factor = sign * coefficients[i];
      return factor < 0n ? [] : factor === 1n ? textOf(atom) : `(* ${factor} ${textOf(atom)})`;
    });
    const rest = sign * (constant - less);
    const summands = rest > 0n ? [...products, numeral(rest)] : products;
    return summands.length > 1 ? `(+ ${summands.join(" ")})` : (summands[0] ?? "0");
  });
}

function operationText(term: Term, textOf: (operand: Term) => string): string {
  const { op, args } = term;
  if (op === "select") return `(select ${args.map(textOf).join(" ")})`;
  if (op === "le" || op === "eq")
    return `(${op === "le" ? "<=" : "="} ${sidesOf(args[0], args[1].value, textOf).join(" ")})`;
  if (op !== "sum") return applicationOf(opaqueBehind(term)?.application ?? term, textOf);
  const [added, taken] = sidesOf(term, 0n, textOf);
  return taken === "0" ? added : `(- ${added} ${taken})`;
}

/** A comparison is written with the summands of its linear form, which is itself never named. */
const writtenOperands = (term: Term): readonly Term[] =>
  term.op === "le" || term.op === "eq" ? linearForm(term.args[0]).atoms : operandsOf(term);

/** The conjunction of lowered terms, with a `let` for each shared or long part. */
function conjunction(roots: readonly Term[]): string[] {
  const terms = deepSubterms(roots, writtenOperands);
  const uses = new Map<Term, number>();
  for (const term of terms.flatMap(writtenOperands)) uses.set(term, (uses.get(term) ?? 0) + 1);
  const texts = new Map<Term, string>();
  const textOf = (term: Term): string => texts.get(term) ?? (isConstant(term) ? nameOf(term) : symbolOf(term));
  const lets: string[] = [];
  for (const term of terms.filter((each) => operandsOf(each).length > 0)) {
    const text = operationText(term, textOf);
    const isNamed = uses.has(term) && text.length > (uses.get(term) === 1 ? MAX_INLINE_LENGTH : MAX_REPEATED_LENGTH);
    if (isNamed) lets.push(`(let ((t${lets.length + 1} ${text}))`);
    texts.set(term, isNamed ? `t${lets.length}` : text);
  }
  return [...lets, ...joined("and", roots.map(textOf)), ...(lets.length > 0 ? [")".repeat(lets.length)] : [])];
}

const inline = (lowered: Term): string => conjunction([lowered]).join(" ");
const partsOf = ({ parts }: Definition): Term[] =>
  parts
    .map(lower)
    .flatMap(conjuncts)
    .filter((part) => part !== TRUE);

/** The simplifier would drop a term's own bounds as true, so they are written directly. */
function ownBounds(term: Term): string[] {
  const application = opaqueBehind(term)?.application;
  const bounds = application || term.op === "var" || term.op === "select" ? boundsOf(term, inline(term)) : [];
  const premise = application ? lower(precondition(application)) : TRUE;
  if (bounds.length === 0) return [];
  const text = bounds.length > 1 ? `(and ${bounds.join(" ")})` : bounds[0];
  return [`(assert ${premise === TRUE ? text : `(=> ${inline(premise)} ${text})`})`];
}

class Script {
  private readonly formals: ReadonlyMap<Definition, readonly Term[]>;

  constructor(private readonly obligations: Obligations) {
    this.formals = new Map(obligations.definitions.map((definition) => [definition, variablesIn(partsOf(definition))]));
  }

  lines(): string[] {
    const { definitions, premises, facts, conditions, terms: instances } = this.obligations;
    const actuals = [...premises, ...conditions.flatMap(({ uses }) => uses)].flatMap((use) => this.actuals(use));
    const terms = deepSubterms([...instances, ...actuals, ...facts, ...definitions.flatMap(partsOf)]);
    const operators = new Set(terms.flatMap((term) => opaqueBehind(term)?.application.op ?? []));
    const section = (title: string, lines: readonly string[]): string[] =>
      lines.length > 0 ? ["", comment(title), ...lines] : [];
    return [
      "(set-logic QF_AUFLIA)",
      ...section("The operators that are not linear.", [...operators].map(functionDeclaration)),
      ...definitions.flatMap((definition) => section(definition.comment, this.define(definition))),
      ...section(
        "Arbitrary parameters, and consecutive states with their inputs.",
        terms.filter(isPlainVariable).map((term) => `(declare-const ${symbolOf(term)} ${fullSortOf(term)})`),
      ),
      ...section("Premises: the parameters are legal, and every variable is within its bounds.", [
        ...terms.filter((term) => !opaqueBehind(term)).flatMap(ownBounds),
        ...premises.map((use) => `(assert ${this.call(use)})`),
      ]),
      ...section("Axioms: facts about the operators that are not linear, at the operands that occur.", [
        ...terms.filter(opaqueBehind).flatMap(ownBounds),
        ...(facts.length > 0 ? ["(assert", ...indented(conjunction(facts.flatMap(conjuncts))), ")"] : []),
      ]),
      ...conditions.flatMap((condition) => section(condition.comment, this.state(condition))),
      ...section("The proof holds if none of these can happen.", [
        "(assert",
        ...indented(
          joined(
            "or",
            conditions.map(({ name }) => `${name}_fails`),
          ),
        ),
        ")",
        "(check-sat)",
      ]),
    ];
  }

  private define(definition: Definition): string[] {
    const formals = (this.formals.get(definition) ?? []).map((formal) => `(${symbolOf(formal)} ${fullSortOf(formal)})`);
    return [
      `(define-fun ${definition.name} (${formals.join(" ")}) Bool`,
      ...indented(conjunction(partsOf(definition))),
      ")",
    ];
  }

  private state({ name, uses }: Condition): string[] {
    return [
      `(define-fun ${name}_fails () Bool`,
      ...indented(
        joined(
          "and",
          uses.map((use) => this.call(use)),
        ),
      ),
      ")",
    ];
  }

  private actuals({ definition, values }: Use): Term[] {
    return (this.formals.get(definition) ?? []).map((formal) => lower(values.get(formal) ?? formal));
  }

  private call(use: Use): string {
    const [{ name }, actuals] = [use.definition, this.actuals(use).map(inline)];
    const text = actuals.length > 0 ? `(${name} ${actuals.join(" ")})` : name;
    return use.isNegated ? `(not ${text})` : text;
  }
}

/** One query, so that no solver needs an option for it. */
export const scriptOf = (obligations: Obligations): string[] => new Script(obligations).lines();
