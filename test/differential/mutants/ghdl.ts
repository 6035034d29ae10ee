import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const DESIGN_FILE = "design.vhd";

const FLAGS = ["--std=08", "-frelaxed", "-fsynopsys", "-fpsl", "-Wno-shared"];

export function ghdl(folder: string, command: string, ...operands: string[]): { ok: boolean; output: string } {
  const options = { cwd: folder, encoding: "utf8", timeout: 60_000, maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync("ghdl", [command, ...FLAGS, ...operands], options);
  return { ok: status === 0, output: stdout + stderr };
}

/** Writes the files, and analyses them in their order. */
export function analyse(folder: string, files: Record<string, string>): { ok: boolean; output: string } {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return ghdl(folder, "-a", ...Object.keys(files));
}

/** What a simulation says against a design: a failed assertion or check, or a property of the test bench. */
export type Complaint =
  | { readonly kind: "assertion"; readonly line: number; readonly text: string }
  | { readonly kind: "check"; readonly lines: readonly number[]; readonly text: string }
  | { readonly kind: "property"; readonly name: string; readonly text: string };

const linesIn = (text: string): number[] => [...text.matchAll(/design\.vhd:(\d+)/g)].map(([, line]) => Number(line));

const FAILED_CHECK = /check fail|out of bounds|overflow detected|SIGFPE|ieee.*assertion failure|bounds or direction/;

export function complaintsIn(output: string): Complaint[] {
  return output.split("\n").flatMap((text, index, all): Complaint[] => {
    const [, name] = /\): property (.*)/.exec(text) ?? [];
    if (name) return [{ kind: "property", name, text }];
    const [line] = linesIn(text);
    if (line && /\((psl )?assertion (error|failure)\)/.test(text)) return [{ kind: "assertion", line, text }];
    // The first line may be that of a declaration. The calls that led there follow.
    return FAILED_CHECK.test(text) ? [{ kind: "check", lines: linesIn(all.slice(index).join()), text }] : [];
  });
}
