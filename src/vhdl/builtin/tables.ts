/** What the packages of the libraries `std` and `ieee` declare. */
import type { Subtype } from "../typed/index.js";
import { LOGICAL, MATCHING, RELATIONAL, SHIFTS, type Letters, type Row } from "./signatures.js";
import * as types from "./types.js";

export interface PackageTable {
  readonly subtypes?: readonly Subtype[];
  readonly rows?: readonly Row[];
  readonly letters?: Letters;
  /** Other names for the package's types and subprograms. */
  readonly aliases?: Readonly<Record<string, string>>;
  readonly reals?: Readonly<Record<string, number>>;
  /** Names that may be imported, and are refused where they are used. */
  readonly refused?: string;
}

function aliasesOf(name: string, others: string): Record<string, string> {
  return Object.fromEntries(others.split(" ").map((other) => [other, name]));
}

const TEXT_ALIASES = {
  ...aliasesOf("to_hstring", "to_hex_string"),
  ...aliasesOf("to_ostring", "to_octal_string"),
  ...aliasesOf("to_bstring", "to_binary_string"),
};
const VECTOR_ALIASES = {
  ...aliasesOf("to_stdlogicvector", "to_std_logic_vector to_slv"),
  ...aliasesOf("to_stdulogicvector", "to_std_ulogic_vector to_sulv"),
};
const TEXT_FUNCTIONS = "to_bstring to_hstring to_ostring";
const TEXT_PROCEDURES = "read write hread hwrite oread owrite bread bwrite";

const standard: PackageTable = {
  subtypes: [
    ...[types.BOOLEAN, types.BIT, types.CHARACTER, types.SEVERITY_LEVEL, types.FILE_OPEN_KIND, types.FILE_OPEN_STATUS],
    ...[types.INTEGER, types.NATURAL, types.POSITIVE, types.REAL, types.TIME, types.DELAY_LENGTH, types.STRING],
    ...[types.BIT_VECTOR, types.BOOLEAN_VECTOR, types.INTEGER_VECTOR, types.REAL_VECTOR, types.TIME_VECTOR],
  ],
  rows: [
    [TEXT_FUNCTIONS, "value", "v>G"],
    ["to_string", "value digits", "RN>G"],
    ["to_string", "value format", "RG>G"],
    ["to_string", "value unit", "DD>G"],
  ],
  aliases: TEXT_ALIASES,
  refused: "now file_open file_close endfile deallocate",
};

const stdLogic1164: PackageTable = {
  subtypes: [
    ...[types.STD_ULOGIC, types.STD_LOGIC, types.STD_ULOGIC_VECTOR, types.STD_LOGIC_VECTOR],
    ...[types.X01, types.X01Z, types.UX01, types.UX01Z],
  ],
  rows: [
    [LOGICAL, "l r", "LL>L VV>V VL>V LV>V"],
    [LOGICAL, "l", "V>L"],
    ["not", "l", "L>L V>V"],
    ["sll srl rol ror", "l r", "VI>V"],
    ["??", "l", "L>B"],
    ["resolved", "s", "V>L"],
    ["to_bit", "s xmap?", "Lb>b"],
    ["to_bitvector", "s xmap?", "Vb>v"],
    ["to_stdulogic", "b", "b>L"],
    ["to_stdlogicvector to_stdulogicvector to_x01 to_x01z to_ux01", "b", "v>V"],
    ["to_stdlogicvector to_stdulogicvector to_x01 to_x01z to_ux01", "s", "V>V"],
    ["to_x01 to_x01z to_ux01", "s", "L>L"],
    ["to_x01 to_x01z to_ux01", "b", "b>L"],
    ["to_01", "s xmap?", "VL>V LL>L vL>V bL>L"],
    ["rising_edge falling_edge", "s", "L>B"],
    ["is_x", "s", "V>B L>B"],
    [TEXT_FUNCTIONS, "value", "V>G"],
  ],
  aliases: { ...TEXT_ALIASES, ...VECTOR_ALIASES, ...aliasesOf("to_bitvector", "to_bit_vector to_bv") },
  refused: TEXT_PROCEDURES,
};

// U and S are the package's own unsigned and signed, and E their element.
const NUMERIC_PAIRS = "UU SS UN NU SI IS";
const numericPairs = (result?: string): string =>
  NUMERIC_PAIRS.replace(/\w+/g, (pair) => `${pair}>${result ?? (pair.includes("U") ? "U" : "S")}`);

const NUMERIC_ROWS: readonly Row[] = [
  ["abs -", "arg", "S>S"],
  ["+ - * / rem mod minimum maximum", "l r", numericPairs()],
  [`+ - ${LOGICAL}`, "l r", "UE>U EU>U SE>S ES>S"],
  [RELATIONAL, "l r", numericPairs("B")],
  [MATCHING, "l r", numericPairs("E")],
  ["find_leftmost find_rightmost", "arg y", "UE>I SE>I"],
  ["shift_left shift_right rotate_left rotate_right", "arg count", "UN>U SN>S"],
  [SHIFTS, "arg count", "UI>U SI>S"],
  ["resize", "arg new_size", "UN>U SN>S"],
  ["resize", "arg size_res", "UU>U SS>S"],
  ["to_integer", "arg", "U>I S>I"],
  ["to_unsigned", "arg size", "NN>U"],
  ["to_unsigned", "arg size_res", "NU>U"],
  ["to_signed", "arg size", "IN>S"],
  ["to_signed", "arg size_res", "IS>S"],
  ["not", "l", "U>U S>S"],
  [LOGICAL, "l r", "UU>U SS>S"],
  [LOGICAL, "l", "U>E S>E"],
  [TEXT_FUNCTIONS, "value", "U>G S>G"],
];

const numericStd: PackageTable = {
  subtypes: [types.UNRESOLVED_UNSIGNED, types.UNRESOLVED_SIGNED, types.UNSIGNED, types.SIGNED],
  letters: { U: types.UNSIGNED, S: types.SIGNED, E: types.STD_ULOGIC },
  rows: [
    ...NUMERIC_ROWS,
    ["std_match", "l r", "LL>B UU>B SS>B VV>B"],
    ["to_01", "s xmap?", "UL>U SL>S"],
    ["to_x01 to_x01z to_ux01", "s", "U>U S>S"],
    ["is_x", "s", "U>B S>B"],
  ],
  aliases: { ...TEXT_ALIASES, u_unsigned: "unresolved_unsigned", u_signed: "unresolved_signed" },
  refused: TEXT_PROCEDURES,
};

const numericBit: PackageTable = {
  subtypes: [types.BIT_UNSIGNED, types.BIT_SIGNED],
  letters: { U: types.BIT_UNSIGNED, S: types.BIT_SIGNED, E: types.BIT },
  rows: NUMERIC_ROWS,
  aliases: TEXT_ALIASES,
  refused: TEXT_PROCEDURES,
};

const numericStdUnsigned: PackageTable = {
  rows: [
    ["+ - * / rem mod minimum maximum", "l r", "VV>V VN>V NV>V"],
    ["+ -", "l r", "VL>V LV>V"],
    [RELATIONAL, "l r", "VV>B VN>B NV>B"],
    [MATCHING, "l r", "VV>L VN>L NV>L"],
    ["find_leftmost find_rightmost", "arg y", "VL>I"],
    ["shift_left shift_right rotate_left rotate_right", "arg count", "VN>V"],
    ["sla sra", "arg count", "VI>V"],
    ["resize", "arg new_size", "VN>V"],
    ["resize", "arg size_res", "VV>V"],
    ["to_integer", "arg", "V>I"],
    ["to_stdlogicvector to_stdulogicvector", "arg size", "NN>V"],
    ["to_stdlogicvector to_stdulogicvector", "arg size_res", "NV>V"],
  ],
  aliases: VECTOR_ALIASES,
};

const stdLogicArith: PackageTable = {
  subtypes: [types.ARITH_UNSIGNED, types.ARITH_SIGNED, types.SMALL_INT],
  letters: { U: types.ARITH_UNSIGNED, S: types.ARITH_SIGNED },
  rows: [
    ["+ - *", "l r", "UU>U SS>S US>S SU>S UU>V SS>V US>V SU>V"],
    ["+ -", "l r", "UI>U IU>U SI>S IS>S UL>U LU>U SL>S LS>S UI>V IU>V SI>V IS>V UL>V LU>V SL>V LS>V"],
    ["+", "l", "U>U U>V"],
    ["+ - abs", "l", "S>S S>V"],
    [RELATIONAL, "l r", "UU>B SS>B US>B SU>B UI>B IU>B SI>B IS>B"],
    ["shl shr", "arg count", "UU>U SU>S"],
    ["conv_integer", "arg", "I>I U>I S>I L>I"],
    ["conv_unsigned", "arg size", "II>U UI>U SI>U LI>U"],
    ["conv_signed", "arg size", "II>S UI>S SI>S LI>S"],
    ["conv_std_logic_vector", "arg size", "II>V UI>V SI>V LI>V"],
    ["ext sxt", "arg size", "VI>V"],
  ],
};

const SYNOPSYS_VECTOR_ROWS: readonly Row[] = [
  ["+ -", "l r", "VV>V VI>V IV>V VL>V LV>V"],
  ["+", "l", "V>V"],
  ["*", "l r", "VV>V"],
  [RELATIONAL, "l r", "VV>B VI>B IV>B"],
  ["shl shr", "arg count", "VV>V"],
  ["conv_integer", "arg", "V>I"],
];

const mathReal: PackageTable = {
  rows: [
    ["sign ceil floor round trunc sqrt cbrt exp log log2 log10", "x", "R>R"],
    ["sin cos tan arcsin arccos sinh cosh tanh arcsinh arccosh arctanh", "x", "R>R"],
    ["mod realmax realmin", "x y", "RR>R"],
    ["**", "x y", "IR>R RR>R"],
    ["log", "x base", "RR>R"],
    ["arctan", "y x", "R>R RR>R"],
  ],
  reals: {
    math_e: Math.E,
    math_1_over_e: 1 / Math.E,
    math_pi: Math.PI,
    math_2_pi: 2 * Math.PI,
    math_1_over_pi: 1 / Math.PI,
    math_pi_over_2: Math.PI / 2,
    math_pi_over_3: 1.0471975511965979,
    math_pi_over_4: Math.PI / 4,
    math_3_pi_over_2: 1.5 * Math.PI,
    math_log_of_2: Math.LN2,
    math_log_of_10: Math.LN10,
    math_log2_of_e: Math.LOG2E,
    math_log10_of_e: Math.LOG10E,
    math_sqrt_2: Math.SQRT2,
    math_1_over_sqrt_2: Math.SQRT1_2,
    math_sqrt_pi: 1.772453850905516,
    math_deg_to_rad: Math.PI / 180,
    math_rad_to_deg: 180 / Math.PI,
  },
  refused: "uniform",
};

export const PACKAGE_TABLES: Readonly<Record<"std" | "ieee", Readonly<Record<string, PackageTable>>>> = {
  std: {
    standard,
    textio: {
      subtypes: [types.opaque("line"), types.opaque("text")],
      refused: `${TEXT_PROCEDURES} side width left right input output readline writeline sread swrite tee flush justify`,
    },
    env: { refused: "stop finish resolution_limit" },
  },
  ieee: {
    std_logic_1164: stdLogic1164,
    numeric_std: numericStd,
    numeric_bit: numericBit,
    numeric_std_unsigned: numericStdUnsigned,
    std_logic_arith: stdLogicArith,
    std_logic_unsigned: { rows: SYNOPSYS_VECTOR_ROWS },
    std_logic_signed: { rows: [...SYNOPSYS_VECTOR_ROWS, ["- abs", "l", "V>V"]] },
    std_logic_misc: {
      rows: [["and_reduce nand_reduce or_reduce nor_reduce xor_reduce xnor_reduce", "arg", "V>L"]],
      refused:
        "strength strength_map strength_map_z drive sense std_logic_vectortobit_vector std_ulogic_vectortobit_vector std_ulogictobit",
    },
    math_real: mathReal,
    std_logic_textio: { refused: TEXT_PROCEDURES },
    fixed_pkg: {
      refused: "ufixed sfixed u_ufixed u_sfixed unresolved_ufixed unresolved_sfixed to_ufixed to_sfixed to_real",
    },
    float_pkg: { refused: "float u_float unresolved_float float32 float64 float128 to_float to_real" },
    fixed_float_types: {
      refused:
        "fixed_round_style_type fixed_overflow_style_type fixed_round fixed_truncate fixed_saturate fixed_wrap round_type",
    },
    math_complex: { refused: "complex complex_polar cmplx" },
    vital_timing: { refused: "vitaldelaytype vitaldelaytype01 vitaldelaytype01z" },
    vital_primitives: {},
  },
};

/** The packages that each context of the library `ieee` imports. */
export const IEEE_CONTEXTS: ReadonlyMap<string, readonly string[]> = new Map([
  ["ieee_std_context", ["std_logic_1164", "numeric_std"]],
  ["ieee_bit_context", ["numeric_bit"]],
]);

/** In femtoseconds. */
export const TIME_UNITS: ReadonlyMap<string, bigint> = new Map([
  ...["fs", "ps", "ns", "us", "ms", "sec"].map((unit, at): [string, bigint] => [unit, 1000n ** BigInt(at)]),
  ["min", 60n * 10n ** 15n],
  ["hr", 3600n * 10n ** 15n],
]);
