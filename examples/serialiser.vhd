-- Sends a word, most significant bit first, in each period of the word clock. There is no handshake, so it works only
-- if the bit clock comes from the same source and is WIDTH times as fast. Leave out sync(...) to see it fail.
--
--   genproof check serialiser.vhd --clocks "freq(bit_clk) = WIDTH * freq(word_clk) && sync(bit_clk, word_clk)"
library ieee;
use ieee.std_logic_1164.all;

entity serialiser is
  generic (WIDTH : positive := 10);
  port (
    word_clk : in  std_logic;
    word     : in  std_logic_vector(WIDTH - 1 downto 0);
    bit_clk  : in  std_logic;
    data     : out std_logic);
end entity;

architecture rtl of serialiser is
  signal offered, sending : std_logic_vector(WIDTH - 1 downto 0) := (others => '0');
  signal toggle, taken    : std_logic := '0';
  signal position         : natural range 0 to WIDTH - 1 := 0;
begin
  offer : process (word_clk)
  begin
    if rising_edge(word_clk) then
      offered <= word;
      toggle  <= not toggle;
    end if;
  end process;

  send : process (bit_clk)
  begin
    if rising_edge(bit_clk) then
      if toggle /= taken then
        all_bits_sent : assert position = 0 report "the next word came before the last bit";
        taken    <= toggle;
        sending  <= offered;
        position <= WIDTH - 1;
      elsif position /= 0 then
        position <= position - 1;
      end if;
    end if;
  end process;

  data <= sending(position);
end architecture;
