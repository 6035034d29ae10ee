/**
 * The forms of expressions. A hole in braces is filled with a random expression:
 * `v`, `u` and `s` with a vector, unsigned or signed, of the length `$L` that is asked for, or with `:A` of some other;
 * `b` with a bit, `c` a condition, `i` an integer, `n` a small natural, `k` a small integer, `g` a static natural and
 * `e` a value of the enumeration. `$A` is never null, `$N` may be. A form that starts with `!` may fail a check.
 */
export const each = (words: string, form: (word: string) => string | string[]): string[] =>
  words.split(" ").flatMap(form);

const RELATIONS = "= /= < <= > >=";
const GATES = "and or xor nand nor xnor";
const ARITH = "ieee.std_logic_arith";

/** Of any length. They are converted to `std_logic_vector`. */
export const NUMBERS = [
  ...each("+ -", (op) => [
    `{u} ${op} {u}`,
    `{s} ${op} {s}`,
    `{u} ${op} {n}`,
    `{n} ${op} {u}`,
    `{s} ${op} {k}`,
    `{u} ${op} 1`,
    `resize({u:A} ${op} {u}, $L)`,
    `resize({s} ${op} {s:N}, $L)`,
    `!{u} ${op} {k}`,
  ]),
  ...each("u s", (kind) => [
    `resize({${kind}:N}, $L)`,
    `resize({${kind}:A} * {${kind}}, $L)`,
    ...each("shift_left rotate_left rotate_right", (name) => [`${name}({${kind}}, {n})`, `${name}({${kind}}, {g})`]),
    ...each("sll srl rol ror", (op) => `{${kind}} ${op} {k}`),
    // IEEE's code for an arithmetic shift by nothing keeps its operand's bounds, against its own description.
    ...each("{n} {g}", (count) => `resize(shift_right({${kind}}, ${count}), $L)`),
    ...each("sla sra", (op) => `resize({${kind}} ${op} {k}, $L)`),
    ...each("minimum maximum", (name) => `${name}({${kind}}, {${kind}})`),
  ]),
  ...each("/ mod rem", (op) => [
    `resize({u:A} ${op} unsigned'({u:N} & '1'), $L)`,
    `resize({s:A} ${op} signed'({s:A} & '1'), $L)`,
    `resize(resize({u:A}, $A + 4) ${op} 4, $L)`,
    `resize({u:A} ${op} ({n} + 1), $L)`,
    `resize({s:A} ${op} (2 ** (n mod 4) * (2 * (k mod 2) - 1)), $L)`,
    `${op === "rem" ? "!" : ""}resize({n} ${op} unsigned'({u:N} & '1'), $L)`,
    `resize({k} ${op} signed'({s:N} & '1'), $L)`,
  ]),
  ...["abs {s}", "-{s}", "to_unsigned({n}, $L)", "to_signed({i}, $L)", "to_unsigned(abs {i}, $L)"],
  ...["resize({u:A} * {n}, $L)", "resize({k} * {s:A}, $L)", "resize({u:A} + {b}, $L)", "not {u}", "{s} and {s}"],
  ...["resize(minimum({u:A}, {n}), $L)", "resize(maximum({k}, {s:A}), $L)", "resize(maximum({s:A}, {s:N}), $L)"],
  ...["{n} - {u} + {u}", "{k} - {s}", "resize({s:A} - {b}, $L)", "!resize(resize({u:A}, V - 2), $L)"],
  ...["!to_unsigned({i}, $L)", "!shift_left({u}, {k})", "!{u} + {u:A}"],
];

export const VECTORS = [
  ...each(GATES, (op) => [`{v} ${op} {v}`, `{v} ${op} {b}`]),
  ...each("sll srl", (op) => [`{v} ${op} {k}`, `{v} ${op} {g}`]),
  "!{v} rol {n}",
  ...each("mirrored to_gray from_gray prefix_parity lowest_set", (name) => `${name}({v})`),
  ...["not {v}", "either({v}, {v}, {c})", "masked({v}, {k})", "shifted_in({v}, {b})", "from_gray(to_gray({v}))"],
  // Without the `not`, GHDL would give this aggregate the direction of its choice, against the standard.
  ...["not ($L - 1 downto 0 => {b})", "1 to $L => {b}", "to_stdlogicvector(to_bitvector({v}) sra {k})", "to_x01({v})"],
];

/** Of a length that is never null. */
export const SOLID_VECTORS = [
  ...each("rol ror", (op) => [`{v} ${op} {k}`, `{v} ${op} {g}`]),
  ...each("ext sxt", (name) => `${ARITH}.${name}({v:A}, $L)`),
  ...each("sla sll ror", (op) => `to_stdlogicvector(not to_bitvector({v}) ${op} {k})`),
  ...each("unsigned signed", (kind) => [
    `${ARITH}.conv_std_logic_vector(${ARITH}.${kind}({v:A}), $L)`,
    `${ARITH}.ext(ieee.std_logic_${kind}."*"({v:A}, {v}), $L)`,
    `ieee.std_logic_${kind}."-"({k}, {v})`,
    `ieee.std_logic_${kind}.shr({v}, {v:4})`,
  ]),
  `${ARITH}.conv_std_logic_vector({i}, $L)`,
  'ieee.std_logic_unsigned."+"({v}, {n})',
  'ieee.std_logic_signed."-"({v}, {v})',
  'ieee.numeric_std_unsigned."-"({v}, {n})',
];

export const BITS = [
  ...each(GATES, (op) => [`{b} ${op} {b}`, `{b} ${op} {b}`, `${op} {v:N}`]),
  ...each("?= ?/= ?< ?>=", (op) => `{u:A} ${op} {u:A}`),
  ...["not {b}", "to_bit({c})", "to_bit({c})", "{v:A} ?= {v:A}", "parity({v:N})", "leftmost({v:A})"],
  ...[
    "{b} ?< {b}",
    "{s:A} ?<= {k}",
    "{n} ?= {u:A}",
    "{u:A} ?> {n}",
    "{u:A} ?= {u}",
    "ieee.std_logic_misc.nand_reduce({v:N})",
  ],
];

export const CONDITIONS = [
  ...each(RELATIONS, (op) => [
    `{i} ${op} {i}`,
    `{u:A} ${op} {u:N}`,
    `{s:N} ${op} {s:A}`,
    `{u:N} ${op} {n}`,
    `{k} ${op} {s:A}`,
    `{v:A} ${op} {v:A}`,
    `{v:A} ${op} {v:N}`,
    `{e} ${op} {e}`,
  ]),
  ...each(GATES, (op) => [`{c} ${op} {c}`, `{c} ${op} {c}`]),
  ...each("unsigned signed", (kind) =>
    each("= < >=", (op) => [
      `ieee.std_logic_${kind}."${op}"({v:A}, {k})`,
      `ieee.std_logic_${kind}."${op}"({v:A}, {v})`,
    ]),
  ),
  ...["not {c}", "?? {b}", "{b} = {b}", "{b} < {b}", "{g} > {g}", "is_power({g} + 1)"],
  ...["any_set({v:N})", "all_set({v:N})", 'std_match({v:4}, "1-0-")', "{v:A} = ($A - 1 downto 0 => '1')"],
  ...["!{k} /= 0 and 12 / k > 2", "!n >= W or a(n) = '1'"],
];

export const INTEGERS = [
  ...["{i} + {i}", "{i} - {i}", "{i} + 1", "{i} * {k}", "-{i}", "abs {i}", "2 ** ({n} mod 7)", "{k} ** 2"],
  ...each("/ mod rem", (op) => [
    `{i} ${op} 4`,
    `{i} ${op} (-3)`,
    `{i} ${op} ({g} + 1)`,
    `{i} ${op} (2 * {k} + 1)`,
    `{i} ${op} 2 ** V`,
    `!{i} ${op} {k}`,
  ]),
  ...["minimum({i}, {i})", "maximum({i}, {g})", "choice({c}, {i}, {i})", "k - boolean'pos({c})", "n + phase'pos({e})"],
  ...["to_integer({u:4})", "to_integer({s:4})", "to_integer(resize({u:N}, V))", "to_integer(resize({s:N}, 6))"],
  ...["ones({v:N})", "first_set({v:N})", "find_leftmost({u:A}, {b})", "halvings({n})", "bounds_of({v:A})"],
  ...["find_rightmost({s:A}, {b})", "ieee.std_logic_signed.conv_integer({v:4})", "integer'pred({i})"],
  ...["!natural({i})", "!halvings({k})", "!2 ** {k}"],
];

export const PHASES = [
  ...["phase'val({i} mod 3)", "phase'succ(phase'val({n} mod 2))", "minimum({e}, {e})"],
  ...["!phase'succ({e})", "!phase'pred({e})", "!phase'val({n})"],
];

/** Naturals over the generics alone. */
export const STATICS = [
  ...["0", "1", "2", "W", "V", "Z", "D", "W - 1", "W / 2", "(W + 1) / 2", "W mod 3", "abs (V - Z)", "2 ** Z"],
  ...["minimum(W, 4)", "maximum(V, Z)", "V + boolean'pos(B)", "choice(B, V, 2)", "lg(D)", "lg(W)", "lg(D + 1)"],
  ...["2 ** lg(D)", "2 ** lg(D) - 1", "lg(2 * V)", "halvings(W)", "halvings(Z)", "lg(2 ** V)", "D / 2 ** Z"],
  ...["integer(ceil(real(W) / 4.0))", "integer(log2(real(D)))", "a'length", "c'high", "r'right", "c'low"],
];
