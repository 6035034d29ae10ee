-- Five stages that all freeze while the data memory is busy. Decode works out the forwarding selects a cycle ahead.
-- Has ADD, SUB, ADDI, LW, SW, BNZ (taken in execute) and JMP (taken in decode).
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity freeze is
  generic (
    WIDTH : positive := 8
  );
  port (
    clk, rst : in  std_logic;
    iaddr    : out addr_t;
    idata    : in  instr_t;
    busy     : in  std_logic
  );
end entity;

architecture rtl of freeze is
  subtype word_t is unsigned(WIDTH - 1 downto 0);
  type words_t is array (natural range <>) of word_t;
  type source_t is (FROM_FILE, FROM_MEM, FROM_WB);

  signal pc, d_pc, e_pc         : addr_t := x"00";
  signal d_ir, e_ir, m_ir, w_ir : instr_t := NOP;
  signal regs                   : words_t(0 to 7) := (others => (others => '0'));
  signal dmem                   : words_t(0 to 15) := (others => (others => '0'));
  signal e_sel_a, e_sel_b       : source_t := FROM_FILE;
  signal e_a, e_b, a, b         : word_t := (others => '0');
  signal m_y, m_store, w_y      : word_t := (others => '0');
  signal load_use, taken        : boolean;

  function writes(ir : instr_t; index : index_t) return boolean is
  begin
    return (is_alu(opcode(ir)) or opcode(ir) = OP_LW) and rd(ir) = index;
  end function;

  function source(index : index_t; in_ex, in_mem : instr_t) return source_t is
  begin
    if writes(in_ex, index) then
      return FROM_MEM;
    elsif writes(in_mem, index) then
      return FROM_WB;
    end if;
    return FROM_FILE;
  end function;
begin
  assert WIDTH >= 6 report "a word must hold an immediate" severity failure;

  iaddr <= pc;

  with e_sel_a select a <= m_y when FROM_MEM, w_y when FROM_WB, e_a when FROM_FILE;
  with e_sel_b select b <= m_y when FROM_MEM, w_y when FROM_WB, e_b when FROM_FILE;

  load_use <= opcode(e_ir) = OP_LW and (rd(e_ir) = rs(d_ir) or rd(e_ir) = rt(d_ir));
  taken    <= opcode(e_ir) = OP_BNZ and a /= 0;

  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        pc   <= x"00";
        d_ir <= NOP;
        e_ir <= NOP;
        m_ir <= NOP;
        w_ir <= NOP;
      elsif busy = '0' then
        -- fetch
        if taken then
          pc   <= e_pc + 1 + imm(e_ir);
          d_ir <= NOP;
        elsif load_use then
          null;
        elsif opcode(d_ir) = OP_JMP then
          pc   <= unsigned(d_ir(7 downto 0));
          d_ir <= NOP;
        else
          pc   <= pc + 1;
          d_ir <= idata;
          d_pc <= pc;
        end if;

        -- decode
        e_ir    <= NOP when taken or load_use else d_ir;
        e_pc    <= d_pc;
        e_sel_a <= source(rs(d_ir), e_ir, m_ir);
        e_sel_b <= source(rt(d_ir), e_ir, m_ir);
        e_a     <= w_y when writes(w_ir, rs(d_ir)) else regs(to_integer(rs(d_ir)));
        e_b     <= w_y when writes(w_ir, rt(d_ir)) else regs(to_integer(rt(d_ir)));

        -- execute
        m_ir    <= e_ir;
        m_store <= b;
        case opcode(e_ir) is
          when OP_ADD => m_y <= a + b;
          when OP_SUB => m_y <= a - b;
          when others => m_y <= a + imm(e_ir, WIDTH);
        end case;

        -- memory
        w_ir <= m_ir;
        w_y  <= m_y;
        if opcode(m_ir) = OP_LW then
          w_y <= dmem(to_integer(m_y(3 downto 0)));
        elsif opcode(m_ir) = OP_SW then
          dmem(to_integer(m_y(3 downto 0))) <= m_store;
        end if;

        -- write back
        if writes(w_ir, rd(w_ir)) then
          regs(to_integer(rd(w_ir))) <= w_y;
        end if;
      end if;
    end if;
  end process;
end architecture;
