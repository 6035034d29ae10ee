import { expect, it } from "vitest";
import { printRules } from "../../src/formats/rules.js";
import { and, eq, FALSE, int, ite, not, offset, ONE, or, ZERO } from "../../src/logic/index.js";
import { Design } from "../rules/design.js";

it("prints one rule for each leaf, in the design's own words", () => {
  const d = new Design();
  const [clk, rst, go] = ["clk", "rst", "go"].map((name) => d.input(name));
  const rise = d.edge(clk);
  const format = { kind: "enumeration", literals: ["IDLE", "BUSY", "DONE"] } as const;
  const phase = d.register("phase", rise, (q) => ite(eq(q, ZERO), ite(go, ONE, q), int(2)), 2, { format });
  const flag = d.signal("flag", (q) => ite(rst, FALSE, ite(rise, go, q)), undefined, { initial: undefined });
  d.signal("either", () => or(go, flag));
  d.check("calm", and(flag, eq(phase, int(2))));
  expect(printRules(d.model())).toMatchInlineSnapshot(`
    "entity design

    inputs
      clk : bit
      rst : bit
      go : bit

    rules
      register phase : (IDLE, BUSY, DONE), initially IDLE
        rising_edge(clk) and phase = IDLE and go -> phase := BUSY
        rising_edge(clk) and phase /= IDLE -> phase := DONE
      register flag : bit, initially any value
        rst -> flag := '0'
        not rst and rising_edge(clk) -> flag := go
      wire either : bit
        either := go or flag

    checks
      calm (assert)
        flag and phase = DONE -> fails
    "
  `);
});

it("names shared parts, so that the text stays small", () => {
  const d = new Design();
  let value = d.input("x", 1000);
  for (let i = 0; i < 60; i++) value = ite(not(d.input(`c${i}`)), offset(value, 1), value);
  d.signal("y", () => value, 2000);
  const text = printRules(d.model());
  expect(text).toContain("abbreviations");
  expect(text.length).toBeLessThan(40_000);
});
