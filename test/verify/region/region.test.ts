import { expect, test } from "vitest";
import type { Report } from "../../../src/index.js";
import { formatReport } from "../../../src/report/text.js";
import { checkUnit, type Parts } from "../../support/inline.js";

const counter = (generics: string, limit: string, body: string): Parts => ({
  generics,
  declarations: "signal count : natural := 0;",
  clocked: `if count < ${limit} then count <= count + 1; end if;`,
  body,
});

const regionOf = (parts: Parts): Promise<Report> => checkUnit(parts, { region: true });

const conditions = ({ properties }: Report): Record<string, string | undefined> =>
  Object.fromEntries(properties.flatMap((each) => (each.verdict === "failed" ? [[each.name, each.safeWhen]] : [])));

test("the printed assertion, pasted into the design, makes it proved", async () => {
  const parts: Parts = {
    generics: "N : positive",
    declarations: "signal at : natural := 0;",
    clocked: "at <= at + N;",
    body: "assert N <= 4096; divides : assert at = 0 or 4096 mod N = 0;",
  };
  const report = await regionOf(parts);
  expect(report).toMatchObject({ verdict: "failed", safeWhen: "2**30 mod N = 0" });
  const text = formatReport(report);
  expect(text).toContain("divides fails at N = 3; proved whenever 2**30 mod N = 0");
  const [line] = /assert 2.*-- N is a power of two/.exec(text) ?? [""];
  expect((await checkUnit({ ...parts, body: `${line}\n${parts.body}` })).verdict).toBe("proved");
});

test("each property gets its own region, and the design their meet", async () => {
  const body = "low : assert count = 0 or N > 1; high : assert count /= 5;";
  const report = await regionOf(counter("N : positive", "N", body));
  expect(conditions(report)).toEqual({ low: "N >= 2", high: "N <= 4" });
  expect(report.safeWhen).toBe("N >= 2 and N <= 4");
});

test("a failure that no sample shows refutes the guess", async () => {
  const report = await regionOf(counter("N : positive", "N", "odd : assert count = 0 or (N > 1 and N /= 777);"));
  expect(report.safeWhen).toBe("N >= 2 and N /= 777");
});

test("a property that always fails leaves the design without a region", async () => {
  const body = "never : assert count = 0; fast_one : assert count = 0 or not FAST;";
  const report = await regionOf(counter("FAST : boolean", "2", body));
  expect(conditions(report)).toEqual({ never: undefined, fast_one: "not FAST" });
  expect(report.safeWhen).toBeUndefined();
});

test("a range check that ends the run early does not make an assertion safe", async () => {
  const report = await regionOf({
    generics: "N : positive",
    declarations: "signal count : natural range 0 to N := 0;",
    clocked: "if count < 4 then count <= count + 1; end if;",
    body: "small : assert count < 4;",
  });
  expect(conditions(report)).toEqual({ small: undefined, "range of count": "N >= 4" });
});

test("a counter that moves in multiples of a generic is proved where that divides its limit", async () => {
  const report = await regionOf({
    generics: "SIZE, STEP : positive",
    declarations: "signal used : natural := 0;",
    clocked: "if used < SIZE then used <= used + STEP; end if;",
    body: "fits : assert used <= SIZE;",
  });
  expect(report.safeWhen).toBe("SIZE mod STEP = 0");
});

test("it can be turned off", async () => {
  const report = await checkUnit(counter("N : positive", "N", "high : assert count /= 5;"), { region: false });
  expect(conditions(report)).toEqual({ high: undefined });
  expect(report).not.toHaveProperty("safeWhen");
});
