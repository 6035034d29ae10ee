-- Credit-based flow control, with a bug that no test at the default size finds:
-- the count of words in flight has ten bits, so it wraps to 0 once CREDITS reaches 1024.
--
--   genproof check buggy_credits.vhd
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity buggy_credits is
  generic (CREDITS : positive := 64);
  port (
    clk      : in  std_logic;
    send     : in  std_logic;
    returned : in  std_logic;
    ready    : out std_logic;
    idle     : out std_logic);
end entity;

architecture rtl of buggy_credits is
  signal available : natural range 0 to CREDITS := CREDITS;
  signal in_flight : unsigned(9 downto 0)       := (others => '0');
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if send = '1' and returned = '0' and available > 0 then
        available <= available - 1;
        in_flight <= in_flight + 1;
      elsif send = '0' and returned = '1' and available < CREDITS then
        available <= available + 1;
        in_flight <= in_flight - 1;
      end if;
    end if;
  end process;

  ready <= '1' when available > 0 else '0';
  idle  <= '1' when in_flight = 0 else '0';

  idle_means_all_back : assert in_flight /= 0 or available = CREDITS report "idle with words in flight";
end architecture;
