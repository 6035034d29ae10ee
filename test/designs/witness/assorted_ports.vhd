-- The assertion fails only if every port has just the right value.
library ieee;
use ieee.std_logic_1164.all;

package assorted is
  type words_t is array (natural range <>) of std_logic_vector;
  type bytes_t is array (natural range <>) of std_logic_vector(7 downto 0);
  type ranks_t is array (positive range <>) of natural range 0 to 3;
  type colour_t is (RED, GREEN);
  type by_colour_t is array (colour_t) of natural range 0 to 3;
  type grid_t is array (0 to 1, 0 to 1) of std_logic;

  type single_t is record
    only : bit;
  end record;
end package;

library ieee;
use ieee.std_logic_1164.all;

entity assorted_ports is
  generic (
    N      : positive;
    DELAY  : time                         := 10 ns;
    RATIO  : real                         := 0.5;
    CODE   : std_logic_vector(3 downto 0) := x"A";
    COLOUR : work.assorted.colour_t);
  port (
    clk       : in     bit;
    lanes     : in     work.assorted.bytes_t(0 to N - 1);
    words     : in     work.assorted.words_t(0 to 1);
    ranks     : in     work.assorted.ranks_t;
    truths    : in     boolean_vector(0 to 2);
    numbers   : in     integer_vector(0 to 1);
    by_colour : in     work.assorted.by_colour_t;
    grid      : in     work.assorted.grid_t;
    single    : in     work.assorted.single_t;
    letter    : in     character;
    \my port\ : in     bit_vector(1 to 3);
    nothing   : in     std_logic_vector(-1 downto 0);
    hit       : buffer boolean := false);
end entity;

use work.assorted.all;

architecture rtl of assorted_ports is
begin
  process (clk)
  begin
    if clk'event and clk = '1' then
      hit <= N > 1 and lanes(N - 1) = x"12" and words(1)(0) = '1' and ranks(1) = 3 and truths(0) and not truths(2) and
             numbers(1) = -5 and by_colour(COLOUR) = 2 and grid(1, 0) = '1' and grid(1, 1) = '0' and
             single.only = '1' and letter = 'x' and \my port\ = "011" and CODE = "0101" and RATIO > 1.0;
    end if;
  end process;

  missed : assert not hit;
end architecture;
