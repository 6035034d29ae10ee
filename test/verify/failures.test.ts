import { afterAll, expect, test } from "vitest";
import { Engine } from "../../src/engine/index.js";
import { Specialiser } from "../../src/verify/confirm.js";
import { Failures, type Claim } from "../../src/verify/failures.js";
import { WitnessWriter } from "../../src/witness/writer.js";
import { instancesOf, unitDesign } from "../support/instances.js";

const DESIGN = unitDesign({
  generics: "LAST : natural",
  declarations: "signal count : natural := 0;",
  clocked: "if go = '1' and count < LAST then count <= count + 1; end if;",
  body: "small : assert count < 3;",
});

const engine = new Engine();
afterAll(() => engine.close());

const soon = (): number => Date.now() + 100_000;

function newFailures(): Failures {
  const writer = new WitnessWriter(undefined, () => expect.unreachable("no file is written"));
  return new Failures(engine, new Specialiser(DESIGN), writer, soon());
}

/** That `small` fails after so many cycles of `go`. */
async function claim(last: bigint, cycles: bigint): Promise<Claim> {
  const [{ built }] = await instancesOf(DESIGN);
  const inputs = new Map([["go", 1n]]);
  return {
    property: built.properties.filter(({ name }) => name === "small")[0],
    settings: [{ name: "LAST", value: last, format: { kind: "integer" } }],
    run: { parameters: new Map(), start: new Map(), steps: [{ times: cycles, body: [{ inputs }] }], last: inputs },
  };
}

test("a run that replays is a failure, and the smallest generics stay", async () => {
  const failures = newFailures();
  for (const last of [9n, 4n, 7n]) expect(await failures.replay(await claim(last, 3n))).toBe(true);
  expect(failures.get(failures.properties[0].key)).toMatchObject({ generics: { LAST: 4 }, steps: 3 });
});

test("a run that does not replay is replaced by one that does", async () => {
  const [failures, short] = [newFailures(), await claim(5n, 2n)];
  expect(await failures.replay(short)).toBe(false);
  expect(await failures.search(short, soon())).toBeUndefined();
  expect(failures.get(short.property.key)).toMatchObject({ generics: { LAST: 5 }, steps: 3 });
});

test.each([
  ["at which the design is right", 2n],
  ["that are not legal", -1n],
])("a claim with generics %s is only a doubt", async (_, last) => {
  const [failures, wrong] = [newFailures(), await claim(last, 3n)];
  expect(await failures.replay(wrong)).toBe(false);
  expect(await failures.search(wrong, soon())).toEqual({
    reason: expect.stringContaining(`may fail with LAST = ${last}`),
  });
  expect(failures.properties).toEqual([]);
});
