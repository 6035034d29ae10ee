-- shift_down_fifo.vhd with a fault: the cell of a new word is chosen before the others move down.
library ieee;
use ieee.std_logic_1164.all;

entity shift_down_fifo is
  generic (DEPTH : positive := 4; WIDTH : positive := 8);
  port (
    clk, rst    : in  std_logic;
    put, get    : in  std_logic;
    din         : in  std_logic_vector(WIDTH - 1 downto 0);
    dout        : out std_logic_vector(WIDTH - 1 downto 0);
    full, empty : out std_logic;
    level       : out natural range 0 to DEPTH
  );
end entity;

architecture rtl of shift_down_fifo is
  type cells_t is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal cells : cells_t;
begin
  full  <= '1' when level = DEPTH else '0';
  empty <= '1' when level = 0 else '0';
  dout  <= cells(0);

  process (clk)
    variable free : natural range 0 to DEPTH;
  begin
    if rising_edge(clk) then
      free := level;
      if get = '1' and empty = '0' then
        for i in 0 to DEPTH - 2 loop
          cells(i) <= cells(i + 1);
        end loop;
        free := free - 1;
      end if;
      if put = '1' and full = '0' then
        cells(level) <= din;
        free         := free + 1;
      end if;
      level <= 0 when rst = '1' else free;
    end if;
  end process;
end architecture;
