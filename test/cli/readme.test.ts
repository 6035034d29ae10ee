import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { genproof } from "../support/cli.js";
import { inProject, scratchFolder } from "../support/scratch.js";

const transcripts = [
  ...readFileSync(inProject("README.md"), "utf8").matchAll(/```console\n\$ genproof (.*)\n([^`]*)```/g),
];

test.each(transcripts.map(([, command, shown]) => [command, shown]))(
  "genproof %s prints what the README shows",
  async (command, shown) => {
    const { stdout } = await genproof(
      [...command.split(" "), "--timeout", "100", "--out", scratchFolder()],
      inProject("."),
    );
    const lines = stdout.split("\n");
    for (const line of shown.split("\n").filter((text) => text !== "...")) expect(lines).toContain(line);
  },
);
