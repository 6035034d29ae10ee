-- Two clocks: Gray coding bit by bit in generate statements, and synchronisers of generic length.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity staged_gray_fifo is
  generic (ABITS : positive := 4; DBITS : positive := 8; SYNC_STAGES : integer range 2 to 4 := 2);
  port (
    arst_n     : in  std_logic;
    wclk, winc : in  std_logic;
    wdata      : in  std_logic_vector(DBITS - 1 downto 0);
    wfull      : out std_logic;
    rclk, rinc : in  std_logic;
    rdata      : out std_logic_vector(DBITS - 1 downto 0);
    rempty     : out std_logic
  );
end entity;

architecture rtl of staged_gray_fifo is
  subtype pointer_t is unsigned(ABITS downto 0);
  type chain_t is array (1 to SYNC_STAGES) of pointer_t;
  type ram_t is array (0 to 2 ** ABITS - 1) of std_logic_vector(DBITS - 1 downto 0);
  signal ram                 : ram_t;
  signal wbin, wnext, wcoded : pointer_t;
  signal rbin, rnext, rcoded : pointer_t;
  signal wgray, rgray, rseen : pointer_t;
  signal to_read, to_write   : chain_t;
begin
  wnext <= wbin + 1 when winc = '1' and wfull = '0' else wbin;
  rnext <= rbin + 1 when rinc = '1' and rempty = '0' else rbin;

  wcoded(ABITS) <= wnext(ABITS);
  rcoded(ABITS) <= rnext(ABITS);
  rseen(ABITS)  <= to_write(SYNC_STAGES)(ABITS);
  coding : for i in 0 to ABITS - 1 generate
    wcoded(i) <= wnext(i + 1) xor wnext(i);
    rcoded(i) <= rnext(i + 1) xor rnext(i);
    rseen(i)  <= xor to_write(SYNC_STAGES)(ABITS downto i);
  end generate;

  wfull  <= '1' when wbin(ABITS) /= rseen(ABITS) and wbin(ABITS - 1 downto 0) = rseen(ABITS - 1 downto 0) else '0';
  rempty <= '1' when rgray = to_read(SYNC_STAGES) else '0';
  rdata  <= ram(to_integer(rbin(ABITS - 1 downto 0)));

  writing : process (wclk, arst_n)
  begin
    if arst_n = '0' then
      wbin     <= (others => '0');
      wgray    <= (others => '0');
      to_write <= (others => (others => '0'));
    elsif rising_edge(wclk) then
      if winc = '1' and wfull = '0' then
        ram(to_integer(wbin(ABITS - 1 downto 0))) <= wdata;
      end if;
      wbin     <= wnext;
      wgray    <= wcoded;
      to_write <= rgray & to_write(1 to SYNC_STAGES - 1);
    end if;
  end process;

  reading : process (rclk, arst_n)
  begin
    if arst_n = '0' then
      rbin    <= (others => '0');
      rgray   <= (others => '0');
      to_read <= (others => (others => '0'));
    elsif rising_edge(rclk) then
      rbin       <= rnext;
      rgray      <= rcoded;
      to_read(1) <= wgray;
      for stage in 2 to SYNC_STAGES loop
        to_read(stage) <= to_read(stage - 1);
      end loop;
    end if;
  end process;
end architecture;
