-- Six stages (fetch, predecode, issue, two of execute, write-back) with a vector of valid bits and no forwarding.
-- A scoreboard holds an instruction at issue while a write to one of its registers is pending.
-- Has ADD, SUB, ADDI and BNZ, which is taken in the first execute stage.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity scoreboard is
  port (
    clk, rst : in  std_logic;
    iaddr    : out addr_t;
    idata    : in  instr_t
  );
end entity;

architecture rtl of scoreboard is
  signal pc      : addr_t := x"00";
  signal regs    : bytes_t(0 to 7) := (others => x"00");
  signal pending : std_logic_vector(7 downto 0) := x"00";
  signal valid   : std_logic_vector(2 to 6) := "00000";

  signal s2_ir, s3_ir               : instr_t := NOP;
  signal s2_pc, s3_pc, s4_target    : addr_t := x"00";
  signal s3_we, s4_we, s5_we, s6_we : std_logic := '0';
  signal s4_branch, s4_sub          : std_logic := '0';
  signal s4_rd, s5_rd, s6_rd        : index_t := "000";
  signal s4_a, s4_b, s5_a, s5_b     : byte_t := x"00";
  signal s6_y                       : byte_t := x"00";

  signal blocked, redirect : std_logic;
begin
  iaddr <= pc;

  -- Waiting for the destination too means that a bit never stands for two writes.
  blocked <= valid(3) and (pending(to_integer(rs(s3_ir))) or
                           pending(to_integer(rt(s3_ir))) or
                           pending(to_integer(rd(s3_ir))));
  redirect <= valid(4) and s4_branch and (or std_logic_vector(s4_a));

  control : process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        pc      <= x"00";
        valid   <= (others => '0');
        pending <= (others => '0');
      else
        if valid(6) = '1' and s6_we = '1' then
          pending(to_integer(s6_rd)) <= '0';
        end if;
        if redirect = '1' then
          pc    <= s4_target;
          valid <= "000" & valid(4 to 5);
        elsif blocked = '1' then
          valid <= valid(2 to 3) & '0' & valid(4 to 5);
        else
          pc    <= pc + 1;
          valid <= '1' & valid(2 to 5);
          if valid(3) = '1' and s3_we = '1' then
            pending(to_integer(rd(s3_ir))) <= '1';
          end if;
        end if;
      end if;
    end if;
  end process;

  data : process (clk)
  begin
    if rising_edge(clk) then
      if blocked = '0' then
        s2_ir <= idata;
        s2_pc <= pc;
        s3_ir <= s2_ir;
        s3_pc <= s2_pc;
        s3_we <= '1' when is_alu(opcode(s2_ir)) else '0';
      end if;

      s4_we     <= s3_we;
      s4_rd     <= rd(s3_ir);
      s4_branch <= opcode(s3_ir) ?= OP_BNZ;
      s4_sub    <= opcode(s3_ir) ?= OP_SUB;
      s4_target <= s3_pc + 1 + imm(s3_ir);
      s4_a      <= regs(to_integer(rs(s3_ir)));
      s4_b      <= imm(s3_ir) when opcode(s3_ir) = OP_ADDI else regs(to_integer(rt(s3_ir)));

      s5_we <= s4_we;
      s5_rd <= s4_rd;
      s5_a  <= s4_a;
      s5_b  <= (not s4_b) + 1 when s4_sub = '1' else s4_b;

      s6_we <= s5_we;
      s6_rd <= s5_rd;
      s6_y  <= s5_a + s5_b;

      if (valid(6) and s6_we) = '1' then
        regs(to_integer(s6_rd)) <= s6_y;
      end if;
    end if;
  end process;
end architecture;
