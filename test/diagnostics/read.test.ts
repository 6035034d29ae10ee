import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { decodeSource, MAX_FILE_BYTES, readSource } from "../../src/diagnostics/read.js";
import { concurrent, named, refusal } from "../vhdl/syntax/support.js";

const TEXT = "-- Größe\nentity e is\nend;\n";

describe("decoding", () => {
  it.each([
    ["Latin-1", Buffer.from(TEXT, "latin1")],
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
    ["UTF-16LE", Buffer.from(TEXT, "utf16le")],
    ["UTF-16LE with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
    ["UTF-16BE", Buffer.from(TEXT, "utf16le").swap16()],
    ["UTF-16BE with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
    ["CRLF and Ctrl-Z", Buffer.from(`${TEXT.replaceAll("\n", "\r\n")}\x1A`)],
    ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ])("reads %s", (_, bytes) => expect(decodeSource("f.vhd", bytes).text).toBe(TEXT));

  it("refuses a binary file", () => {
    expect(refusal(() => decodeSource("f.vhd", Buffer.from("\x7FELF\x02\x01\0\0"))).message).toMatch(/binary/);
  });

  it("keeps offsets past tabs, no-break spaces and emoji", () => {
    expect(concurrent("/* \u{1F600} */\t\u00A0go;")).toMatchObject([{ name: named("go") }]);
  });
});

describe("reading", () => {
  const folder = mkdtempSync(join(tmpdir(), "genproof-read-"));
  const path = join(folder, "f.vhd");
  afterAll(() => rmSync(folder, { recursive: true }));

  it("reads a file up to the limit", () => {
    writeFileSync(path, TEXT);
    expect(readSource(path)).toEqual({ path, text: TEXT });
    truncateSync(path, MAX_FILE_BYTES + 1);
    expect(refusal(() => readSource(path)).message).toMatch(/larger/);
  });

  it("explains what it cannot read", () => {
    expect(refusal(() => readSource(join(folder, "missing.vhd"))).message).toMatch(/no such file/);
    expect(refusal(() => readSource(folder)).message).toMatch(/not a regular file/);
  });
});
