-- Its pointers count down, and a flag remembers which moved last. When full, it takes a word if one leaves.
library ieee;
use ieee.std_logic_1164.all;

entity countdown_fifo is
  generic (
    DEPTH : positive := 8;
    WIDTH : positive := 8);
  port (
    clk, reset : in  std_logic;
    enq, deq   : in  boolean;
    d          : in  std_logic_vector(WIDTH - 1 downto 0);
    q          : out std_logic_vector(WIDTH - 1 downto 0);
    is_full    : out boolean;
    is_empty   : out boolean);
end entity;

architecture rtl of countdown_fifo is
  type cells_t is array (1 to DEPTH) of std_logic_vector(WIDTH - 1 downto 0);
  signal cells          : cells_t;
  signal put_at, get_at : positive range 1 to DEPTH;
  signal grew           : boolean;
  signal puts, gets     : boolean;
begin
  is_full  <= put_at = get_at and grew;
  is_empty <= put_at = get_at and not grew;
  gets     <= deq and not is_empty;
  puts     <= enq and (not is_full or gets);
  q        <= cells(get_at);

  process (clk)
  begin
    if falling_edge(clk) then
      if puts then
        cells(put_at) <= d;
        put_at        <= DEPTH when put_at = 1 else put_at - 1;
      end if;
      if gets then
        get_at <= DEPTH when get_at = 1 else get_at - 1;
      end if;
      if puts /= gets then
        grew <= puts;
      end if;
      if reset = '1' then
        put_at <= DEPTH;
        get_at <= DEPTH;
        grew   <= false;
      end if;
    end if;
  end process;
end architecture;
