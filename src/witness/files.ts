import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../diagnostics/diagnostic.js";

const MAX_STEM_LENGTH = 80;

function replace(path: string, content: string | Buffer): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Renaming would put a file in the place of a device or a pipe.
  if (existing && !existing.isFile()) return writeFileSync(path, content);
  const target = existing ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, content);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes a file so that a reader sees all of it or none. */
export function writeWhole(path: string, content: string | Buffer): void {
  try {
    replace(path, content);
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    throw new InputError(`cannot write ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? "system error"}`);
  }
}

/** A name that is safe for a file on any system, is a VHDL identifier, and is not taken. */
export function safeName(text: string, isTaken: (name: string) => boolean): string {
  const words = text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const stem = words
    .join("_")
    .slice(0, MAX_STEM_LENGTH)
    .replace(/_$/, "")
    .replace(/^(?![a-z])/, "x");
  let name = stem;
  for (let copy = 2; isTaken(name); copy++) name = `${stem}_${copy}`;
  return name;
}
