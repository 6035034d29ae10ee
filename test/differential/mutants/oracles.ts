/** What GHDL and ABC find in a mutant at fixed generics. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { openFlow } from "../../../bench/open-flow.mjs";
import type { Random } from "../../../src/engine/random.js";
import { entityOf, type Declared } from "./entity.js";
import { analyse, complaintsIn, DESIGN_FILE, ghdl, type Complaint } from "./ghdl.js";
import { RANDOM_PACKAGE, randomBench, RESET_OVER } from "./random-bench.js";
import type { Generics, Subject } from "./subjects.js";

const ABC_SECONDS = 3;

/** Each generic takes its least value first, and then random small ones. */
export function smallSizes({ isLegal }: Subject, source: string, random: Random, count: number): Generics[] {
  const { generics } = entityOf(source);
  const valueOf = ({ subtype }: Declared, spread: number): number | boolean =>
    subtype === "boolean" ? random.chance(0.5) : Number(subtype !== "natural") + random.below(spread);
  const sizes = new Map<string, Generics>();
  for (let attempt = 0; attempt < 100 && sizes.size < count; attempt++) {
    const size = Object.fromEntries(generics.map((item) => [item.name, valueOf(item, Math.min(2 * attempt + 1, 8))]));
    if (isLegal?.(size as Record<string, number>) ?? true) sizes.set(JSON.stringify(size), size);
  }
  return [...sizes.values()];
}

/** Has the concurrent assertions judge stable states only, and none before that time. */
export const judgedFrom = (nanoseconds: number, source: string): string =>
  source
    .replace(/^architecture .*/m, "$& signal judged : boolean;")
    .replace(/^begin$/m, `$& judged <= true after ${nanoseconds} ns;`)
    .replace(/^( {2}\w+ *: )assert (?!always|never)([^;]*?)(?=\s+report|;)/gm, "$1postponed assert not judged or ($2)");

/** The first flip-flop of a synchroniser takes each bit that the previous step changed as old or as new. */
const withTearing = (source: string): string =>
  source.replace(/(_meta *<= )(\w+);/g, "$1work.dice.torn($2, $2'delayed(15 ns));");

/** Analyses the mutant under a random test bench, and gives a function that simulates it. */
export function randomSimulation(folder: string, source: string, { options }: Subject): (at: Generics) => Complaint[] {
  const { ok, output } = analyse(folder, {
    "dice.vhd": RANDOM_PACKAGE,
    [DESIGN_FILE]: judgedFrom(options?.reset ? 10 : 1, options?.cdc ? withTearing(source) : source),
    "bench.vhd": randomBench(entityOf(source), options),
  });
  if (!ok) throw new Error(output);
  return (generics) => {
    const settings = Object.entries(generics).map(([name, value]) => `-g${name}=${value}`);
    const { output } = ghdl(folder, "-r", "bench", ...settings, "--assert-level=failure");
    // The mutant's own assertion over its generics rules this size out.
    if (/^design\.vhd.*\(assertion failure\)/m.test(output)) return [];
    const [during, after] = output.split(RESET_OVER);
    if (after === undefined && complaintsIn(during).length === 0) throw new Error(output);
    return complaintsIn(options?.reset && !/during elaboration/.test(output) ? (after ?? "") : output);
  };
}

/** ABC's verdict on the assertions at those lines together. */
export function abcVerdict(folder: string, source: string, lines: readonly number[], generics: Generics): string {
  const kept = source.replace(/^ {2}\w+ *: assert [^;]*;/gm, (statement, at: number) =>
    lines.includes(source.slice(0, at).split("\n").length) ? statement : "",
  );
  const file = join(folder, "synthesised.vhd");
  writeFileSync(file, kept);
  try {
    return openFlow({ files: [file], top: entityOf(source).name, generics }, ABC_SECONDS).verdict;
  } catch {
    // GHDL's synthesis refuses some designs, and drops an assertion that is plainly true.
    return "no answer";
  }
}
