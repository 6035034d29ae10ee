-- A four-stage processor (fetch, decode, execute, write-back) with forwarding.
-- At any word width, no instruction uses a stale register or runs after a taken branch.
--
--   genproof hazards core.vhd --pc pc --arch regs --fetch instr
--
--   15..12  11..9  8..6  5..3      k is bits 5..0, sign-extended
--   1       d      s     t         ADD   d := s + t
--   2       d      s     t         SUB   d := s - t
--   3       d      s     k         ADDI  d := s + k
--   6       -      s     k         BNZ   to (own address + 1 + k) if s /= 0
--   any other opcode does nothing
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity core is
  generic (
    WIDTH : positive := 16);
  port (
    clk     : in  std_logic;
    address : out unsigned(7 downto 0);
    instr   : in  std_logic_vector(15 downto 0);  -- the word at address, in the same cycle
    result  : out signed(WIDTH - 1 downto 0));
end entity;

architecture rtl of core is
  subtype word_t is signed(WIDTH - 1 downto 0);
  subtype index_t is unsigned(2 downto 0);
  subtype opcode_t is std_logic_vector(3 downto 0);
  type file_t is array (0 to 7) of word_t;

  constant OP_NOP  : opcode_t := x"0";
  constant OP_ADD  : opcode_t := x"1";
  constant OP_SUB  : opcode_t := x"2";
  constant OP_ADDI : opcode_t := x"3";
  constant OP_BNZ  : opcode_t := x"6";

  -- What a program sees
  signal pc   : unsigned(7 downto 0) := (others => '0');
  signal regs : file_t := (others => (others => '0'));

  -- Decode
  signal id_instr         : std_logic_vector(15 downto 0) := (others => '0');
  signal id_pc            : unsigned(7 downto 0) := (others => '0');
  signal id_op            : opcode_t;
  signal id_d, id_s, id_t : index_t;
  signal id_k             : signed(5 downto 0);
  signal id_a, id_b       : word_t;

  -- Execute
  signal ex_op            : opcode_t := OP_NOP;
  signal ex_d             : index_t := (others => '0');
  signal ex_a, ex_b       : word_t := (others => '0');
  signal ex_target        : unsigned(7 downto 0) := (others => '0');
  signal ex_value         : word_t;
  signal ex_writes, taken : boolean;

  -- Write-back
  signal wb_writes : boolean := false;
  signal wb_d      : index_t := (others => '0');
  signal wb_value  : word_t := (others => '0');
begin
  assert WIDTH >= 6 report "a word must hold an immediate" severity failure;

  address <= pc;
  result  <= wb_value;

  fetch : process (clk)
  begin
    if rising_edge(clk) then
      id_pc <= pc;
      if taken then
        pc       <= ex_target;
        id_instr <= (others => '0');
      else
        pc       <= pc + 1;
        id_instr <= instr;
      end if;
    end if;
  end process;

  id_op <= id_instr(15 downto 12);
  id_d  <= unsigned(id_instr(11 downto 9));
  id_s  <= unsigned(id_instr(8 downto 6));
  id_t  <= unsigned(id_instr(5 downto 3));
  id_k  <= signed(id_instr(5 downto 0));

  -- Two results may not have reached the register file yet. The younger one comes first.
  id_a <= ex_value when ex_writes and ex_d = id_s else
          wb_value when wb_writes and wb_d = id_s else
          regs(to_integer(id_s));
  id_b <= ex_value when ex_writes and ex_d = id_t else
          wb_value when wb_writes and wb_d = id_t else
          regs(to_integer(id_t));

  decode : process (clk)
  begin
    if rising_edge(clk) then
      -- A taken branch cancels both instructions behind it: the one in fetch, and this one.
      ex_op     <= OP_NOP when taken else id_op;
      ex_d      <= id_d;
      ex_a      <= id_a;
      ex_b      <= resize(id_k, WIDTH) when id_op = OP_ADDI else id_b;
      ex_target <= id_pc + 1 + unsigned(resize(id_k, 8));
    end if;
  end process;

  ex_value  <= ex_a - ex_b when ex_op = OP_SUB else ex_a + ex_b;
  ex_writes <= ex_op = OP_ADD or ex_op = OP_SUB or ex_op = OP_ADDI;
  taken     <= ex_op = OP_BNZ and ex_a /= 0;

  execute : process (clk)
  begin
    if rising_edge(clk) then
      wb_writes <= ex_writes;
      wb_d      <= ex_d;
      wb_value  <= ex_value;
    end if;
  end process;

  write_back : process (clk)
  begin
    if rising_edge(clk) then
      if wb_writes then
        regs(to_integer(wb_d)) <= wb_value;
      end if;
    end if;
  end process;
end architecture;
