import { InputError } from "../../../diagnostics/diagnostic.js";
import type { Span } from "../../../diagnostics/source.js";
import type { IntegerLiteral, RealLiteral, StringLiteral } from "../ast.js";
import { MAX_BIT_STRING_LENGTH, MAX_NUMBER_DIGITS } from "../limits.js";
import type { VhdlToken } from "../tokens/token.js";

const BITS_PER_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, x: 4 };

export function buildNumber({ word, span }: VhdlToken): IntegerLiteral | RealLiteral {
  const text = word.replaceAll("_", "");
  const based = text.includes("#") ? text : text.replace(/^[^e]*/, "10#$&#");
  const [baseText, digits, exponentText] = based.split("#");
  const [base, exponent] = [Number(baseText), Number(exponentText.slice(1))];
  if (base < 2 || base > 16) throw new InputError("the base of a number is from 2 to 16", span);
  if (Math.max(digits.length, Math.abs(exponent)) > MAX_NUMBER_DIGITS) throw tooManyDigits(span);
  const [whole, fraction] = digits.split(".");
  const mantissa = valueOfDigits(whole + (fraction ?? ""), base, span);
  if (fraction === undefined) {
    if (exponent < 0) throw new InputError("an integer has no negative exponent", span, "write a real, as in 1.0e-3");
    return { kind: "integer", span, value: mantissa * BigInt(base) ** BigInt(exponent) };
  }
  const scale = exponent - fraction.length;
  const value = base === 10 ? Number(`${mantissa}e${scale}`) : Number(mantissa) * base ** scale;
  if (!Number.isFinite(value)) throw new InputError("this number is too large for a real", span);
  return { kind: "real", span, value };
}

export function buildString({ text, span }: VhdlToken): StringLiteral {
  return { kind: "string", span, value: text.slice(1, -1).replaceAll('""', '"') };
}

/** Expands `x"F-"`, `6sb"101"`, `d"12"` and the like. */
export function buildBitString({ text, span }: VhdlToken): StringLiteral {
  const [prefix, digits] = text.replaceAll("_", "").split('"');
  const base = prefix.slice(-1).toLowerCase();
  const bits = base === "d" ? decimalBits(digits, span) : expandDigits(digits, BITS_PER_DIGIT[base], span);
  const length = Number.parseInt(prefix);
  const value = Number.isNaN(length) ? bits : resize(bits, length, /s/i.test(prefix), span);
  return { kind: "string", span, value };
}

function tooManyDigits(span: Span): InputError {
  return new InputError(`this number has more than ${MAX_NUMBER_DIGITS} digits`, span);
}

function valueOfDigits(digits: string, base: number, span: Span): bigint {
  return [...digits].reduce((value, digit) => value * BigInt(base) + BigInt(valueOfDigit(digit, base, span)), 0n);
}

function valueOfDigit(digit: string, base: number, span: Span): number {
  const value = Number.parseInt(digit, base);
  if (Number.isNaN(value)) throw new InputError(`'${digit}' is not a digit in base ${base}`, span);
  return value;
}

function decimalBits(digits: string, span: Span): string {
  if (digits.length > MAX_NUMBER_DIGITS) throw tooManyDigits(span);
  return digits === "" ? "" : valueOfDigits(digits, 10, span).toString(2);
}

/** Any character but a digit, such as `Z` or `-`, is repeated for each bit. */
function expandDigits(digits: string, width: number, span: Span): string {
  const base = 1 << width;
  const expand = (character: string): string =>
    /\d/.test(character) || (base === 16 && /[a-f]/i.test(character))
      ? valueOfDigit(character, base, span).toString(2).padStart(width, "0")
      : character.repeat(width);
  checkLength(digits.length * width, span);
  return [...digits].map(expand).join("");
}

function checkLength(length: number, span: Span): void {
  if (length > MAX_BIT_STRING_LENGTH) {
    throw new InputError(`this bit string is longer than ${MAX_BIT_STRING_LENGTH} bits`, span);
  }
}

function resize(bits: string, length: number, signed: boolean, span: Span): string {
  checkLength(length, span);
  if (length >= bits.length) return bits.padStart(length, (signed && bits[0]) || "0");
  const [dropped, kept] = [bits.slice(0, bits.length - length), bits.slice(bits.length - length)];
  if (dropped !== ((signed && kept[0]) || "0").repeat(dropped.length)) {
    throw new InputError(`this value does not fit in ${length} bits`, span, "give the bit string a greater length");
  }
  return kept;
}
