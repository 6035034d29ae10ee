-- rounded_fifo.vhd with a fault: the memory is not rounded up with the pointers.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;

entity rounded_fifo is
  generic (MIN_DEPTH : integer range 2 to integer'high := 16; WIDTH : positive := 8);
  port (
    wr_clk, wr_rst, wr_en : in  std_logic;
    din                   : in  std_logic_vector(WIDTH - 1 downto 0);
    full                  : out std_logic;
    rd_clk, rd_rst, rd_en : in  std_logic;
    dout                  : out std_logic_vector(WIDTH - 1 downto 0);
    empty                 : out std_logic
  );
end entity;

architecture rtl of rounded_fifo is
  constant AW : positive := integer(ceil(log2(real(MIN_DEPTH))));
  subtype pointer_t is unsigned(AW downto 0);
  type ram_t is array (0 to MIN_DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal ram                              : ram_t;
  signal wr_bin, wr_gray, rd_meta, rd_far : pointer_t := (others => '0');
  signal rd_bin, rd_gray, wr_meta, wr_far : pointer_t := (others => '0');

  function gray(binary : unsigned) return unsigned is
  begin
    return binary xor shift_right(binary, 1);
  end function;
begin
  process (wr_clk)
    variable following : pointer_t;
  begin
    if rising_edge(wr_clk) then
      following := wr_bin;
      if wr_en = '1' and full = '0' then
        ram(to_integer(wr_bin) mod 2 ** AW) <= din;
        following := wr_bin + 1;
      end if;
      wr_bin  <= following;
      wr_gray <= gray(following);
      rd_meta <= rd_gray;
      rd_far  <= rd_meta;
      full    <= '1' when gray(following + 2 ** AW) = rd_far else '0';
      if wr_rst = '1' then
        wr_bin  <= (others => '0');
        wr_gray <= (others => '0');
        rd_meta <= (others => '0');
        rd_far  <= (others => '0');
        full    <= '0';
      end if;
    end if;
  end process;

  process (rd_clk)
    variable following : pointer_t;
  begin
    if rising_edge(rd_clk) then
      following := rd_bin;
      if rd_en = '1' and empty = '0' then
        dout      <= ram(to_integer(rd_bin) mod 2 ** AW);
        following := rd_bin + 1;
      end if;
      rd_bin  <= following;
      rd_gray <= gray(following);
      wr_meta <= wr_gray;
      wr_far  <= wr_meta;
      empty   <= '1' when gray(following) = wr_far else '0';
      if rd_rst = '1' then
        rd_bin  <= (others => '0');
        rd_gray <= (others => '0');
        wr_meta <= (others => '0');
        wr_far  <= (others => '0');
        empty   <= '1';
      end if;
    end if;
  end process;
end architecture;
