import { check, type DesignOptions, type PropertyReport, type Report } from "../../src/index.js";

export interface Parts {
  readonly generics?: string;
  /** Besides `clk`, `rst` and `go`. */
  readonly ports?: string;
  readonly declarations?: string;
  /** Statements under the rising edge of `clk`. */
  readonly clocked?: string;
  readonly body?: string;
}

export function unitOf({ generics, ports, declarations = "", clocked, body = "" }: Parts): string {
  return `library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity unit is
  ${generics ? `generic (${generics});` : ""}
  port (clk, rst, go : in std_logic${ports ? `; ${ports}` : ""});
end entity;
architecture rtl of unit is
  ${declarations}
begin
  ${clocked ? `process (clk) begin if rising_edge(clk) then ${clocked} end if; end process;` : ""}
  ${body}
end architecture;
`;
}

/** Checks a design that is written in the test. It writes no files, and seeks no safe region unless asked. */
export function checkUnit(parts: Parts, options: Partial<Parameters<typeof check>[0]> = {}): Promise<Report> {
  const files: DesignOptions["files"] = [{ path: "unit.vhd", text: unitOf(parts) }];
  return check({ files, out: false, region: false, timeout: 100, ...options });
}

export function propertyOf(report: Report, name: string): PropertyReport {
  const property = report.properties.find((candidate) => candidate.name === name);
  if (!property) throw new Error(`the report has no ${name}, only ${report.properties.map((other) => other.name)}`);
  return property;
}
