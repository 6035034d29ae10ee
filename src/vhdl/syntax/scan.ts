import type { Source } from "../../diagnostics/source.js";
import type { Identifier, LibraryUnit } from "./ast.js";
import { blank, COMMENT_OR_LITERAL } from "./comments/comments.js";
import { findSimulationCode, type ParseOptions } from "./comments/translate-off.js";
import { identifierAt, keyOf } from "./identifier.js";

export interface UnitSummary {
  readonly kind: LibraryUnit["kind"];
  readonly name: Identifier;
  /** The key of the entity that an architecture, configuration or vunit belongs to. */
  readonly entity?: string;
  /** The keys of the entities, components and configurations that it instantiates or binds, without their prefixes. */
  readonly instantiates: readonly string[];
}

/** The name by which a unit is found. Architectures and vunits are found through their entity. */
export const filingKey = ({ kind, name, entity }: UnitSummary): string =>
  kind === "architecture" || kind === "vunit" ? (entity ?? name.key) : name.key;

const LEXEME = new RegExp(
  String.raw`(?:\\[^\\\n]*\\)+|${COMMENT_OR_LITERAL.source}|[\w\xC0-\xFF]+|=>|:=|[:;.(){]`,
  "g",
);
const NAME = /^[a-z\\\xC0-\xFF]/;

/** An `end` before one of these closes no unit or subprogram. */
const INNER_ENDS = new Set("block case component for generate if loop postponed process record units".split(" "));
const BEFORE_STATEMENT = new Set([";", "begin", "generate", "=>", "{"]);
const AFTER_ALTERNATIVE = new Set(["elsif", "else", "when"]);
const VERIFICATION_UNITS = new Set(["vunit", "vprop", "vmode"]);

/** Lists a file's design units without parsing it. Bad syntax is passed over, for the parser to report. */
export function scanDesignUnits(source: Source, { simulationCode = false }: ParseOptions = {}): UnitSummary[] {
  const text = simulationCode ? source.text : blank(source.text, findSimulationCode(source.text).regions);
  return new UnitScanner(source, text).scan();
}

class UnitScanner {
  private readonly words: string[] = [];
  private readonly starts: number[] = [];
  private readonly units: (Omit<UnitSummary, "instantiates"> & { instantiates: Set<string> })[] = [];
  /** Open units and subprogram bodies: a package inside one is no design unit. */
  private depth = 0;
  private parentheses = 0;
  private inSubprogramHeader = false;
  private inRecord = false;

  constructor(
    private readonly source: Source,
    text: string,
  ) {
    for (const { 0: lexeme, index } of text.matchAll(LEXEME)) {
      if (lexeme[0] === "-" || lexeme[0] === "/" || lexeme[0] === "`") continue;
      this.words.push(lexeme === "'(" ? "(" : keyOf(lexeme));
      this.starts.push(index);
    }
  }

  scan(): UnitSummary[] {
    this.words.forEach((word, at) => {
      if (word === "(") this.parentheses++;
      else if (word === ")") this.parentheses = Math.max(0, this.parentheses - 1);
      else if (this.words[at - 1] !== "end") this.noteUnit(at);
      if (this.parentheses > 0) return;
      this.noteNesting(at);
      this.noteInstance(at);
    });
    return this.units.map((unit) => ({ ...unit, instantiates: [...unit.instantiates] }));
  }

  private noteUnit(at: number): void {
    const { words } = this;
    const word = words[at];
    if (word === "entity" || word === "context") {
      if (words[at + 2] === "is") this.open(word, at + 1);
    } else if (word === "architecture" || word === "configuration") {
      if (words[at + 2] === "of") this.open(word, at + 1, at + 3);
    } else if (word === "package") {
      if (this.parentheses === 0 && words[at - 1] !== ":") this.notePackage(at);
    } else if (VERIFICATION_UNITS.has(word) && (words[at + 2] === "(" || words[at + 2] === "{")) {
      this.open("vunit", at + 1, words[at + 2] === "(" ? at + 3 : undefined);
      this.depth = 0;
    }
  }

  private notePackage(at: number): void {
    const isBody = this.words[at + 1] === "body";
    const kind = isBody ? "packageBody" : this.words[at + 3] === "new" ? "packageInstantiation" : "package";
    const depth = this.depth;
    if (depth === 0) this.open(kind, isBody ? at + 2 : at + 1);
    this.depth = kind === "packageInstantiation" ? depth : depth + 1;
  }

  private open(kind: UnitSummary["kind"], nameAt: number, entityAt?: number): void {
    if (!NAME.test(this.words[nameAt] ?? "")) return;
    const start = this.starts[nameAt];
    const name = identifierAt({ source: this.source, start, end: start + this.words[nameAt].length });
    const entity = entityAt === undefined ? undefined : this.words[this.endOfName(entityAt)];
    this.units.push({ kind, name, entity, instantiates: new Set() });
    this.depth = 1;
    this.parentheses = 0;
  }

  private noteNesting(at: number): void {
    const [previous, word, next] = [this.words[at - 1], this.words[at], this.words[at + 1]];
    if (word === "function" || word === "procedure") this.inSubprogramHeader = previous !== "end" && previous !== ":";
    if (word === "is" && this.inSubprogramHeader && next !== "new") this.depth++;
    if (word === "is" || word === ";") this.inSubprogramHeader = false;
    if (word === "record") this.inRecord = previous !== "end";
    if (word === "end" && this.closesBody(at)) this.depth = Math.max(0, this.depth - 1);
  }

  private closesBody(at: number): boolean {
    const { words } = this;
    if (INNER_ENDS.has(words[at + 1]) || words[at + 1] === "protected") return false;
    // An alternative of a generate statement may have an `end [label];` of its own.
    const after = at + (words[at + 1] === ";" ? 2 : 3);
    return !AFTER_ALTERNATIVE.has(words[after]) && !(words[after] === "end" && words[after + 1] === "generate");
  }

  private noteInstance(at: number): void {
    const { words } = this;
    const isLabel = words[at] === ":" && BEFORE_STATEMENT.has(words[at - 2]) && !this.inRecord;
    if (!isLabel && words[at] !== "use") return;
    const hasKeyword = ["entity", "configuration", "component"].includes(words[at + 1]);
    const end = this.endOfName(hasKeyword ? at + 2 : at + 1);
    const isPlainInstance = isLabel && (words[end + 1] === ";" || words[end + 2] === "map");
    if ((hasKeyword || isPlainInstance) && words[end]) this.units.at(-1)?.instantiates.add(words[end]);
  }

  private endOfName(at: number): number {
    let end = at;
    while (this.words[end + 1] === ".") end += 2;
    return end;
  }
}
