import { describe, expect, test } from "vitest";
import { errorIn, failure, IEEE, show, valueOf } from "../analysis.js";

const declarations = `
  signal u : unsigned(7 downto 0); signal s : signed(7 downto 0); signal v, w : std_logic_vector(7 downto 0);
  signal a, b : std_logic; signal n : natural; signal ok : boolean;`;
const synopsys =
  "library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_arith.all; use ieee.std_logic_unsigned.all;";

describe("operators", () => {
  test.each([
    ["unsigned", "u + 1", "numeric_std.+(u, 1)"],
    ["unsigned", "u + a", "numeric_std.+(u, a)"],
    ["unsigned", "u + (a & b)", "numeric_std.+(u, implicit.&(a, b))"],
    ["boolean", 'u = "10"', "numeric_std.=(u, unsigned[32])"],
    ["boolean", 'v = "10"', "implicit.=(v, std_ulogic_vector[32])"],
    ["boolean", "a = '1' and ok", "implicit.and(implicit.=(a, '1'), ok)"],
    ["std_logic", "xor v", "std_logic_1164.xor(v)"],
    ["std_logic", "u ?< 3", "numeric_std.?<(u, 3)"],
    ["integer", "2 ** n - 1", "implicit.-(implicit.**(2, n), 1)"],
    ["integer", "maximum(n, v'length)", "implicit.maximum(n, v'length)"],
    ["unsigned", "maximum(u, 3)", "numeric_std.maximum(u, 3)"],
    ["integer", "1 us / 10 ns", "<integer>(implicit./(1000000000, 10000000))"],
    ["real", "1.5 * 2", "<real>(implicit.*(1.50, 2))"],
    ["bit_vector", 'not "01"', "implicit.not(bit_vector[01])"],
    ["std_logic", '"and"(a, b)', "std_logic_1164.and(a, b)"],
    ["unsigned", "to_unsigned(size => 4, arg => n)", "numeric_std.to_unsigned(n, 4)"],
    ["bit", "to_bit(a)", "std_logic_1164.to_bit(a, _)"],
    ["std_logic_vector", "to_slv(v)", "std_logic_1164.to_stdlogicvector(v)"],
    ["signed", "signed('0' & v)", "signed(implicit.&('0', v))"],
  ])("%s: %s", (subtype, text, expected) => {
    expect(show(valueOf(subtype, text, { declarations }))).toBe(expected);
  });

  test("a literal takes the type of its parameter, whose subtype is kept for range checks", () => {
    const call = valueOf("unsigned", "u + 1", { declarations });
    expect(call).toMatchObject({ actuals: [{}, { type: { name: "integer" } }] });
    expect(call).toMatchObject({ callee: { parameters: [{}, { subtype: { name: "natural" } }] } });
  });

  test("an explicit operator hides the implicit one", () => {
    expect(show(valueOf("boolean", "v < w", { context: synopsys, declarations }))).toBe("std_logic_unsigned.<(v, w)");
    const own = `type t is (x, y); function "=" (l, r : t) return boolean is begin return true; end;`;
    expect(show(valueOf("boolean", "x = y and x /= y", { declarations: own }))).toBe(
      'implicit.and(user."="(x, y), implicit./=(x, y))',
    );
  });

  test("importing a type alone imports the operators that hide its implicit ones", () => {
    const context = "library ieee; use ieee.numeric_std.unsigned;";
    expect(show(valueOf("boolean", "u < u", { context, declarations: "signal u : unsigned(1 downto 0);" }))).toBe(
      "numeric_std.<(u, u)",
    );
  });

  test("numbers are never compared element by element", () => {
    const fragments = { context: "library ieee;", declarations: "signal u : ieee.numeric_std.unsigned(1 downto 0);" };
    expect(failure(() => valueOf("boolean", "u < u", fragments))).toContain('add "use ieee.numeric_std.all;"');
  });

  test("a long chain with several result types takes no exponential time", () => {
    const sum = Array.from({ length: 200 }, () => "u").join(" + ");
    expect(valueOf("std_logic_vector", sum, { context: synopsys, declarations }).type.name).toBe("std_ulogic_vector");
  });

  test("nested calls take no exponential time", () => {
    const nested = "f(m(".repeat(40) + "0" + "))".repeat(40);
    const own = `signal m : integer_vector(0 to 1);
      function f(x : integer) return integer; function f(x : integer) return real; function f(x : real) return real;`;
    expect(valueOf("integer", nested, { declarations: own }).kind).toBe("call");
  });

  test.each([
    ["std_logic_vector", "v + 1", /^\[\+\] there is no operator "\+" for \(std_ulogic_vector, an integer\); convert/],
    ["unsigned", "v", /expected unsigned, but v is std_ulogic_vector; convert it, as in unsigned/],
    ["boolean", '(a & b) = "00"', /is ambiguous/],
    ["integer", "integer(u)", /unsigned cannot be converted to integer/],
    ["std_logic_vector", '"012"', /the character "2" is not a value of std_ulogic/],
    ["real", "n * 1.0", /no operator "\*" for \(integer, a real number\)/],
  ])("refuses %s: %s", (subtype, text, expected) => {
    expect(failure(() => valueOf(subtype, text, { declarations }))).toMatch(expected);
  });
});

describe("functions", () => {
  const functions = `${declarations}
    function f(x : integer := 3) return integer; function f(x : integer := 3) return boolean;
    function table return integer_vector;`;

  test.each([
    ["boolean", "f", "user.f(_)", "boolean"],
    ["integer", "f(f(1))", "user.f(user.f(1))", "integer"],
    ["integer", "table(2)", "user.table()[2]", "integer"],
    ["integer_vector", "table(0 to 1)", "user.table()[0 to 1]", "integer_vector"],
  ])("%s: %s", (subtype, text, expected, type) => {
    const value = valueOf(subtype, text, { declarations: functions });
    expect([show(value), value.type.name]).toEqual([expected, type]);
  });

  test("a design's own function wins over one that VHDL-2008 added", () => {
    const units = `${IEEE} package p is function to_hstring(x : std_logic_vector) return string; end;`;
    const fragments = { units, context: `${IEEE} use work.p.all;`, declarations };
    expect(show(valueOf("string", "to_hstring(v)", fragments))).toBe("user.to_hstring(v)");
  });

  test("VHDL-93 overloads for the two logic vectors are told apart", () => {
    const twins = `${declarations} signal x : std_ulogic_vector(1 downto 0);
      function f(resolved_one : std_logic_vector) return bit is begin return '0'; end;
      function f(unresolved_one : std_ulogic_vector) return bit is begin return '1'; end;`;
    const parameterFor = (actual: string): string | false => {
      const call = valueOf("bit", `f(${actual})`, { declarations: twins });
      return call.kind === "call" && call.callee.kind === "user" && call.callee.body().parameters[0].name;
    };
    expect([parameterFor("v(1 downto 0)"), parameterFor("x")]).toEqual(["resolved_one", "unresolved_one"]);
  });

  test("a conversion does not choose among the results of its operand, as in GHDL", () => {
    const both = `function f return signed is begin return "0"; end; function f return unsigned is begin return "0"; end;`;
    expect(errorIn({ declarations: `${both} constant c : unsigned := unsigned(f);` })).toContain("f is ambiguous");
  });

  test("says what is wrong with a call of the only function of a name", () => {
    const only = "function g(x, y : integer) return integer is begin return x; end;";
    expect(errorIn({ declarations: `${only} constant c : integer := g(1);` })).toContain("y is not given");
    expect(errorIn({ declarations: `${only} constant c : integer := g(1, true);` })).toContain(
      "[true] expected integer",
    );
  });
});
