import { expect, test } from "vitest";
import { failure, show, valueOf } from "../analysis.js";

const declarations = `
  type pair is record valid : std_logic; data : std_logic_vector(3 downto 0); end record;
  type words is array (natural range <>) of std_logic_vector(3 downto 0);
  type grid is array (0 to 1, boolean) of bit;
  type state is (idle, busy);
  subtype low is natural range 1 downto 0;
  signal p : pair; signal m : words(0 to 3); signal g : grid; signal v : std_logic_vector(3 downto 0); signal n : natural;
  attribute depth : integer; attribute depth of m : signal is 4;
  attribute vendor : string; attribute vendor of v : signal is never_declared;`;

test.each([
  ["pair", "(data => v, others => '0')", "{'0', v}"],
  ["pair", "('1', (others => '0'))", "{'1', (others => '0')}"],
  ["words", '(0 | 2 => x"3", 3 to 4 => v)', "(0, 2 => std_ulogic_vector[2233], 3 to 4 => v)"],
  ["words", "v & m", "implicit.&(v, m)"],
  ["std_logic_vector", "('1', v)", "('1', ...v)"],
  ["std_logic_vector", "(v'range => v, 4 => '0')", "(v'range => ...v, 4 => '0')"],
  ["grid", "(\"01\", (others => '1'))", "(('0', '1'), (others => '1'))"],
  ["std_logic_vector", "m(n)(low)", "m[n][low'range]"],
  ["std_logic", "p.data(p.data'high)", "p.1[p.1'high]"],
  ["std_logic_vector", "v(v'reverse_range)", "v[v'reverse_range]"],
  ["boolean", "g'left(2)", "g'left1"],
  ["state", "state'val(state'pos(idle) + 1)", "state'val(implicit.+(state'pos(idle), 1))"],
  ["integer", "m'element'length", "<std_ulogic_vector>'length"],
  ["integer", "m'depth", "4"],
  ["std_logic_vector", "v'subtype'(others => '1')", "<std_ulogic_vector>'((others => '1'))"],
  ["time", "1.5 ns", "1500000"],
])("%s: %s", (subtype, text, expected) => {
  expect(show(valueOf(subtype, text, { declarations }))).toBe(expected);
});

test.each([
  ["pair", "(valid => '1')", "gives no value to data"],
  ["pair", "(valid => '1', valid => '0', data => v)", "the field valid is given twice"],
  ["std_logic", "p.vaild", "[vaild] pair has no field vaild; did you mean valid?"],
  ["std_logic_vector", "('1', 2 => '0')", "cannot mix positional and named"],
  ["std_logic_vector", "(others => '1', 2 => '0')", "others must be the last choice"],
  ["bit", "g(0)", "g is grid, not an array of 1 dimension(s)"],
  ["integer", "v'lenght", "did you mean length?"],
  ["integer", "v'length(2)", "the number of a dimension"],
  ["std_logic_vector", "v'delayed(1 ns)", "unsupported: the attribute 'delayed"],
  ["string", "v'vendor", "never_declared is not declared"],
  ["integer", "state", "state is not a value"],
])("refuses %s: %s", (subtype, text, expected) => {
  expect(failure(() => valueOf(subtype, text, { declarations }))).toContain(expected);
});
