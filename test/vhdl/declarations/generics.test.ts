import { expect, test } from "vitest";
import { analyse, errorIn, failure, load, show, showMaps, statement, valueOf } from "../analysis.js";

const units = `
  package sized is
    generic (width : positive := 4; type item; function "<" (l, r : item) return boolean is <>);
    subtype word is bit_vector(width - 1 downto 0);
    function least(a, b : item) return item;
  end;
  package body sized is
    function least(a, b : item) return item is begin if a < b then return a; end if; return b; end;
  end;
  package bytes is new work.sized generic map (8, integer, ">");
  entity holder is
    generic (type item; depth : natural); port (d : in item);
    attribute latency : natural; attribute latency of holder : entity is 2;
  end;
  architecture rtl of holder is begin end;`;

test("an instance of a generic package has its own constants and types", () => {
  expect(valueOf("integer", "work.bytes.width", { units })).toMatchObject({
    object: { global: true, value: { value: 8n } },
  });
  const call = valueOf("integer", "work.bytes.least(1, 2)", { units });
  const [test] = call.kind === "call" && call.callee.kind === "user" ? call.callee.body().statements : [];
  expect(test.kind === "if" && show(test.branches[0].condition)).toBe("implicit.>(a, b)");
});

test("a local instance is elaborated with its architecture", () => {
  const declarations = "package mine is new work.sized generic map (width => n, item => real); signal s : mine.word;";
  const listed = analyse({ units, header: "generic (n : positive);", declarations }).region.declarations;
  expect(listed.map(({ name }) => name)).toEqual(["width", "word", "least", "s"]);
  expect(listed[0]).toMatchObject({ global: false, value: { object: { name: "n" } } });
});

test("an entity with a type generic is analysed for its instance", () => {
  const statements = 'u : entity work.holder generic map (bit_vector(1 to 2), 3) port map ("01");';
  const { entity, binding } = statement(analyse({ units, statements }).region, "instance").bind();
  expect(entity.ports[0].subtype).toMatchObject({ type: { name: "bit_vector" }, constraint: { kind: "index" } });
  expect(showMaps(binding)).toEqual(["depth => 3", "d => bit_vector[01]"]);
});

test("a type generic needs an actual", () => {
  expect(errorIn({ units, statements: "u : entity work.holder generic map (depth => 1);" })).toContain(
    "the generic item has no actual",
  );
  expect(failure(() => load({ units }).top("holder"))).toContain("[type item] unsupported");
});

test("an attribute of another entity can be read", () => {
  expect(show(valueOf("natural", "work.holder'latency", { units }))).toBe("2");
});
