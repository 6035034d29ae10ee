-- Passes a setting to another clock domain. Each transfer flips one bit, which goes there and back
-- through STAGES flip-flops. The setting needs none, since it stays still until that bit is back.
--
--   genproof cdc toggle_synchroniser.vhd
library ieee;
use ieee.std_logic_1164.all;

entity toggle_synchroniser is
  generic (
    WIDTH  : positive             := 8;
    STAGES : integer range 2 to 3 := 2);
  port (
    tx_clk  : in  std_logic;
    send    : in  std_logic;
    wanted  : in  std_logic_vector(WIDTH - 1 downto 0);
    busy    : out std_logic;
    rx_clk  : in  std_logic;
    setting : out std_logic_vector(WIDTH - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of toggle_synchroniser is
  signal sent, seen    : std_logic                             := '0';
  signal forward, back : std_logic_vector(STAGES - 1 downto 0) := (others => '0');
  signal parcel        : std_logic_vector(WIDTH - 1 downto 0)  := (others => '0');
begin
  busy <= sent xor back(STAGES - 1);

  sender : process (tx_clk)
  begin
    if rising_edge(tx_clk) then
      back <= back(STAGES - 2 downto 0) & seen;
      if send = '1' and busy = '0' then
        parcel <= wanted;
        sent   <= not sent;
      end if;
    end if;
  end process;

  receiver : process (rx_clk)
  begin
    if rising_edge(rx_clk) then
      forward <= forward(STAGES - 2 downto 0) & sent;
      if forward(STAGES - 1) /= seen then
        setting <= parcel;
        seen    <= not seen;
      end if;
    end if;
  end process;
end architecture;
