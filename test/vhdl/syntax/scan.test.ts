import { describe, expect, it } from "vitest";
import { scanDesignUnits } from "../../../src/vhdl/syntax/scan.js";
import { sourceOf, units } from "./support.js";

const FILE = String.raw`
  context Ctx is library l; end context;
  -- entity commented is
  package p is
    generic (package g is new q generic map (<>); function f return t is <>);
    function f return t;
    package inner is end package;
  end package p;
  package body p is
    function f return t is begin if a then return "entity quoted is"; end if; end;
    attribute a of f : function is 1;
    package inner is new q;
  end;
  package i is new work.p;
  entity \Top\ is port (a : t; b : t); attribute a of \Top\ : entity is 1; end entity;
  architecture rtl of work.\Top\ is
    type r is record a : t; b : t; end record;
    for all : part use entity work.bound;
  begin
    u1 : entity lib.direct(rtl);
    g : if x : c generate u2 : work.p.part port map (t'('(')); end x; else generate u3 : bare; end; end generate;
    b : block package local is end; begin u4 : component named; u5 : configuration work.c; end block;
  end;
  package last is end;
  configuration c of e is for rtl for u : part use entity work.chosen; end for; end for; end;
  vunit v (e(rtl)) { u : entity work.monitor; }`;

describe("scanDesignUnits", () => {
  const summaries = scanDesignUnits(sourceOf(FILE));

  it("finds the units that the parser finds", () => {
    const expected = units(FILE).map((unit) => [unit.kind, unit.name, "entity" in unit ? unit.entity?.key : undefined]);
    expect(summaries.map(({ kind, name, entity }) => [kind, name, entity])).toEqual(expected);
  });

  it("lists what each unit instantiates", () => {
    expect(summaries.map(({ instantiates }) => instantiates.join(" ")).filter(Boolean)).toEqual([
      "bound direct part bare named c",
      "chosen",
      "monitor",
    ]);
  });

  it("leaves out simulation code as the parser does", () => {
    const source = sourceOf("-- pragma translate_off\nentity tb is end;\n-- pragma translate_on");
    expect([scanDesignUnits(source).length, scanDesignUnits(source, { simulationCode: true }).length]).toEqual([0, 1]);
  });

  it("goes on after bad syntax", () => {
    const found = scanDesignUnits(sourceOf("entity a is port ( $ \n-- pragma translate_off\nentity b is"));
    expect(found.map(({ name }) => name.key)).toEqual(["a", "b"]);
  });
});
