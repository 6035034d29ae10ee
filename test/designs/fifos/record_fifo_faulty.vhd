-- record_fifo.vhd with a fault: the record's field has 16 bits whatever the largest value is.
library ieee;
use ieee.std_logic_1164.all;

entity record_fifo is
  generic (SLOTS : integer range 2 to integer'high := 8; LARGEST : natural := 1000);
  port (
    clk, rst          : in  std_logic;
    push, pop         : in  boolean;
    value_in          : in  natural range 0 to LARGEST;
    urgent_in         : in  boolean;
    value_out         : out natural range 0 to LARGEST;
    urgent_out        : out boolean;
    is_full, is_empty : out boolean
  );
end entity;

architecture rtl of record_fifo is
  type entry_t is record
    value  : natural range 0 to 65535;
    urgent : boolean;
  end record;
  type entries_t is array (0 to SLOTS - 1) of entry_t;
  type state_t is record
    entries    : entries_t;
    head, tail : natural range 0 to SLOTS - 1;
  end record;
  signal r : state_t;
begin
  is_full    <= (r.tail + 1) mod SLOTS = r.head;
  is_empty   <= r.tail = r.head;
  value_out  <= minimum(r.entries(r.head).value, LARGEST);
  urgent_out <= r.entries(r.head).urgent;

  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        r <= (entries => (others => (0, false)), head => 0, tail => 0);
      else
        if push and not is_full then
          r.entries(r.tail) <= (value => value_in, urgent => urgent_in);
          r.tail            <= (r.tail + 1) mod SLOTS;
        end if;
        if pop and not is_empty then
          r.head <= (r.head + 1) mod SLOTS;
        end if;
      end if;
    end if;
  end process;
end architecture;
