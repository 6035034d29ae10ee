-- srl_fifo.vhd with a fault: the tap address has the five bits of one shift-register primitive.
library ieee;
use ieee.std_logic_1164.all;

entity srl_fifo is
  generic (DEPTH : positive := 16; WIDTH : positive := 8);
  port (
    clk, srst   : in  std_logic;
    write, read : in  std_logic;
    data_in     : in  std_logic_vector(WIDTH - 1 downto 0);
    data_out    : out std_logic_vector(WIDTH - 1 downto 0);
    full, empty : out std_logic
  );
end entity;

architecture rtl of srl_fifo is
  type taps_t is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal taps          : taps_t;
  signal oldest        : integer range -1 to DEPTH - 1;
  signal shift, unload : std_logic;
begin
  full     <= '1' when oldest = DEPTH - 1 else '0';
  empty    <= '1' when oldest = -1 else '0';
  shift    <= write and not full;
  unload   <= read and not empty;
  data_out <= taps(oldest mod 32) when oldest >= 0 else (others => '-');

  process (clk)
  begin
    if rising_edge(clk) then
      if shift = '1' then
        taps <= data_in & taps(0 to DEPTH - 2);
      end if;
      if srst = '1' then
        oldest <= -1;
      elsif shift = '1' and unload = '0' then
        oldest <= oldest + 1;
      elsif shift = '0' and unload = '1' then
        oldest <= oldest - 1;
      end if;
    end if;
  end process;
end architecture;
