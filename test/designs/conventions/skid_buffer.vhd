-- Two words between record ports, with every output taken from a register.
library ieee;
use ieee.std_logic_1164.all;

package stream_pkg is
  type beat_t is record
    valid : std_logic;
    data  : std_logic_vector(15 downto 0);
  end record;
end package;

library ieee;
use ieee.std_logic_1164.all;
use work.stream_pkg.all;

entity skid_buffer is
  port (
    clk          : in  std_logic;
    sink         : in  beat_t;
    sink_ready   : out std_logic;
    source       : out beat_t;
    source_ready : in  std_logic);
end entity;

architecture rtl of skid_buffer is
  signal main, spare : beat_t := (valid => '0', data => (others => '0'));
begin
  sink_ready <= not spare.valid;
  source     <= main;

  process (clk)
  begin
    if rising_edge(clk) then
      if source_ready = '1' or main.valid = '0' then
        main        <= spare when spare.valid = '1' else sink;
        spare.valid <= '0';
      elsif spare.valid = '0' then
        spare <= sink;
      end if;
    end if;
  end process;
end architecture;
