-- One process that keeps the memory and the pointers in variables, with a registered output.
library ieee;
use ieee.std_logic_1164.all;

entity variable_fifo is
  generic (constant DATA_WIDTH : positive := 8; constant FIFO_DEPTH : positive := 256);
  port (
    CLK, RST        : in  std_logic;
    WriteEn, ReadEn : in  std_logic;
    DataIn          : in  std_logic_vector(DATA_WIDTH - 1 downto 0);
    DataOut         : out std_logic_vector(DATA_WIDTH - 1 downto 0);
    Empty, Full     : out std_logic
  );
end entity;

architecture behavioural of variable_fifo is
begin
  process (CLK)
    type storage_t is array (0 to FIFO_DEPTH - 1) of std_logic_vector(DATA_WIDTH - 1 downto 0);
    variable storage     : storage_t;
    variable back, front : natural range 0 to FIFO_DEPTH := 0;
    variable lapped      : boolean := false;
  begin
    if CLK'event and CLK = '1' then
      if RST = '1' then
        back   := 0;
        front  := 0;
        lapped := false;
      else
        if ReadEn = '1' and Empty = '0' then
          DataOut <= storage(front);
          front   := front + 1;
          if front = FIFO_DEPTH then
            front  := 0;
            lapped := false;
          end if;
        end if;
        if WriteEn = '1' and Full = '0' then
          storage(back) := DataIn;
          back          := back + 1;
          if back = FIFO_DEPTH then
            back   := 0;
            lapped := true;
          end if;
        end if;
      end if;
      Full  <= '1' when back = front and lapped else '0';
      Empty <= '1' when back = front and not lapped else '0';
    end if;
  end process;
end architecture;
