-- A register with a load and an asynchronous clear.
--
--   genproof check data_register.vhd
library ieee;
use ieee.std_logic_1164.all;

entity data_register is
  generic (WIDTH : positive := 8);
  port (
    clk   : in  std_logic;
    clear : in  std_logic;
    load  : in  std_logic;
    d     : in  std_logic_vector(WIDTH - 1 downto 0);
    q     : out std_logic_vector(WIDTH - 1 downto 0));
end entity;

architecture rtl of data_register is
  constant ZERO : std_logic_vector(WIDTH - 1 downto 0) := (others => '0');
  signal stored : std_logic_vector(WIDTH - 1 downto 0) := ZERO;

  -- These two serve the assertions only.
  signal last_d : std_logic_vector(WIDTH - 1 downto 0) := ZERO;
  signal loaded : boolean                              := false;
begin
  process (clk, clear)
  begin
    if clear = '1' then
      stored <= ZERO;
      loaded <= false;
    elsif rising_edge(clk) then
      last_d <= d;
      loaded <= load = '1';
      if load = '1' then
        stored <= d;
      end if;
    end if;
  end process;

  q <= stored;

  clears_at_once : assert clear = '0' or stored = ZERO;
  loads          : assert not loaded or stored = last_d;
end architecture;
