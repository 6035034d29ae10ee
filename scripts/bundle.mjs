// Each thread starts from one file: loading hundreds of modules would take longer than a small proof.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { build } from "esbuild";

const THREADS = {
  task: "src/verify/worker.ts",
  engine: "src/engine/portfolio/worker.ts",
  spacer: "src/verify/solve/locations/spacer-worker.ts",
};

/** The packages that become part of the threads' bundles, and so of their bytecode. */
const INLINED = ["antlr4ng", "@dagrejs/graphlib"];

const COMMON = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

async function importSource(path) {
  const { outputFiles } = await build({ ...COMMON, entryPoints: [path], format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((entry) => entry.startsWith("LICENSE"));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
}

async function bundleThreads() {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  await build({
    ...COMMON,
    entryPoints: { ...THREADS, boot: "src/threads/boot.ts" },
    outdir: "out/threads",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    define: { "import.meta.url": "__filename" },
    minifyWhitespace: true,
    lineLimit: 120,
  });
  writeFileSync("out/threads/LICENSES.txt", INLINED.map(licenceOf).join("\n\n"));
}

/** Compiles every function now, under the flags that the command sets. */
async function writeBytecode() {
  const { tuneV8 } = await importSource("src/threads/v8-flags.ts");
  const { bytecodeFile, compileBundle } = await importSource("src/threads/bundle.ts");
  tuneV8();
  for (const bundle of Object.keys(THREADS).map((name) => `out/threads/${name}.cjs`)) {
    setFlagsFromString("--no-lazy");
    const script = compileBundle(bundle);
    setFlagsFromString("--lazy");
    writeFileSync(bytecodeFile(bundle), script.createCachedData());
  }
}

rmSync("out", { recursive: true, force: true });
await build({
  ...COMMON,
  entryPoints: ["src/index.ts", "src/cli/main.ts"],
  outdir: "out",
  format: "esm",
  packages: "external",
});
await bundleThreads();
await writeBytecode();
