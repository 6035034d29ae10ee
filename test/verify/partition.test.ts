import { expect, test } from "vitest";
import { FALSE, TRUE } from "../../src/logic/index.js";
import type { Job } from "../../src/verify/job.js";
import { Partition } from "../../src/verify/partition.js";
import { instancesOf, unitDesign } from "../support/instances.js";

/** STEP shapes the counter. REGISTERED shapes only an output that no property reads. */
const DESIGN = unitDesign({
  generics: "STEP, REGISTERED : boolean",
  ports: "q : out std_logic",
  declarations: 'signal count : unsigned(3 downto 0) := x"0";',
  body: `
    a : if STEP generate count <= count + 2 when rising_edge(clk); else generate count <= count + 4 when rising_edge(clk); end generate;
    b : if REGISTERED generate q <= go when rising_edge(clk); else generate q <= go; end generate;
    even : assert count(0) = '0';`,
});

async function partitioned(isComplete: boolean): Promise<{ partition: Partition; key: string }> {
  const partition = new Partition();
  const fresh: Job[] = [];
  for (const instance of await instancesOf(DESIGN)) partition.enter(instance, isComplete ? [] : [TRUE], fresh);
  return { partition, key: [...partition.properties.keys()][0] };
}

test("cases that differ in nothing that a property reads are one job", async () => {
  const { partition } = await partitioned(true);
  expect(partition.jobs.map(({ members }) => members.length)).toEqual([2, 2]);
  for (const job of partition.jobs) expect(job.hints.map((hint) => job.memberAt(hint))).toEqual(job.members);
});

test("a property is proved only when it is proved in every job", async () => {
  const { partition, key } = await partitioned(true);
  const [first, second] = partition.jobs;
  first.undecided.delete(key);
  expect(partition.proves(key)).toBe(false);
  expect(partition.uncovered(key)).toBe(second.legal);
  second.undecided.delete(key);
  expect(partition.proves(key)).toBe(true);
  expect(partition.uncovered(key)).toBe(FALSE);
  expect(partition.proves("a key that no case has")).toBe(false);
});

test("nothing is proved while cases are left", async () => {
  const { partition, key } = await partitioned(false);
  for (const job of partition.jobs) job.undecided.delete(key);
  expect(partition.proves(key)).toBe(false);
});

test("the jobs that a new partition keeps do not cover the cases that it has yet to enter", async () => {
  const { partition, key } = await partitioned(true);
  const [kept] = partition.jobs;
  kept.undecided.delete(key);
  expect(new Partition([kept]).uncovered(key)).toBe(TRUE);
});
