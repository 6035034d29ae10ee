import { describe, expect, it } from "vitest";
import { formatDiagnostic, InputError } from "../../../src/diagnostics/diagnostic.js";
import { readProblem, type Problem } from "../../../src/formats/read/index.js";
import { evaluator } from "../../../src/logic/index.js";

const read = (text: string): Problem => readProblem({ path: "in", text });

const nts = (formula: string, declarations = "x, y : int; b : bool;"): string =>
  `nts t;\npar n : int;\nmain { ${declarations} initial s; error e;\ns -> e { ${formula} }\n}`;

const horn = (constraint: string): string =>
  `(declare-fun p (Int Int Bool) Bool)(define-fun twice ((a Int)) Int (* 2 a))
(assert (forall ((x Int) (y Int) (b Bool)) (=> (and (p x y b) ${constraint}) false)))`;

/** Whether the file's one transition allows x = -7, y = 2, b and these next values. */
function allows(text: string, next: Record<string, bigint> = {}): boolean {
  const values: Record<string, bigint> = { x: -7n, y: 2n, b: 1n, ...next };
  const [{ relation }] = read(text).transitions.filter(({ span }) => span);
  return evaluator(({ name }) => values[name] ?? 0n)(relation) === 1n;
}

function refusal(text: string): string {
  try {
    read(text);
  } catch (error) {
    if (error instanceof InputError) return formatDiagnostic(error).split("\n")[0];
    throw error;
  }
  return "accepted";
}

describe("NTS", () => {
  it.each([
    ["", true],
    ["!x = 1", true],
    ["not b or y = 2 and x = 0", false],
    ["y - -1 - 1 = 2 && 1 + 2 * y = 5", true],
    ["b -> x > 0", false],
    ["(x < 0) <-> b /* so */ // and so\n", true],
    ["havoc(x, y, b)", true],
    ["havoc(x, b)", false],
    ["exists x : int . (x = 0) && x = -7", true],
  ])("gives %j its meaning", (formula, holds) => expect(allows(nts(formula))).toBe(holds));

  it("keeps a parameter although no transition says so", () => {
    expect(allows(nts("true"), { "n'": 1n })).toBe(false);
  });

  it("takes annotations, repeated labels and any name for the procedure", () => {
    const text = `@a:string:"x;y"; nts t; f { x : int; states s; initial s; final z; error e;
      t: s -> s @k:int:1; { x' = 1 } t: s -> e {} }`;
    expect(read(text).transitions.filter(({ span }) => span)).toHaveLength(2);
  });

  it.each([
    [nts("y' = f(x)"), "4:15: error: unsupported: a procedure call"],
    [nts("(x', y') = f(x)"), "unsupported: a procedure call"],
    [`${nts("true")} f { }`, "unsupported: a second procedure"],
    [nts("true", "a[3] : int;"), "3:9: error: unsupported: arrays"],
    [nts("true", "r : real;"), "unsupported: real numbers"],
    [nts("x / 2 = 1"), "rounding"],
    [nts(`${"999999999 * ".repeat(3000)}x = 1`), "too large"],
    [nts("!exists k : int . (x = 2 * k)"), "universal"],
    [nts("exists k : int . (x = k) -> b"), "universal"],
    [nts("b <-> exists k : int . (x = k)"), "universal"],
    [nts("n' = 1"), "n cannot change"],
    [nts("z = 1"), "4:10: error: z is not declared"],
    [nts("x + b = 1"), "expected an integer"],
    [nts("x"), "expected a condition"],
    [nts("b -> b -> b"), "needs parentheses"],
    [nts("x == 1"), "expected an expression"],
    [nts("/* x"), "never closed"],
    ["nts t; main { initial s; s -> s {} }", "no error location"],
    ["entity e is end;", "neither NTS nor SMT-LIB"],
  ])("refuses bad input %#", (text, message) => expect(refusal(text)).toContain(message));
});

describe("Horn clauses", () => {
  it.each([
    ["(= (div x 2) (- 4)) (= (mod x 2) 1)", true],
    ["(= (div x (- 2)) 4) (= (mod x (- 2)) 1)", true],
    ["(= (abs x) (- 10 y 1))", true],
    ["(let ((x y) (y x)) (< y x 3))", true],
    ["(distinct x y 2)", false],
    ["(=> b (> x 0) false)", true],
    ["(= (twice (twice y)) (ite (xor b false) 8 0))", true],
    ["(exists ((x Int)) (= x 0)) (! (= |x| (- 7)) :named q)", true],
    [`${"(let ((y (+ y 1))) ".repeat(5000)}(= y 5002)${")".repeat(5000)}`, true],
  ])("gives constraint %# its meaning", (constraint, holds) => expect(allows(horn(constraint))).toBe(holds));

  it("reads rules and queries", () => {
    const { transitions } = read(`(declare-rel p (Int)) (declare-rel bad ()) (declare-var x Int)
      (rule (p 0)) (rule (=> (and (p x) (> x 1)) bad) named) (query bad :print-certificate true)`);
    expect(transitions.map(({ from, to }) => `${from.name} ${to.name}`)).toEqual(["start p", "p bad", "bad query"]);
  });

  it.each([
    [horn("(p y x b)"), "2:63: error: unsupported: a non-linear clause"],
    [horn("(or b (p y x b))"), "neither the head nor a conjunct"],
    [horn("(forall ((k Int)) (> k x))"), "quantifier"],
    [horn("(let ((c (exists ((k Int)) (> k x)))) (not c))"), "quantifier"],
    [horn("(= 1 (mod x y))"), "divisor"],
    [horn("(> x 0.5)"), "no integer"],
    [horn("(> x b)"), "sort Int"],
    [horn("(p x)"), "has 3 parameters"],
    [horn("(constructor x)"), "not declared"],
    [horn(`${"(let ((y (* y y))) ".repeat(40)}b${")".repeat(40)}`.replace("(* y y)", "3")), "too large"],
    [`${horn("b")}(check-sat)(assert false)`, "after check-sat"],
    ["(declare-fun p ((Array Int Int)) Bool)", "the sort (Array Int Int)"],
    ["(declare-fun c () Int)", "free constant"],
    ["(declare-fun p () Bool)(assert p)", "no query"],
    ["(".repeat(100_000), "1:1: error: this parenthesis is never closed"],
    ["(assert |x)", "quotation is never closed"],
    ["()", "expected a name"],
  ])("refuses bad input %#", (text, message) => expect(refusal(text)).toContain(message));
});
