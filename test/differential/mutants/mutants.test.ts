/** Mutants of designs, judged by GHDL and ABC. SEED and COUNT give the long mode, and TIMEOUT the seconds for each. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Random } from "../../../src/engine/random.js";
import { check, fifo, InputError, type PropertyReport, type Report } from "../../../src/index.js";
import { inProject, scratchFolder } from "../../support/scratch.js";
import { lacksGhdl } from "../../support/testbench.js";
import { counter, log, seedsOf } from "../../support/long-mode.js";
import { DESIGN_FILE } from "./ghdl.js";
import { judge, type Trial } from "./judge.js";
import { drawMutation, mutated, mutationsOf, type Mutation } from "./mutate.js";
import { reportOrRefusal } from "./refusal.js";
import { SUBJECTS, type Subject } from "./subjects.js";

const SEEDS = seedsOf(2);
const TIMEOUT = Number(process.env.TIMEOUT ?? 8);

const sourceOf = ({ path }: Subject): string => readFileSync(inProject(path), "utf8");

const subjectOf = (seed: number): Subject => SUBJECTS[seed % SUBJECTS.length];

const pools = new Map(SUBJECTS.map((subject) => [subject, new Set(mutationsOf(sourceOf(subject)))]));
const drawn = new Map<number, Mutation>();

/** No mutant comes twice, and `-t` picks the same ones as the whole run has. */
function mutationOf(seed: number, folder: string): Mutation {
  const subject = subjectOf(seed);
  for (const each of SEEDS.filter((other) => other <= seed && subjectOf(other) === subject && !drawn.has(other))) {
    drawn.set(each, drawMutation(sourceOf(subject), pools.get(subject)!, new Random(each), folder));
  }
  return drawn.get(seed)!;
}

function verify({ subject: { options }, source, folder }: Trial, timeout = TIMEOUT): Promise<Report> {
  const common = { files: [{ path: DESIGN_FILE, text: source }], out: folder, region: false, certificates: false };
  return (options?.push ? fifo : check)({ ...common, ...options, timeout });
}

describe.skipIf(lacksGhdl)("GHDL and ABC agree with the verdicts on", () => {
  const count = counter("mutants");

  test.each(SEEDS)("mutant %i", async (seed) => {
    const [subject, random, folder] = [subjectOf(seed), new Random(seed), scratchFolder()];
    const mutation = mutationOf(seed, folder);
    const title = `${subject.path}:${mutation.line}: ${mutation.text.trim()}`;
    const trial = { subject, source: mutated(sourceOf(subject), mutation), folder, random };
    count(`by ${mutation.kind}`, subject.options?.push ? "for fifo" : "for check");
    const report = await reportOrRefusal(verify(trial));
    if (report instanceof InputError) {
      log(`${seed} refused: ${title}: ${report.message}`);
      return count("refused");
    }
    const { events, disagreements } = judge(trial, report.properties);
    count(`${report.verdict} as a whole`, ...events);
    log([`${seed} ${report.verdict} in ${report.seconds} s: ${title}`, ...disagreements].join("\n  "));
    expect(disagreements, title).toEqual([]);
  });
});

describe.skipIf(lacksGhdl)("the judge notices", () => {
  const subject = SUBJECTS.find(({ path }) => path.endsWith("core/stack_control.vhd"))!;
  const trialOf = (source: string): Trial => ({ subject, source, folder: scratchFolder(), random: new Random(0) });

  test("a wrong proof, and a failure that the design does not have", async () => {
    const trial = trialOf(sourceOf(subject));
    const { properties } = await verify(trial, 100);
    const allProved = properties.map((property): PropertyReport => ({ ...property, verdict: "proved" }));
    expect(judge(trial, properties).disagreements).toEqual([]);
    expect(judge(trial, allProved).disagreements).toContainEqual(expect.stringMatching(/^proved, but .* GHDL says/));
    const mended = trialOf(
      trial.source.replace(/(: assert )/g, "$1true or ").replace(/true or (.*);/g, "true or ($1);"),
    );
    expect(judge(mended, properties).disagreements).toContainEqual(expect.stringMatching(/but not in GHDL/));
  });
});
