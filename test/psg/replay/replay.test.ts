import { describe, expect, test } from "vitest";
import { Random } from "../../../src/engine/random.js";
import { monitorsOf } from "../../../src/psg/monitors/index.js";
import { fieldsOf } from "../../../src/psg/replay/decoding.js";
import { alarmsOf, Core, divergenceOf, Search, type Divergence } from "../../../src/psg/replay/index.js";
import { runPipelined } from "../../../src/psg/replay/runs.js";
import { trialOf } from "../../../src/psg/replay/trial.js";
import { pipelineFor } from "../../../src/verify/processor.js";
import { designOf } from "../../support/instances.js";
import { ROLES, smallCore, type Variant } from "./small-core.js";

async function coreOf(variant: Variant = {}, assume: string[] = []): Promise<Core> {
  const found = await designOf({ files: [smallCore(variant)], assume })
    .elaborate(Infinity)
    .next();
  if (!found) throw new Error("the core has no legal generics");
  return new Core(pipelineFor(found.model, ROLES), found.witness);
}

function firstDivergence(core: Core, programs: number): Divergence | undefined {
  const search = new Search(core, new Random(1));
  for (let left = programs; left > 0; left--) {
    const found = search.next(Infinity);
    if (found) return found;
  }
  expect(search.hasSeenEffect).toBe(true);
  return undefined;
}

const [right, careless] = [await coreOf(), await coreOf({ stall: "false" })];

/** rf(1) := 5; rf(2) := rf(1) + 1 */
const DEPENDENT = trialOf([0x1105n, 0x1211n]);

describe("a run", () => {
  test("follows each instruction through stalls and waits", () => {
    const run = runPipelined(right, { ...DEPENDENT, waits: [{ cycle: 0, input: "ready" }] });
    expect(run?.passages).toEqual([
      { address: 0n, first: 0, stages: [1, 1, 2, 3], end: "retired" },
      { address: 1n, first: 2, stages: [1, 2, 2, 3], end: "retired" },
    ]);
  });

  test("differs from the one with each instruction alone only where the stall is missing", () => {
    expect(divergenceOf(right, DEPENDENT)).toBeUndefined();
    expect(divergenceOf(careless, DEPENDENT)?.differences).toMatchObject([{ address: 2n, actual: 1n, expected: 6n }]);
  });

  test("is discarded if it breaks an assumption", async () => {
    const core = await coreOf({ stall: "false" }, ["instr(11 downto 8) /= 2"]);
    expect(runPipelined(core, DEPENDENT)).toBeUndefined();
  });

  test("is discarded if it never drains", async () => {
    const core = await coreOf({ stall: "(wen and rd = rs) or rs = 9" });
    expect(runPipelined(core, trialOf([0x1190n]))).toBeUndefined();
  });

  test("is fed bubbles where no word is a no-op", async () => {
    const valid = { declarations: "signal valid : boolean := false;", isWriter: "valid" };
    const clocked = "if ready = '1' and not stall then valid <= true; end if;";
    const [safe, unsafe] = [await coreOf({ ...valid, clocked }), await coreOf({ ...valid, clocked, stall: "false" })];
    expect(safe.noOperation).toBeUndefined();
    expect(firstDivergence(safe, 60)?.trial).toBeUndefined();
    expect(divergenceOf(unsafe, DEPENDENT)?.differences).toMatchObject([{ address: 2n, actual: 1n, expected: 6n }]);
  });

  test("gives the stale and the right value to the rule that it breaks", () => {
    const { run } = divergenceOf(careless, DEPENDENT) as Divergence;
    const alarms = monitorsOf(careless.pipeline).flatMap((monitor) => alarmsOf(monitor, monitor.rules, run));
    expect(alarms).toMatchObject([
      { rule: { kind: "hazard" }, use: { address: 1n, cycle: 2, stage: 2, taken: 0n, right: 5n } },
    ]);
  });
});

describe("the search", () => {
  test("reads the fields and a no-op from the decoder", () => {
    const fields = fieldsOf(right.pipeline, right.parameters, 0xffffn);
    expect(fields).toContainEqual({ from: 12n, width: 4n, constants: [1n], isIndex: false });
    expect(fields).toContainEqual({ from: 4n, width: 4n, constants: [], isIndex: true });
    expect(right.noOperation).toBe(0n);
  });

  test("shrinks what it finds", () => {
    expect(firstDivergence(careless, 200)?.trial).toMatchObject({ words: { length: 2 }, waits: [] });
  });

  test("finds a fault that only one register has", async () => {
    const found = firstDivergence(await coreOf({ stall: "wen and rd = rs and rd /= 13" }), 2000);
    expect(found?.trial.words.map((word, index) => (word >> (index === 0 ? 8n : 4n)) & 15n)).toEqual([13n, 13n]);
  });

  test.each<[string, Variant]>([
    ["a right core", {}],
    ["a write that is repeated during a wait", { writes: "wen" }],
    [
      "an interrupt",
      {
        clocked: `if ready = '1' and wen and (irq = '1' or rd = 15) then pc <= x"80"; ir <= x"0000"; wen <= false; end if;`,
      },
    ],
    [
      "a timer",
      {
        declarations: `signal timer : unsigned(7 downto 0) := x"00";`,
        clocked: "timer <= timer + 1; if ready = '1' and rs = 0 then value <= timer; end if;",
      },
    ],
  ])("takes %s for no fault", async (_, variant) => {
    expect(firstDivergence(await coreOf(variant), 60)?.trial).toBeUndefined();
  });
});
