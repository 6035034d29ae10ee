import type { Automaton, Variable } from "../automaton/automaton.js";
import { allTerms, dependents } from "../automaton/parts.js";
import { InputError } from "../diagnostics/diagnostic.js";
import {
  boundsFrom,
  conjuncts,
  estimator,
  int,
  isConstant,
  isFiniteBound,
  le,
  magnitude,
  print,
  some,
  subterms,
  TRUE,
  within,
  type Bound,
  type Interval,
  type Operator,
  type Term,
} from "../logic/index.js";
import { arityOf, C_FUNCTIONS, functionsFor } from "./c-operators.js";
import { sharedText } from "./expressions.js";
import { fileOf, header, type Subject } from "./header.js";
import { Names } from "./names.js";

const RESERVED = `auto break case char const continue default do double else enum extern float for goto if inline int long
  register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while asm typeof
  bool true false nullptr constexpr alignas alignof static_assert thread_local typeof_unqual linux unix i386
  main abort assume reach_error too_large word ${Object.keys(C_FUNCTIONS).join(" ")}`;

const PREAMBLE = [
  "typedef long long word;",
  "extern void abort(void);",
  "extern long long __VERIFIER_nondet_longlong(void);",
  "void reach_error(void) { abort(); }",
  "void too_large(void) { reach_error(); }",
  "void assume(int holds) { if (!holds) abort(); }",
];
const ANY = "__VERIFIER_nondet_longlong()";
const INFIX: Partial<Record<Operator, string>> = {
  and: "&&",
  or: "||",
  xor: "^",
  le: "<=",
  eq: "==",
  bitand: "&",
  bitor: "|",
  bitxor: "^",
};

/** It leaves room to add a few vectors. */
const MAX_WIDTH = 60;

const fits = (value: Bound): boolean => -(2n ** 63n) < value && value < 2n ** 63n;

function tooWide(what: string): InputError {
  return new InputError(`c cannot express ${what}, which needs more than 63 bits`, undefined, "write chc or vmt");
}

function numeral(value: bigint): string {
  if (!fits(value)) throw tooWide(`the constant ${value}`);
  return value < 0n ? `(${value}LL)` : `${value}LL`;
}

/** Whether a sum stays within 64 bits in whatever order it is added up. */
function isSmall({ value, args, coefficients }: Term): boolean {
  const sizes = args.map(({ min, max }, i) =>
    isFiniteBound(min) && isFiniteBound(max)
      ? magnitude(coefficients[i]) * (magnitude(min) + magnitude(max))
      : 2n ** 63n,
  );
  return fits(sizes.reduce((total, size) => total + size, magnitude(value)));
}

function sumText(sum: Term, operands: readonly string[]): string {
  const isPlain = isSmall(sum);
  const parts = sum.coefficients.map((factor, i) => {
    if (factor === 1n) return operands[i];
    return isPlain ? `${numeral(factor)} * ${operands[i]}` : `op_mul(${numeral(factor)}, ${operands[i]})`;
  });
  if (sum.value !== 0n) parts.push(numeral(sum.value));
  return isPlain ? `(${parts.join(" + ")})` : parts.reduce((left, right) => `op_add(${left}, ${right})`);
}

function operatorText(term: Term, operands: readonly string[]): string {
  const { op } = term;
  const [a, b, c] = operands;
  if (op === "const") return numeral(term.value);
  if (op === "not") return `(!${a})`;
  if (op === "ite") return `(${a} ? ${b} : ${c})`;
  if (op === "sum") return sumText(term, operands);
  if (op in INFIX) return `(${(term.sort === "bool" ? operands : [a, b]).join(` ${INFIX[op]} `)})`;
  return `op_${op}(${operands.slice(0, arityOf(`op_${op}`)).join(", ")})`;
}

/** Bounds terms with the help of the upper bounds that the legal generics have. */
function estimatorFor({ legal }: Automaton): (term: Term) => Interval {
  const limits = conjuncts(legal).filter(({ op }) => op === "le");
  return estimator(new Map(limits.map((limit) => [limit.args[0], boundsFrom(limit, true)])));
}

/** The exponents over the generics that may be too large for a word. */
function wideExponents(automaton: Automaton): Term[] {
  const terms = allTerms(automaton);
  const changing = dependents(terms, (read) => !automaton.parameters.includes(read));
  const powers = subterms(terms).filter((term) => term.op === "pow2" && !changing.has(term));
  const estimate = estimatorFor(automaton);
  return powers.map(({ args }) => args[0]).filter((exponent) => estimate(exponent).max > MAX_WIDTH);
}

/** How the program differs from the automata for want of wider integers. */
export function limitsOfC(automata: readonly Automaton[]): string[] {
  const exponents = automata.flatMap(wideExponents);
  const mayOverflow = subterms(automata.flatMap(allTerms)).some(({ min, max }) => !fits(min) || !fits(max));
  return [
    ...exponents.map((exponent) => `restriction: C has 64 bits, so only ${print(exponent)} <= ${MAX_WIDTH} is covered`),
    ...(mayOverflow ? ["over-approximation: a result beyond 64 bits counts as an error"] : []),
  ];
}

/** Writes one case of the generics as statements that never end. */
class CaseWriter {
  constructor(private readonly names: Names) {}

  body(automaton: Automaton): string[] {
    const { parameters, legal, states, inputs, init, guard, errors } = automaton;
    const { names } = this;
    const nexts = states.map(({ variable }) => names.fresh(`${variable.name}_next`));
    const error = some(errors.map(({ condition }) => condition));
    const loop = [
      ...this.computed([error], ([text]) => [`if (${text}) reach_error();`]),
      ...this.assumed(guard),
      ...this.computed(
        states.map(({ next }) => next),
        (texts) => texts.map((text, i) => `word ${nexts[i]} = ${text};`),
      ),
      ...states.map(({ variable }, i) => `${names.of(variable)} = ${nexts[i]};`),
      ...inputs.flatMap((input) => this.drawn(input, "")),
    ];
    return [
      ...parameters.flatMap((variable) => this.drawn({ variable })),
      ...wideExponents(automaton).flatMap((exponent) => this.assumed(le(exponent, int(MAX_WIDTH)))),
      ...this.assumed(legal),
      ...states.flatMap((state) =>
        state.initial
          ? this.computed([state.initial], ([text]) => [`word ${names.of(state.variable)} = ${text};`])
          : this.drawn(state),
      ),
      ...inputs.flatMap((input) => this.drawn(input)),
      ...this.assumed(init),
      "for (;;) {",
      ...indented(loop),
      "}",
    ];
  }

  private computed(roots: readonly Term[], use: (texts: string[]) => string[]): string[] {
    const spell = (term: Term, operands: readonly string[]): string =>
      term.op === "var" ? this.names.of(term) : operatorText(term, operands);
    const { texts, definitions } = sharedText(roots, spell, () => this.names.temporary());
    return [...definitions.map(({ name, text }) => `word ${name} = ${text};`), ...use(texts)];
  }

  private assumed(condition: Term): string[] {
    return condition === TRUE ? [] : this.computed([condition], ([text]) => [`assume(${text});`]);
  }

  private drawn({ variable, low, high }: Variable, type = "word "): string[] {
    const name = this.names.of(variable);
    const side = (bound: Bound, symbolic: Term | undefined, relation: string): string[] => {
      if (!isFiniteBound(bound)) return [];
      if (fits(bound)) return [`assume(${name} ${relation} ${numeral(bound)});`];
      if (symbolic && !isConstant(symbolic)) return [];
      throw tooWide(variable.name);
    };
    const bounds = [...side(variable.min, low, ">="), ...side(variable.max, high, "<=")];
    return [[`${type}${name} = ${ANY};`, ...bounds].join(" "), ...this.assumed(within(variable, low, high))];
  }
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** A task in the style of SV-COMP, from automata without memories. */
export function writeC(subject: Subject, automata: readonly Automaton[]): string {
  const names = new Names(RESERVED);
  const bodies = automata.map((automaton) => new CaseWriter(names).body(automaton));
  const chosen = bodies.flatMap((body, i) =>
    i < bodies.length - 1 ? [`if (${ANY}) {`, ...indented(body), "}"] : body,
  );
  const main = ["int main(void) {", ...indented(chosen), "}"];
  return fileOf(header("//", subject, names), PREAMBLE, functionsFor(main.join("\n")), [""], main);
}
