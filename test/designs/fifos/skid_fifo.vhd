-- Block RAM with an optional output register, then a head register and a skid register that hide its latency.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity skid_fifo is
  generic (ADDR_WIDTH : positive := 9; DATA_WIDTH : positive := 18; RAM_REGISTER : boolean := false);
  port (
    clk, rst : in  std_logic;
    s_valid  : in  std_logic;
    s_ready  : out std_logic;
    s_data   : in  std_logic_vector(DATA_WIDTH - 1 downto 0);
    m_valid  : out std_logic;
    m_ready  : in  std_logic;
    m_data   : out std_logic_vector(DATA_WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of skid_fifo is
  subtype word_t is std_logic_vector(DATA_WIDTH - 1 downto 0);
  type ram_t is array (0 to 2 ** ADDR_WIDTH - 1) of word_t;
  signal ram                            : ram_t;
  signal wr_ptr, rd_ptr                 : unsigned(ADDR_WIDTH downto 0);
  signal raw, fetched, skid             : word_t;
  signal raw_valid, fetched_valid       : std_logic;
  signal skid_valid, fetch, can_advance : std_logic;
begin
  s_ready     <= '0' when wr_ptr - rd_ptr = 2 ** ADDR_WIDTH else '1';
  can_advance <= not skid_valid;
  fetch       <= can_advance when wr_ptr /= rd_ptr else '0';

  memory : process (clk)
  begin
    if rising_edge(clk) then
      if s_valid and s_ready then
        ram(to_integer(wr_ptr(ADDR_WIDTH - 1 downto 0))) <= s_data;
        wr_ptr <= wr_ptr + 1;
      end if;
      if can_advance then
        raw       <= ram(to_integer(rd_ptr(ADDR_WIDTH - 1 downto 0)));
        raw_valid <= fetch;
      end if;
      if fetch then
        rd_ptr <= rd_ptr + 1;
      end if;
      if rst then
        wr_ptr    <= (others => '0');
        rd_ptr    <= (others => '0');
        raw_valid <= '0';
      end if;
    end if;
  end process;

  ram_output : if RAM_REGISTER generate
    process (clk)
    begin
      if rising_edge(clk) then
        if can_advance then
          fetched       <= raw;
          fetched_valid <= raw_valid;
        end if;
        if rst then
          fetched_valid <= '0';
        end if;
      end if;
    end process;
  else generate
    fetched       <= raw;
    fetched_valid <= raw_valid;
  end generate;

  head : process (clk)
  begin
    if rising_edge(clk) then
      if m_ready or not m_valid then
        m_data     <= skid when skid_valid else fetched;
        m_valid    <= skid_valid or fetched_valid;
        skid_valid <= '0';
      elsif can_advance then
        skid       <= fetched;
        skid_valid <= fetched_valid;
      end if;
      if rst then
        m_valid    <= '0';
        skid_valid <= '0';
      end if;
    end if;
  end process;
end architecture;
