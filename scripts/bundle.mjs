// Each thread starts from one file: loading hundreds of modules would take longer than a small proof.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("out", { recursive: true, force: true });
await build({
  entryPoints: [
    "src/index.ts",
    "src/cli/main.ts",
    "src/verify/worker.ts",
    "src/engine/portfolio/worker.ts",
    "src/verify/solve/locations/spacer-worker.ts",
  ],
  outdir: "out",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});
