import { InputError } from "../../../diagnostics/diagnostic.js";
import { VhdlLexer as T } from "../generated/VhdlLexer.js";
import { classifyProperty, endOfProperty, isPslDelimiter } from "./psl-operators.js";
import { DOUBTFUL_STARTS, IDENTIFIERS, OPERAND_STARTS, typeAt, type VhdlToken } from "./token.js";

/** Keywords where a name follows them, as an identifier is not followed by another. */
const BEFORE_NAME = new Map([
  ["context", T.CONTEXT],
  ["endpoint", T.ENDPOINT],
  ["inherit", T.INHERIT],
  ["property", T.PROPERTY],
  ["sequence", T.SEQUENCE],
  ["vmode", T.VMODE],
  ["vprop", T.VPROP],
  ["vunit", T.VUNIT],
]);

const DIRECTIVES = new Map([
  ["assume", T.ASSUME],
  ["assume_guarantee", T.ASSUME_GUARANTEE],
  ["cover", T.COVER],
  ["fairness", T.FAIRNESS],
  ["restrict", T.RESTRICT],
  ["restrict_guarantee", T.RESTRICT_GUARANTEE],
]);

const PSL_DECLARATIONS = new Set([T.PROPERTY, T.SEQUENCE, T.ENDPOINT]);
const PSL_STARTS = new Set([...DIRECTIVES.values(), ...PSL_DECLARATIONS, T.PSL_ASSERT, T.DEFAULT, T.STRONG]);
const SUBPROGRAMS = new Set([T.FUNCTION, T.PROCEDURE]);
const DECLARING = new Set([...SUBPROGRAMS, T.ALIAS, T.TYPE, T.SUBTYPE]);
const BEFORE_STATEMENT = new Set([T.SEMICOLON, T.COLON, T.BEGIN, T.GENERATE, T.ARROW, T.LEFT_BRACE, T.STRONG]);

/** Retypes the words that VHDL-2008 and PSL reserve, only where a VHDL-93 file could not have an identifier. */
export function classifyKeywords(tokens: readonly VhdlToken[]): void {
  new KeywordClassifier(tokens).run();
  tokens.forEach((token, at) => {
    if (token.inPslComment && !tokens[at - 1]?.inPslComment) checkPslStart(tokens, at);
  });
}

function checkPslStart(tokens: readonly VhdlToken[], at: number): void {
  const first = tokens[typeAt(tokens, at + 1) === T.COLON ? at + 2 : at];
  if (PSL_STARTS.has(first.type)) return;
  const hint = "start it with assert, assume, restrict, cover, property, sequence or default clock";
  throw new InputError("malformed PSL directive", first.span, hint);
}

class KeywordClassifier {
  /** Names that the file seems to declare. They settle doubts such as `force(1)` and `never(0)`. */
  private readonly declared = new Set<string>();
  private hasDefaultClock = false;
  private inVerificationUnit = false;
  private inContext = false;
  private openProtectedTypes = 0;

  constructor(private readonly tokens: readonly VhdlToken[]) {
    tokens.forEach((token, at) => {
      if (token.type !== T.IDENTIFIER) return;
      const next = typeAt(tokens, at + 1);
      if (next === T.COLON || next === T.COMMA || DECLARING.has(typeAt(tokens, at - 1))) this.declared.add(token.word);
      if (token.word === "default" && tokens[at + 1].word === "clock") this.hasDefaultClock = true;
    });
  }

  run(): void {
    for (let at = 0; at < this.tokens.length; at++) {
      const token = this.tokens[at];
      if (token.type === T.IDENTIFIER) token.type = this.keywordAt(at) ?? token.type;
      at = this.follow(at);
    }
  }

  private type(at: number): number {
    return typeAt(this.tokens, at);
  }

  private keywordAt(at: number): number | undefined {
    const { word } = this.tokens[at];
    const [previous, next] = [this.type(at - 1), this.type(at + 1)];
    switch (word) {
      case "default":
        return this.tokens[at + 1].word === "clock" ? T.DEFAULT : undefined;
      case "clock":
        return previous === T.DEFAULT ? T.CLOCK : undefined;
      case "strong":
        return this.tokens[at + 1].word === "fairness" ? T.STRONG : undefined;
      case "force":
        return previous === T.LESS_EQUAL && (this.isMode(at + 1) || this.takesOperand(at)) ? T.FORCE : undefined;
      case "release":
        return previous === T.LESS_EQUAL && this.isRelease(at) ? T.RELEASE : undefined;
      case "parameter":
        return next === T.LEFT_PAREN && this.endsSubprogramHeader(at - 1) ? T.PARAMETER : undefined;
      case "protected":
        return this.isProtected(at) ? T.PROTECTED : undefined;
    }
    if (word === "context" && previous === T.END && this.inContext) return T.CONTEXT;
    if (DIRECTIVES.has(word)) return this.isDirective(at) ? DIRECTIVES.get(word) : undefined;
    return IDENTIFIERS.has(next) ? BEFORE_NAME.get(word) : undefined;
  }

  /** Notes what the token opens or closes, and classifies a property that it starts. Returns the last index seen. */
  private follow(at: number): number {
    const { type } = this.tokens[at];
    switch (type) {
      case T.CONTEXT:
        if (this.type(at + 2) === T.IS) this.inContext = true;
        else if (this.type(at - 1) === T.END) this.inContext = false;
        return at;
      case T.END:
        if (this.inContext && this.tokens[at + 1].word !== "context") this.inContext = false;
        return at;
      case T.PROTECTED:
        this.openProtectedTypes += this.type(at - 1) === T.END ? -1 : 1;
        return at;
      // The braces of sequences are passed over with their properties.
      case T.LEFT_BRACE:
      case T.RIGHT_BRACE:
        this.inVerificationUnit = type === T.LEFT_BRACE;
        return at;
      case T.ASSERT:
      case T.ASSUME:
      case T.ASSUME_GUARANTEE:
      case T.COVER:
      case T.RESTRICT:
      case T.RESTRICT_GUARANTEE:
        return this.followProperty(at);
      default:
        return PSL_DECLARATIONS.has(type) ? this.followProperty(this.endOfHeader(at)) : at;
    }
  }

  private followProperty(at: number): number {
    const token = this.tokens[at];
    const end = endOfProperty(this.tokens, at + 1);
    const surelyPsl = token.inPslComment || token.type !== T.ASSERT;
    const temporal = classifyProperty(this.tokens.slice(at + 1, end), surelyPsl ? new Set() : this.declared);
    if (token.type === T.ASSERT && (temporal || token.inPslComment)) token.type = T.PSL_ASSERT;
    return end - 1;
  }

  /** The `is` of a property or sequence declaration. */
  private endOfHeader(at: number): number {
    let end = at;
    while (this.type(end) !== T.IS && this.type(end + 1) !== T.EOF) end++;
    return end;
  }

  private isMode(at: number): boolean {
    return this.type(at) === T.IN || this.type(at) === T.OUT;
  }

  private takesOperand(at: number): boolean {
    const next = this.type(at + 1);
    return OPERAND_STARTS.has(next) || (DOUBTFUL_STARTS.has(next) && !this.declared.has(this.tokens[at].word));
  }

  private isRelease(at: number): boolean {
    return this.isMode(at + 1) || (this.type(at + 1) === T.SEMICOLON && !this.declared.has("release"));
  }

  private endsSubprogramHeader(at: number): boolean {
    return this.type(at) === T.RIGHT_PAREN || SUBPROGRAMS.has(this.type(at - 1));
  }

  private isProtected(at: number): boolean {
    if (this.type(at - 1) === T.END) return this.openProtectedTypes > 0;
    return this.type(at - 1) === T.IS && this.type(at - 3) === T.TYPE;
  }

  /** `cover(x);` is a procedure call unless something shows that the file has PSL. */
  private isDirective(at: number): boolean {
    if (this.tokens[at].inPslComment) return this.type(at + 1) !== T.COLON;
    if (!BEFORE_STATEMENT.has(this.type(at - 1)) || !this.takesOperand(at)) return false;
    if (OPERAND_STARTS.has(this.type(at + 1)) || this.hasDefaultClock || this.inVerificationUnit) return true;
    return this.tokens.slice(at, endOfProperty(this.tokens, at + 1)).some(isPslDelimiter);
  }
}
