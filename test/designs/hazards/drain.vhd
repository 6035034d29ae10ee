-- Five stages with valid bits. A load or store waits in the memory stage until dready, and so does all behind it,
-- while write-back drains. A waiting execute stage therefore keeps what the bypass gives it.
-- Has ADD, SUB, ADDI, LW, SW and BNZ.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity drain is
  port (
    clk, rst_n : in  std_logic;
    iaddr      : out addr_t;
    idata      : in  instr_t;
    dready     : in  std_logic
  );
end entity;

architecture rtl of drain is
  signal pc_q, id_pc_q, ex_target_q : addr_t := x"00";
  signal gpr_q                      : bytes_t(0 to 7) := (others => x"00");
  signal dmem_q                     : bytes_t(0 to 15) := (others => x"00");

  signal id_valid_q, ex_valid_q, ma_valid_q, wb_valid_q : std_logic := '0';
  signal id_ir_q                                        : instr_t := NOP;
  signal ex_op_q, ma_op_q                               : opcode_t := OP_NOP;
  signal ex_rs_q, ex_rt_q, ex_rd_q, ma_rd_q, wb_rd_q    : index_t := "000";
  signal ex_a_q, ex_b_q, ex_k_q, ma_y_q, ma_b_q, wb_y_q : byte_t := x"00";

  signal a, b                               : byte_t;
  signal ma_alu, ma_load, ma_store, ex_load : std_logic;
  signal ma_stall, id_stall, flush          : std_logic;
begin
  iaddr <= pc_q;

  ma_alu   <= ma_valid_q when is_alu(ma_op_q) else '0';
  ma_load  <= ma_valid_q when ma_op_q = OP_LW else '0';
  ma_store <= ma_valid_q when ma_op_q = OP_SW else '0';
  ex_load  <= ex_valid_q when ex_op_q = OP_LW else '0';

  a <= ma_y_q when ma_alu = '1' and ma_rd_q = ex_rs_q else
       wb_y_q when wb_valid_q = '1' and wb_rd_q = ex_rs_q else ex_a_q;
  b <= ma_y_q when ma_alu = '1' and ma_rd_q = ex_rt_q else
       wb_y_q when wb_valid_q = '1' and wb_rd_q = ex_rt_q else ex_b_q;

  ma_stall <= (ma_load or ma_store) and not dready;
  id_stall <= ma_stall or (id_valid_q and ex_load and ((ex_rd_q ?= rs(id_ir_q)) or (ex_rd_q ?= rt(id_ir_q))));
  flush    <= ex_valid_q and not ma_stall when ex_op_q = OP_BNZ and a /= 0 else '0';

  control : process (clk)
  begin
    if rising_edge(clk) then
      if id_stall = '0' then
        pc_q       <= pc_q + 1;
        id_valid_q <= '1';
      end if;
      if ma_stall = '0' then
        ex_valid_q <= id_valid_q and not id_stall;
        ma_valid_q <= ex_valid_q;
      end if;
      wb_valid_q <= ma_alu or (ma_load and dready);
      if flush = '1' then
        pc_q       <= ex_target_q;
        id_valid_q <= '0';
        ex_valid_q <= '0';
      end if;
      if rst_n = '0' then
        pc_q <= x"00";
        (id_valid_q, ex_valid_q, ma_valid_q, wb_valid_q) <= std_logic_vector'("0000");
      end if;
    end if;
  end process;

  datapath : process (clk)
    impure function read_gpr(index : index_t) return byte_t is
    begin
      if wb_valid_q = '1' and wb_rd_q = index then
        return wb_y_q;
      end if;
      return gpr_q(to_integer(index));
    end function;
  begin
    if rising_edge(clk) then
      if id_stall = '0' then
        id_ir_q <= idata;
        id_pc_q <= pc_q;
      end if;

      if ma_stall = '1' then
        ex_a_q <= a;
        ex_b_q <= b;
      else
        ex_op_q     <= opcode(id_ir_q);
        ex_rs_q     <= rs(id_ir_q);
        ex_rt_q     <= rt(id_ir_q);
        ex_rd_q     <= rd(id_ir_q);
        ex_a_q      <= read_gpr(rs(id_ir_q));
        ex_b_q      <= read_gpr(rt(id_ir_q));
        ex_k_q      <= imm(id_ir_q);
        ex_target_q <= id_pc_q + imm(id_ir_q) + 1;

        ma_op_q <= ex_op_q;
        ma_rd_q <= ex_rd_q;
        ma_b_q  <= b;
        ma_y_q  <= a + b when ex_op_q = OP_ADD else a - b when ex_op_q = OP_SUB else a + ex_k_q;
      end if;

      wb_rd_q <= ma_rd_q;
      wb_y_q  <= dmem_q(to_integer(ma_y_q(3 downto 0))) when ma_load = '1' else ma_y_q;
      if (ma_store and dready) = '1' then
        dmem_q(to_integer(ma_y_q(3 downto 0))) <= ma_b_q;
      end if;

      if wb_valid_q = '1' then
        gpr_q(to_integer(wb_rd_q)) <= wb_y_q;
      end if;
    end if;
  end process;
end architecture;
