import { spawnSync } from "node:child_process";
import { exportAutomata, type ExportFormat, type Translation } from "../../src/formats/export.js";
import type { Automaton } from "../../src/automaton/automaton.js";
import type { Design } from "../../src/verify/design.js";
import type { DesignOptions } from "../../src/verify/options.js";
import { translateDesign } from "../../src/verify/translate.js";
import { designOf } from "../support/instances.js";
import { inProject } from "../support/scratch.js";

/** Tests that need an outside tool are skipped without it, but never in continuous integration. */
export function lacks(tool: string): boolean {
  const isMissing = !process.env.CI && spawnSync(tool, ["-V"], { input: "" }).error !== undefined;
  if (isMissing) console.warn(`${tool} is not installed, so the tests that need it are skipped.`);
  return isMissing;
}

export function exported(design: Design, to: ExportFormat, stats = false): Promise<Translation> {
  return translateDesign(design, { to, stats }, { started: 0, deadline: Infinity, progress() {}, interim() {} });
}

export async function textOf(automaton: Automaton, to: ExportFormat): Promise<string> {
  return (await exportAutomata({ name: "unit", properties: [], notes: [] }, [automaton], { to })).text;
}

export const example = (name: string, options: Partial<DesignOptions> = {}): Design =>
  designOf({ files: [inProject(`examples/${name}.vhd`)], ...options });

export function z3(script: string): string {
  return spawnSync("z3", ["-in", "-T:15"], { input: script, encoding: "utf8" }).stdout.trim();
}

const reset = "rst = '1'";

/** An example, small values of its generics, and whether it is right. */
export const EXAMPLES: [string, Partial<DesignOptions>, DesignOptions["generics"], boolean][] = [
  ["counter", { reset }, { WIDTH: 3, LAST: 5 }, true],
  ["counter", {}, { WIDTH: 3, LAST: 5 }, false],
  ["data_register", {}, { WIDTH: 2 }, true],
  ["stack", { reset, error: ["full = '1' and empty = '1'"] }, { DEPTH: 3, WIDTH: 2 }, true],
  ["stack", { reset, error: ["full = '1'"] }, { DEPTH: 3, WIDTH: 2 }, false],
];
