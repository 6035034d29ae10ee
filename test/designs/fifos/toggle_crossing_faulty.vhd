-- toggle_crossing.vhd with a fault: the reset clears only two stages of the request's synchroniser.
library ieee;
use ieee.std_logic_1164.all;

entity toggle_crossing is
  generic (WIDTH : positive := 8; STAGES : integer range 2 to 5 := 2);
  port (
    arst               : in  std_logic;
    src_clk, src_valid : in  std_logic;
    src_ready          : out std_logic;
    src_data           : in  std_logic_vector(WIDTH - 1 downto 0);
    dst_clk, dst_ready : in  std_logic;
    dst_valid          : out std_logic;
    dst_data           : out std_logic_vector(WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of toggle_crossing is
  signal req, ack           : std_logic;
  signal req_sync, ack_sync : std_logic_vector(STAGES - 1 downto 0);
begin
  src_ready <= req xnor ack_sync(ack_sync'high);
  dst_valid <= ack xor req_sync(req_sync'high);

  source : process (src_clk, arst)
  begin
    if arst = '1' then
      req      <= '0';
      ack_sync <= (others => '0');
    elsif rising_edge(src_clk) then
      ack_sync <= ack_sync(STAGES - 2 downto 0) & ack;
      if src_valid = '1' and src_ready = '1' then
        dst_data <= src_data;
        req      <= not req;
      end if;
    end if;
  end process;

  destination : process (dst_clk, arst)
  begin
    if arst = '1' then
      ack                  <= '0';
      req_sync(1 downto 0) <= "00";
    elsif rising_edge(dst_clk) then
      req_sync <= req_sync(STAGES - 2 downto 0) & req;
      ack      <= ack xor (dst_valid and dst_ready);
    end if;
  end process;
end architecture;
