import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { loadLibraries, type Libraries } from "../../../src/vhdl/index.js";
import { failure, force } from "../analysis.js";

const entity = (name: string, statements = ""): string =>
  `entity ${name} is end; architecture a of ${name} is begin ${statements} end;`;
const inMemory = (...texts: string[]): Libraries =>
  loadLibraries(texts.map((text, at) => ({ path: `f${at}.vhd`, text })));

function folderWith(files: Record<string, string>): string {
  const root = mkdtempSync(join(tmpdir(), "genproof-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

describe("files", () => {
  test("only those that are needed are parsed, and they are listed in analysis order", () => {
    const root = folderWith({
      "rtl/a_top.vhd": `library util; ${entity("top", "u : entity util.leaf;")}`,
      "rtl/broken.vhd": "package unused is this is no VHDL",
      "rtl/notes.txt": entity("notes"),
      "util/a_leaf.vhdl": `use work.p.all; ${entity("leaf", "assert c;")}`,
      "util/b_body.vhd": "package body p is constant c : boolean := true; end;",
      "util/c_package.vhd": "package p is constant c : boolean; end;",
    });
    symlinkSync(root + "/rtl", root + "/rtl/loop");
    const libraries = loadLibraries([`${root}/rtl`, `UTIL=${root}/util`, `${root}/rtl/../rtl/a_top.vhd`]);
    force(libraries.top().region);
    const used = libraries.usedSources().map(({ library, source }) => `${library}:${basename(source.path)}`);
    expect(used).toEqual(["util:c_package.vhd", "util:a_leaf.vhdl", "work:a_top.vhd", "util:b_body.vhd"]);
  });

  test("a missing or empty input is an error", () => {
    const root = folderWith({});
    expect(failure(() => loadLibraries([`${root}/absent.vhd`]))).toContain("no such file or folder");
    expect(failure(() => loadLibraries([root]).top())).toContain("no VHDL file");
  });

  test("a unit in the wrong library is pointed out", () => {
    const libraries = inMemory(`library util; ${entity("top", "u : entity util.leaf;")}`, entity("leaf"));
    expect(failure(() => force(libraries.top().region))).toContain("give its file as util=f1.vhd");
  });

  test("two definitions are an error only for a unit that is needed", () => {
    const libraries = inMemory(entity("one"), entity("two"), ` ${entity("two")}`, entity("one"));
    expect(libraries.top("one").name).toBe("one");
    expect(failure(() => libraries.top("two"))).toContain("two is defined twice, at f1.vhd:1 and f2.vhd:1");
  });
});

describe("the top entity", () => {
  test("is the one that nothing else instantiates", () => {
    expect(inMemory(entity("leaf"), entity("Tree", "u : entity work.leaf; t : entity work.tree;")).top().name).toBe(
      "Tree",
    );
    expect(failure(() => inMemory(entity("b"), entity("a")).top())).toContain(
      "could be the top: a, b; choose one with --top",
    );
  });

  test("can be named with its library and architecture", () => {
    const libraries = inMemory(entity("e"), "architecture b of e is begin end;");
    expect(libraries.top("work.E(B)").architecture).toBe("b");
    expect(failure(() => libraries.top("e"))).toContain(
      "architectures in several files: a (f0.vhd:1) and b (f1.vhd:1)",
    );
    expect(failure(() => libraries.top("f"))).toContain("there is no entity f; there are e");
  });
});
