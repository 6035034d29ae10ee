-- Two stages, as in a small microcontroller. Execute reads and writes the registers, so only the program counter can
-- be stale: a branch adds its offset to the running counter, which is one ahead. A low ce stops the core.
-- Has ADD, SUB, ADDI, LW, SW, BNZ and JMP.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity relative is
  port (
    clk, rst_n, ce : in  std_logic;
    iaddr          : out addr_t;
    idata          : in  instr_t
  );
end entity;

architecture rtl of relative is
  signal pc      : addr_t;
  signal ir      : instr_t;
  signal annul   : std_logic;
  signal r       : bytes_t(0 to 7) := (others => x"00");
  signal ram     : bytes_t(0 to 15) := (others => x"00");
  signal op      : opcode_t;
  signal s, t, y : byte_t;
begin
  iaddr <= pc;

  op <= OP_NOP when annul = '1' else opcode(ir);
  s  <= r(to_integer(rs(ir)));
  t  <= r(to_integer(rt(ir)));

  with op select y <=
    s + t       when OP_ADD,
    s - t       when OP_SUB,
    s + imm(ir) when others;

  sequencer : process (clk, rst_n)
  begin
    if rst_n = '0' then
      pc    <= x"00";
      ir    <= NOP;
      annul <= '1';
    elsif rising_edge(clk) and ce = '1' then
      ir <= idata;
      if op = OP_BNZ and s /= 0 then
        pc    <= pc + imm(ir);
        annul <= '1';  -- the word after the branch
      elsif op = OP_JMP then
        pc    <= unsigned(ir(7 downto 0));
        annul <= '1';  -- the word after the jump
      else
        pc    <= pc + 1;
        annul <= '0';
      end if;
    end if;
  end process;

  storage : process (clk)
  begin
    if rising_edge(clk) then
      if ce /= '0' then
        if is_alu(op) then
          r(to_integer(rd(ir))) <= y;
        elsif op = OP_LW then
          r(to_integer(rd(ir))) <= ram(to_integer(y(3 downto 0)));
        elsif op = OP_SW then
          ram(to_integer(y(3 downto 0))) <= t;
        end if;
      end if;
    end if;
  end process;
end architecture;
