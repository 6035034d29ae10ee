/**
 * A function of one generic is replaced by a closed form, and a guard may make that generic a power of two. Both must
 * leave what running the code at each value gives. SEED and COUNT give a long run.
 */
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/diagnostics/diagnostic.js";
import { Random } from "../../src/engine/random.js";
import { evaluator } from "../../src/logic/index.js";
import type { Model } from "../../src/rules/index.js";
import { counter, isLongMode, seedsOf } from "../support/long-mode.js";
import { covers, coveringModels, fixedModel, parametersAt, requestFor } from "./designs/cases.js";

/** Of the alternatives in braces, one is taken. */
const BODIES = [
  `r := {x|x - 1|x + 1|x / 2}; while r {> 0|> 1|>= 2|> 3} loop r := r / {2|2|2|3|4|10}; y := y + {1|1|2|r mod 2}; end loop;`,
  `r := x; while r > {1|2} loop r := {(r + 1) / 2|(r + 2) / 3}; y := y + 1; end loop;`,
  `r := {1|2}; while r {<|<=} x loop r := {2 * r|r + r|2 * r + 1|3 * r|4 * r}; y := y + 1; end loop;`,
  `while 2 ** y {< x|<= x|- 1 < x|< x + 1} loop y := y + 1; end loop;`,
  `for i in {0|1} to {5|30|31|x} loop if 2 ** i {>=|>} x then return {i|i - 1|2 ** i}; end if; end loop;`,
  `for i in {0 to 30|30 downto 0|0 to 12} loop if x {>|>=|=} 2 ** i then y := i {|+ 1}; {|exit;} end if; end loop;`,
  `r := x; loop exit when r {<= 1|= 0}; y := y + {1|r mod 2}; r := r / 2; end loop;`,
  `r := x; while r {> 1|> 2|>= 4} and r mod 2 = 0 loop r := r / 2; y := y + 1; end loop;`,
  `if x {<= 1|< 3} then return {0|1}; end if; return {1|2} + f({x / 2|(x + 1) / 2|x / 4});`,
  `y := integer({ceil|floor|round|}({log2|log10|log}(real({x|x + 1|x - 1})){| / 2.0| + 0.5}));`,
  `y := integer({ceil|floor}(log(real(x)) / log({2.0|4.0})));`,
  `for i in 0 to 30 loop if to_unsigned({x|x - 1}, 31)(i) = '1' then y := {i|i + 1|y + 1}; end if; end loop;`,
  `if x < {2|3} then y := 1; elsif x <= {4|5} then y := 2; elsif x < {8|9} then y := 3; elsif x <= 16 then y := 4; else y := {5|x}; end if;`,
];
const RESULTS = "{y|y|y|y - 1|maximum(y, 1)|2 ** y|2 ** y - 1|r}";
const ARGUMENTS = "{N|N|N|N - 1|N + 1|N / 2|2 * N|N - 2}";
const GUARDS = [
  ...Array<string>(4).fill("true"),
  "2 ** f(N) {=|=|- 1 =|+ 1 =|>=} N",
  "2 ** (f(N) - 1) = N {|or N = 6|and N > 2}",
  "f(N) {=|/=} {f(N - 1)|1|N}",
  "2 ** {30|10} mod {N|(N + 1)} = 0",
];

function unitOf(random: Random): string {
  const text = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use ieee.math_real.all;
entity unit is generic (N : {positive|positive|natural|integer range 2 to 300}); end;
architecture rtl of unit is
  function f(x : {natural|natural|positive|integer}) return {natural|integer} is
    variable y : {natural|integer|natural range 0 to 12} := {0|0|1}; variable r : integer := 0;
  begin ${random.pick(BODIES)} return ${RESULTS}; end;
  constant VALUE : integer := f(${ARGUMENTS});
begin assert ${random.pick(GUARDS)}; end;`;
  return text.replace(/\{(.*?)\}/g, (_, alternatives: string) => random.pick(alternatives.split("|")));
}

function samplesOf(random: Random): number[] {
  const powers = [5, 6 + random.below(6), 12 + random.below(17), 29, 30].map((exponent) => 2 ** exponent);
  const near = [...powers, 3 ** (3 + random.below(16)), 10 ** (2 + random.below(7))].flatMap((n) => [n - 1, n, n + 1]);
  return [...Array(19).keys(), ...near, random.below(2 ** 12), random.below(2 ** 31), 2 ** 31 - 1];
}

function outcomeOf(model: Model | undefined, N: number): string {
  if (!model) return "illegal";
  const evaluate = evaluator(parametersAt({ N }));
  const value = model.probes.get("VALUE");
  return !value || model.checks.some(({ violation }) => evaluate(violation) === 1n)
    ? "fails"
    : `${evaluate(value.term)}`;
}

function unlessIllegal(error: unknown): undefined {
  if (!(error instanceof InputError && error.message.startsWith("no value of the generics"))) throw error;
}

const count = counter("summaries");

describe("a random function of one generic, under a random guard", () => {
  it("has the values, failures and legal generics of its code", { timeout: isLongMode ? 0 : undefined }, async () => {
    const wrong: string[] = [];
    for (const seed of seedsOf(10)) {
      const random = new Random(seed);
      const [text, samples] = [unitOf(random), samplesOf(random)];
      const request = requestFor("unit", text, ["VALUE"]);
      const models =
        (await coveringModels(
          request,
          samples.map((N) => ({ N })),
        ).catch(unlessIllegal)) ?? [];
      count("functions", ...(models.some(({ parameters }) => parameters[0].name !== "N") ? ["over an exponent"] : []));
      for (const N of samples) {
        const covering = models.filter((model) => covers(model, { N }));
        const summarised = covering.length > 1 ? "several cases" : outcomeOf(covering[0], N);
        const executed = outcomeOf(await fixedModel(request, { N }).catch(unlessIllegal), N);
        count(/\d/.test(executed) ? "values" : executed);
        // Generics at which an operation overflows are not legal, even if a check has failed before it.
        if (summarised === executed || (summarised === "illegal" && executed === "fails" && N > 2 ** 28)) continue;
        wrong.push(`seed ${seed}, N = ${N}: ${summarised}, not ${executed}\n${text}`);
        break;
      }
    }
    expect(wrong).toEqual([]);
  });
});
