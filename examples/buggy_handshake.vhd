-- The handshake of handshake.vhd with an early flag: the request leaves on the same
-- edge as the word. With zero delay it is right. In silicon the request can win the race.
--
--   genproof check buggy_handshake.vhd --cdc outputs
library ieee;
use ieee.std_logic_1164.all;

entity buggy_handshake is
  generic (WIDTH : positive := 8);
  port (
    tx_clk : in  std_logic;
    send   : in  std_logic;
    word   : in  std_logic_vector(WIDTH - 1 downto 0);
    idle   : out std_logic;
    rx_clk : in  std_logic;
    copy   : out std_logic_vector(WIDTH - 1 downto 0));
end entity;

architecture rtl of buggy_handshake is
  subtype data is std_logic_vector(WIDTH - 1 downto 0);

  signal req, ack_meta, ack_sync : std_logic := '0';
  signal ack, req_meta, req_sync : std_logic := '0';
  signal lines, lines_meta, lines_sync, kept : data := (others => '0');
begin
  sender : process (tx_clk)
  begin
    if rising_edge(tx_clk) then
      ack_meta <= ack;
      ack_sync <= ack_meta;
      if ack_sync = '1' then
        req <= '0';
      elsif send = '1' and req = '0' then
        lines <= word;
        req   <= '1';
      end if;
    end if;
  end process;

  receiver : process (rx_clk)
  begin
    if rising_edge(rx_clk) then
      req_meta   <= req;
      req_sync   <= req_meta;
      lines_meta <= lines;
      lines_sync <= lines_meta;
      ack        <= req_sync;
      if req_sync = '1' and ack = '0' then
        kept <= lines_sync;
      end if;
    end if;
  end process;

  idle <= not (req or ack_sync);
  copy <= kept;

  arrived_whole : assert req = '0' or ack = '0' or kept = lines
    report "the receiver acknowledged another word" severity error;
end architecture;
