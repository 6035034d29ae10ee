-- slot_flag_fifo.vhd with a fault: a ready reader clears the bit of a slot that is being filled.
library ieee;
use ieee.std_logic_1164.all;

entity slot_flag_fifo is
  generic (ENTRIES : positive := 4; WIDTH : positive := 8);
  port (
    clock, reset : in  std_logic;
    enq_valid    : in  std_logic;
    enq_ready    : out std_logic;
    enq_data     : in  std_logic_vector(WIDTH - 1 downto 0);
    deq_valid    : out std_logic;
    deq_ready    : in  std_logic;
    deq_data     : out std_logic_vector(WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of slot_flag_fifo is
  type slots_t is array (0 to ENTRIES - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal slots      : slots_t;
  signal used       : std_logic_vector(0 to ENTRIES - 1);
  signal tail, head : natural range 0 to ENTRIES - 1;
begin
  enq_ready <= not used(tail);
  deq_valid <= used(head);
  deq_data  <= slots(head);

  process (clock)
  begin
    if rising_edge(clock) then
      if enq_valid = '1' and enq_ready = '1' then
        slots(tail) <= enq_data;
        used(tail)  <= '1';
        tail        <= (tail + 1) rem ENTRIES;
      end if;
      if deq_ready = '1' then
        used(head) <= '0';
      end if;
      if deq_valid = '1' and deq_ready = '1' then
        head <= (head + 1) rem ENTRIES;
      end if;
      if reset = '1' then
        used <= (others => '0');
        tail <= 0;
        head <= 0;
      end if;
    end if;
  end process;
end architecture;
