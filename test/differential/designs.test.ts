/** Random generic designs must behave in our automata as they do in GHDL. SEED and COUNT give a long run. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tuneV8 } from "../../src/threads/v8-flags.js";
import { counter, isLongMode, log, seedsOf } from "../support/long-mode.js";
import { scratchFolder } from "../support/scratch.js";
import { lacksGhdl } from "../support/testbench.js";
import { compare, type Outcome } from "./designs/compare.js";
import { designOf, recipes, type Recipe } from "./designs/design.js";
import { offered } from "./designs/scope.js";

tuneV8();

const BATCH = 25;
const SHRINKING_MS = 30_000;
const count = counter("designs");

/** The smallest design that still disagrees. */
async function shrunk(folder: string, recipe: Recipe): Promise<string> {
  const outcomeOf = async (candidate: Recipe): Promise<Outcome> =>
    (await compare(folder, [designOf(candidate, "unit")]))[0];
  const agrees = fc.asyncProperty(recipes, async (candidate) => (await outcomeOf(candidate)).verdict !== "disagreed");
  const { counterexample } = await fc.check(agrees, {
    examples: [[recipe]],
    numRuns: 1,
    interruptAfterTimeLimit: SHRINKING_MS,
  });
  const { detail, design } = await outcomeOf(counterexample?.[0] ?? recipe);
  return `${detail}\n${design.text}`;
}

function tally({ design, verdict, detail, stopped = 0, symbolic = 0 }: Outcome): void {
  count(verdict);
  if (verdict !== "agreed") return log(`${design.name} ${verdict}: ${detail?.trim().split("\n")[0]}`);
  count(...design.sizes.map(() => "runs"));
  count(...Array<string>(stopped).fill("runs that a check ends"));
  count(...Array<string>(symbolic).fill("runs in a case that leaves W open"));
}

describe.skipIf(lacksGhdl)("random generic designs", () => {
  it(
    "behave as in GHDL: at fixed generics, symbolically, and once reduced",
    { timeout: isLongMode ? 0 : undefined },
    async () => {
      const folder = scratchFolder();
      const seeds = seedsOf(BATCH);
      const agreedOn = new Set<string>();
      const disagreements: string[] = [];
      let agreed = 0;
      for (let first = 0; first < seeds.length; first += BATCH) {
        const batch = seeds.slice(first, first + BATCH);
        const drawn = batch.map((seed) => fc.sample(recipes, { seed, numRuns: 1, unbiased: true })[0]);
        const outcomes = await compare(
          folder,
          drawn.map((recipe, i) => designOf(recipe, `d${batch[i]}`)),
        );
        for (const [i, outcome] of outcomes.entries()) {
          tally(outcome);
          if (outcome.verdict === "disagreed") disagreements.push(await shrunk(folder, drawn[i]));
          if (outcome.verdict !== "agreed") continue;
          outcome.design.used.forEach((form) => agreedOn.add(form));
          agreed++;
        }
      }
      log(`designs: ${agreedOn.size} of ${offered.size} forms were compared`);
      for (const form of offered) if (!agreedOn.has(form)) log(`never compared: ${form}`);
      expect(disagreements).toEqual([]);
      expect(agreed).toBeGreaterThan(0.9 * seeds.length);
    },
  );
});
