import { expect, test } from "vitest";
import { checkUnit, type Parts } from "../../support/inline.js";

/** Counts the ticks of `clk` since the last of `slow`. */
const watchdog = (limit: string, generics?: string): Parts => ({
  generics,
  ports: "slow : in std_logic",
  declarations: "signal count, marked : natural := 0;",
  clocked: "count <= count + 1;",
  body: `marked <= count when rising_edge(slow); fed : assert count - marked <= ${limit};`,
});

test("proves a bound that a generic gives, and states the relation", async () => {
  const clocks = "freq(clk) <= N * freq(slow)";
  const report = await checkUnit(watchdog("N + 1", "N : positive"), { clocks });
  expect(report).toMatchObject({ verdict: "proved", scope: { clocks } });
});

test("reports a failure that real frequencies produce", async () => {
  const report = await checkUnit(watchdog("5"), { clocks: "freq(clk) >= 2 * freq(slow)" });
  expect(report.verdict).toBe("failed");
});
