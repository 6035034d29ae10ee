-- Keeps one slot free to tell full from empty. Its strobes are active low, and its output has two registers.
library ieee;
use ieee.std_logic_1164.all;

entity spare_slot_fifo is
  generic (
    SLOTS : integer range 2 to integer'high := 16;
    BITS  : positive                        := 8);
  port (
    i_clock   : in  std_logic;
    i_nreset  : in  std_logic;
    i_write_n : in  std_logic;
    i_data    : in  std_logic_vector(BITS - 1 downto 0);
    o_full    : out std_logic;
    i_read_n  : in  std_logic;
    o_data    : out std_logic_vector(BITS - 1 downto 0);
    o_empty   : out std_logic);
end entity;

architecture rtl of spare_slot_fifo is
  type ring_t is array (0 to SLOTS - 1) of std_logic_vector(BITS - 1 downto 0);
  signal ring                   : ring_t;
  signal head, tail, after_tail : natural range 0 to SLOTS - 1;
  signal fetched                : std_logic_vector(BITS - 1 downto 0);
begin
  after_tail <= 0 when tail = SLOTS - 1 else tail + 1;
  o_full     <= '1' when after_tail = head else '0';
  o_empty    <= '1' when tail = head else '0';

  pointers : process (i_clock, i_nreset)
  begin
    if i_nreset = '0' then
      head <= 0;
      tail <= 0;
    elsif rising_edge(i_clock) then
      if i_write_n = '0' and o_full = '0' then
        tail <= after_tail;
      end if;
      if i_read_n = '0' and o_empty = '0' then
        head <= 0 when head = SLOTS - 1 else head + 1;
      end if;
    end if;
  end process;

  memory : process (i_clock)
  begin
    if rising_edge(i_clock) then
      ring(tail) <= i_data;
      fetched    <= ring(head);
      o_data     <= fetched;
    end if;
  end process;
end architecture;
