/** The types and subtypes of the built-in packages. Each constant is a subtype; its base type is `.type`. */
import type { Span } from "../../diagnostics/source.js";
import { INTEGER_HIGH } from "../../logic/index.js";
import type { Expression, Literal, Predefined, Subtype, Type } from "../typed/index.js";

/** The place of everything that no file declares. */
const BUILT_IN: Span = { source: { path: "(built in)", text: "" }, start: 0, end: 0 };

const TIME_HIGH = 2n ** 63n - 1n;

export function literal(type: Type, value: bigint | number, span: Span = BUILT_IN): Literal {
  return { kind: "literal", type, value: BigInt(value), span };
}

function first(type: Type): Subtype {
  return { kind: "subtype", type, name: type.name };
}

function between(base: Subtype, left: Expression, right: Expression): Subtype {
  return {
    ...base,
    constraint: { kind: "range", range: { kind: "bounds", left, right, descending: false, span: BUILT_IN } },
  };
}

function whole(type: Type, high: bigint): Subtype {
  return between(first(type), literal(type, -high - 1n), literal(type, high));
}

function renamed(name: string, parent: Subtype): Subtype {
  return { kind: "subtype", type: parent.type, parent, name };
}

function narrowed(name: string, parent: Subtype, low: bigint | number, high: bigint | number): Subtype {
  return between(renamed(name, parent), literal(parent.type, low), literal(parent.type, high));
}

function enumeration(name: string, literals: readonly string[], predefined?: Predefined): Subtype {
  return first({ kind: "enumeration", name, literals, predefined });
}

function vector(name: string, element: Subtype, predefined?: Predefined, index: Subtype = NATURAL): Subtype {
  return first({ kind: "array", name, indexes: [index], element, predefined });
}

export function opaque(name: string): Subtype {
  return first({ kind: "opaque", name });
}

const quoted = (characters: string): string[] => [...characters].map((character) => `'${character}'`);

const CONTROLS = (
  "nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si " +
  "dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fsp gsp rsp usp"
).split(" ");

function characterName(code: number): string {
  if (code < CONTROLS.length) return CONTROLS[code];
  if (code === 127) return "del";
  return code > 127 && code < 160 ? `c${code}` : `'${String.fromCharCode(code)}'`;
}

export const UNIVERSAL_INTEGER = first({ kind: "integer", name: "universal_integer" });
export const UNIVERSAL_REAL = first({ kind: "real", name: "universal_real" });

export const BOOLEAN = enumeration("boolean", ["false", "true"], "boolean");
export const BIT = enumeration("bit", quoted("01"), "bit");
export const CHARACTER = enumeration(
  "character",
  Array.from({ length: 256 }, (_, code) => characterName(code)),
  "character",
);
export const SEVERITY_LEVEL = enumeration("severity_level", ["note", "warning", "error", "failure"]);
export const FILE_OPEN_KIND = enumeration("file_open_kind", ["read_mode", "write_mode", "append_mode"]);
export const FILE_OPEN_STATUS = enumeration("file_open_status", [
  "open_ok",
  "status_error",
  "name_error",
  "mode_error",
]);

export const INTEGER = whole({ kind: "integer", name: "integer" }, INTEGER_HIGH);
export const NATURAL = narrowed("natural", INTEGER, 0, INTEGER_HIGH);
export const POSITIVE = narrowed("positive", INTEGER, 1, INTEGER_HIGH);

const real: Type = { kind: "real", name: "real" };
export const realLiteral = (value: number): Expression => ({ kind: "real", type: real, value, span: BUILT_IN });
export const REAL = between(first(real), realLiteral(-Number.MAX_VALUE), realLiteral(Number.MAX_VALUE));

/** Its primary unit is the femtosecond. */
export const TIME = whole({ kind: "physical", name: "time" }, TIME_HIGH);
export const DELAY_LENGTH = narrowed("delay_length", TIME, 0, TIME_HIGH);

export const STRING = vector("string", CHARACTER, "string", POSITIVE);
export const BIT_VECTOR = vector("bit_vector", BIT);
export const BOOLEAN_VECTOR = vector("boolean_vector", BOOLEAN);
export const INTEGER_VECTOR = vector("integer_vector", INTEGER);
export const REAL_VECTOR = vector("real_vector", REAL);
export const TIME_VECTOR = vector("time_vector", TIME);

export const STD_ULOGIC = enumeration("std_ulogic", quoted("UX01ZWLH-"), "std_ulogic");
export const STD_LOGIC = renamed("std_logic", STD_ULOGIC);
export const X01 = narrowed("x01", STD_ULOGIC, 1, 3);
export const X01Z = narrowed("x01z", STD_ULOGIC, 1, 4);
export const UX01 = narrowed("ux01", STD_ULOGIC, 0, 3);
export const UX01Z = narrowed("ux01z", STD_ULOGIC, 0, 4);
export const STD_ULOGIC_VECTOR = vector("std_ulogic_vector", STD_ULOGIC);
export const STD_LOGIC_VECTOR = renamed("std_logic_vector", STD_ULOGIC_VECTOR);

export const UNRESOLVED_UNSIGNED = { ...vector("unsigned", STD_ULOGIC, "unsigned"), name: "unresolved_unsigned" };
export const UNRESOLVED_SIGNED = { ...vector("signed", STD_ULOGIC, "signed"), name: "unresolved_signed" };
export const UNSIGNED = renamed("unsigned", UNRESOLVED_UNSIGNED);
export const SIGNED = renamed("signed", UNRESOLVED_SIGNED);

export const BIT_UNSIGNED = vector("unsigned", BIT, "unsigned");
export const BIT_SIGNED = vector("signed", BIT, "signed");

export const ARITH_UNSIGNED = vector("unsigned", STD_LOGIC, "unsigned");
export const ARITH_SIGNED = vector("signed", STD_LOGIC, "signed");
export const SMALL_INT = narrowed("small_int", INTEGER, 0, 1);

/** The predefined one-dimensional arrays, for an expression whose elements alone say what it is. */
export const STANDARD_VECTORS: readonly Subtype[] = [
  STD_ULOGIC_VECTOR,
  BIT_VECTOR,
  STRING,
  BOOLEAN_VECTOR,
  INTEGER_VECTOR,
  REAL_VECTOR,
  TIME_VECTOR,
];

export function isStdLogicVector(subtype: Subtype | undefined): boolean {
  return subtype !== undefined && (subtype === STD_LOGIC_VECTOR || isStdLogicVector(subtype.parent));
}
