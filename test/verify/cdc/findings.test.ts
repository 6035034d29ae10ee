import { expect, test } from "vitest";
import type { PropertyReport, Verdict } from "../../../src/index.js";
import { Findings } from "../../../src/verify/cdc/findings.js";

const LIVENESS: PropertyReport = { name: "served", kind: "psl", location: "", verdict: "unknown", reason: "liveness" };
const EVERY_CASE: PropertyReport = { name: "every case", kind: "crossing", location: "", verdict: "proved" };

function verdictOf(...properties: PropertyReport[]): Verdict {
  const report = { verdict: "unknown", properties, covers: [], warnings: [], seconds: 0 } as const;
  return new Findings().annotated(report, EVERY_CASE.name).verdict;
}

test("a design with no crossing is proved only once every case has been seen", () => {
  expect(verdictOf(LIVENESS)).toBe("unknown");
  expect(verdictOf(LIVENESS, EVERY_CASE)).toBe("proved");
});
