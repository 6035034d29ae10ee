-- A textbook four-stage core without forwarding. The register file is written on the falling edge, so decode sees
-- a result in the cycle of its write-back, and only waits for execute. Has ADD, SUB, ADDI and BNZ, taken in decode.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tiny_pkg.all;

entity falling is
  port (
    Clk, Rst : in  std_logic;
    IAddr    : out addr_t;
    IData    : in  instr_t
  );
end entity;

architecture Behavioral of falling is
  signal PC, PCNext, PCPlus1F, PCPlus1D : addr_t := x"00";
  signal RegFile                        : bytes_t(0 to 7) := (others => x"00");

  signal InstrD                 : instr_t := NOP;
  signal RD1D, RD2D             : byte_t;
  signal RegWriteD, UsesRtD     : std_logic;
  signal StallD, PCSrcD         : std_logic;
  signal MatchRsD, MatchRtD     : std_logic;
  signal RD1E, RD2E, ImmE       : byte_t := x"00";
  signal SrcBE, ALUOutE         : byte_t;
  signal ALUSrcE, SubE          : std_logic := '0';
  signal RegWriteE, RegWriteW   : std_logic := '0';
  signal WriteRegE, WriteRegW   : index_t := "000";
  signal ResultW                : byte_t := x"00";
begin
  IAddr    <= PC;
  PCPlus1F <= PC + 1;
  PCNext   <= PCPlus1D + imm(InstrD) when PCSrcD = '1' else PCPlus1F;

  PCReg : process (Clk, Rst)
  begin
    if Rst = '1' then
      PC <= x"00";
    elsif rising_edge(Clk) then
      if StallD = '0' then
        PC <= PCNext;
      end if;
    end if;
  end process;

  IFID : process (Clk, Rst)
  begin
    if Rst = '1' then
      InstrD <= NOP;
    elsif rising_edge(Clk) then
      if StallD = '0' then
        InstrD   <= IData when PCSrcD = '0' else NOP;
        PCPlus1D <= PCPlus1F;
      end if;
    end if;
  end process;

  RD1D      <= RegFile(to_integer(rs(InstrD)));
  RD2D      <= RegFile(to_integer(rt(InstrD)));
  RegWriteD <= '1' when is_alu(opcode(InstrD)) else '0';
  UsesRtD   <= '1' when opcode(InstrD) = OP_ADD or opcode(InstrD) = OP_SUB else '0';
  PCSrcD    <= '1' when opcode(InstrD) = OP_BNZ and RD1D /= 0 else '0';

  MatchRsD <= '1' when WriteRegE = rs(InstrD) else '0';
  MatchRtD <= '1' when WriteRegE = rt(InstrD) else '0';
  StallD   <= RegWriteE and (MatchRsD or (MatchRtD and UsesRtD));

  IDEX : process (Clk, Rst)
  begin
    if Rst = '1' then
      RegWriteE <= '0';
    elsif rising_edge(Clk) then
      RegWriteE <= RegWriteD and not StallD;
      WriteRegE <= rd(InstrD);
      RD1E      <= RD1D;
      RD2E      <= RD2D;
      ImmE      <= imm(InstrD);
      ALUSrcE   <= not UsesRtD;
      SubE      <= InstrD(13) and not InstrD(12);
    end if;
  end process;

  SrcBE   <= ImmE when ALUSrcE = '1' else RD2E;
  ALUOutE <= RD1E - SrcBE when SubE = '1' else RD1E + SrcBE;

  EXWB : process (Clk, Rst)
  begin
    if Rst = '1' then
      RegWriteW <= '0';
    elsif rising_edge(Clk) then
      RegWriteW <= RegWriteE;
      WriteRegW <= WriteRegE;
      ResultW   <= ALUOutE;
    end if;
  end process;

  WriteBack : process (Clk)
  begin
    if falling_edge(Clk) then
      if RegWriteW = '1' then
        RegFile(to_integer(WriteRegW)) <= ResultW;
      end if;
    end if;
  end process;
end architecture;
