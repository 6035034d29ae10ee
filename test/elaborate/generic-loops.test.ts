import { describe, expect, it } from "vitest";
import { fromGray, subterms, toGray } from "../../src/logic/index.js";
import { caseAt, casesOf, settled } from "./support.js";

const unit = (body: string): string => `library ieee; use ieee.std_logic_1164.all;
entity unit is
  generic (N : positive);
  port (x : in std_logic_vector(N - 1 downto 0); k : in natural; y : out std_logic_vector(N - 1 downto 0));
end;
architecture rtl of unit is begin ${body} end;`;

const looping = (range: string, body: string): string =>
  `process (all) variable v : std_logic_vector(x'range); begin
    v := (others => '0'); for i in ${range} loop ${body} end loop; y <= v;
  end process;`;

const FEW_CASES = 4;

describe("a loop of generic length", () => {
  it.each<[string, string, (x: bigint, k: bigint, n: bigint) => bigint]>([
    [
      "treats its first index apart",
      looping("x'range", "if i = x'left then v(i) := x(i); else v(i) := v(i + 1) xor x(i); end if;"),
      fromGray,
    ],
    [
      "treats its last index apart",
      looping("0 to N - 1", "if i = N - 1 then v(i) := x(i); else v(i) := x(i + 1) xor x(i); end if;"),
      toGray,
    ],
    [
      "treats both ends apart",
      looping("0 to N - 1", "if i = 0 or i = N - 1 then v(i) := x(i); else v(i) := x(i - 1) and x(i + 1); end if;"),
      (x, _, n) => (x & (1n | (1n << (n - 1n)))) | ((x << 1n) & (x >> 1n)),
    ],
    [
      "generates one end differently",
      `each : for i in x'range generate
        top : if i = x'left generate y(i) <= x(i); else generate y(i) <= y(i + 1) xor x(i); end generate;
      end generate;`,
      fromGray,
    ],
    [
      "selects one iteration",
      looping("1 to N", "if k = i + 1 then v := (others => x(i - 1)); end if;"),
      (x, k, n) => (k >= 2n && (x >> (k - 2n)) & 1n ? (1n << n) - 1n : 0n),
    ],
  ])("that %s needs no case for each length", async (_, body, expected) => {
    const cases = await casesOf(unit(body), { probes: ["y"] }, FEW_CASES + 1);
    expect(cases.length).toBeLessThanOrEqual(FEW_CASES);
    for (const N of [1n, 2n, 3n, 5n]) {
      const found = caseAt(cases, { N })!;
      for (let x = 0n; x < 1n << N; x++) {
        const k = (x + (x >> 3n)) % 8n;
        const evaluate = settled(found, { N, x, k });
        expect(evaluate(found.model.probes.get("y")!.term), `N ${N}, x ${x}, k ${k}`).toBe(expected(x, k, N));
        expect(found.model.checks.filter(({ violation }) => evaluate(violation) === 1n)).toEqual([]);
      }
    }
  });
});

describe("the image of an enumeration generic", () => {
  it("gives each literal a case", async () => {
    const text = `entity unit is generic (LEVEL : severity_level); end;
      architecture rtl of unit is constant TEXT : string := severity_level'image(LEVEL); begin end;`;
    const cases = await casesOf(text, { probes: ["TEXT'length"] });
    const lengthAt = (LEVEL: number): bigint => caseAt(cases, { LEVEL })!.model.probes.get("TEXT'length")!.term.value;
    expect([0, 1, 2, 3].map(lengthAt)).toEqual([4n, 7n, 5n, 7n]);
  });
});

describe("a loop that writes bit after bit of two words of a memory", () => {
  it("makes rules whose size does not double with each bit", async () => {
    const body = `b : block
      type ram is array (0 to 7) of std_logic_vector(x'range); signal words : ram;
    begin
      process (x) begin if rising_edge(x(0)) then
        for i in x'range loop words(1)(i) <= x(i); if x(1) = '1' then words(k)(N - 1 - i) <= x(2); end if; end loop;
      end if; end process;
    end block;`;
    const [{ model }] = await casesOf(unit(body), { at: { N: 24 } });
    expect(subterms(model.nets.flatMap(({ update }) => update ?? [])).length).toBeLessThan(50_000);
  });
});
