-- Four stages with the program in a ROM, and integers for addresses and register numbers. The register file has no
-- write enable: whatever has no result, a bubble too, writes register 0, which reads as zero.
-- Has ADD, SUB, ADDI, BNZ and JMP. The program sums 3 + 2 + 1 into r2, adds that to r4, and starts again.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity rom is
  port (
    clk  : in  std_logic;
    leds : out byte_t
  );
end entity;

architecture rtl of rom is
  subtype address is natural range 0 to 15;
  subtype number is natural range 0 to 7;
  type program_t is array (address) of instr_t;

  constant PROGRAM : program_t := (
    0      => x"3203",  -- ADDI r1, r0, 3
    1      => x"3400",  -- ADDI r2, r0, 0
    2      => x"1488",  -- ADD  r2, r2, r1
    3      => x"327F",  -- ADDI r1, r1, -1
    4      => x"607D",  -- BNZ  r1, 2
    5      => x"1910",  -- ADD  r4, r4, r2
    6      => x"3B01",  -- ADDI r5, r4, 1
    7      => x"7000",  -- JMP  0
    others => NOP);

  signal pc, id_pc, ex_target : address := 0;
  signal regs                 : bytes_t(0 to 7) := (others => x"00");
  signal id_ir                : instr_t := NOP;
  signal ex_op                : opcode_t := OP_NOP;
  signal ex_dest, wb_dest     : number := 0;
  signal ex_a, ex_b, wb_y     : byte_t := x"00";
  signal ex_y                 : byte_t;
begin
  leds <= wb_y;
  ex_y <= ex_a - ex_b when ex_op = OP_SUB else ex_a + ex_b;

  process (clk)
    procedure fetch_operand(n : in number; signal value : out byte_t) is
    begin
      if n = 0 then
        value <= x"00";
      elsif n = ex_dest then
        value <= ex_y;
      elsif n = wb_dest then
        value <= wb_y;
      else
        value <= regs(n);
      end if;
    end procedure;
  begin
    if rising_edge(clk) then
      pc    <= (pc + 1) mod 16;
      id_pc <= pc;
      id_ir <= PROGRAM(pc);

      ex_op <= opcode(id_ir);
      fetch_operand(to_integer(rs(id_ir)), ex_a);
      fetch_operand(to_integer(rt(id_ir)), ex_b);
      if opcode(id_ir) = OP_ADDI then
        ex_b <= imm(id_ir);
      end if;
      if is_alu(opcode(id_ir)) then
        ex_dest <= to_integer(rd(id_ir));
      else
        ex_dest <= 0;
      end if;
      if opcode(id_ir) = OP_JMP then
        ex_target <= to_integer(unsigned(id_ir(3 downto 0)));
      else
        ex_target <= (id_pc + 1 + to_integer(signed(id_ir(5 downto 0)))) mod 16;
      end if;

      wb_dest <= ex_dest;
      wb_y    <= ex_y;
      if ex_op = OP_JMP or (ex_op = OP_BNZ and ex_a /= 0) then
        pc      <= ex_target;
        id_ir   <= NOP;
        ex_op   <= OP_NOP;
        ex_dest <= 0;  -- cancels the result
      end if;

      regs(wb_dest) <= wb_y;
    end if;
  end process;
end architecture;
