-- Pointers that count modulo twice the depth, which tells full from empty at any depth.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity two_lap_fifo is
  generic (DEPTH : positive := 8; WIDTH : positive := 8);
  port (
    i_clk, i_rst     : in  std_logic;
    i_wr_en, i_rd_en : in  std_logic;
    i_wr_data        : in  std_logic_vector(WIDTH - 1 downto 0);
    o_rd_data        : out std_logic_vector(WIDTH - 1 downto 0);
    o_full, o_empty  : out std_logic;
    o_count          : out natural range 0 to DEPTH
  );
end entity;

architecture rtl of two_lap_fifo is
  type t_ram is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal r_ram      : t_ram;
  signal r_wr, r_rd : natural range 0 to 2 * DEPTH - 1;
begin
  o_full    <= '1' when abs (r_wr - r_rd) = DEPTH else '0';
  o_empty   <= '1' when r_wr = r_rd else '0';
  o_count   <= (r_wr - r_rd) mod (2 * DEPTH);
  o_rd_data <= r_ram(r_rd mod DEPTH);

  process (i_clk)
  begin
    if rising_edge(i_clk) then
      if i_rst = '1' then
        r_wr <= 0;
        r_rd <= 0;
      else
        if i_wr_en = '1' and o_full = '0' then
          r_ram(r_wr mod DEPTH) <= i_wr_data;
          r_wr                  <= (r_wr + 1) mod (2 * DEPTH);
        end if;
        if i_rd_en = '1' and o_empty = '0' then
          r_rd <= (r_rd + 1) mod (2 * DEPTH);
        end if;
      end if;
    end if;
  end process;
end architecture;
