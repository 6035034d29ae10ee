-- An 8N1 transmitter wired to a receiver, after Brown and Pike. One clock cycle is one unit of time. The line reads
-- as noise while it settles, and the receiver's clock error is a free choice of each wait between two bounds.
-- The assertions over generics are the paper's conditions. To prove it for all timings that they admit, give
-- --lemma "$(cat uart.lemma)" in place of the -g options.
--
--   genproof check uart.vhd -g BIT_TIME=8 -g SETTLE=1 -g SCAN_MIN=1 -g SCAN_MAX=2 -g START_MIN=10 -g START_MAX=12 -g SAMPLE_MIN=8 -g SAMPLE_MAX=8
library ieee;
use ieee.std_logic_1164.all;

entity uart is
  generic (
    BIT_TIME               : positive;
    SETTLE                 : natural;
    SCAN_MIN, SCAN_MAX     : positive;   -- from one look at the idle line to the next
    START_MIN, START_MAX   : positive;   -- from the start bit to the first sample
    SAMPLE_MIN, SAMPLE_MAX : positive);  -- from one sample to the next
  port (
    clk     : in  std_logic;
    start   : in  std_logic;
    tx_bit  : in  std_logic;  -- read as each data bit begins
    noise   : in  std_logic;
    hurry   : in  std_logic;  -- ends a wait that has reached its minimum
    rx_byte : out std_logic_vector(7 downto 0));
end entity;

architecture model of uart is
  -- The start bit is number 0, and the data bits are 1 to 8. An idle line is a long stop bit.
  constant STOP : natural := 9;

  signal tx_number : natural range 0 to STOP := STOP;
  signal tx_time   : natural range 0 to BIT_TIME - 1 := 0;
  signal driven    : std_logic := '1';
  signal line_in   : std_logic;
  signal moved     : boolean := false;

  signal rx_number : natural range 0 to STOP := 0;
  signal rx_time   : positive := 1;
  signal sampling  : boolean;
  signal byte      : std_logic_vector(7 downto 0) := x"00";
begin
  assert SCAN_MIN <= SCAN_MAX and START_MIN <= START_MAX and SAMPLE_MIN <= SAMPLE_MAX;
  assert SCAN_MAX + SETTLE < BIT_TIME;
  assert BIT_TIME + SETTLE < START_MIN;
  assert SETTLE + SCAN_MAX + START_MAX < 2 * BIT_TIME;
  assert 9 * BIT_TIME + SETTLE < START_MIN + 8 * SAMPLE_MIN;
  assert SETTLE + SCAN_MAX + START_MAX + 8 * SAMPLE_MAX < 10 * BIT_TIME;

  transmit : process (clk)
    variable level : std_logic;
  begin
    if rising_edge(clk) then
      if tx_time = BIT_TIME - 1 then
        if tx_number /= STOP then
          tx_number <= tx_number + 1;
          level     := '1' when tx_number = STOP - 1 else tx_bit;
        else
          tx_number <= 0 when start = '1' else STOP;
          level     := not start;
        end if;
        tx_time <= 0;
        driven  <= level;
        moved   <= level /= driven;
      else
        tx_time <= tx_time + 1;
      end if;
    end if;
  end process;

  line_in <= noise when moved and tx_time < SETTLE else driven;

  with rx_number select sampling <=
    rx_time >= SCAN_MAX or (rx_time >= SCAN_MIN and hurry = '1')     when 0,
    rx_time >= START_MAX or (rx_time >= START_MIN and hurry = '1')   when 1,
    rx_time >= SAMPLE_MAX or (rx_time >= SAMPLE_MIN and hurry = '1') when others;

  receive : process (clk)
  begin
    if rising_edge(clk) then
      rx_time <= 1 when sampling else rx_time + 1;
      if sampling and rx_number = 0 then
        rx_number <= 1 when line_in = '0' else 0;
      elsif sampling then
        right_bit : assert rx_number = tx_number report "the receiver samples another bit than the one being sent";
        right_value : assert line_in = driven report "the receiver samples noise";
        if rx_number = STOP then
          stop_bit : assert line_in = '1' report "the frame has no stop bit";
          rx_number <= 0;
        else
          byte      <= line_in & byte(7 downto 1);
          rx_number <= rx_number + 1;
        end if;
      end if;
    end if;
  end process;

  rx_byte <= byte;
end architecture;
