-- A word that is offered to the empty FIFO appears at its output at once.
library ieee;
use ieee.std_logic_1164.all;

entity bypass_fifo is
  generic (
    DEPTH : positive := 4;
    WIDTH : positive := 8);
  port (
    aclk    : in  std_logic;
    aresetn : in  std_logic;
    valid_i : in  std_logic;
    ready_o : out std_logic;
    data_i  : in  std_logic_vector(WIDTH - 1 downto 0);
    valid_o : out std_logic;
    ready_i : in  std_logic;
    data_o  : out std_logic_vector(WIDTH - 1 downto 0);
    flush_i : in  std_logic);
end entity;

architecture rtl of bypass_fifo is
  type store_t is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal store       : store_t;
  signal front, back : natural range 0 to DEPTH - 1;
  signal held        : natural range 0 to DEPTH;
begin
  ready_o <= '1' when held < DEPTH else '0';
  valid_o <= '1' when held > 0 else valid_i;
  data_o  <= store(front) when held > 0 else data_i;

  process (aclk)
    variable stores, frees : boolean;
  begin
    if rising_edge(aclk) then
      stores := valid_i = '1' and held < DEPTH and (held > 0 or ready_i = '0');
      frees  := ready_i = '1' and held > 0;
      if stores then
        store(back) <= data_i;
        back        <= (back + 1) mod DEPTH;
      end if;
      if frees then
        front <= (front + 1) mod DEPTH;
      end if;
      if stores /= frees then
        held <= held + 1 when stores else held - 1;
      end if;
      if aresetn = '0' or flush_i = '1' then
        front <= 0;
        back  <= 0;
        held  <= 0;
      end if;
    end if;
  end process;
end architecture;
