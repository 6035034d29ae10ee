import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "../support/scratch.js";

export type Files = Readonly<Record<string, string>>;

/** Writes the files, by default into a new folder, and gives the folder. */
export function written(files: Files, folder = scratchFolder()): string {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export const limits = (most: number): string => `package limits is constant MOST : natural := ${most}; end;`;

export const entity = (name: string): string =>
  `entity ${name} is generic (N : positive); port (a : in natural range 0 to 3); end;\n`;

export const architecture = (name: string, body = "assert a <= MOST;"): string =>
  `use work.limits.all; architecture rtl of ${name} is begin ${body} end;\n`;

/** With `limits(3)` it is proved, and with `limits(2)` it fails. */
export const design = (name: string, body?: string): string => entity(name) + architecture(name, body);

export const task = (name: string, more = "", top = name): string =>
  `[[task]]\nname = "${name}"\ncommand = "check"\ntop = "${top}"\n${more}\n`;

export const project = (...tasks: string[]): string =>
  `version = 1\nlibraries.work = "rtl"\ndefaults.no-region = true\n${tasks.join("")}`;
