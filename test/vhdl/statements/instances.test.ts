import { describe, expect, test } from "vitest";
import { analyse, errorIn, IEEE, load, showMaps, statement, type Fragments } from "../analysis.js";

const header = "generic (w : natural := 2); port (d : in std_logic_vector(1 downto 0); q : out unsigned(1 downto 0));";
const units = `${IEEE} entity leaf is ${header} end;
  architecture slow of leaf is begin end; architecture fast of leaf is begin end;`;
const declarations = `component leaf is ${header} end component;
  signal a, d : std_logic; signal v : std_logic_vector(1 downto 0); signal u : unsigned(1 downto 0); signal n : natural;`;
const design = (statements: string, more = ""): Fragments => ({ units, declarations: declarations + more, statements });

describe("maps", () => {
  test.each([
    ["generic map (3) port map (v, open)", ["w => 3", "d => v"]],
    ["port map (d(0) => a, d(1) => d, q => u)", ["d[0] => a", "d[1] => d", "q => u"]],
    [
      "port map (d => std_logic_vector(u), to_integer(q) => n)",
      ["d => std_logic_vector(u)", "numeric_std.to_integer(q) => n"],
    ],
    ["port map (d => v, std_logic_vector(q) => v)", ["d => v", "std_logic_vector(q) => v"]],
  ])("%s", (maps, expected) => {
    const { binding } = statement(analyse(design(`i : entity work.leaf ${maps};`)).region, "instance").bind();
    expect(showMaps(binding)).toEqual(expected);
  });

  test.each([
    ["port map (dd => v)", "[dd] leaf has no port dd"],
    ["port map (q => u)", "the port d of leaf has no actual and no default"],
    ["port map (d => v, d => v)", "d is associated twice"],
    ["port map (v, u, u)", "leaf has only 2 port(s)"],
    ['port map (d => v, q => "00")', "is not a signal"],
    ["port map (d => u)", "expected std_ulogic_vector"],
    ["generic map (n) port map (v)", "needs a constant, not a signal"],
  ])("refuses %s", (maps, expected) => {
    expect(errorIn(design(`i : entity work.leaf ${maps};`))).toContain(expected);
  });
});

describe("binding", () => {
  const instance = "i : leaf port map (v, u);";

  test("a component stands for the entity of its name, with its last architecture", () => {
    const { component, bind } = statement(analyse(design(instance)).region, "instance");
    const { entity, binding } = bind();
    expect([entity.architecture, showMaps(binding)]).toEqual(["fast", ["w => w", "d => d", "q => q"]]);
    expect(binding.portMap[0]).toMatchObject({ formal: entity.ports[0], actual: { object: component?.ports[0] } });
  });

  test("a configuration specification is honoured", () => {
    const specification = "for all : leaf use entity work.leaf(slow) generic map (w => w + 1);";
    const { entity, binding } = statement(analyse(design(instance, specification)).region, "instance").bind();
    expect([entity.architecture, showMaps(binding)[0]]).toEqual(["slow", "w => implicit.+(w, 1)"]);
  });

  test("a configuration declaration is honoured, inside a generate statement too", () => {
    const configuration =
      "configuration c of top is for rtl for g for i : leaf use entity work.leaf(slow); end for; end for; end for; end;";
    const libraries = load({
      ...design(`g : for k in 0 to 1 generate ${instance} end generate;`),
      units: units + configuration,
    });
    const architectureUnder = (top: string): string =>
      statement(statement(libraries.top(top).region, "forGenerate").body(), "instance").bind().entity.architecture;
    expect([architectureUnder("c"), architectureUnder("top")]).toEqual(["slow", "fast"]);
  });

  test.each([
    [instance, "for j : leaf use entity work.leaf;", "there is no instance of leaf labelled j"],
    [instance, "for i : leaf use open;", "unsupported: an instance that is left unbound"],
    ["i : entity work.leaf(quick) port map (v);", "", "leaf has no architecture quick; it has slow, fast"],
    ["i : ghost;", "component ghost end component;", "there is no entity for the component ghost; add its file"],
    ["i : entity work.laef;", "", "[laef] the library work has no unit laef; did you mean leaf?"],
    ["b : block (a = '1') begin end block;", "", "unsupported: guarded blocks"],
  ])("refuses %s %s", (statements, more, expected) => {
    expect(errorIn(design(statements, more))).toContain(expected);
  });
});
