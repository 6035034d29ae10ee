/** TOML values that know where they stand, so that each complaint has its place. */
import type { AST } from "toml-eslint-parser";
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Source, Span } from "../../diagnostics/source.js";
import { didYouMean } from "../../vhdl/names/spelling.js";

type Content = string | bigint | number | boolean | Date | Value[] | Map<string, Value>;

export class Value {
  constructor(
    /** The key that it stands under. */
    readonly name: string,
    readonly keySpan: Span,
    readonly span: Span,
    readonly content: Content,
  ) {}

  /** The error for a value that is not `wanted`. */
  mismatch(wanted: string, hint?: string): InputError {
    return new InputError(`${this.name} takes ${wanted}`, this.span, hint);
  }

  string(): string {
    if (typeof this.content !== "string") throw this.mismatch("a string in quotes");
    if (this.content.trim() === "") throw this.mismatch("a string that is not empty");
    return this.content;
  }

  boolean(): boolean {
    if (typeof this.content !== "boolean") throw this.mismatch("true or false");
    return this.content;
  }

  number(): number {
    if (typeof this.content !== "bigint" && typeof this.content !== "number") throw this.mismatch("a number");
    return Number(this.content);
  }

  choice<Choice extends string>(choices: readonly Choice[]): Choice {
    const text = this.string();
    const found = choices.find((choice) => choice === text);
    if (!found) throw this.mismatch(`one of: ${choices.join(", ")}`, didYouMean(text, choices));
    return found;
  }

  /** One value stands for a list of one. */
  list(): Value[] {
    return Array.isArray(this.content) ? this.content : [this];
  }

  /** Without `keys`, any key is allowed. */
  table(keys?: readonly string[]): ReadonlyMap<string, Value> {
    if (!(this.content instanceof Map)) throw this.mismatch("a table of keys and values");
    const stranger = [...this.content.values()].find(({ name }) => keys && !keys.includes(name));
    if (keys && stranger) {
      const hint = nearestKey(stranger.name, keys) ?? `the keys here are ${keys.join(", ")}`;
      throw new InputError(`unknown key ${JSON.stringify(stranger.name)}`, stranger.keySpan, hint);
    }
    return this.content;
  }
}

function nearestKey(name: string, keys: readonly string[]): string | undefined {
  const squeezed = (key: string): string => key.replace(/[-_]/g, "").toLowerCase();
  const word = squeezed(name);
  const nearest = didYouMean(word, keys.map(squeezed));
  const key =
    keys.find((each) => squeezed(each) === word) ?? keys.find((each) => nearest?.endsWith(` ${squeezed(each)}?`));
  return key && `did you mean ${key}?`;
}

type KeyPart = AST.TOMLKey["keys"][number];

const nameOf = (key: KeyPart): string => (key.type === "TOMLBare" ? key.name : key.value);

/** The parser has refused every key that is defined twice or as two kinds of thing. */
class Builder {
  constructor(private readonly source: Source) {}

  private spanOf({ range: [start, end] }: AST.TOMLNode): Span {
    return { source: this.source, start, end };
  }

  /** The value of a key in a table, which is made if it is new. */
  private member(table: Value, key: KeyPart, content: Content, at: AST.TOMLNode = key): Value {
    const members = table.content as Map<string, Value>;
    const name = nameOf(key);
    const value = members.get(name) ?? new Value(name, this.spanOf(key), this.spanOf(at), content);
    members.set(name, value);
    return value;
  }

  /** The table that holds the last part of a dotted key. In an array of tables that is the latest. */
  private holder(table: Value, { keys }: AST.TOMLKey): Value {
    return keys.slice(0, -1).reduce((outer, key) => this.member(outer, key, new Map()).list().slice(-1)[0], table);
  }

  private contentOf(name: string, keySpan: Span, node: AST.TOMLContentNode): Content {
    const nested = (inner: AST.TOMLContentNode, content: Content): Value =>
      new Value(name, keySpan, this.spanOf(inner), content);
    if (node.type === "TOMLArray")
      return node.elements.map((each) => nested(each, this.contentOf(name, keySpan, each)));
    if (node.type === "TOMLInlineTable") return this.fill(nested(node, new Map()), node.body).content;
    return node.kind === "integer" ? node.bigint : node.value;
  }

  private section(root: Value, node: AST.TOMLTable): Value {
    const [holder, [key]] = [this.holder(root, node.key), node.key.keys.slice(-1)];
    if (node.kind === "standard") return this.member(holder, key, new Map());
    const array = this.member(holder, key, []);
    const table = new Value(array.name, this.spanOf(key), this.spanOf(key), new Map());
    array.list().push(table);
    return table;
  }

  fill(table: Value, body: readonly (AST.TOMLKeyValue | AST.TOMLTable)[]): Value {
    for (const node of body) {
      if (node.type === "TOMLTable") this.fill(this.section(table, node), node.body);
      else {
        const [key] = node.key.keys.slice(-1);
        const content = this.contentOf(nameOf(key), this.spanOf(key), node.value);
        this.member(this.holder(table, node.key), key, content, node.value);
      }
    }
    return table;
  }
}

export async function parseToml(source: Source): Promise<Value> {
  const { parseTOML, ParseError } = await import("toml-eslint-parser");
  const at = (start: number): Span => ({ source, start, end: start });
  try {
    return new Builder(source).fill(
      new Value(source.path, at(0), at(0), new Map()),
      parseTOML(source.text).body[0].body,
    );
  } catch (error) {
    if (error instanceof RangeError) throw new InputError("the values are nested too deeply", at(0));
    if (!(error instanceof ParseError)) throw error;
    throw new InputError(`this is not TOML: ${error.message}`, at(Math.min(error.index, source.text.length)));
  }
}

/** Gives the errors of `act` that have no place that of a value. */
export function blaming<Result>({ span }: Value, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw error instanceof InputError && !error.span ? new InputError(error.message, span, error.hint) : error;
  }
}
