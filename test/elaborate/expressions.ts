/**
 * Expressions over `a` and `b` (W bits), `c` (V bits), `r` (W bits, ascending), the bit `e`, and `n` in 0 to 9 and
 * `k` in -9 to 9. `ua` and `sa` are `a` as unsigned and signed, and so on. None may fail a check.
 */
export interface Family {
  readonly packages: string;
  readonly declarations?: string;
  readonly expressions: Partial<Record<"vector" | "integer" | "boolean", readonly string[]>>;
}

const each = (words: string, template: (word: string) => string | string[]): string[] =>
  words.split(" ").flatMap(template);
const RELATIONS = "= /= < <= > >=";

const NUMBERS = `
  alias ua : unsigned(W - 1 downto 0) is au;  alias ub : unsigned(W - 1 downto 0) is bu;  alias uc : unsigned(V - 1 downto 0) is cu;
  alias sa : signed(W - 1 downto 0) is as;  alias sb : signed(W - 1 downto 0) is bs;  alias sc : signed(V - 1 downto 0) is cs;`;

const LOOPS = `
  subtype word is std_logic_vector(W - 1 downto 0);
  type table is array (0 to W - 1) of natural;
  function encoded(x : word) return word is variable y : word;
  begin y(W - 1) := x(W - 1); for i in 0 to W - 2 loop y(i) := x(i) xor x(i + 1); end loop; return y; end;
  function decoded(x : word) return word is variable y : word;
  begin y(W - 1) := x(W - 1); for i in W - 2 downto 0 loop y(i) := y(i + 1) xor x(i); end loop; return y; end;
  function accumulated(x : word; first : std_logic) return word is variable y : word; variable p : std_logic := first;
  begin for i in x'range loop p := p xor x(i); y(i) := p; end loop; return y; end;
  function nested(x : word) return word is variable y : word := (others => '0');
  begin for i in x'range loop for j in i to W - 1 loop y(i) := y(i) xor x(j); end loop; end loop; return y; end;
  function reduced(x : word) return word is variable y : word;
  begin for i in x'range loop y(i) := xor x(W - 1 downto i); end loop; return y; end;
  function folded(x : word) return word is variable y : word := x;
  begin for i in 1 to W - 1 loop y := y xor (x srl i); end loop; return y; end;
  function upward(x : word) return word is variable y : word := x;
  begin for i in 1 to W - 1 loop y(i) := y(i - 1) xor x(i); end loop; return y; end;
  function mirrored(x : std_logic_vector) return word is variable y : word;
  begin for i in x'range loop y(W - 1 - i) := x(i); end loop; return y; end;
  function moved(x : word; bit_in : std_logic) return word is variable y : word := x;
  begin for i in W - 1 downto 1 loop y(i) := y(i - 1); end loop; y(0) := bit_in; return y; end;
  function smeared(x : word) return word is variable y : word := x;
  begin for i in 1 to W - 1 loop y(i) := y(i - 1); end loop; return y; end;
  function masked(x, z : word; at : integer) return word is variable y : word := z;
  begin for i in x'range loop if i <= at then y(i) := x(i); elsif i = at + 2 then y(i) := '1'; end if; end loop; return y; end;
  function masked_up(x : std_logic_vector; at : integer) return std_logic_vector is variable y : std_logic_vector(x'range);
  begin for i in x'range loop y(i) := '0'; if i > at then y(i) := not x(i); end if; if i = at then y(i) := '1'; end if; end loop; return y; end;
  function counted(x : std_logic_vector) return natural is variable total : natural range 0 to x'length := 0;
  begin for i in x'range loop if x(i) = '1' then total := total + 1; end if; end loop; return total; end;
  function any_of(x, z : word) return boolean is variable seen : boolean := false;
  begin for i in x'range loop seen := seen or (x(i) = '1' and z(i) = '0'); end loop; return seen; end;
  function all_of(x : word) return boolean is
  begin for i in x'range loop if x(i) = '0' then return false; end if; end loop; return true; end;
  function found(x : word) return boolean is variable seen : boolean := false;
  begin for i in x'range loop if x(i) = '1' then seen := true; exit; end if; end loop; return seen; end;
  function highest(x : word) return integer is
  begin for i in x'range loop if x(i) = '1' then return i; end if; end loop; return -1; end;
  function skipping(x : word) return natural is variable total : natural := 0;
  begin for i in x'reverse_range loop next when x(i) = '0'; total := total + i; exit when total > 3; end loop; return total; end;
  function up_to(last : natural) return natural is variable total : natural := 0;
  begin for i in 1 to last loop total := total + i; end loop; return total; end;
  function halvings(x : natural) return natural is variable rest : natural := x; variable steps : natural := 0;
  begin while rest > 0 loop rest := rest / 2; steps := steps + 1; end loop; return steps; end;
  function cell(at, seed : natural) return natural is variable t : table := (others => seed);
  begin
    for i in t'range loop t(i) := t(i) + 2 * i; end loop;
    for i in W - 1 downto 1 loop t(i) := t(i - 1); end loop;
    t := t(1 to W - 1) & (seed + 50);
    return t(at mod W);
  end;
  function with_bit(x : std_logic_vector; at : natural; level : std_logic) return std_logic_vector is
    variable y : std_logic_vector(x'range) := x;
  begin y(at) := level; return y; end;
  procedure swap(x, z : inout word) is variable kept : word := x; begin x := z; z := kept; end;
  function swapped(x, z : word; really : std_logic) return word is variable p : word := x; variable q : word := z;
  begin if really then swap(p, q); end if; return p and not q; end;`;

export const FAMILIES: Record<string, Family> = {
  numeric_std: {
    packages: "use ieee.numeric_std.all;",
    declarations: NUMBERS,
    expressions: {
      vector: [
        ...each("+ - *", (op) => [
          `ua ${op} ub`,
          `ua ${op} uc`,
          `sa ${op} sc`,
          `ua ${op} n`,
          `n ${op} ua`,
          `sa ${op} k`,
          `k ${op} sa`,
        ]),
        ...each("/ mod rem", (op) => [
          `ua ${op} (uc & '1')`,
          `sa ${op} (sc & '1')`,
          `resize(ua, W + 4) ${op} (n + 1)`,
          `n ${op} (resize(ua, W + 3) + 1)`,
          `resize(sa, W + 5) ${op} (2 * k + 1)`,
          `k ${op} (resize(sa, W + 3) & '1')`,
          `ua * ub ${op} 3`,
        ]),
        ...["sa / (n + 1)", "k / (sa(W - 2 downto 0) & '1')"],
        ...each("shift_left shift_right rotate_left rotate_right", (name) => [
          `${name}(ua, n)`,
          `${name}(sa, n)`,
          `${name}(ua, 2)`,
          `${name}(sa, V)`,
        ]),
        ...each("sll srl sla sra rol ror", (op) => [`ua ${op} k`, `sa ${op} k`, `sa ${op} -1`]),
        ...["ua + 1", "ua - 1", "sa + (-1)", "ua + e", "sa - e", "abs sa", "-sa", "ua + 300", "ua + W"],
        ...[
          "resize(ua, V)",
          "resize(sa, V)",
          "resize(ua, uc)",
          "resize(sa, W + 2)",
          "to_unsigned(n, W)",
          "to_signed(k, W)",
        ],
        ...["minimum(ua, uc)", "maximum(sa, sc)", "maximum(ua, n)", "ua xor shift_right(ua, 1)", "ua and (ua - 1)"],
      ],
      integer: [
        "to_integer(ua)",
        "to_integer(sa)",
        "to_integer(signed(r))",
        "find_leftmost(ua, e)",
        "find_rightmost(unsigned(r), e)",
      ],
      boolean: [
        ...each(RELATIONS, (op) => [`ua ${op} uc`, `sa ${op} sc`, `ua ${op} n`, `k ${op} sa`]),
        ...each("= /= <=", (op) => `ua(W - 1 downto 1) ${op} 0`),
        ...["(ua ?= n) = '1'", "(k ?<= sa) = '1'"],
        ...["(ua ?< uc) = '1'", "std_match(a, b)", `std_match(std_logic_vector'(e & a(0) & b(0)), "1-0")`],
      ],
    },
  },
  std_logic_1164: {
    packages: "use ieee.numeric_std.all; use ieee.std_logic_misc.all;",
    expressions: {
      vector: [
        ...each("and or xor nand nor xnor", (op) => [`a ${op} b`, `a ${op} e`, `(a & c) ${op} (c & r)`]),
        ...each("sll srl rol ror", (op) => [`a ${op} k`, `r ${op} 1`]),
        ...each("sla sra", (op) => `to_stdlogicvector(to_bitvector(a) ${op} k)`),
        ...[
          "not a",
          "not (a & e)",
          "a(W - 2 downto 0) & e",
          "r(1 to W - 1) & c",
          "e & a(W - 1 downto 1)",
          "a(W / 2 downto 0)",
        ],
        ...[
          "(3 downto 1 => e, 0 => '1')",
          "(0 to V => e)",
          "(a, e, c)",
          `(e, '1', a(0))`,
          `x"A" & c`,
          "a xor ('0' & a(W - 1 downto 1))",
        ],
      ],
      integer: ["a'length + r'right - c'left", "std_logic'pos(e)", "boolean'pos(a = b)"],
      boolean: [
        ...each(RELATIONS, (op) => [`a ${op} b`, `a ${op} c`, `e ${op} a(0)`]),
        ...each("and or xor nand nor xnor", (op) => [`(${op} a) = '1'`, `${op}_reduce(r) = '1'`]),
        ...["a(n mod W) = '1'", "r(n mod W) = '1'", "a = r", "e = 'X'", "(a ?= b) = '1'", "a & e = e & b"],
      ],
    },
  },
  integers: {
    packages: "use ieee.math_real.all;",
    expressions: {
      integer: [
        ...each("/ mod rem", (op) => [
          `k ${op} 4`,
          `k ${op} (-4)`,
          `k ${op} W`,
          `k ${op} (2 * n - 9)`,
          `(V - 4) ${op} W`,
        ]),
        ...["2 ** n", "4 ** W", "3 ** n", "k ** 3", "W ** V", "abs k", "minimum(k, W)", "maximum(W, V) * n"],
        ...each("ceil floor round trunc", (name) => [
          `integer(${name}(log2(real(W))))`,
          `integer(${name}(real(W) / real(V)))`,
          `integer(${name}(real(V - 4) / 4.0))`,
        ]),
        ...["integer(real(W) * 0.7)", "integer(sqrt(real(V)))", "boolean'pos(real(W) > 2.5)", "(W * 10 ns) / 3 ns"],
      ],
    },
  },
  std_logic_arith: {
    packages: "use ieee.std_logic_arith.all;",
    declarations: NUMBERS,
    expressions: {
      vector: [
        ...each("+ - *", (op) => [`unsigned'(ua ${op} uc)`, `signed'(sa ${op} sc)`, `signed'(ua ${op} sc)`]),
        ...[
          "unsigned'(ua + k)",
          "signed'(k - sa)",
          "unsigned'(ua + e)",
          "signed'(sa + e)",
          "shl(ua, uc)",
          "shr(sa, uc)",
          "signed'(abs sa)",
        ],
        ...[
          "conv_unsigned(k, W)",
          "conv_signed(ua, V)",
          "conv_std_logic_vector(sa, V)",
          "conv_unsigned(e, V)",
          "ext(a, V)",
          "sxt(a, V)",
        ],
      ],
      integer: ["conv_integer(ua)", "conv_integer(sa)", "conv_integer(e)"],
      boolean: each(RELATIONS, (op) => [`ua ${op} sc`, `ua ${op} k`, `k ${op} sa`]),
    },
  },
  ...Object.fromEntries(
    ["std_logic_unsigned", "std_logic_signed", "numeric_std_unsigned"].map((name): [string, Family] => [
      name,
      {
        packages: `use ieee.numeric_std.unsigned; use ieee.numeric_std.signed; use ieee.${name}.all;`,
        expressions: {
          vector: ["a + c", "a - n", "a + e", "a * c"],
          boolean: each("= < >=", (op) => [`a ${op} c`, `a ${op} n`]),
        },
      },
    ]),
  ),
  loops: {
    packages: "use ieee.numeric_std.all;",
    declarations: LOOPS,
    expressions: {
      vector: [
        ...each("encoded decoded nested reduced folded upward mirrored smeared", (name) => `${name}(a)`),
        ...[
          "decoded(encoded(a))",
          "accumulated(a, e)",
          "accumulated(a, '0')",
          "mirrored(r)",
          "moved(a, e)",
          "masked(a, b, k)",
          "masked_up(a, k)",
          "masked_up(r, k)",
        ],
        ...["with_bit(a, n mod W, e)", "with_bit(r, n mod W, e)", "swapped(a, b, e)"],
      ],
      integer: [
        "counted(a)",
        "counted(r xor b)",
        "highest(a)",
        "skipping(a)",
        "up_to(n)",
        "up_to(W)",
        "halvings(n)",
        "halvings(W)",
        "cell(n, 7)",
      ],
      boolean: ["any_of(a, b)", "all_of(a)", "found(a)"],
    },
  },
};
