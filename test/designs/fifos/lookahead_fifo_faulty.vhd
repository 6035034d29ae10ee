-- lookahead_fifo.vhd with a fault: a read is let through with a write, even when the queue is empty.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity lookahead_fifo is
  generic (B : positive := 8; W : positive := 4);
  port (
    clk, reset  : in  std_logic;
    wr, rd      : in  std_logic;
    w_data      : in  std_logic_vector(B - 1 downto 0);
    r_data      : out std_logic_vector(B - 1 downto 0);
    full, empty : out std_logic
  );
end entity;

architecture rtl of lookahead_fifo is
  type file_t is array (2 ** W - 1 downto 0) of std_logic_vector(B - 1 downto 0);
  signal registers             : file_t;
  signal w_now, w_next         : unsigned(W - 1 downto 0);
  signal r_now, r_next         : unsigned(W - 1 downto 0);
  signal full_next, empty_next : std_logic;
  signal operation             : std_logic_vector(1 downto 0);
begin
  operation <= (wr and not full) & (rd and (wr or not empty));
  r_data    <= registers(to_integer(r_now));

  process (all)
  begin
    w_next     <= w_now;
    r_next     <= r_now;
    full_next  <= full;
    empty_next <= empty;
    case operation is
      when "10" =>
        w_next     <= w_now + 1;
        full_next  <= (w_now + 1) ?= r_now;
        empty_next <= '0';
      when "01" =>
        r_next     <= r_now + 1;
        empty_next <= (r_now + 1) ?= w_now;
        full_next  <= '0';
      when "11" =>
        w_next <= w_now + 1;
        r_next <= r_now + 1;
      when others =>
        null;
    end case;
  end process;

  process (clk, reset)
  begin
    if reset = '1' then
      w_now <= (others => '0');
      r_now <= (others => '0');
      full  <= '0';
      empty <= '1';
    elsif rising_edge(clk) then
      if operation(1) = '1' then
        registers(to_integer(w_now)) <= w_data;
      end if;
      w_now <= w_next;
      r_now <= r_next;
      full  <= full_next;
      empty <= empty_next;
    end if;
  end process;
end architecture;
