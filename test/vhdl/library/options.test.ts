import { describe, expect, test } from "vitest";
import { failure, IEEE, load, show } from "../analysis.js";

describe("conditions", () => {
  const libraries = load({
    units: `${IEEE} entity leaf is end;
      architecture a of leaf is
        type phase is (idle, busy); type regs is record count : unsigned(1 downto 0); state : phase; end record;
        signal r : regs;
      begin end;`,
    context: "library ieee; use ieee.std_logic_1164.all;",
    header: "port (a : in std_logic; q : out std_logic_vector(1 downto 0));",
    statements: `Core : entity work.leaf;
      lanes : for i in 0 to 3 generate b : block begin u : entity work.leaf; end block; end generate;
      g : if true generate signal x : bit; begin else generate signal y : bit; begin end generate;`,
  });
  const condition = (text: string): string => show(libraries.condition(libraries.top(), "--error", text));

  test("a long chain of fields after an unknown name", () => {
    expect(failure(() => condition(`nowhere${".r".repeat(60)}`))).toContain("nowhere is not");
  });

  test.each([
    ["a", "std_logic_1164.??(a)"],
    ["unsigned(q) > 1", "numeric_std.>(unsigned(q), 1)"],
    ['(a & a) = "00"', "implicit.=(implicit.&(a, a), std_ulogic_vector[22])"],
    ["CORE.r.count = lanes(2).b.u.r.count", "numeric_std.=(core/r.0, lanes(2)/b/u/r.0)"],
    ["busy = core.r.state", "implicit.=(busy, core/r.1)"],
    ["g.y", "implicit.??(g/y)"],
  ])("%s", (text, expected) => {
    expect(condition(text)).toBe(expected);
  });

  test.each([
    ["core.regz = 1", "[regz] regz is not declared in Core; did you mean regs?"],
    ["lanes.b.u.r.count = 0", "lanes needs an index"],
    ["q", "expected a condition"],
  ])("refuses %s", (text, expected) => {
    expect(failure(() => condition(text))).toContain(expected);
  });
});

describe("generic values", () => {
  const libraries = load({
    units: "package p is type style is (block_ram, logic); end;",
    header: `generic (n : integer; b : boolean; l : std_logic; e : work.p.style; s : string; v : unsigned(3 downto 0); r : real; t : time);`,
  });
  const value = (name: string, text: string): string => {
    const top = libraries.top();
    const [generic] = top.generics.filter((one) => one.name === name);
    return show(libraries.genericValue(top, generic, text));
  };

  test.each([
    ["n", "-8", "implicit.-(8)"],
    ["n", "16#10#", "16"],
    ["b", "TRUE", "true"],
    ["l", "'0'", "'0'"],
    ["l", "1", "'1'"],
    ["e", "Logic", "logic"],
    ["s", "A B", "string[653266]"],
    ["s", '"A"', "string[65]"],
    ["v", "0110", "unsigned[2332]"],
    ["v", 'x"6"', "unsigned[2332]"],
    ["r", "2", "2.00"],
    ["t", "10ns", "10000000"],
  ])("%s=%s", (name, text, expected) => {
    expect(value(name, text)).toBe(expected);
  });

  test("a wrong value is an error", () => {
    expect(failure(() => value("e", "lut"))).toContain("its values are block_ram, logic");
    expect(failure(() => value("n", "true"))).toContain("expected integer");
    expect(failure(() => value("n", "n"))).toContain("n is not declared");
  });
});
