-- Five stages for a part of RV32I: LUI, ADDI, ADD, SUB, LW, SW, BEQ, BNE, JAL and JALR. The function bits that tell
-- these from the rest are not checked. Without FORWARDING, decode waits for every result instead.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity riscv is
  generic (
    FORWARDING : boolean := true
  );
  port (
    clk, rst : in  std_ulogic;
    iaddr    : out std_ulogic_vector(31 downto 0);
    idata    : in  std_ulogic_vector(31 downto 0)
  );
end entity;

architecture rtl of riscv is
  subtype word_t is unsigned(31 downto 0);
  subtype reg_t is std_ulogic_vector(4 downto 0);
  type words_t is array (natural range <>) of word_t;
  constant ZERO : word_t := (others => '0');

  type control_t is record
    rd_we, load, store, branch, jump : std_ulogic;
  end record;
  constant BUBBLE : control_t := (others => '0');

  signal pc, id_pc, ex_pc : word_t := ZERO;
  signal x                : words_t(0 to 31) := (others => ZERO);
  signal dmem             : words_t(0 to 63) := (others => ZERO);

  signal id_ir                          : std_ulogic_vector(31 downto 0) := x"00000013";
  signal id_ctrl, ex_ctrl, mem_ctrl     : control_t := BUBBLE;
  signal id_imm, ex_imm, ex_v1, ex_v2   : word_t := ZERO;
  signal ex_opcode                      : std_ulogic_vector(6 downto 0) := "0000000";
  signal ex_sub, ex_not_equal, wb_we    : std_ulogic := '0';
  signal ex_rs1, ex_rs2, ex_rd          : reg_t := "00000";
  signal mem_rd, wb_rd                  : reg_t := "00000";
  signal v1, v2, mem_y, mem_wdata, wb_y : word_t := ZERO;
  signal after_ex, after_mem            : std_ulogic;
  signal stall, redirect                : std_ulogic;

  alias rs1 : reg_t is id_ir(19 downto 15);
  alias rs2 : reg_t is id_ir(24 downto 20);
begin
  iaddr <= std_ulogic_vector(pc);

  decoder : process (all)
  begin
    id_ctrl <= BUBBLE;
    id_imm  <= unsigned(resize(signed(id_ir(31 downto 20)), 32));
    case id_ir(6 downto 0) is
      when "0010011" | "0110011" =>
        id_ctrl.rd_we <= '1';
      when "0110111" =>
        id_ctrl.rd_we <= '1';
        id_imm        <= unsigned(id_ir(31 downto 12)) & x"000";
      when "0000011" =>
        id_ctrl <= (rd_we | load => '1', others => '0');
      when "0100011" =>
        id_ctrl.store      <= '1';
        id_imm(4 downto 0) <= unsigned(id_ir(11 downto 7));
      when "1100011" =>
        id_ctrl.branch      <= '1';
        id_imm(11 downto 0) <= unsigned(std_ulogic_vector'(id_ir(7) & id_ir(30 downto 25) & id_ir(11 downto 8) & '0'));
      when "1101111" =>
        id_ctrl             <= (rd_we | jump => '1', others => '0');
        id_imm(19 downto 0) <= unsigned(std_ulogic_vector'(id_ir(19 downto 12) & id_ir(20) & id_ir(30 downto 21) & '0'));
      when "1100111" =>
        id_ctrl <= (rd_we | jump => '1', others => '0');
      when others => null;
    end case;
    if id_ir(11 downto 7) = "00000" then
      id_ctrl.rd_we <= '0';
    end if;
  end process;

  after_ex  <= ex_ctrl.rd_we when ex_rd = rs1 or ex_rd = rs2 else '0';
  after_mem <= mem_ctrl.rd_we when mem_rd = rs1 or mem_rd = rs2 else '0';

  bypass : if FORWARDING generate
    stall <= after_ex and ex_ctrl.load;
    v1 <= mem_y when mem_ctrl.rd_we = '1' and mem_rd = ex_rs1 else wb_y when wb_we = '1' and wb_rd = ex_rs1 else ex_v1;
    v2 <= mem_y when mem_ctrl.rd_we = '1' and mem_rd = ex_rs2 else wb_y when wb_we = '1' and wb_rd = ex_rs2 else ex_v2;
  else generate
    stall <= after_ex or after_mem;
    v1    <= ex_v1;
    v2    <= ex_v2;
  end generate;

  redirect <= '1' when ex_ctrl.jump = '1' or (ex_ctrl.branch = '1' and (v1 = v2) = (ex_not_equal = '0')) else '0';

  pipeline : process (clk)
  begin
    if rising_edge(clk) then
      if redirect = '1' then
        pc    <= (v1 + ex_imm) and x"FFFFFFFE" when ex_opcode = "1100111" else ex_pc + ex_imm;
        id_ir <= x"00000013";
      elsif stall = '0' then
        pc    <= pc + 4;
        id_pc <= pc;
        id_ir <= idata;
      end if;

      ex_ctrl      <= BUBBLE when redirect or stall else id_ctrl;
      ex_pc        <= id_pc;
      ex_opcode    <= id_ir(6 downto 0);
      ex_sub       <= id_ir(30);
      ex_not_equal <= id_ir(12);
      ex_imm       <= id_imm;
      ex_rd        <= id_ir(11 downto 7);
      ex_rs1       <= rs1;
      ex_rs2       <= rs2;
      ex_v1        <= wb_y when wb_we = '1' and wb_rd = rs1 else x(to_integer(unsigned(rs1)));
      ex_v2        <= wb_y when wb_we = '1' and wb_rd = rs2 else x(to_integer(unsigned(rs2)));

      mem_ctrl  <= ex_ctrl;
      mem_rd    <= ex_rd;
      mem_wdata <= v2;
      case ex_opcode is
        when "0110111"             => mem_y <= ex_imm;
        when "1101111" | "1100111" => mem_y <= ex_pc + 4;
        when "0110011"             => mem_y <= v1 - v2 when ex_sub = '1' else v1 + v2;
        when others                => mem_y <= v1 + ex_imm;
      end case;

      wb_we <= mem_ctrl.rd_we;
      wb_rd <= mem_rd;
      wb_y  <= dmem(to_integer(mem_y(7 downto 2))) when mem_ctrl.load = '1' else mem_y;
      if mem_ctrl.store = '1' then
        dmem(to_integer(mem_y(7 downto 2))) <= mem_wdata;
      end if;

      if wb_we = '1' then
        x(to_integer(unsigned(wb_rd))) <= wb_y;
      end if;

      if rst = '1' then
        pc       <= ZERO;
        id_ir    <= x"00000013";
        ex_ctrl  <= BUBBLE;
        mem_ctrl <= BUBBLE;
        wb_we    <= '0';
      end if;
    end if;
  end process;
end architecture;
