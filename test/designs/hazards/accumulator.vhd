-- A three-stage accumulator machine with a carry flag. Decode fetches the memory operand and takes the jumps;
-- execute writes the accumulator, the carry and the memory. The program counter is an integer.
--
--   11..8  7..0
--   1      k     LDI  acc := k
--   2      m     LDA  acc := ram(m mod 16)
--   3      m     STA  ram(m mod 16) := acc
--   4      m     ADC  carry, acc := acc + ram(m mod 16) + carry
--   5      -     CLC  carry := 0
--   6      k     JC   to k if carry
--   7      k     JZ   to k if acc = 0
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity accumulator is
  port (
    clk, rst : in  std_logic;
    iaddr    : out unsigned(7 downto 0);
    idata    : in  std_logic_vector(11 downto 0)
  );
end entity;

architecture behavioural of accumulator is
  type ram_type is array (0 to 15) of unsigned(7 downto 0);
  type action_type is (idle, load, store, add, clear_carry);

  signal pc    : integer range 0 to 255 := 0;
  signal acc   : unsigned(7 downto 0) := x"00";
  signal carry : std_logic := '0';
  signal ram   : ram_type := (others => x"00");

  signal ir   : std_logic_vector(11 downto 0) := x"000";
  alias code  : std_logic_vector(3 downto 0) is ir(11 downto 8);
  signal cell : integer range 0 to 15;

  signal action        : action_type := idle;
  signal operand       : unsigned(7 downto 0) := x"00";
  signal where         : integer range 0 to 15 := 0;
  signal sum           : unsigned(8 downto 0);
  signal next_carry    : std_logic;
  signal waiting, jump : boolean;
begin
  iaddr <= to_unsigned(pc, 8);
  cell  <= to_integer(unsigned(ir(3 downto 0)));

  sum        <= ('0' & acc) + ('0' & operand) + unsigned'(0 => carry);
  next_carry <= sum(8) when action = add else '0' when action = clear_carry else carry;

  waiting <= code = x"7" and (action = load or action = add);
  jump    <= (code = x"6" and next_carry = '1') or (code = x"7" and acc = 0);

  fetch : process (clk, rst)
  begin
    if rst = '1' then
      pc <= 0;
      ir <= x"000";
    elsif clk'event and clk = '1' then
      if not waiting then
        if jump then
          pc <= to_integer(unsigned(ir(7 downto 0)));
          ir <= x"000";
        else
          pc <= (pc + 1) mod 256;
          ir <= idata;
        end if;
      end if;
    end if;
  end process;

  decode : process (clk, rst)
  begin
    if rst = '1' then
      action <= idle;
    elsif clk'event and clk = '1' then
      case code is
        when x"1" | x"2" => action <= load;
        when x"3"        => action <= store;
        when x"4"        => action <= add;
        when x"5"        => action <= clear_carry;
        when others      => action <= idle;
      end case;
      where <= cell;
      if code = x"1" then
        operand <= unsigned(ir(7 downto 0));
      elsif action = store and where = cell then
        operand <= acc;
      else
        operand <= ram(cell);
      end if;
    end if;
  end process;

  execute : process (clk)
  begin
    if clk'event and clk = '1' then
      carry <= next_carry;
      case action is
        when load   => acc <= operand;
        when add    => acc <= sum(7 downto 0);
        when store  => ram(where) <= acc;
        when others => null;
      end case;
    end if;
  end process;
end architecture;
