-- A counter from 0 to LAST that wraps or saturates.
--
--   genproof check counter.vhd --reset "rst = '1'"
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity counter is
  generic (
    WIDTH    : positive := 8;
    LAST     : natural  := 199;
    SATURATE : boolean  := false);
  port (
    clk     : in  std_logic;
    rst     : in  std_logic;
    enable  : in  std_logic;
    value   : out unsigned(WIDTH - 1 downto 0);
    at_last : out std_logic);
end entity;

architecture rtl of counter is
  signal count : unsigned(WIDTH - 1 downto 0);
begin
  -- An assertion over generics alone says which values are supported. genproof assumes it.
  last_fits : assert LAST < 2 ** WIDTH report "LAST needs more than WIDTH bits" severity failure;

  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        count <= (others => '0');
      elsif enable = '1' then
        if count /= LAST then
          count <= count + 1;
        elsif not SATURATE then
          count <= (others => '0');
        end if;
      end if;
    end if;
  end process;

  value   <= count;
  at_last <= '1' when count = LAST else '0';

  never_past_last : assert count <= LAST;
end architecture;
