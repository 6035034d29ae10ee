/** From a file of any format to its text. */
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { InputError } from "./diagnostic.js";
import type { Source } from "./source.js";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EACCES: "permission denied",
  ELOOP: "its symbolic links form a loop",
};

/** Control characters that no editor leaves in a text. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\x00-\x06]/;

export function readSource(path: string): Source {
  return decodeSource(path, readBytes(path));
}

/** Takes UTF-8 and UTF-16, with or without a byte-order mark, and else Latin-1, which is VHDL's own character set. */
export function decodeSource(path: string, bytes: Uint8Array): Source {
  checkSize(path, bytes.length);
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (BINARY.test(text)) {
    const start = { source: { path, text: "" }, start: 0, end: 0 };
    throw new InputError("this is a binary file, not text", start, "save it as UTF-8, UTF-16 or Latin-1 text");
  }
  // DOS editors end a file with Ctrl-Z.
  return { path, text: text.replace(/^\uFEFF|\cZ$/g, "").replace(/\r\n?/g, "\n") };
}

function readBytes(path: string): Buffer {
  try {
    const status = statSync(path);
    // A pipe or a device might never end.
    if (!status.isFile()) throw new InputError(`cannot read ${path}: not a regular file`);
    checkSize(path, status.size);
    return readFileSync(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${path}: ${READ_FAILURES[code] ?? message}`);
  }
}

function checkSize(path: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`${path} is larger than the limit of ${MAX_FILE_BYTES >> 20} MB`, undefined, "split the file");
}

function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) return (order === "big" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  if (isUtf8(bytes)) return bytes.toString("utf8");
  // A marked file into which Latin-1 was pasted.
  return bytes.toString("latin1").replace(/^\xEF\xBB\xBF/, "");
}

/** Each of our formats starts with an ASCII character, so without a mark one of the first two bytes is zero. */
function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes.length === 0 || bytes.length % 2 !== 0) return undefined;
  const first = bytes.readUInt16BE(0);
  if (first === 0xfffe || bytes[1] === 0) return "little";
  return first === 0xfeff || bytes[0] === 0 ? "big" : undefined;
}
