-- A free-running count of pulses, read from another clock domain. It crosses in Gray code,
-- so a sample taken as it changes is the old count or the new one, at every width.
--
--   genproof cdc gray_crossing.vhd
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity gray_crossing is
  generic (BITS : positive := 6);
  port (
    pulse_clk : in  std_logic;
    pulse     : in  std_logic;
    bus_clk   : in  std_logic;
    pulses    : out unsigned(BITS - 1 downto 0));
end entity;

architecture rtl of gray_crossing is
  subtype count_t is unsigned(BITS - 1 downto 0);

  function encoded(binary : count_t) return count_t is
  begin
    return binary xor shift_right(binary, 1);
  end function;

  function decoded(gray : count_t) return count_t is
    variable binary : count_t := gray;
  begin
    for i in BITS - 2 downto 0 loop
      binary(i) := binary(i + 1) xor gray(i);
    end loop;
    return binary;
  end function;

  signal binary, gray, caught, settled : count_t := (others => '0');
begin
  counting : process (pulse_clk)
  begin
    if rising_edge(pulse_clk) then
      if pulse = '1' then
        binary <= binary + 1;
      end if;
      -- The code has a register of its own: the encoder's outputs may glitch.
      gray <= encoded(binary);
    end if;
  end process;

  reading : process (bus_clk)
  begin
    if rising_edge(bus_clk) then
      caught  <= gray;
      settled <= caught;
    end if;
  end process;

  pulses <= decoded(settled);
end architecture;
