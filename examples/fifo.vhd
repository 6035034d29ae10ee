-- A FIFO with no assertions. The roles of its ports are guessed from their names.
--
--   genproof fifo fifo.vhd
library ieee;
use ieee.std_logic_1164.all;

entity fifo is
  generic (
    DEPTH : positive := 16;
    WIDTH : positive := 8);
  port (
    clk, rst    : in  std_logic;
    push, pop   : in  std_logic;
    data_in     : in  std_logic_vector(WIDTH - 1 downto 0);
    data_out    : out std_logic_vector(WIDTH - 1 downto 0);
    full, empty : out std_logic);
end entity;

architecture rtl of fifo is
  type memory_t is array (0 to DEPTH) of std_logic_vector(WIDTH - 1 downto 0);
  signal memory                : memory_t;
  signal head, tail, next_tail : natural range 0 to DEPTH;
begin
  -- One cell always stays free, so that equal pointers mean empty.
  next_tail <= 0 when tail = DEPTH else tail + 1;
  full      <= '1' when next_tail = head else '0';
  empty     <= '1' when tail = head else '0';
  data_out  <= memory(head);

  process (clk)
  begin
    if rising_edge(clk) then
      if push = '1' and full = '0' then
        memory(tail) <= data_in;
        tail         <= next_tail;
      end if;
      if pop = '1' and empty = '0' then
        head <= 0 when head = DEPTH else head + 1;
      end if;
      if rst = '1' then
        head <= 0;
        tail <= 0;
      end if;
    end if;
  end process;
end architecture;
