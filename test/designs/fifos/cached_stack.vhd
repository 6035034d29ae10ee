-- A stack whose newest word stays in a register, with the others in a memory under it.
library ieee;
use ieee.std_logic_1164.all;

entity cached_stack is
  generic (DEPTH : positive := 16; WIDTH : positive := 16);
  port (
    clk, rst    : in  std_logic;
    push, pop   : in  std_logic;
    din         : in  std_logic_vector(WIDTH - 1 downto 0);
    dout        : out std_logic_vector(WIDTH - 1 downto 0);
    full, empty : out std_logic
  );
end entity;

architecture rtl of cached_stack is
  type ram_t is array (1 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal under  : ram_t;
  signal height : natural range 0 to DEPTH;
begin
  full  <= '1' when height = DEPTH else '0';
  empty <= '1' when height = 0 else '0';

  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        height <= 0;
      elsif push = '1' and full = '0' then
        if height > 0 then
          under(height) <= dout;
        end if;
        dout   <= din;
        height <= height + 1;
      elsif pop = '1' and empty = '0' then
        if height > 1 then
          dout <= under(height - 1);
        end if;
        height <= height - 1;
      end if;
    end if;
  end process;
end architecture;
