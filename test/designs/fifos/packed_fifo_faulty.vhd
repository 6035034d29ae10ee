-- packed_fifo.vhd with a fault: the word is rounded up to whole bytes without counting tlast.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity packed_fifo is
  generic (ADDR_BITS : positive := 5; DATA_BITS : positive := 8);
  port (
    aclk, aresetn : in  std_logic;
    s_axis_tvalid : in  std_logic;
    s_axis_tready : out std_logic;
    s_axis_tdata  : in  std_logic_vector(DATA_BITS - 1 downto 0);
    s_axis_tlast  : in  std_logic;
    m_axis_tvalid : out std_logic;
    m_axis_tready : in  std_logic;
    m_axis_tdata  : out std_logic_vector(DATA_BITS - 1 downto 0);
    m_axis_tlast  : out std_logic
  );
end entity;

architecture rtl of packed_fifo is
  constant WORD_BITS : positive := (DATA_BITS + 7) / 8 * 8;
  type ram_t is array (0 to 2 ** ADDR_BITS - 1) of std_logic_vector(WORD_BITS - 1 downto 0);
  signal ram              : ram_t;
  signal word             : std_logic_vector(WORD_BITS - 1 downto 0);
  signal wr_addr, rd_addr : unsigned(ADDR_BITS - 1 downto 0);
  signal fill             : unsigned(ADDR_BITS downto 0);
  signal put, get         : std_logic;
begin
  s_axis_tready <= not fill(fill'left);
  m_axis_tvalid <= or fill;
  put           <= s_axis_tvalid and s_axis_tready;
  get           <= m_axis_tvalid and m_axis_tready;
  word          <= ram(to_integer(rd_addr));
  m_axis_tdata  <= word(m_axis_tdata'range);
  m_axis_tlast  <= word(word'left);

  process (aclk)
  begin
    if rising_edge(aclk) then
      if aresetn = '0' then
        wr_addr <= (others => '0');
        rd_addr <= (others => '0');
        fill    <= (others => '0');
      else
        if put = '1' then
          ram(to_integer(wr_addr)) <= s_axis_tlast & std_logic_vector(resize(unsigned(s_axis_tdata), WORD_BITS - 1));
        end if;
        wr_addr <= wr_addr + put;
        rd_addr <= rd_addr + get;
        fill    <= fill + put - get;
      end if;
    end if;
  end process;
end architecture;
