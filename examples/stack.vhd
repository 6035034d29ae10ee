-- A stack with registered flags. A push wins over a pop.
--
--   genproof check stack.vhd --reset "rst = '1'" --error "full = '1' and empty = '1'"
library ieee;
use ieee.std_logic_1164.all;

entity stack is
  generic (
    DEPTH : positive := 16;
    WIDTH : positive := 8);
  port (
    clk   : in  std_logic;
    rst   : in  std_logic;
    push  : in  std_logic;
    din   : in  std_logic_vector(WIDTH - 1 downto 0);
    full  : out std_logic;
    pop   : in  std_logic;
    dout  : out std_logic_vector(WIDTH - 1 downto 0);
    empty : out std_logic);
end entity;

architecture rtl of stack is
  type words_t is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal words             : words_t;
  signal level             : natural range 0 to DEPTH;
  signal is_full, is_empty : boolean;
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        level    <= 0;
        is_full  <= false;
        is_empty <= true;
      elsif push = '1' and not is_full then
        words(level) <= din;
        level        <= level + 1;
        is_full      <= level = DEPTH - 1;
        is_empty     <= false;
      elsif pop = '1' and not is_empty then
        dout     <= words(level - 1);
        level    <= level - 1;
        is_full  <= false;
        is_empty <= level = 1;
      end if;
    end if;
  end process;

  full  <= '1' when is_full else '0';
  empty <= '1' when is_empty else '0';

  full_flag  : assert is_full = (level = DEPTH);
  empty_flag : assert is_empty = (level = 0);
end architecture;
