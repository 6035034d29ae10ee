import { expect, test } from "vitest";
import { translate, translateFifo } from "../../src/index.js";
import { unitOf } from "../support/inline.js";

test("the rules come with a note of each directive that they leave out", async () => {
  const text = unitOf({ body: "default clock is rising_edge(clk); served : assert always go -> eventually! rst;" });
  const { notes } = await translate({ files: [{ path: "unit.vhd", text }], to: "rules" });
  expect(notes).toEqual(["served has no monitor, and is left out"]);
});

test("a false lemma is no error of an export", async () => {
  const text = unitOf({ declarations: "signal held : std_logic := '0';", clocked: "held <= go;" });
  const queue = { files: [{ path: "unit.vhd", text }], push: "go = '1'", pop: "held = '1'", to: "chc" } as const;
  const [plain, withLemma] = [await translateFifo(queue), await translateFifo({ ...queue, lemma: ["rst = '0'"] })];
  expect(withLemma.text).toBe(plain.text);
});
