-- A FIFO between two unrelated clocks. Each side learns the other's pointer through two flip-flops.
-- The pointers count two laps of the memory, which tells a full FIFO from an empty one.
-- They cross as integers to keep the example short; in hardware they would cross Gray-coded.
--
--   genproof check dual_clock_fifo.vhd
library ieee;
use ieee.std_logic_1164.all;

entity dual_clock_fifo is
  generic (
    DEPTH : positive := 16;
    WIDTH : positive := 8);
  port (
    wr_clk  : in  std_logic;
    wr_en   : in  std_logic;
    wr_data : in  std_logic_vector(WIDTH - 1 downto 0);
    full    : out std_logic;
    rd_clk  : in  std_logic;
    rd_en   : in  std_logic;
    rd_data : out std_logic_vector(WIDTH - 1 downto 0);
    empty   : out std_logic);
end entity;

architecture rtl of dual_clock_fifo is
  subtype pointer_t is natural range 0 to 2 * DEPTH - 1;
  type words_t is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);

  signal words                      : words_t;
  signal head, head_meta, head_sync : pointer_t := 0;
  signal tail, tail_meta, tail_sync : pointer_t := 0;

  function words_between(newest, oldest : pointer_t) return natural is
  begin
    return (newest - oldest) mod (2 * DEPTH);
  end function;
begin
  writer : process (wr_clk)
  begin
    if rising_edge(wr_clk) then
      tail_meta <= tail;
      tail_sync <= tail_meta;
      if wr_en = '1' and full = '0' then
        words(head mod DEPTH) <= wr_data;
        head                  <= (head + 1) mod (2 * DEPTH);
      end if;
    end if;
  end process;

  reader : process (rd_clk)
  begin
    if rising_edge(rd_clk) then
      head_meta <= head;
      head_sync <= head_meta;
      if rd_en = '1' and empty = '0' then
        rd_data <= words(tail mod DEPTH);
        tail    <= (tail + 1) mod (2 * DEPTH);
      end if;
    end if;
  end process;

  full  <= '1' when words_between(head, tail_sync) = DEPTH else '0';
  empty <= '1' when head_sync = tail else '0';

  no_overflow   : assert words_between(head, tail) <= DEPTH;
  empty_in_time : assert head /= tail or empty = '1';
end architecture;
