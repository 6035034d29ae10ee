/** Damage to a valid text. Most edits keep to its tokens, since a mutant that still parses reaches the deeper code. */
import type { Random } from "../../../src/engine/random.js";

export interface Language {
  readonly comment?: RegExp;
  /** Words that can stand for one another. */
  readonly families: readonly (readonly string[])[];
  /** What an operand can become. `@` is that operand, and `~` any other. */
  readonly wrappers: readonly string[];
  /** Words that are no operands, besides those of the families. */
  readonly keywords?: readonly string[];
}

const TOKEN = /[A-Za-z_]\w*|\d+(?:\.\d+)?|'.'|"[^"\n]*"|<->|[<>/:!]=|=>|->|\*\*|&&|\|\||\S/g;
const NUMBERS = `0 1 2 3 -1 (-1) 31 32 33 64 65536 2147483647 2147483648 -2147483648 9007199254740993 0.0 1.5 1e9 1e400
  ${"9".repeat(30)} ${"9".repeat(400)}`.split(/\s+/);
const REPEATS = [2, 3, 10, 40, 150, 900, 6000];
const ODD_CHARACTERS = [..."\0\t\r\f\x1b\x7f\\\"'`%#|(){}[]\u00a0\u00e9\u2028\ufeff\u{1f600}", "\ud800"];
const ODD_NAMES = ["constructor", "__proto__", "toString", "\\a b\\", "x".repeat(5000)];

interface Token {
  readonly text: string;
  readonly start: number;
}

class Mutator {
  private readonly tokens: Token[];
  private readonly operands: Token[];

  constructor(
    private readonly text: string,
    private readonly language: Language,
    private readonly random: Random,
  ) {
    const { comment, families, keywords = [] } = language;
    const code = comment ? text.replace(comment, (found) => " ".repeat(found.length)) : text;
    const reserved = new Set([...keywords, ...families.flat()]);
    this.tokens = [...code.matchAll(TOKEN)].map(({ 0: word, index }) => ({ text: word, start: index }));
    this.operands = this.tokens.filter((token) => /^\w|^['"]./.test(token.text) && !reserved.has(token.text));
  }

  private any(tokens: readonly Token[]): Token {
    return this.random.pick(tokens) ?? { text: "", start: 0 };
  }

  private replaced({ text, start }: Token, by: string): string {
    return this.text.slice(0, start) + by + this.text.slice(start + text.length);
  }

  private wrapped(operand: string, wrapper: string): string {
    return wrapper.replace(/[@~]/g, (hole) => (hole === "@" ? operand : this.any(this.operands).text));
  }

  private lines(edit: (lines: string[], at: number) => string[]): string {
    const lines = this.text.split("\n");
    return edit(lines, this.random.below(lines.length)).join("\n");
  }

  otherOperand(): string {
    return this.replaced(this.any(this.operands), this.any(this.operands).text);
  }

  kindredWord(): string {
    const familyOf = ({ text }: Token) => this.language.families.find((family) => family.includes(text));
    const token = this.any(this.tokens.filter(familyOf));
    return this.replaced(token, this.random.pick(familyOf(token) ?? [""]));
  }

  extremeNumber(): string {
    const numbers = this.tokens.filter(({ text }) => /^\d/.test(text));
    return this.replaced(this.any(this.random.chance(0.8) ? numbers : this.operands), this.random.pick(NUMBERS));
  }

  wrappedOperand(): string {
    const token = this.any(this.operands);
    return this.replaced(token, this.wrapped(token.text, this.random.pick(this.language.wrappers)));
  }

  /** Deep nesting or a long chain, as the wrapper has it. */
  repeatedWrapper(): string {
    const token = this.any(this.operands);
    const [before, after = ""] = this.random.pick(this.language.wrappers).split("@");
    const count = this.random.pick(REPEATS);
    const [opening, closing] = [before, after].map((part) => this.wrapped("", part).repeat(count));
    return this.replaced(token, opening + token.text + closing);
  }

  oddName(): string {
    const [{ text }, name] = [this.any(this.operands), this.random.pick(ODD_NAMES)];
    return this.text.replace(/\w+/g, (word) => (word === text ? name : word));
  }

  strayToken(): string {
    const [token, other] = [this.any(this.tokens), this.any(this.tokens).text];
    const repeated = `${token.text} `.repeat(this.random.pick(REPEATS));
    return this.replaced(token, this.random.pick(["", other, `${other} ${token.text}`, repeated]));
  }

  droppedLine(): string {
    return this.lines((lines, at) => lines.toSpliced(at, 1));
  }

  copiedLine(): string {
    return this.lines((lines, at) => lines.toSpliced(at, 0, this.random.pick(lines)));
  }

  repeatedLine(): string {
    return this.lines((lines, at) => lines.toSpliced(at, 0, `${lines[at]}\n`.repeat(this.random.pick(REPEATS))));
  }

  spliced(donor: string): string {
    const from = this.random.below(donor.length);
    const { start } = this.any(this.tokens);
    const rest = this.random.chance(0.3) ? "" : this.text.slice(start);
    return this.text.slice(0, start) + donor.slice(from, from + this.random.below(200)) + rest;
  }

  oddCharacter(): string {
    const start = this.random.below(this.text.length);
    return this.replaced({ text: "", start }, this.random.pick(ODD_CHARACTERS));
  }
}

const GENTLE = ["otherOperand", "kindredWord", "extremeNumber", "wrappedOperand", "droppedLine"] as const;
const ROUGH = [
  "repeatedWrapper",
  "oddName",
  "strayToken",
  "copiedLine",
  "repeatedLine",
  "spliced",
  "oddCharacter",
] as const;

/** `donor` is another text, of which a piece may be put in. */
export function mutated(text: string, donor: string, language: Language, random: Random): string {
  const edit = random.pick(random.chance(0.75) ? GENTLE : ROUGH);
  const result = new Mutator(text, language, random)[edit](donor);
  return random.chance(0.25) && result.length < 100_000 ? mutated(result, donor, language, random) : result;
}

const ENCODINGS: readonly ((text: string, random: Random) => Buffer)[] = [
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => Buffer.from(text, "utf16le").subarray(1),
  (text) => Buffer.from(`\xef\xbb\xbf${text}\xe9`, "latin1"),
  (text) => Buffer.from(text.replaceAll("\n", "\r")),
  (text, random) => Buffer.from(text).subarray(0, random.below(text.length)),
  (text, random) => Buffer.from(Buffer.from(text).map((byte) => (random.chance(0.002) ? random.below(256) : byte))),
];

/** Mostly UTF-8, and now and then another encoding, or damaged bytes. */
export const encoded = (text: string, random: Random): Buffer =>
  random.chance(0.05) ? random.pick(ENCODINGS)(text, random) : Buffer.from(text);
