import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../diagnostics/diagnostic.js";

const MAX_STEM_LENGTH = 80;

const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;

/** Node's recursive `mkdir` never returns where a file system answers it with ENOENT, as procfs does. */
function makeFolder(path: string): void {
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

function replace(path: string, content: string | Buffer): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Renaming would put a file in the place of a device or a pipe.
  if (existing && !existing.isFile()) return writeFileSync(path, content);
  const target = existing ? realpathSync(path) : path;
  const draft = draftOf(target);
  makeFolder(dirname(target));
  try {
    writeFileSync(draft, content);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

function writing(path: string, act: () => void): void {
  try {
    act();
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    throw new InputError(`cannot write ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? "system error"}`);
  }
}

/** Writes a file so that a reader sees all of it or none. */
export function writeWhole(path: string, content: string | Buffer): void {
  writing(path, () => replace(path, content));
}

/** Throws now what `writeWhole` would throw later. A file that is there stays as it is. */
export function requireWritable(path: string): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith("/")) throw new InputError(`cannot write ${path}: it is a folder`);
    if (existing && !existing.isFile()) return accessSync(path, constants.W_OK);
    const draft = draftOf(existing ? realpathSync(path) : path);
    makeFolder(dirname(draft));
    writeFileSync(draft, "");
    rmSync(draft);
  });
}

/** Writes a file unless there is one, even if another process makes it at the same moment. */
export function writeNew(path: string, content: string): void {
  writing(path, () => writeFileSync(path, content, { flag: "wx" }));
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
