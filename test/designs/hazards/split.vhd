-- Three stages in three entities, with an asynchronous active-low reset. The fetch unit waits for the instruction
-- memory and marks a word that must not run with a kill bit. Has ADD, SUB, ADDI and BNZ, which is taken in decode.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity split_fetch is
  port (
    clk, rst_n : in  std_logic;
    hold, take : in  std_logic;
    target     : in  addr_t;
    ack        : in  std_logic;
    word       : in  instr_t;
    address    : out addr_t;
    ir         : out instr_t;
    link       : out addr_t;
    kill       : out std_logic
  );
end entity;

architecture rtl of split_fetch is
  signal pc : addr_t;
begin
  address <= pc;

  process (clk, rst_n)
  begin
    if rst_n = '0' then
      pc   <= (others => '0');
      ir   <= NOP;
      link <= (others => '0');
      kill <= '1';
    elsif rising_edge(clk) then
      if hold = '0' then
        ir   <= word;
        link <= pc + 1;
        kill <= take or not ack;
        if take = '1' then
          pc <= target;
        elsif ack = '1' then
          pc <= pc + 1;
        end if;
      end if;
    end if;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity split_registers is
  port (
    clk, we        : in  std_logic;
    wa, ra1, ra2   : in  index_t;
    wdata          : in  byte_t;
    rdata1, rdata2 : out byte_t
  );
end entity;

architecture rtl of split_registers is
  signal mem : bytes_t(0 to 7) := (others => x"00");
begin
  rdata1 <= mem(to_integer(ra1));
  rdata2 <= mem(to_integer(ra2));

  process (clk)
  begin
    if rising_edge(clk) then
      if we = '1' then
        mem(to_integer(wa)) <= wdata;
      end if;
    end if;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity split is
  port (
    clk, rst_n : in  std_logic;
    iaddr      : out addr_t;
    idata      : in  instr_t;
    iack       : in  std_logic
  );
end entity;

architecture rtl of split is
  signal ir                  : instr_t;
  signal link, target        : addr_t;
  signal kill, hold, take    : std_logic;
  signal src1, src2, x_rd    : index_t;
  signal q1, q2, x_a, x_b, y : byte_t;
  signal hit1, hit2, branch  : std_logic;
  signal x_we, x_sub         : std_logic;
begin
  fetch : entity work.split_fetch
    port map (clk => clk, rst_n => rst_n, hold => hold, take => take, target => target, ack => iack, word => idata,
              address => iaddr, ir => ir, link => link, kill => kill);

  rf : entity work.split_registers
    port map (clk => clk, we => x_we, wa => x_rd, ra1 => src1, ra2 => src2, wdata => y, rdata1 => q1, rdata2 => q2);

  src1 <= rs(ir);
  src2 <= rt(ir);
  hit1 <= x_we when x_rd = src1 else '0';
  hit2 <= x_we when x_rd = src2 else '0';

  -- A branch is not on the bypass, so it waits for its operand.
  branch <= not kill when opcode(ir) = OP_BNZ else '0';
  hold   <= branch and hit1;
  take   <= branch when q1 /= 0 else '0';
  target <= link + imm(ir);

  decode : process (clk, rst_n)
  begin
    if rst_n = '0' then
      x_we <= '0';
    elsif rising_edge(clk) then
      x_we <= '0';
      if kill = '0' and is_alu(opcode(ir)) then
        x_we  <= '1';
        x_rd  <= rd(ir);
        x_sub <= '1' when opcode(ir) = OP_SUB else '0';
        x_a   <= y when hit1 = '1' else q1;
        x_b   <= imm(ir) when opcode(ir) = OP_ADDI else y when hit2 = '1' else q2;
      end if;
    end if;
  end process;

  y <= x_a - x_b when x_sub = '1' else x_a + x_b;
end architecture;
