-- A 16-bit instruction set with eight registers and sixteen words of data memory. Each core says which part it has;
-- any other opcode does nothing. k is bits 5..0, sign-extended.
--
--   15..12  11..9  8..6  5..3
--   1       d      s     t     ADD   d := s + t
--   2       d      s     t     SUB   d := s - t
--   3       d      s     k     ADDI  d := s + k
--   4       d      s     k     LW    d := dmem((s + k) mod 16)
--   5       d      s     k     SW    dmem((s + k) mod 16) := d
--   6       -      s     k     BNZ   to (own address + 1 + k) if s /= 0
--   7       -      -     -     JMP   to the address in bits 7..0
--   8       d      s     t     MUL   d := s * t
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package tiny_pkg is
  subtype instr_t is std_logic_vector(15 downto 0);
  subtype opcode_t is std_logic_vector(3 downto 0);
  subtype index_t is unsigned(2 downto 0);
  subtype addr_t is unsigned(7 downto 0);
  subtype byte_t is unsigned(7 downto 0);
  type bytes_t is array (natural range <>) of byte_t;

  constant OP_NOP  : opcode_t := x"0";
  constant OP_ADD  : opcode_t := x"1";
  constant OP_SUB  : opcode_t := x"2";
  constant OP_ADDI : opcode_t := x"3";
  constant OP_LW   : opcode_t := x"4";
  constant OP_SW   : opcode_t := x"5";
  constant OP_BNZ  : opcode_t := x"6";
  constant OP_JMP  : opcode_t := x"7";
  constant OP_MUL  : opcode_t := x"8";
  constant NOP     : instr_t := x"0000";

  function opcode(ir : instr_t) return opcode_t;
  function rd(ir : instr_t) return index_t;
  function rs(ir : instr_t) return index_t;
  function rt(ir : instr_t) return index_t;
  function imm(ir : instr_t; width : positive := 8) return unsigned;
  function is_alu(op : opcode_t) return boolean;
end package;

package body tiny_pkg is
  function opcode(ir : instr_t) return opcode_t is
  begin
    return ir(15 downto 12);
  end function;

  function rd(ir : instr_t) return index_t is
  begin
    return unsigned(ir(11 downto 9));
  end function;

  function rs(ir : instr_t) return index_t is
  begin
    return unsigned(ir(8 downto 6));
  end function;

  -- The second source: a store takes its data from the register in the d field.
  function rt(ir : instr_t) return index_t is
  begin
    if opcode(ir) = OP_SW then
      return rd(ir);
    end if;
    return unsigned(ir(5 downto 3));
  end function;

  function imm(ir : instr_t; width : positive := 8) return unsigned is
  begin
    return unsigned(resize(signed(ir(5 downto 0)), width));
  end function;

  function is_alu(op : opcode_t) return boolean is
  begin
    return op = OP_ADD or op = OP_SUB or op = OP_ADDI;
  end function;
end package body;
