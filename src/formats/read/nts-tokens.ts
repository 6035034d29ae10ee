import { InputError } from "../../diagnostics/diagnostic.js";
import type { Source, Span } from "../../diagnostics/source.js";

const BLANK = /\s+|\/\/.*/y;
const TOKEN = /[A-Za-z_]\w*'?|\d+(?:\.\d+)?|<->|->|&&|\|\||[<>!]=|"[^"\n]*"|[-+*/%<>=!(){}[\],;:.@|]/y;
const NAME = /^[A-Za-z_]/;

/** The tokens of an NTS file, one at a time. */
export class Tokens {
  /** The current token. It is empty at the end. */
  text = "";
  private start = 0;
  private previousEnd = 0;

  constructor(private readonly source: Source) {
    this.next();
  }

  get span(): Span {
    return { source: this.source, start: this.start, end: this.start + this.text.length };
  }

  get isName(): boolean {
    return NAME.test(this.text);
  }

  /** From `first` to the last token that was taken. */
  since(first: Span): Span {
    return { ...first, end: this.previousEnd };
  }

  /** Takes the current token. */
  next(): string {
    const taken = this.text;
    const { text } = this.source;
    this.previousEnd = this.start + taken.length;
    this.start = TOKEN.lastIndex = this.afterBlanks(this.previousEnd);
    this.text = TOKEN.exec(text)?.[0] ?? "";
    if (this.text === "" && this.start < text.length) throw new InputError("unexpected character", this.span);
    return taken;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  /** Takes a name with no prime. */
  name(): string {
    if (!this.isName || this.text.endsWith("'")) throw this.expected("a name");
    return this.next();
  }

  /** One or more items, with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Whether the tokens that follow pass a test. None is taken. */
  lookAhead(test: () => boolean): boolean {
    const { text, start, previousEnd } = this;
    const result = test();
    Object.assign(this, { text, start, previousEnd });
    return result;
  }

  expected(what: string): InputError {
    const found = this.text ? `"${this.text.slice(0, 40)}"` : "the end of the file";
    return new InputError(`expected ${what}, found ${found}`, this.span);
  }

  private afterBlanks(from: number): number {
    const { source } = this;
    for (let at = from; ;) {
      BLANK.lastIndex = at;
      if (BLANK.test(source.text)) at = BLANK.lastIndex;
      else if (!source.text.startsWith("/*", at)) return at;
      else {
        const close = source.text.indexOf("*/", at + 2);
        if (close < 0) throw new InputError("this comment is never closed", { source, start: at, end: at + 2 });
        at = close + 2;
      }
    }
  }
}
