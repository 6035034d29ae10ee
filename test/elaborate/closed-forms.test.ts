import { describe, expect, it } from "vitest";
import { print } from "../../src/logic/index.js";
import { caseAt, casesOf, settled } from "./support.js";

const unit = (
  declarations: string,
  body = "",
): string => `library ieee; use ieee.numeric_std.all; use ieee.math_real.all;
entity unit is generic (N : positive); end;
architecture rtl of unit is ${declarations} begin ${body} end;`;

const sizing = (locals: string, body: string): string =>
  `function f(x : positive) return natural is ${locals} begin ${body} end;`;
const digits = (n: number): number => (n <= 0 ? 0 : n.toString(2).length);
const SAMPLES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 1023, 1024, 1025, 65536, 65537, 2 ** 29 + 1];

describe("a function of one generic", () => {
  it.each<[string, string, (n: number) => number]>([
    [
      "doubling",
      sizing(
        "variable p : positive := 1; variable k : natural := 0;",
        "while p < x loop p := 2 * p; k := k + 1; end loop; return k;",
      ),
      (n) => digits(n - 1),
    ],
    [
      "halving",
      sizing(
        "variable r : natural := x; variable k : natural := 0;",
        "while r > 1 loop r := r / 2; k := k + 1; end loop; return k;",
      ),
      (n) => digits(n) - 1,
    ],
    [
      "searching up to the argument",
      sizing("", "for i in 0 to x loop if 2 ** i >= x then return i; end if; end loop; return 0;"),
      (n) => digits(n - 1),
    ],
    [
      "recursion that gives 1 at 1",
      sizing("", "if x <= 2 then return 1; end if; return 1 + f((x + 1) / 2);"),
      (n) => Math.max(1, digits(n - 1)),
    ],
    [
      "giving up at 16",
      sizing("", "for i in 0 to 15 loop if x <= 2 ** i then return i; end if; end loop; return 16;"),
      (n) => Math.min(16, digits(n - 1)),
    ],
    ["math_real", sizing("", "return natural(ceil(log2(real(x))));"), (n) => digits(n - 1)],
    [
      "scanning bits",
      sizing(
        "constant v : unsigned(31 downto 0) := to_unsigned(x, 32);",
        "for i in v'range loop if v(i) = '1' then return i + 1; end if; end loop; return 0;",
      ),
      digits,
    ],
    [
      "rounding up to a power",
      sizing("variable p : positive := 1;", "while p < x loop p := 2 * p; end loop; return p;"),
      (n) => 2 ** digits(n - 1),
    ],
  ])("by %s gets a short closed form with its own values", async (_, declarations, expected) => {
    const cases = await casesOf(unit(`use ieee.std_logic_1164.all; ${declarations}`), { probes: ["f(N)"] });
    for (const N of SAMPLES) {
      const found = caseAt(cases, { N })!;
      const { term } = found.model.probes.get("f(N)")!;
      expect(settled(found, { N })(term), `at ${N}`).toBe(BigInt(expected(N)));
      expect(print(term).length).toBeLessThan(80);
    }
  });

  it("keeps the quirk of a logarithm that rounds to the nearest", async () => {
    const [found] = await casesOf(unit(sizing("", "return natural(log2(real(x)));")), { probes: ["f(N)"] });
    expect([5, 6, 11, 12].map((N) => settled(found, { N })(found.model.probes.get("f(N)")!.term))).toEqual([
      2n,
      3n,
      3n,
      4n,
    ]);
  });
});

describe("a guard for a power of two", () => {
  const guard = (locals: string, body: string): string =>
    `function g(x : positive) return boolean is ${locals} begin ${body} end;`;

  it.each([
    ["a logarithm", guard("", "return 2 ** natural(log2(real(x))) = x;")],
    ["halving", guard("variable r : natural := x;", "while r mod 2 = 0 loop r := r / 2; end loop; return r = 1;")],
    ["a mask", guard("", "return (to_unsigned(x, 32) and to_unsigned(x - 1, 32)) = 0;")],
    ["a search", guard("", "for i in 0 to 30 loop if x = 2 ** i then return true; end if; end loop; return false;")],
    [
      "counting ones",
      guard(
        "variable r : natural := x; variable k : natural := 0;",
        "while r > 0 loop k := k + r mod 2; r := r / 2; end loop; return k = 1;",
      ),
    ],
  ])("by %s makes the exponent the parameter", async (_, declarations) => {
    const cases = await casesOf(unit(declarations, "assert g(N);"));
    expect(cases.map(({ model }) => print(model.generics[0].term))).toEqual(["2 ** log2(N)"]);
  });

  it("that lets other values through covers them too", async () => {
    const loose = guard(
      "variable r : natural := x;",
      "while r >= 4 loop if r mod 2 = 1 then return false; end if; r := r / 2; end loop; return true;",
    );
    const cases = await casesOf(unit(loose, "assert g(N);"));
    expect([3, 4, 5, 6, 10, 12, 3 * 2 ** 20, 5 * 2 ** 20].map((N) => !!caseAt(cases, { N }))).toEqual([
      true,
      true,
      false,
      true,
      false,
      true,
      true,
      false,
    ]);
  });
});
