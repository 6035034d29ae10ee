import type { Source } from "../../../src/index.js";

export interface Variant {
  readonly generics?: string;
  /** When the instruction in stage 2 waits for the one in stage 3. */
  readonly stall?: string;
  /** When stage 3 writes the register file. */
  readonly writes?: string;
  /** When the instruction in stage 2 is one that writes. */
  readonly isWriter?: string;
  readonly declarations?: string;
  /** More statements under the clock edge. */
  readonly clocked?: string;
}

export const ROLES = { pc: "pc", arch: ["rf"], fetch: "instr" };

/** Its words are x"1dsk", which sets rf(d) to rf(s) + k. Any other opcode does nothing. All waits while `ready` is low. */
export function smallCore(variant: Variant = {}): Source {
  const {
    generics,
    stall = "wen and rd = rs",
    writes = "wen and ready = '1'",
    isWriter = "ir(15 downto 12) = 1",
    declarations = "",
    clocked = "",
  } = variant;
  const text = `library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity small is
  ${generics ? `generic (${generics});` : ""}
  port (clk, ready, irq : in std_logic; instr : in unsigned(15 downto 0));
end entity;
architecture rtl of small is
  type file_t is array (0 to 15) of unsigned(7 downto 0);
  signal rf : file_t := (others => x"00");
  signal pc, value : unsigned(7 downto 0) := x"00";
  signal ir : unsigned(15 downto 0) := x"0000";
  signal rs, rd : unsigned(3 downto 0) := x"0";
  signal wen, stall : boolean := false;
  ${declarations}
begin
  rs <= ir(7 downto 4);
  stall <= ${stall};
  process (clk) begin
    if rising_edge(clk) then
      if ready = '1' then
        if not stall then
          pc <= pc + 1;
          ir <= instr;
        end if;
        wen <= ${isWriter} and not stall;
        rd <= ir(11 downto 8);
        value <= rf(to_integer(rs)) + ir(3 downto 0);
      end if;
      if ${writes} then
        rf(to_integer(rd)) <= value;
      end if;
      ${clocked}
    end if;
  end process;
end architecture;
`;
  return { path: "small.vhd", text };
}
