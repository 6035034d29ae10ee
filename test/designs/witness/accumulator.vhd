-- Ports and generics of many types, some from another library. Two names clash with those of a test bench.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

library buses;
use buses.bus_pkg.all;

entity accumulator is
  generic (
    STYLE : string   := "plain";
    TITLE : string   := "sum";
    LEVEL : std_logic;
    LIMIT : positive := 9);
  port (
    clk      : in  std_logic;
    request  : in  request_t;
    mask     : in  std_logic_vector;
    dut      : in  boolean;
    stimulus : in  integer range -2 to LIMIT;
    total    : out unsigned(3 downto 0));
end entity;

architecture rtl of accumulator is
  signal sum : unsigned(3 downto 0) := (others => '0');
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if request.valid = LEVEL and dut and stimulus = -2 and request.weights(1) = 2 and unsigned(mask) = 2 then
        if request.command = ADD and STYLE = "adding" then
          sum <= sum + request.data;
        end if;
      end if;
    end if;
  end process;

  total <= sum;

  unlucky : assert sum /= 13;
end architecture;
