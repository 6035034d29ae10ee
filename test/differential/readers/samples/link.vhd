-- The design that the clock specifications and the signal transition graphs speak of.
library ieee;
use ieee.std_logic_1164.all;

entity link is
  generic (N : positive := 2);
  port (a, b, c, ack : in std_logic; req, seen, late : out std_logic := '0');
end entity;

architecture rtl of link is
begin
  req  <= not ack when rising_edge(a);
  seen <= req when rising_edge(b);
  late <= seen when falling_edge(c);
end architecture;
