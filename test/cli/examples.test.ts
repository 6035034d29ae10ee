import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inProject, scratchFolder } from "../support/scratch.js";

const FOLDER = inProject("examples");

test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".vhd")))("the command at the top of %s", (name) => {
  const [, args] = /^--\s+genproof (.*)$/m.exec(readFileSync(`${FOLDER}/${name}`, "utf8")) ?? [];
  const command = `"${process.execPath}" "${inProject("out/cli/main.js")}" ${args} --timeout 100 --out "${scratchFolder()}"`;
  const { status, stdout, stderr } = spawnSync(command, { shell: true, cwd: FOLDER, encoding: "utf8" });
  expect(stderr).toBe("");
  expect(status, stdout).toBe(name.startsWith("buggy_") ? 1 : 0);
});
