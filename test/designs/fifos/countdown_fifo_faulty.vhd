-- countdown_fifo.vhd with a fault: a refused write counts as the last move, which shows only with one cell.
library ieee;
use ieee.std_logic_1164.all;

entity countdown_fifo is
  generic (Size : positive := 10; Bits : positive := 8);
  port (
    Clock, Reset_n : in  std_ulogic;
    WE, RE         : in  std_ulogic;
    D              : in  std_ulogic_vector(1 to Bits);
    Q              : out std_ulogic_vector(1 to Bits);
    Full, Empty    : out std_ulogic
  );
end entity;

architecture rtl of countdown_fifo is
  subtype Cell is positive range 1 to Size;
  type Cells is array (Cell) of std_ulogic_vector(1 to Bits);
  signal Memory          : Cells;
  signal Head, Tail      : Cell;
  signal Grew, Put, Take : std_ulogic;

  procedure Step(signal Pointer : inout Cell) is
  begin
    if Pointer = Cell'low then
      Pointer <= Cell'high;
    else
      Pointer <= Pointer - 1;
    end if;
  end procedure;
begin
  Full  <= Grew when Head = Tail else '0';
  Empty <= not Grew when Head = Tail else '0';
  Put   <= WE and not Full;
  Take  <= RE and not Empty;
  Q     <= Memory(Tail);

  process
  begin
    wait until rising_edge(Clock);
    if Put = '1' then
      Memory(Head) <= D;
      Step(Head);
    end if;
    if Take = '1' then
      Step(Tail);
    end if;
    if Put = '1' or Take = '1' then
      Grew <= WE;
    end if;
    if Reset_n = '0' then
      Head <= Size;
      Tail <= Size;
      Grew <= '0';
    end if;
  end process;
end architecture;
