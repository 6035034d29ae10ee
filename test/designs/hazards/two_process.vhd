-- Four stages in the two-process style, with all state, the register file too, in one record.
-- A bubble is a false valid bit; its other fields load whatever comes. Has ADD, SUB, ADDI, BNZ and JMP.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity two_process is
  port (
    clk, rst : in  std_logic;
    iaddr    : out addr_t;
    idata    : in  instr_t
  );
end entity;

architecture rtl of two_process is
  type decode_t is record
    valid : std_logic;
    pc    : addr_t;
    inst  : instr_t;
  end record;

  type execute_t is record
    valid    : std_logic;
    op       : opcode_t;
    rd       : index_t;
    op1, op2 : byte_t;
    target   : addr_t;
  end record;

  type write_t is record
    valid  : std_logic;
    rd     : index_t;
    result : byte_t;
  end record;

  type state_t is record
    pc   : addr_t;
    d    : decode_t;
    e    : execute_t;
    w    : write_t;
    regs : bytes_t(0 to 7);
  end record;

  constant INIT : state_t := (
    pc   => x"00",
    d    => ('0', x"00", NOP),
    e    => ('0', OP_NOP, "000", x"00", x"00", x"00"),
    w    => ('0', "000", x"00"),
    regs => (others => x"00"));

  signal r, rin : state_t := INIT;
begin
  comb : process (r, rst, idata)
    variable v    : state_t;
    variable jump : boolean;
  begin
    v := r;

    -- write back
    if r.w.valid = '1' then
      v.regs(to_integer(r.w.rd)) := r.w.result;
    end if;

    -- execute
    v.w.valid  := '0';
    v.w.rd     := r.e.rd;
    v.w.result := r.e.op1 + r.e.op2;
    jump       := false;
    case r.e.op is
      when OP_ADD | OP_ADDI =>
        v.w.valid := r.e.valid;
      when OP_SUB =>
        v.w.valid  := r.e.valid;
        v.w.result := r.e.op1 - r.e.op2;
      when OP_BNZ => jump := r.e.valid = '1' and r.e.op1 /= 0;
      when OP_JMP => jump := r.e.valid = '1';
      when others => null;
    end case;

    -- decode; reading v.regs shows the word that is being written
    v.e.valid := r.d.valid;
    v.e.op    := opcode(r.d.inst);
    v.e.rd    := rd(r.d.inst);
    v.e.op1   := v.regs(to_integer(rs(r.d.inst)));
    v.e.op2   := v.regs(to_integer(rt(r.d.inst)));
    if v.w.valid = '1' and v.w.rd = rs(r.d.inst) then
      v.e.op1 := v.w.result;
    end if;
    if v.e.op = OP_ADDI then
      v.e.op2 := imm(r.d.inst);
    elsif v.w.valid = '1' and v.w.rd = rt(r.d.inst) then
      v.e.op2 := v.w.result;
    end if;
    if v.e.op = OP_JMP then
      v.e.target := unsigned(r.d.inst(7 downto 0));
    else
      v.e.target := r.d.pc + 1 + imm(r.d.inst);
    end if;

    -- fetch
    v.d  := (valid => '1', pc => r.pc, inst => idata);
    v.pc := r.pc + 1;
    if jump then
      v.pc      := r.e.target;
      v.d.valid := '0';
      v.e.valid := '0';
    end if;

    if rst = '1' then
      v := INIT;
    end if;
    rin   <= v;
    iaddr <= r.pc;
  end process;

  seq : process (clk)
  begin
    if rising_edge(clk) then
      r <= rin;
    end if;
  end process;
end architecture;
