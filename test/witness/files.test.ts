import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { safeName, writeWhole } from "../../src/witness/files.js";
import { scratchFolder } from "../support/scratch.js";

test.each([
  ["Stack range of r.count", "stack_range_of_r_count"],
  ["\\../../up\\", "up"],
  ["2nd__try_", "x2nd_try"],
  ["äö", "x"],
  ["a".repeat(500), "a".repeat(80)],
])("the name for %s is safe", (text, name) => {
  expect(safeName(text, () => false)).toBe(name);
});

test("a name that is taken gets a number", () => {
  expect(safeName("dut", (name) => ["dut", "dut_2"].includes(name))).toBe("dut_3");
});

test("writing makes the folder, follows a link, and leaves no draft", () => {
  const folder = join(scratchFolder(), "new");
  writeWhole(join(folder, "file"), "one");
  symlinkSync("file", join(folder, "link"));
  writeWhole(join(folder, "link"), "two");
  expect(readFileSync(join(folder, "file"), "utf8")).toBe("two");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(["file", "link"]);
});

test("a folder in the way is bad input", () => {
  expect(() => writeWhole(scratchFolder(), "text")).toThrow(InputError);
});
