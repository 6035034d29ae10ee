import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { inProject } from "./support/scratch.js";

const manual = readFileSync(inProject("docs/library.md"), "utf8");
const examples = [...manual.matchAll(/```js\n([^`]*)```\s+```text\n([^`]*)```/g)];

test.each(examples.map(([, code, shown]) => [code, shown]))(
  "example %# prints what the manual shows",
  (code, shown) => {
    const options = { cwd: inProject("."), input: code, encoding: "utf8" } as const;
    const env = { ...process.env, FORCE_COLOR: "0" };
    expect(spawnSync(process.execPath, ["--input-type=module"], { ...options, env })).toMatchObject({
      stdout: shown,
      status: 0,
    });
  },
);

test("the manual shows the output of every example, and names every export", () => {
  expect(examples).toHaveLength(manual.split("```js").length - 1);
  for (const name of Object.keys(library)) expect(manual).toMatch(new RegExp(`\`${name}\\b`));
});
