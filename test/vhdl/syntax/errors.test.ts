import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/diagnostics/diagnostic.js";
import { MAX_EXPRESSION_DEPTH, MAX_NESTING, MAX_TOKENS } from "../../../src/vhdl/syntax/limits.js";
import { scanDesignUnits } from "../../../src/vhdl/syntax/scan.js";
import { concurrent, declarations, expression, refusal, sequential, sourceOf, units } from "./support.js";

describe("syntax errors", () => {
  it.each([
    [sequential, "s <= (s + ) mod 8;", "expected an expression before ')'", /operand/],
    [sequential, "s <= ;", "expected an expression before ';'", /operand/],
    [sequential, "s <= a\nt <= b;", "expected ';' before 't'", /after 'a' on line 4/],
    [sequential, "s = a;", "did not expect '=' after 's'", /'<='/],
    [sequential, "if a s <= b; end if;", "expected 'then' before 's'", /after 'a'/],
    [sequential, "if a then", "expected 'if' before 'process'", /innermost/],
    [sequential, "s <= a else b;", "expected 'when' or ';' before 'else'", /when/],
    [sequential, "v := a after 1 ns;", "expected one value", /signal/],
    [concurrent, "if a then end if;", "expected 'end' before 'if'", /generate/],
    [concurrent, "v := 1;", "a variable assignment can stand only in a process or subprogram", /'<='/],
    [concurrent, "part port map (a);", "an instance cannot stand here", /label/],
    [concurrent, "s <= a $ b;", "unexpected character '$'", /remove/],
    [concurrent, "s <= a \u2013 b;", "unexpected character U+2013", /remove/],
    [concurrent, "a__b <= c;", "misplaced '_'", /between/],
    [concurrent, "/* open", "this comment does not end", /close/],
    [concurrent, '`if X = "1" then', "unsupported: conditional analysis", /docs/],
    [declarations, "signal out : bit;", "expected a name before 'out'", /reserved/],
    [declarations, "s : bit;", "expected a declaration or 'begin' before 's'", /after/],
    [declarations, "signal s : t(8);", "expected a range", /downto/],
    [units, "entity e is port (a : bit;); end;", "expected a name before ')'", /remove the ';'/],
    [units, "entity e is", "expected 'end' before the end of the text", /stops/],
    [units, "module m;", "expected a design unit before 'module'", /entities/],
    [expression, "", "expected an expression before the end of the text", /stops/],
  ])("explains case %#", (parse, text, message, hint) => {
    expect(refusal(() => parse(text))).toMatchObject({ message, hint: expect.stringMatching(hint) });
  });

  it.each([
    [units, "entity e is end entity wrong;"],
    [units, "package body p is end wrong;"],
    [declarations, "procedure p is begin end wrong;"],
    [declarations, "type r is record a : t; end record wrong;"],
    [concurrent, "process begin end process wrong;"],
    [concurrent, "g : if a generate end generate wrong;"],
    [sequential, "l : loop end loop wrong;"],
  ])("checks end label %#", (parse, text) => expect(refusal(() => parse(text)).at).toBe("wrong"));

  it("answers any damage to a file with a tree or a located error", () => {
    const words =
      `library l ; context c is use l . p . all ; end context ; entity e is generic ( type t ; n : t := 1 ) ; end ;
      architecture a of e is type r is array ( t range <> ) of ( f ) t ( 1 to 2 ) ; sequence s ( const n ) is { a [* n ] } ;
      function f return t is begin if a then return t ' ( others => x"0" ) ; end if ; end ; begin
      g : if a generate u : entity l . e port map ( a => b ( 1 ) ) ; end generate ; with a select b <= c when 1 | 2 ;
      assert always ( a -> next [ 1 ] ( b ) ) abort c @ d ; --psl cover { a ; b } ; \n end ; vunit v ( e ) { assume a ; }`.split(
        / +/,
      );
    const edit = fc.record({ at: fc.nat(words.length - 1), remove: fc.nat(2), insert: fc.constantFrom("", ...words) });
    expect(units(words.join(" "))).toHaveLength(4);
    const survives = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const text = edits.reduce((all, { at, remove, insert }) => all.toSpliced(at, remove, insert), words).join(" ");
      scanDesignUnits(sourceOf(text));
      try {
        return Array.isArray(units(text));
      } catch (error) {
        return error instanceof InputError && error.span !== undefined;
      }
    });
    fc.assert(survives, { seed: 1, numRuns: 1000 });
  });
});

describe("limits", () => {
  const nest = (open: string, inner: string, close: string, depth: number): string =>
    open.repeat(depth) + inner + close.repeat(depth);

  it.each([
    [expression, "(", "a", ")"],
    [expression, "f(", "a", ")"],
    [expression, "not ", "a", ""],
    [sequential, "if a then ", "null;", " end if;"],
    [concurrent, "g : if a generate ", "", " end generate;"],
    [declarations, "procedure p is ", "", " begin end;"],
    [(text: string) => concurrent(`cover ${text};`), "{", "a", "}"],
  ])("bounds nesting %#", (parse, open, inner, close) => {
    expect(parse(nest(open, inner, close, MAX_NESTING - 5))).toBeDefined();
    expect(refusal(() => parse(nest(open, inner, close, 10_000))).message).toMatch(/nested|operators/);
  });

  it.each([
    ["a", " xor a", ""],
    ["a", ".b", ""],
    ["always a", " -> a", ""],
    ["always", " not", " next a"],
    ["{a", "; a", "}"],
  ])("bounds the chain %s%s", (first, link, last) => {
    const parse = (length: number): unknown => concurrent(`assert ${first}${link.repeat(length)}${last};`);
    expect(parse(MAX_EXPRESSION_DEPTH - 5)).toBeDefined();
    expect(refusal(() => parse(20_000)).message).toContain(`more than ${MAX_EXPRESSION_DEPTH}`);
  });

  it("does not bound lists", () => {
    expect(expression(`(0${", 1".repeat(9_999)})`)).toHaveProperty("elements.length", 10_000);
  });

  it("bounds the number of tokens", () => {
    expect(refusal(() => units(";".repeat(MAX_TOKENS + 1))).message).toMatch(/tokens/);
  });
});
