-- Fall-through FIFO: while it is empty, a word passes from input to output in the same cycle.
library ieee;
use ieee.std_logic_1164.all;

entity bypass_fifo is
  generic (g_depth : positive := 4; g_width : positive := 32);
  port (
    clk_i, rst_ni : in  std_logic;
    valid_i       : in  std_logic;
    ready_o       : out std_logic;
    data_i        : in  std_logic_vector(g_width - 1 downto 0);
    valid_o       : out std_logic;
    ready_i       : in  std_logic;
    data_o        : out std_logic_vector(g_width - 1 downto 0)
  );
end entity;

architecture rtl of bypass_fifo is
  type t_mem is array (natural range <>) of std_logic_vector(data_i'range);
  signal mem_q      : t_mem(g_depth - 1 downto 0);
  signal wr_q, rd_q : natural range mem_q'range;
  signal usage_q    : natural range 0 to g_depth;
  signal keep, drop : boolean;
begin
  ready_o <= '1' when usage_q /= g_depth else '0';
  valid_o <= valid_i when usage_q = 0 else '1';
  data_o  <= data_i when usage_q = 0 else mem_q(rd_q);
  keep    <= valid_i = '1' and ready_o = '1' and not (usage_q = 0 and ready_i = '1');
  drop    <= usage_q /= 0 and ready_i = '1';

  p_state : process (clk_i, rst_ni)
  begin
    if rst_ni = '0' then
      wr_q    <= 0;
      rd_q    <= 0;
      usage_q <= 0;
      mem_q   <= (others => (others => '0'));
    elsif rising_edge(clk_i) then
      if keep then
        mem_q(wr_q) <= data_i;
        wr_q        <= 0 when wr_q = mem_q'high else wr_q + 1;
      end if;
      if drop then
        rd_q <= 0 when rd_q = mem_q'high else rd_q + 1;
      end if;
      usage_q <= usage_q + boolean'pos(keep) - boolean'pos(drop);
    end if;
  end process;
end architecture;
