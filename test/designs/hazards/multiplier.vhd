-- Four stages. A MUL stays in execute for three cycles, which a counter times, and write-back gets bubbles meanwhile.
-- Decode forwards from execute and from write-back. Has ADD, SUB, ADDI and MUL.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity multiplier is
  port (
    clk, rst : in  std_logic;
    iaddr    : out addr_t;
    idata    : in  instr_t
  );
end entity;

architecture rtl of multiplier is
  constant LAST_CYCLE : natural := 2;
  type unit_t is (U_NONE, U_ADD, U_SUB, U_MUL);

  signal pc   : addr_t := x"00";
  signal regs : bytes_t(0 to 7) := (others => x"00");
  signal ir   : instr_t := NOP;

  signal ex_unit    : unit_t := U_NONE;
  signal ex_rd      : index_t := "000";
  signal ex_a, ex_b : byte_t := x"00";
  signal ex_y       : byte_t;
  signal cycle      : natural range 0 to LAST_CYCLE := 0;
  signal product    : byte_t := x"00";
  signal busy       : boolean;

  signal wb_en : boolean := false;
  signal wb_rd : index_t := "000";
  signal wb_y  : byte_t := x"00";

  type sources_t is array (1 to 2) of index_t;
  signal source  : sources_t;
  signal operand : bytes_t(1 to 2);
begin
  iaddr  <= pc;
  source <= (rs(ir), rt(ir));

  ports : for i in 1 to 2 generate
    operand(i) <= ex_y when ex_unit /= U_NONE and ex_rd = source(i) else
                  wb_y when wb_en and wb_rd = source(i) else
                  regs(to_integer(source(i)));
  end generate;

  busy <= ex_unit = U_MUL and cycle /= LAST_CYCLE;

  with ex_unit select ex_y <=
    product     when U_MUL,
    ex_a - ex_b when U_SUB,
    ex_a + ex_b when others;

  front : process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        pc      <= x"00";
        ir      <= NOP;
        ex_unit <= U_NONE;
      elsif not busy then
        pc <= pc + 1;
        ir <= idata;
        case opcode(ir) is
          when OP_ADD | OP_ADDI => ex_unit <= U_ADD;
          when OP_SUB           => ex_unit <= U_SUB;
          when OP_MUL           => ex_unit <= U_MUL;
          when others           => ex_unit <= U_NONE;
        end case;
        ex_rd <= rd(ir);
        ex_a  <= operand(1);
        ex_b  <= imm(ir) when opcode(ir) = OP_ADDI else operand(2);
      end if;
    end if;
  end process;

  multiply : process (clk)
  begin
    if rising_edge(clk) then
      product <= resize(ex_a * ex_b, 8);
      if busy and rst = '0' then
        cycle <= cycle + 1;
      else
        cycle <= 0;
      end if;
    end if;
  end process;

  back : process (clk)
  begin
    if rising_edge(clk) then
      wb_en <= ex_unit /= U_NONE and not busy and rst = '0';
      wb_rd <= ex_rd;
      wb_y  <= ex_y;
      if wb_en then
        regs(to_integer(wb_rd)) <= wb_y;
      end if;
    end if;
  end process;
end architecture;
