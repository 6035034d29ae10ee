/** The operations that come with a type declaration. */
import type { ArrayType, BuiltinSubprogram, Subtype, Type } from "../typed/index.js";
import { LOGICAL, MATCHING, ORDERING, overloadsIn, SHIFTS, type Row } from "./signatures.js";
import { UNIVERSAL_INTEGER, UNIVERSAL_REAL } from "./types.js";

// In these rows T is the type itself, and E the type of its elements.
const EQUALITY: Row = ["= /=", "l r", "TT>B"];
const ORDER: readonly Row[] = [
  [ORDERING, "l r", "TT>B"],
  ["minimum maximum", "l r", "TT>T"],
];
const TO_STRING: Row = ["to_string", "value", "T>G"];
const SCALAR: readonly Row[] = [EQUALITY, ...ORDER, TO_STRING];
const NUMERIC: readonly Row[] = [...SCALAR, ["+ -", "l r", "TT>T"], ["+ - abs", "r", "T>T"]];
const FLOATING: readonly Row[] = [...NUMERIC, ["* /", "l r", "TT>T"], ["**", "l r", "TI>T"]];
const REMAINDERS: Row = ["mod rem", "l r", "TT>T"];
const PHYSICAL: readonly Row[] = [
  ...NUMERIC,
  REMAINDERS,
  ["*", "l r", "TI>T TR>T IT>T RT>T"],
  ["/", "l r", "TI>T TR>T TT>i"],
];
const MIXED_UNIVERSAL: readonly Row[] = [
  ["*", "l r", "ri>r ir>r"],
  ["/", "l r", "ri>r"],
];
const LOGIC: readonly Row[] = [
  [LOGICAL, "l r", "TT>T"],
  ["not", "r", "T>T"],
];
const EDGES: Row = ["rising_edge falling_edge", "s", "T>B"];
const MATCH: Row = [MATCHING, "l r", "TT>T"];
const VECTOR_LOGIC: readonly Row[] = [
  ...LOGIC,
  [LOGICAL, "l r", "TE>T ET>T"],
  [LOGICAL, "r", "T>E"],
  [SHIFTS, "l r", "TI>T"],
];

/** Whether a type may bring an operation with that key, which then needs no declaration. */
export function mayBeImplicit(key: string): boolean {
  return key.startsWith('"') || ["minimum", "maximum", "to_string", "rising_edge", "falling_edge"].includes(key);
}

export const isDiscrete = (type: Type): boolean => type.kind === "integer" || type.kind === "enumeration";
export const isScalar = (type: Type): boolean => isDiscrete(type) || type.kind === "real" || type.kind === "physical";
export const isUniversal = (type: Type): boolean => type === UNIVERSAL_INTEGER.type || type === UNIVERSAL_REAL.type;
export const isVector = (type: Type): type is ArrayType => type.kind === "array" && type.indexes.length === 1;
export const isCharacterType = (type: Type): boolean =>
  type.kind === "enumeration" && type.literals.some((name) => name.startsWith("'"));

function vectorRows({ predefined, element: { type: element } }: ArrayType): Row[] {
  const rows: Row[] = [["&", "l r", "TT>T TE>T ET>T EE>T"]];
  if (isScalar(element)) rows.push(["minimum maximum", "l", "T>E"]);
  if (isCharacterType(element)) rows.push(TO_STRING);
  // Their packages hide the rest, so comparing two numbers never falls back on comparing their elements.
  if (predefined === "unsigned" || predefined === "signed") return rows;
  rows.push(EQUALITY);
  if (isDiscrete(element)) rows.push(...ORDER);
  if (element.predefined === "bit" || element.predefined === "boolean") rows.push(...VECTOR_LOGIC);
  if (element.predefined === "bit" || element.predefined === "std_ulogic") rows.push(["?= ?/=", "l r", "TT>E"]);
  return rows;
}

function enumerationRows({ predefined }: Type): readonly Row[] {
  if (predefined === "boolean") return [...SCALAR, ...LOGIC, EDGES];
  if (predefined === "bit") return [...SCALAR, ...LOGIC, EDGES, MATCH, ["??", "r", "T>B"]];
  return predefined === "std_ulogic" ? [...SCALAR, MATCH] : SCALAR;
}

function rowsOf(type: Type): readonly Row[] {
  switch (type.kind) {
    case "integer":
      return [...FLOATING, REMAINDERS];
    case "real":
      return isUniversal(type) ? [...FLOATING, ...MIXED_UNIVERSAL] : FLOATING;
    case "physical":
      return PHYSICAL;
    case "enumeration":
      return enumerationRows(type);
    case "array":
      return type.indexes.length === 1 ? vectorRows(type) : [EQUALITY];
    case "record":
      return [EQUALITY];
    case "opaque":
      return [];
  }
}

const operations = new WeakMap<Type, Map<string, readonly BuiltinSubprogram[]>>();

export function implicitOperations(type: Type, name: string): readonly BuiltinSubprogram[] {
  const known = operations.get(type) ?? new Map<string, readonly BuiltinSubprogram[]>();
  operations.set(type, known);
  let found = known.get(name);
  if (!found) {
    const T: Subtype = { kind: "subtype", type };
    const E: Subtype = type.kind === "array" ? { kind: "subtype", type: type.element.type } : T;
    found = overloadsIn(rowsOf(type), name, "implicit", { T, E });
    known.set(name, found);
  }
  return found;
}
