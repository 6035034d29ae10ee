/** Subprograms as designs write them. A design's package holds those that it names. */

const logarithm = (body: string): string => `function lg(x : natural) return natural is ${body} end;`;

/** Not all of them agree, just as in real code. */
export const LOGARITHMS = [
  "variable y : natural := 0; begin while 2 ** y < x loop y := y + 1; end loop; return y;",
  "begin for i in 0 to 30 loop if 2 ** i >= x then return i; end if; end loop; return 31;",
  "begin if x <= 1 then return 0; else return 1 + lg((x + 1) / 2); end if;",
  "begin if x < 2 then return 0; end if; return lg(x / 2) + 1;",
  "begin return integer(ceil(log2(real(x))));",
  "variable t : natural := x; variable y : natural := 0; begin while t > 1 loop t := t / 2; y := y + 1; end loop; return y;",
  "variable t : integer := x - 1; variable y : natural := 1; begin loop t := t / 2; exit when t <= 0; y := y + 1; end loop; return y;",
  "variable p : positive := 1; variable y : natural := 0; begin while p <= x loop p := p * 2; y := y + 1; end loop; return y;",
  "begin if x <= 2 then return 1; elsif x <= 4 then return 2; elsif x <= 16 then return 4; else return 5; end if;",
  "variable y : natural := 0; begin for i in 0 to 8 loop if x > 2 ** i then y := i + 1; end if; end loop; return y;",
].map(logarithm);

const VECTOR = "std_logic_vector";
const onVector = (name: string, more: string, body: string): string =>
  `function ${name}(x : ${VECTOR}${more}) return ${VECTOR} is
    alias z : ${VECTOR}(x'length - 1 downto 0) is x; variable y : ${VECTOR}(z'range) := z; variable p : std_logic := '0';
  begin ${body} return y; end;`;

export const SUBPROGRAMS = [
  `function mirrored(x : ${VECTOR}) return ${VECTOR} is variable y : ${VECTOR}(x'reverse_range);
  begin for i in x'range loop y(i) := x(i); end loop; return y; end;`,
  onVector("to_gray", "", "y := z xor (z srl 1);"),
  onVector("from_gray", "", "for i in z'high - 1 downto 0 loop y(i) := y(i + 1) xor z(i); end loop;"),
  onVector("prefix_parity", "", "for i in z'range loop p := p xor z(i); y(i) := p; end loop;"),
  onVector("lowest_set", "", "for i in z'reverse_range loop y(i) := z(i) and not p; p := p or z(i); end loop;"),
  onVector("masked", "; at : integer", "for i in z'range loop if i > at then y(i) := '0'; end if; end loop;"),
  onVector("shifted_in", "; q : std_logic", "if y'length > 0 then y := y(y'high - 1 downto 0) & q; end if;"),
  onVector("either", `; other : ${VECTOR}; c : boolean`, "if c then y := other; end if;"),
  "function choice(c : boolean; x, y : integer) return integer is begin if c then return x; end if; return y; end;",
  "function to_bit(c : boolean) return std_logic is begin if c then return '1'; else return '0'; end if; end;",
  `function parity(x : ${VECTOR}) return std_logic is variable p : std_logic := '0';
  begin for i in x'range loop p := p xor x(i); end loop; return p; end;`,
  `function leftmost(x : ${VECTOR}) return std_logic is begin return x(x'left); end;`,
  `function any_set(x : ${VECTOR}) return boolean is
  begin for i in x'range loop if x(i) = '1' then return true; end if; end loop; return false; end;`,
  `function all_set(x : ${VECTOR}) return boolean is variable all_so : boolean := true;
  begin for i in x'low to x'high loop all_so := all_so and x(i) = '1'; end loop; return all_so; end;`,
  `function ones(x : ${VECTOR}) return natural is variable total : natural range 0 to x'length := 0;
  begin for i in x'range loop if x(i) = '1' then total := total + 1; end if; end loop; return total; end;`,
  `function first_set(x : ${VECTOR}) return integer is
  begin for i in x'range loop if x(i) = '1' then return i; end if; end loop; return -1; end;`,
  `function bounds_of(x : ${VECTOR}) return integer is
  begin return 2 * x'left + x'right + boolean'pos(x'ascending); end;`,
  `function halvings(x : natural) return natural is variable rest : natural := x; variable steps : natural := 0;
  begin while rest > 0 loop rest := rest / 2; steps := steps + 1; end loop; return steps; end;`,
  `function is_power(x : positive) return boolean is variable rest : natural := x;
  begin while rest mod 2 = 0 loop rest := rest / 2; end loop; return rest = 1; end;`,
  `procedure invert(x : inout ${VECTOR}; really : boolean) is
  begin if not really then return; end if; x := not x; end;`,
  `procedure drive(signal x : out ${VECTOR}; y : ${VECTOR}) is begin x <= y; end;`,
];

/** The package of a design whose other text is `user`. */
export function packageOf(name: string, logarithmText: string, user: string): string {
  const used = [logarithmText, ...SUBPROGRAMS].filter((text) => user.includes(`${/\w+\(/.exec(text)}`));
  const headings = used.map((text) => `${text.slice(0, text.search(/ is\s/))};`);
  return `package ${name} is type phase is (idle, busy, done);
  ${headings.join("\n  ")}
end;
package body ${name} is
  ${used.join("\n  ")}
end;`;
}
