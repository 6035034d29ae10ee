-- A four-phase handshake that takes a word to another clock. The request rises
-- one cycle after the word is on the lines, so no bit of it can still be moving.
--
--   genproof check handshake.vhd --cdc outputs
library ieee;
use ieee.std_logic_1164.all;

entity handshake is
  generic (WIDTH : positive := 8);
  port (
    tx_clk : in  std_logic;
    send   : in  std_logic;
    word   : in  std_logic_vector(WIDTH - 1 downto 0);
    idle   : out std_logic;
    rx_clk : in  std_logic;
    copy   : out std_logic_vector(WIDTH - 1 downto 0));
end entity;

architecture rtl of handshake is
  subtype data is std_logic_vector(WIDTH - 1 downto 0);

  signal loaded, req, ack_meta, ack_sync : std_logic := '0';
  signal ack, req_meta, req_sync : std_logic := '0';
  signal lines, lines_meta, lines_sync, kept : data := (others => '0');
begin
  sender : process (tx_clk)
  begin
    if rising_edge(tx_clk) then
      ack_meta <= ack;
      ack_sync <= ack_meta;
      req      <= loaded and not ack_sync;
      if ack_sync = '1' then
        loaded <= '0';
      elsif send = '1' and loaded = '0' then
        lines  <= word;
        loaded <= '1';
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

  idle <= not (loaded or ack_sync);
  copy <= kept;

  arrived_whole : assert req = '0' or ack = '0' or kept = lines
    report "the receiver acknowledged another word" severity error;
end architecture;
