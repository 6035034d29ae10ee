library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package bus_pkg is
  type command_t is (NOTHING, LOAD, ADD);
  type weights_t is array (0 to 1) of natural range 0 to 3;

  type request_t is record
    valid   : std_logic;
    command : command_t;
    data    : unsigned(3 downto 0);
    weights : weights_t;
  end record;
end package;
