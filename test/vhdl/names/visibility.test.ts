import { describe, expect, test } from "vitest";
import { analyse, errorIn, failure, IEEE, show, statement, valueOf } from "../analysis.js";

describe("visibility", () => {
  const units =
    "package p is constant c : integer := 1; type t is (x, y); end; package q is constant c : integer := 2; end;";
  const referred = (text: string, context: string, declarations = ""): string => {
    const value = valueOf("integer", text, { units, context, declarations });
    return value.kind === "reference" ? show(value.object.value) : "no reference";
  };

  test("a declaration hides an import from where it stands", () => {
    expect(referred("c", "use work.p.all;")).toBe("1");
    expect(referred("c", "use work.p.all;", "constant c : integer := c + 2;")).toBe("implicit.+(c, 2)");
    expect(referred("work.q.c", "use work.p.all;")).toBe("2");
    expect(referred("q.c", "use work.q;")).toBe("2");
    expect(referred("rtl.d", "", "constant d : integer := 5;")).toBe("5");
  });

  test("two imports of one name conflict only where it is used", () => {
    expect(errorIn({ units, context: "use work.p.all, work.q.all;" })).toBe("no error");
    expect(failure(() => referred("c", "use work.p.all, work.q.all;"))).toContain(
      "in the package p and in the package q",
    );
    const context = `${IEEE} use ieee.std_logic_arith.all;`;
    expect(
      errorIn({ context, declarations: "signal v : std_logic_vector(1 to 2) := conv_std_logic_vector(1, 2);" }),
    ).toBe("no error");
    expect(errorIn({ context, declarations: "signal u : unsigned(1 to 2);" })).toContain(
      "[unsigned] unsigned is ambiguous",
    );
  });

  test("a type brings its literals, imported or aliased", () => {
    expect(show(valueOf("t", "y", { units, context: "use work.p.t;" }))).toBe("y");
    expect(show(valueOf("u", "y", { units, context: "", declarations: "alias u is work.p.t;" }))).toBe("y");
  });

  test("a context applies its clauses", () => {
    const fragments = {
      units: `${units} context k is library ieee; context ieee.ieee_std_context; end;`,
      context: "context work.k;",
    };
    expect(valueOf("unsigned", "to_unsigned(1, 2)", fragments).type.predefined).toBe("unsigned");
  });

  test("an alias of a subprogram is that subprogram", () => {
    const declarations = "alias widen is resize [unsigned, natural return unsigned];";
    expect(show(valueOf("unsigned", 'widen("1", 2)', { declarations }))).toBe("numeric_std.resize(unsigned[3], 2)");
  });

  test.each([
    [
      { header: "port (enable : in bit);", statements: "assert enabel = '1';" },
      "[enabel] enabel is not declared; did you mean enable?",
    ],
    [{ context: "", declarations: "signal s : std_logic;" }, 'add "use ieee.std_logic_1164.all;"'],
    [{ context: "use ieee.std_logic_1164.all;", declarations: "signal s : bit;" }, 'add "library ieee;"'],
    [
      { context: "library ieee; use ieee.numeric_sdt.all;", declarations: "signal s : bit;" },
      "did you mean numeric_std?",
    ],
    [{ header: "port (a : in bit);", declarations: "signal A : bit;" }, "[A] A is already declared, at top.vhd:3"],
    [{ statements: "l : assert true; l : assert true;" }, "l is already declared"],
    [{ declarations: "constant a : integer := b; constant b : integer := 1;" }, "b is not declared"],
    [{ units: "context k is library l; context work.k; end;", context: "context work.k;" }, "includes itself"],
    [{ declarations: "variable v : bit;" }, "a variable cannot be declared here"],
  ])("refuses %j", (fragments, expected) => {
    expect(errorIn(fragments)).toContain(expected);
  });
});

describe("what nothing reaches is no obstacle", () => {
  const units = `use std.textio.all; library ieee; use ieee.fixed_pkg.all;
    package p is
      constant good : integer; constant bad : integer := nowhere;
      procedure log(text : string);
      function f(x : sfixed) return integer; function f(x : integer) return integer;
    end;
    package body p is
      constant good : integer := 7;
      procedure log(text : string) is variable l : line; begin write(l, text); end;
    end;`;
  const context = "use work.p.all; library unisim; use unisim.vcomponents.all;";

  test("in a package", () => {
    expect(valueOf("integer", "good", { units, context })).toMatchObject({
      object: { global: true, value: { value: 7n } },
    });
    expect(show(valueOf("integer", "f(1)", { units, context }))).toBe("user.f(1)");
  });

  test("until it is reached", () => {
    const [call] = statement(analyse({ units, context, statements: 'log("x");' }).region, "process").body;
    const body = (): unknown => call.kind === "procedureCall" && call.callee.kind === "user" && call.callee.body();
    expect(failure(body)).toContain("[write(l, text)] unsupported: write");
  });

  test("in a generate branch, whose error names the missing library", () => {
    const statements = "g : if false generate u : bufg port map (open); end generate;";
    const { branches } = statement(analyse({ units, context, statements }).region, "ifGenerate");
    expect(failure(branches[0].body)).toMatch(/bufg is not declared, perhaps because the library unisim.*unisim=PATH/);
  });

  test("in a report clause", () => {
    const { body } = statement(
      analyse({ statements: "assert false report \"at \" & nowhere(now) & '!';" }).region,
      "process",
    );
    expect(body).toMatchObject([{ message: "at …!" }]);
  });
});
