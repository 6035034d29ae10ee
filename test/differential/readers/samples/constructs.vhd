-- Constructs that the other designs seldom use.
--
--   genproof check constructs.vhd --top constructs
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;

package sizes is
  generic (BITS : positive);
  subtype word is unsigned(BITS - 1 downto 0);
  type words is array (natural range <>) of word;
  type pair is record
    tag  : std_logic;
    data : word;
  end record;
  constant STEPS : natural := integer(ceil(log2(real(BITS + 1))));
  function ones (v : unsigned) return natural;
  function "+" (l : pair; r : natural) return pair;
end package;

package body sizes is
  function ones (v : unsigned) return natural is
    variable n : natural := 0;
  begin
    for i in v'range loop
      next when v(i) = '0';
      n := n + 1;
    end loop;
    return n;
  end function;
  function "+" (l : pair; r : natural) return pair is
  begin
    return (tag => not l.tag, data => l.data + r);
  end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;

entity cell is
  generic (INIT : std_logic := '0');
  port (clk, d : in std_logic; q : out std_logic := INIT);
end entity;

architecture rtl of cell is
begin
  process
  begin
    wait until clk'event and clk = '1';
    q <= d after 1 ns;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity constructs is
  generic (N : positive range 2 to 40 := 4; MODE : natural range 0 to 2 := 1; NAME : string := "abc"; T : time := 10 ns);
  port (clk, go : in std_logic; a : in std_logic_vector(3 downto 0); y : out std_logic_vector(N - 1 downto 0));
end entity;

architecture rtl of constructs is
  package p is new work.sizes generic map (BITS => 4);
  use p.all;
  type state_t is (idle, busy, done);
  type grid is array (0 to 1, state_t) of bit;
  constant G     : grid    := (('0', '1', '0'), (others => '1'));
  constant TICKS : natural := 100 ns / T + NAME'length + character'pos(NAME(1)) mod 2;
  component cell is
    generic (INIT : std_logic := '1');
    port (clk, d : in std_logic; q : out std_logic);
  end component;
  signal state  : state_t := state_t'left;
  signal r      : pair    := ('0', x"3");
  signal table  : words(0 to N - 1);
  signal chain  : std_logic_vector(0 to 2);
  signal hi, lo : std_logic_vector(1 downto 0);
  signal count  : integer range -1 to TICKS := 0;
  alias top_bit : std_logic is a(3);
  procedure bump (signal c : inout integer; constant by : in natural := 1) is
  begin
    c <= (c + by) rem 8;
  end procedure;
begin
  chain(0) <= top_bit when G(0, state) = '1' else go;
  (hi, lo) <= a;
  stages : for i in 1 to 2 generate
    u : cell generic map (INIT => '0') port map (clk, chain(i - 1), q => chain(i));
  end generate;
  style : case MODE generate
    when 0 => y <= (0 => chain(2), others => '0');
    when others => y <= std_logic_vector(resize(r.data, N) sll 1);
  end generate;
  main : process (clk)
    variable k : natural;
  begin
    if rising_edge(clk) then
      case? a is
        when "1--0" => r <= r + STEPS;
        when "0001" => bump(count, by => 2);
        when others => table(count mod N) <= r.data;
      end case?;
      k := 0;
      while k < 3 loop
        exit when a(k) = '1';
        k := k + 1;
      end loop;
      with k select state <= idle when 0 | 1, busy when 2 to 2, state_t'succ(busy) when others;
      assert ones(table(0)) <= 4 report "got " & integer'image(k) severity error;
    end if;
  end process;
  default clock is rising_edge(clk);
  sequence burst (const len) is {go = '1'; (hi = lo)[*len]};
  p1 : assert always burst(2) |=> {state /= done[*1 to 3]; go = '0'[->2]} abort count < 0;
  p2 : assert always (rose(go) -> next_e[1 to 3](chain(1) = prev(go, 2)));
  p3 : assume always (state = busy -> next (go = '1' until state = idle));
  p4 : cover {{go = '1'[=2]} && {true[+]} : onehot(a)};
end architecture;
