/** Compares genproof's report on a mutant with GHDL and ABC. */
import type { Random } from "../../../src/engine/random.js";
import type { FailedProperty, PropertyReport } from "../../../src/index.js";
import { poweredUpAs, withDeclarationChecked, withRangeChecked } from "./probes.js";
import { abcVerdict, randomSimulation, smallSizes } from "./oracles.js";
import { isAbout, lineOf, replay } from "./reproduce.js";
import type { Generics, Subject } from "./subjects.js";

export interface Trial {
  readonly subject: Subject;
  readonly source: string;
  readonly folder: string;
  readonly random: Random;
}

export interface Judgement {
  /** What was seen, to be counted. */
  readonly events: string[];
  readonly disagreements: string[];
}

const SIMULATED_SIZES = 4;
const MAX_SIMULATED_GENERIC = 12;
const MAX_REPLAYED_STEPS = 2_000_000;
/** A design with no reset may have only one chance to tear in a run. */
const TEARING_SEEDS = Array.from({ length: 30 }, (_, index) => index + 1);

const isProved = ({ verdict }: PropertyReport): boolean => verdict === "proved";
const isFailed = (property: PropertyReport): property is FailedProperty => property.verdict === "failed";
const isSmall = (generics: Generics): boolean => Object.values(generics).every((n) => +n <= MAX_SIMULATED_GENERIC);

/** Whatever GHDL complains of must be a property that is not proved. A check that genproof does not list counts as proved. */
function simulate({ subject, source, folder }: Trial, open: PropertyReport[], sizes: Generics[]): Judgement {
  const run = randomSimulation(folder, source, subject);
  const disagreements = sizes.flatMap((generics) => {
    const unexplained = run(generics).find((complaint) => !open.some((property) => isAbout(complaint, property)));
    return unexplained ? [`proved, but with ${JSON.stringify(generics)} GHDL says ${unexplained.text}`] : [];
  });
  return { events: sizes.map(() => "random simulations"), disagreements };
}

/** Synthesis drops the checks that end a run, so ABC has a say only where they are all proved. */
function modelCheck(trial: Trial, properties: readonly PropertyReport[], generics: Generics): Judgement {
  const lines = properties.filter((property) => property.kind === "assert" && isProved(property)).map(lineOf);
  const canEnd = properties.some((property) => property.implicit && !isProved(property));
  if (!trial.subject.suitsAbc || canEnd || lines.length === 0) return { events: [], disagreements: [] };
  const verdict = abcVerdict(trial.folder, trial.source, lines, generics);
  const disagreements = verdict === "failed" ? [`proved, but ABC refutes it with ${JSON.stringify(generics)}`] : [];
  return { events: [`ABC: ${verdict}`], disagreements };
}

/** The way in which GHDL bears the failure out, if it does. */
function reproduction(
  { subject, source, folder }: Trial,
  failure: FailedProperty,
  all: FailedProperty[],
): string | undefined {
  const claims = (pattern: RegExp): boolean => failure.notes.some((note) => pattern.test(note));
  const variants: [how: string, applies: boolean, change: typeof poweredUpAs][] = [
    ["as they are", true, () => source],
    ["from their power-up values", claims(/power-up/), poweredUpAs],
    ["with the declaration checked", failure.kind === "elaboration", withDeclarationChecked],
    ["with the range checked", failure.kind === "range", withRangeChecked],
  ];
  for (const [how, , change] of variants.filter(([, applies]) => applies)) {
    const { fails, ending } = replay(folder, change(source, failure), failure);
    if (fails) return `reproduced ${how}`;
    if (ending && all.some((other) => isAbout(ending, other))) return "hidden by another failed check";
  }
  if (!claims(/missed the settled value/)) return undefined;
  const run = randomSimulation(folder, source, subject);
  const tears = (RUN: number): boolean => run({ ...failure.generics, RUN }).some((found) => isAbout(found, failure));
  return TEARING_SEEDS.some(tears) ? "reproduced with tearing" : undefined;
}

function confirm(trial: Trial, failure: FailedProperty, all: FailedProperty[]): Judgement {
  const { name, location, genericsText, notes, steps } = failure;
  const outcome = steps > MAX_REPLAYED_STEPS ? "too long to simulate" : reproduction(trial, failure, all);
  if (outcome) return { events: [`failures ${outcome}`], disagreements: [] };
  return { events: [], disagreements: [`${name} (${location}) fails with ${genericsText}, but not in GHDL. ${notes}`] };
}

export function judge(trial: Trial, properties: readonly PropertyReport[]): Judgement {
  const failures = properties.filter(isFailed);
  const open = properties.filter((property) => !isProved(property));
  const small = smallSizes(trial.subject, trial.source, trial.random, SIMULATED_SIZES);
  // One property is likeliest to be wrong where another fails.
  const suspect = failures.filter(({ generics }) => isSmall(generics)).slice(0, 1);
  const sizes = [...suspect.map(({ generics }) => generics), ...small];
  // Nothing is claimed of generics at which the design cannot be elaborated.
  const hasClaims = properties.some(isProved) && !failures.some(({ kind }) => kind === "elaboration");
  const parts = [
    ...(hasClaims ? [simulate(trial, open, sizes), modelCheck(trial, properties, sizes.at(-1)!)] : []),
    ...failures.map((failure) => confirm(trial, failure, failures)),
  ];
  return {
    events: [...properties.map(({ verdict }) => `properties ${verdict}`), ...parts.flatMap(({ events }) => events)],
    disagreements: parts.flatMap(({ disagreements }) => disagreements),
  };
}
