-- Four stages round a register file in block RAM: a read takes a cycle and gives the old word when it meets a write.
-- Execute therefore also forwards from a copy of the last write. Has ADD, SUB, ADDI, BNZ and JMP.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity block_ram_file is
  port (
    clk, we        : in  std_logic;
    wa, ra1, ra2   : in  index_t;
    wdata          : in  byte_t;
    rdata1, rdata2 : out byte_t := x"00"
  );
end entity;

architecture inferred of block_ram_file is
  signal ram : bytes_t(0 to 7) := (others => x"00");
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if we = '1' then
        ram(to_integer(wa)) <= wdata;
      end if;
      rdata1 <= ram(to_integer(ra1));
      rdata2 <= ram(to_integer(ra2));
    end if;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity block_ram is
  port (
    clk   : in  std_logic;
    iaddr : out addr_t;
    idata : in  instr_t
  );
end entity;

architecture rtl of block_ram is
  type write_t is record
    en   : std_logic;
    addr : index_t;
    data : byte_t;
  end record;
  constant NO_WRITE : write_t := ('0', "000", x"00");

  signal pc, pc2, pc3 : addr_t := x"00";
  signal ir2, ir3     : instr_t := NOP;
  signal run2, run3   : boolean := false;
  signal ra1, ra2     : index_t;
  signal q1, q2       : byte_t;
  signal wb, last     : write_t := NO_WRITE;

  function patch(word : byte_t; index : index_t; w : write_t) return byte_t is
  begin
    if w.en = '1' and w.addr = index then
      return w.data;
    else
      return word;
    end if;
  end function;
begin
  iaddr <= pc;
  ra1   <= rs(ir2);
  ra2   <= rt(ir2);

  rf : entity work.block_ram_file
    port map (clk, wb.en, wb.addr, ra1, ra2, wb.data, q1, q2);

  process (clk)
    variable s, t : byte_t;
  begin
    if rising_edge(clk) then
      pc   <= pc + 1;
      pc2  <= pc;
      ir2  <= idata;
      run2 <= true;

      pc3  <= pc2;
      ir3  <= ir2;
      run3 <= run2;

      s := patch(patch(q1, rs(ir3), last), rs(ir3), wb);
      t := patch(patch(q2, rt(ir3), last), rt(ir3), wb);

      wb.en <= '0';
      if run3 then
        case opcode(ir3) is
          when OP_ADD  => wb <= ('1', rd(ir3), s + t);
          when OP_SUB  => wb <= ('1', rd(ir3), s - t);
          when OP_ADDI => wb <= ('1', rd(ir3), s + imm(ir3));
          when OP_BNZ =>
            if s /= 0 then
              pc   <= pc3 + 1 + imm(ir3);
              run2 <= false;
              run3 <= false;
            end if;
          when OP_JMP =>
            pc <= unsigned(ir3(7 downto 0));
            run2 <= false; run3 <= false;
          when others => null;
        end case;
      end if;

      last <= wb;
    end if;
  end process;
end architecture;
