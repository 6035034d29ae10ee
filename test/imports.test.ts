/** ESLint keeps the direction between the folders of `src/`. This looks at single files, and at imports of types too. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { alg, Graph } from "@dagrejs/graphlib";
import { expect, test } from "vitest";
import { inProject } from "./support/scratch.js";

const SOURCE = inProject("src");

const imports = new Graph();
for (const file of readdirSync(SOURCE, { recursive: true, encoding: "utf8" })) {
  if (!file.endsWith(".ts") || file.includes("generated")) continue;
  imports.setNode(file);
  for (const [, path] of readFileSync(join(SOURCE, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)) {
    imports.setEdge(file, `${join(dirname(file), path)}.ts`);
  }
}

test("imports form no cycle", () => {
  expect(imports.edgeCount()).toBeGreaterThan(0);
  expect(alg.findCycles(imports)).toEqual([]);
});

test("each file is imported, unless a program or a thread starts from it", () => {
  expect(imports.sources().filter((file) => !/(^index|main|worker|boot)\.ts$/.test(file))).toEqual([]);
});
