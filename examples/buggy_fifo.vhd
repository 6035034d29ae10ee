-- A FIFO that works at every depth but one. Its registered flags take the first
-- word to mean "not empty", and forget that it may also be the last that fits.
--
--   genproof fifo buggy_fifo.vhd
library ieee;
use ieee.std_logic_1164.all;

entity buggy_fifo is
  generic (
    DEPTH : positive := 16;
    WIDTH : positive := 8);
  port (
    clk, rst     : in  std_logic;
    wr_en, rd_en : in  std_logic;
    din          : in  std_logic_vector(WIDTH - 1 downto 0);
    dout         : out std_logic_vector(WIDTH - 1 downto 0);
    full, empty  : out std_logic);
end entity;

architecture rtl of buggy_fifo is
  type words_t is array (1 to DEPTH) of std_logic_vector(WIDTH - 1 downto 0);
  signal words    : words_t;
  signal count    : natural;
  signal put, get : boolean;
begin
  put  <= wr_en = '1' and full = '0';
  get  <= rd_en = '1' and empty = '0';
  dout <= words(maximum(1, minimum(count, DEPTH)));

  process (clk)
  begin
    if rising_edge(clk) then
      if put then
        words <= din & words(1 to DEPTH - 1);
      end if;
      if rst = '1' then
        count <= 0;
        full  <= '0';
        empty <= '1';
      elsif put and not get then
        count <= count + 1;
        if count = 0 then
          empty <= '0';
        elsif count = DEPTH - 1 then
          full <= '1';
        end if;
      elsif get and not put then
        count <= count - 1;
        full  <= '0';
        empty <= '1' when count = 1 else '0';
      end if;
    end if;
  end process;
end architecture;
