/** Small faults, made in the text of an architecture. No line moves, so locations stay those of the original. */
import type { Random } from "../../../src/engine/random.js";
import { analyse, DESIGN_FILE } from "./ghdl.js";

const MUTATION_KINDS = ["off by one", "swapped operator", "dropped branch", "wrong reset value"] as const;

export interface Mutation {
  readonly kind: (typeof MUTATION_KINDS)[number];
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
}

type Rule = readonly [pattern: RegExp, replacements: (match: RegExpExecArray) => readonly string[]];

const SWAPS: Record<string, readonly string[]> = {
  "=": ["/=", ">=", "<="],
  "/=": ["=", "<"],
  "<": ["<=", ">", "/="],
  "<=": ["<", "="],
  ">": [">=", "/="],
  ">=": [">", "="],
  "+": ["-"],
  "-": ["+"],
  "*": ["+"],
  "**": ["*"],
  mod: ["rem", "/"],
  and: ["or", "xor"],
  or: ["and", "xor"],
  xor: ["or"],
  not: [""],
};

const OPPOSITES: Record<string, string> = { "'0'": "'1'", "'1'": "'0'", "0": "1", false: "true", true: "false" };

const RULES: Record<Mutation["kind"], readonly Rule[]> = {
  "off by one": [
    [/(?<![\w'"])\d+(?![\w'"])/g, ([n]) => [+n + 1, +n - 1].filter((next) => next >= 0).map(String)],
    [/\b[A-Z][A-Z_]{2,}\b/g, ([name]) => [`(${name} + 1)`, `(${name} - 1)`]],
  ],
  "swapped operator": [[/(?<= )(?:[<>/]?=|[<>+-]|\*\*?|mod|and|x?or|not)(?= )/g, ([operator]) => SWAPS[operator]]],
  "dropped branch": [
    [/(?<=\b(?:els)?if )(?!.*(?:_edge|'event)).+(?= then)/g, () => ["false", "true"]],
    [/(?<= when ).+?(?= else)/g, () => ["false"]],
    [/(?<=^ {6,})\w[^:;]* [<:]= [^;]*;/g, () => ["null;"]],
  ],
  "wrong reset value": [[/(?<=[<:]= (?:\(others => )?)(?:'[01]'|0|false|true)(?=\)?;)/g, ([old]) => [OPPOSITES[old]]]],
};

/** Comments, messages, and the assertions that say which generics are legal. */
const UNTOUCHED = /--.*|\breport\b.*|^.*severity failure.*/;

function variantsOf(line: string, [pattern, replacements]: Rule): string[] {
  return [...line.replace(UNTOUCHED, "").matchAll(pattern)].flatMap((match) =>
    replacements(match).map((text) => line.slice(0, match.index) + text + line.slice(match.index + match[0].length)),
  );
}

/** Many of them are not VHDL. */
export function mutationsOf(source: string): Mutation[] {
  const lines = source.split("\n");
  const start = lines.findIndex((line) => /^architecture/i.test(line));
  return lines.flatMap((line, index) =>
    (index > start ? MUTATION_KINDS : []).flatMap((kind) =>
      RULES[kind].flatMap((rule) => variantsOf(line, rule)).map((text) => ({ kind, line: index + 1, text })),
    ),
  );
}

export const mutated = (source: string, { line, text }: Mutation): string =>
  source
    .split("\n")
    .with(line - 1, text)
    .join("\n");

/** Takes one that GHDL analyses out of the pool. Each kind is as likely as any other. */
export function drawMutation(source: string, pool: Set<Mutation>, random: Random, folder: string): Mutation {
  while (pool.size > 0) {
    const kind = random.pick([...new Set([...pool].map((candidate) => candidate.kind))]);
    const mutation = random.pick([...pool].filter((candidate) => candidate.kind === kind));
    pool.delete(mutation);
    if (analyse(folder, { [DESIGN_FILE]: mutated(source, mutation) }).ok) return mutation;
  }
  throw new Error("the design has no more mutants");
}
