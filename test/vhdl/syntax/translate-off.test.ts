import { describe, expect, it } from "vitest";
import { positionOf } from "../../../src/diagnostics/source.js";
import { parseDesignFile } from "../../../src/vhdl/syntax/parse.js";
import { architecture, concurrent, named, refusal, sourceOf } from "./support.js";

describe("simulation code", () => {
  it.each([
    ["-- synthesis translate_off", "-- synthesis translate_on"],
    ["--Synopsys Translate_Off", "-- pragma translate_on"],
    ["-- pragma synthesis_off", "-- pragma synthesis_on"],
    ["-- RTL_SYNTHESIS OFF", "-- RTL_SYNTHESIS ON"],
    ["-- translate_off", "-- translate_on"],
    ["/* synthesis translate off */", "/* synthesis translate on */"],
  ])("is left out after %s unless asked for", (off, on) => {
    const text = `${off}\nhidden;\n${on}\nkept;`;
    expect(concurrent(text)).toMatchObject([{ name: named("kept") }]);
    expect(positionOf(concurrent(text)[0].span)).toEqual({ line: 7, column: 1 });
    expect(architecture("", text, { simulationCode: true }).statements).toHaveLength(2);
  });

  it("is listed with its assertions", () => {
    const text = `entity e is begin
      -- pragma translate_off
      assert a report "assert"; -- assert
      -- psl assert always b;
      -- pragma translate_on
      end;`;
    const { leftOut, units } = parseDesignFile(sourceOf(text));
    expect(leftOut.map(({ span, assertions }) => [positionOf(span).line, assertions])).toEqual([[2, 2]]);
    expect(units[0].unit).toMatchObject({ statements: [] });
  });

  it("does not start in a string or a remark", () => {
    const text = `p(t'('"'), "-- pragma translate_off"); -- translate_off is not used here\nq;`;
    expect(concurrent(text)).toHaveLength(2);
  });

  it.each(["", "-- pragma translate_off\n-- pragma translate_on"])("must be closed, also before %j", (rest) => {
    const { at, hint } = refusal(() => concurrent(`-- synthesis translate_off\nassert a;\n${rest}`));
    expect(at).toBe("-- synthesis translate_off");
    expect(hint).toMatch(/translate_on/);
  });
});
