/** Assembles the module of `trampolines.ts`. The numbers are those of WebAssembly's binary format. */

type Bytes = number[];

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const KIND = { function: 0, table: 1, tag: 4 };
const [FUNCTION_TYPE, FUNCTION_REFERENCE, NO_RESULT] = [0x60, 0x70, 0x40];
const OP = { try: 0x06, catch: 0x07, end: 0x0b, return: 0x0f, call: 0x10, callIndirect: 0x11, get: 0x20, set: 0x21 };
const I32_CONST = 0x41;

/** Emscripten spells a signature with these letters, the result first. */
const VALUE_TYPES: Readonly<Record<string, Bytes>> = { v: [], i: [0x7f], j: [0x7e], f: [0x7d], d: [0x7c] };

/** The imported functions, with their signatures, and then the imported tables. A place in a list is an index. */
const HELPERS = { saveStack: "i", restoreStack: "vi", setThrew: "vii" };
const [SAVE_STACK, RESTORE_STACK, SET_THREW] = [0, 1, 2];
const TABLES = ["targets", "guards"];
const [TARGETS, GUARDS] = [0, 1];

const unsigned = (value: number): Bytes => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >> 7)]);
/** For a value below 2**13, which need not have the shortest form. */
const signed = (value: number): Bytes => [(value & 0x7f) | 0x80, value >> 7];
const sized = (bytes: Bytes): Bytes => unsigned(bytes.length).concat(bytes);
const vector = (items: readonly Bytes[]): Bytes => unsigned(items.length).concat(...items);
const text = (name: string): Bytes => sized([...Buffer.from(name)]);
const section = (id: number, items: readonly Bytes[]): Bytes => [id].concat(sized(vector(items)));
const valueTypes = (letters: string): Bytes => [...letters].flatMap((letter) => VALUE_TYPES[letter]);
const locals = (count: number): Bytes[] => Array.from({ length: count }, (_, index) => [OP.get, index]);

/** A trampoline takes the index of its target before the target's own arguments. */
const withTarget = (signature: string): string => `${signature[0]}i${signature.slice(1)}`;

const functionType = (signature: string): Bytes =>
  [FUNCTION_TYPE].concat(sized(valueTypes(signature.slice(1))), sized(valueTypes(signature[0])));

/** Calls the target. If that throws, it puts the stack pointer back, tells the caller so, and returns 0. */
function guard(signature: string, targetType: Bytes): Bytes {
  const [target, ...args] = locals(signature.length);
  const [stack, zero] = [signature.length, signature.length + 1];
  return vector(valueTypes(`i${signature[0]}`).map((type) => [1, type])).concat(
    [OP.call, SAVE_STACK, OP.set, stack],
    [OP.try, NO_RESULT, ...args.flat(), ...target, OP.callIndirect, ...targetType, TARGETS, OP.return],
    [OP.catch, 0, OP.get, stack, OP.call, RESTORE_STACK, I32_CONST, 1, I32_CONST, 0, OP.call, SET_THREW, OP.end],
    signature[0] === "v" ? [] : [OP.get, zero],
    [OP.end],
  );
}

/** Passes its arguments on to the guard at this place of the table. */
const forwarder = (signature: string, guardType: Bytes, place: number): Bytes =>
  vector([]).concat(...locals(signature.length), I32_CONST, signed(place), OP.callIndirect, guardType, GUARDS, OP.end);

/** For each signature `S`, the module exports `guard_S` and its forwarder `invoke_S`. */
export function trampolineCode(signatures: readonly string[]): Uint8Array {
  const types = [...new Set(["v", ...Object.values(HELPERS), ...signatures, ...signatures.map(withTarget)])];
  const typeOf = (signature: string): Bytes => unsigned(types.indexOf(signature));
  const imported = (name: string, ...description: Bytes): Bytes => text("z3").concat(text(name), description);
  const imports = [
    ...Object.entries(HELPERS).map(([name, signature]) => imported(name, KIND.function, ...typeOf(signature))),
    ...TABLES.map((name) => imported(name, KIND.table, FUNCTION_REFERENCE, 0, 0)),
    imported("thrown", KIND.tag, 0, ...typeOf("v")),
  ];
  const functions = signatures.flatMap((signature, place) => {
    const type = typeOf(withTarget(signature));
    return [
      { name: `guard_${signature}`, type, body: guard(signature, typeOf(signature)) },
      { name: `invoke_${signature}`, type, body: forwarder(signature, type, place) },
    ];
  });
  const first = Object.keys(HELPERS).length;
  const declarations = functions.map(({ type }) => type);
  const exports = functions.map(({ name }, index) => text(name).concat(KIND.function, unsigned(first + index)));
  const bodies = functions.map(({ body }) => sized(body));
  return Uint8Array.from(
    HEADER.concat(
      section(SECTION.type, types.map(functionType)),
      section(SECTION.import, imports),
      section(SECTION.function, declarations),
      section(SECTION.export, exports),
      section(SECTION.code, bodies),
    ),
  );
}
