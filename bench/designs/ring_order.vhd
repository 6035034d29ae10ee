-- The order of ring_fifo's data as a plain assertion, which a fixed-size model checker can take too.
-- It follows any one word, and counts the words ahead of it.
library ieee;
use ieee.std_logic_1164.all;

entity ring_order is
  generic (
    DEPTH : positive := 8;
    WIDTH : positive := 8);
  port (
    clk    : in std_logic;
    wr_en  : in std_logic;
    din    : in std_logic_vector(WIDTH - 1 downto 0);
    rd_en  : in std_logic;
    follow : in std_logic);
end entity;

architecture check of ring_order is
  signal rst         : std_logic                            := '1';
  signal following   : boolean                              := false;
  signal word        : std_logic_vector(WIDTH - 1 downto 0) := (others => '0');
  signal ahead       : natural range 0 to DEPTH             := 0;
  signal dout        : std_logic_vector(WIDTH - 1 downto 0);
  signal full, empty : std_logic;
  signal level       : natural range 0 to DEPTH;
begin
  fifo : entity work.ring_fifo
    generic map (DEPTH, WIDTH)
    port map (clk, rst, wr_en, din, full, rd_en, dout, empty, level);

  process (clk)
    variable pop : boolean;
  begin
    if rising_edge(clk) then
      rst <= '0';
      pop := rd_en = '1' and empty = '0';
      if following then
        if pop and ahead = 0 then
          following <= false;
        elsif pop then
          ahead <= ahead - 1;
        end if;
      elsif rst = '0' and follow = '1' and wr_en = '1' and full = '0' then
        following <= true;
        word      <= din;
        ahead     <= level - 1 when pop else level;
      end if;
    end if;
  end process;

  in_order : assert not following or ahead /= 0 or dout = word;
end architecture;
