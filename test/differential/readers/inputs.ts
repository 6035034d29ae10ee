/** For each reader, a damaged input from a seed. */
import { readFileSync } from "node:fs";
import type { Random } from "../../../src/engine/random.js";
import { unitOf, type Parts } from "../../support/inline.js";
import { inProject } from "../../support/scratch.js";
import { casesIn, examplesIn, type Invocation } from "./designs.js";
import { GROWING } from "./growth.js";
import { CLOCKS, HORN, NTS, STG, TOML, VHDL } from "./languages.js";
import { encoded, mutated, type Language } from "./mutate.js";
import { CLOCK_TEXTS, HORN_TEXTS, NTS_TEXTS, STG_TEXTS, TOML_TEXTS } from "./texts.js";

/** `bytes` are the damaged file. */
export type Input =
  | { readonly kind: "problem" | "project"; readonly bytes: Uint8Array }
  /** The file is one more of the design's, or its graph. */
  | { readonly kind: "vhdl"; readonly bytes: Uint8Array; readonly library: string; readonly design: Invocation }
  | { readonly kind: "stg"; readonly bytes: Uint8Array; readonly design: Invocation }
  | { readonly kind: "design"; readonly design: Invocation };

const SAMPLES = inProject("test/differential/readers/samples");
export const LINK = { path: "link.vhd", text: readFileSync(`${SAMPLES}/link.vhd`, "utf8") };
const LINK_DESIGN: Invocation = { command: "check", files: [{ library: "work", source: LINK }] };

const examples = examplesIn(inProject("examples"));
const isProcessor = ({ command }: Invocation): boolean => command === "hazards";

function grown(parts: Parts): Invocation {
  return {
    command: "check",
    top: "unit",
    files: [{ library: "work", source: { path: "unit.vhd", text: unitOf(parts) } }],
  };
}

/** Each group is drawn from equally often. DESIGNS names other folders with a `cases.json`. */
const GROUPS = process.env.DESIGNS?.split(":").map(casesIn) ?? [
  examples.filter((example) => !isProcessor(example)),
  examplesIn(SAMPLES),
  Object.values(GROWING).map((grow) => grown(grow(3))),
  casesIn(inProject("test/designs/core")),
  casesIn(inProject("test/designs/fifos")),
];
const PROCESSORS = [examples.filter(isProcessor), casesIn(inProject("test/designs/hazards"))];

const damaged = (texts: readonly string[], language: Language, random: Random): string =>
  mutated(random.pick(texts), random.pick(texts), language, random);

const damagedFile = (texts: readonly string[], language: Language, random: Random): Buffer =>
  encoded(damaged(texts, language, random), random);

function damagedDesign(groups: readonly Invocation[][], random: Random): Input {
  const design = random.pick(random.pick(groups));
  const file = random.pick(design.files);
  const donor = random.pick(random.pick(groups)).files[0].source.text;
  const bytes = encoded(mutated(file.source.text, donor, VHDL, random), random);
  const files = design.files.filter((other) => other !== file);
  return { kind: "vhdl", bytes, library: file.library, design: { ...design, files } };
}

/** The conditions of the design itself are what the option starts from. */
function damagedOption(random: Random): Input {
  const design = random.pick(random.pick(GROUPS));
  const code = design.files.map(({ source }) => source.text.replace(/--.*/g, "")).join("\n");
  const found = (pattern: RegExp): string[] => code.match(pattern) ?? ["true"];
  const text = damaged(found(/(?<=\b(?:if|elsif) ).*(?= then)|(?<= <= ).* = .*(?= else)/g), VHDL, random);
  const pin = { [random.pick(found(/\w+(?= *: *(?:positive|natural|string|time))/g))]: damaged(["4"], VHDL, random) };
  const changes = [{ error: [text] }, { assume: [text] }, { lemma: [text] }, { reset: text }, { generics: pin }];
  return { kind: "design", design: { ...design, ...random.pick(changes) } };
}

/** With no slash and no variable, a pattern stays within the scratch folder. */
const confined = (bytes: Buffer): Uint8Array => bytes.filter((byte) => !"/$".includes(String.fromCharCode(byte)));

export const READERS = {
  vhdl: (random) => damagedDesign(GROUPS, random),
  processor: (random) => damagedDesign(PROCESSORS, random),
  growth: (random) => ({ kind: "design", design: grown(random.pick(Object.values(GROWING))(random.pick([9, 40]))) }),
  option: damagedOption,
  nts: (random) => ({ kind: "problem", bytes: damagedFile(NTS_TEXTS, NTS, random) }),
  horn: (random) => ({ kind: "problem", bytes: damagedFile(HORN_TEXTS, HORN, random) }),
  stg: (random) => ({ kind: "stg", bytes: damagedFile(STG_TEXTS, STG, random), design: LINK_DESIGN }),
  clocks: (random) => ({ kind: "design", design: { ...LINK_DESIGN, clocks: damaged(CLOCK_TEXTS, CLOCKS, random) } }),
  toml: (random) => ({ kind: "project", bytes: confined(damagedFile(TOML_TEXTS, TOML, random)) }),
} satisfies Record<string, (random: Random) => Input>;
