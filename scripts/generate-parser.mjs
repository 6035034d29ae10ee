// Generates the lexer and parser from grammar/, unless they were made from the same input before.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const root = join(script, "../..");
const generator = join(root, "node_modules/antlr-ng");
const grammars = ["VhdlReservedWords", "VhdlLexer", "VhdlParser"];
const output = join(root, "src/vhdl/syntax/generated");
const stamp = join(output, "input.sha256");

const grammarFiles = grammars.map((name) => join(root, "grammar", `${name}.g4`));
const manifest = join(generator, "package.json");

function digestOf(files) {
  return files.reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha256")).digest("hex");
}

function isComplete() {
  return grammars.every((name) => existsSync(join(output, `${name}.ts`)));
}

function generate() {
  const program = join(generator, JSON.parse(readFileSync(manifest, "utf8")).bin["antlr-ng"]);
  const options = ["-Dlanguage=TypeScript", "--generate-listener=false", "--warnings-are-errors=true"];
  rmSync(output, { recursive: true, force: true });
  mkdirSync(output, { recursive: true });
  execFileSync(process.execPath, [program, ...options, "--lib", output, "-o", output, "--", ...grammarFiles], {
    stdio: "inherit",
  });
  if (!isComplete()) throw new Error("antlr-ng did not write the parser");
}

const digest = digestOf([script, manifest, ...grammarFiles]);
if (!isComplete() || !existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
  generate();
  writeFileSync(stamp, digest);
}
