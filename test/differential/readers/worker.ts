/** The thread that takes each input as far as it goes without a solver. */
import { writeFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { reduce } from "../../../src/automaton/reduce/index.js";
import { monitorCrossings } from "../../../src/clocks/crossings/judge.js";
import { Domains } from "../../../src/clocks/domains.js";
import { formatDiagnostic, InputError } from "../../../src/diagnostics/diagnostic.js";
import { decodeSource } from "../../../src/diagnostics/read.js";
import { OutOfTime } from "../../../src/elaborate/index.js";
import { readProblem } from "../../../src/formats/read/index.js";
import { readProject } from "../../../src/project/file/read.js";
import { Design, readSources, type Specification } from "../../../src/verify/design.js";
import { pipelineFor } from "../../../src/verify/processor.js";
import { encode } from "../../../src/verify/solve/encode.js";
import { simplified } from "../../../src/verify/solve/simplify.js";
import type { Invocation } from "./designs.js";
import type { Input } from "./inputs.js";

export type Outcome =
  { readonly kind: "answered" | "refused" | "timed out" } | { readonly kind: "fault"; readonly detail: string };

/** There may be no end to the cases of the generics. */
const CASES = 2;

/** As with `--timeout`. The search for legal generics may have no end, but it must notice this. */
const TIMEOUT_MILLISECONDS = 3000;

const CROSSINGS: Specification = {
  probes: new Map(),
  monitor: (rules, synced) => monitorCrossings(rules, new Domains(rules, synced)).model,
  seesGates: true,
};

async function build(options: Invocation): Promise<void> {
  const { command, pc, arch } = options;
  const specification = command === "cdc" ? CROSSINGS : undefined;
  const design = new Design(readSources(options), options, async () => "unknown", specification);
  const elaboration = design.elaborate(Date.now() + TIMEOUT_MILLISECONDS);
  if (pc && arch) {
    const first = await elaboration.next();
    return void (first && pipelineFor(first.model, { ...options, pc, arch }));
  }
  for (let i = 0; i < CASES; i++) {
    const instance = await design.nextInstance(elaboration);
    if (!instance) return;
    reduce(instance.built.automaton);
  }
}

async function read(input: Input): Promise<unknown> {
  switch (input.kind) {
    case "vhdl": {
      const file = { library: input.library, source: decodeSource("mutant.vhd", input.bytes) };
      return build({ ...input.design, files: [...input.design.files, file] });
    }
    case "stg":
      return build({ ...input.design, stg: decodeSource("mutant.g", input.bytes) });
    case "design":
      return build(input.design);
    case "problem":
      return encode(simplified(readProblem(decodeSource("mutant", input.bytes))));
    case "project":
      writeFileSync(workerData.projectFile, input.bytes);
      return readProject(workerData.projectFile);
  }
}

/** A message points into a text, or else names the option, the top entity or the file that it is about. */
function isLocated({ span, message, hint }: InputError): boolean {
  if (!span) return /(^|\s)(--[a-z]|-g\b)|no entity|larger than the limit/.test(`${message} ${hint}`);
  return span.start >= 0 && span.start <= span.end && span.start <= span.source.text.length;
}

function outcomeOf(error: unknown): Outcome {
  if (error instanceof OutOfTime) return { kind: "timed out" };
  if (!(error instanceof InputError)) return { kind: "fault", detail: String((error as Error).stack).slice(0, 1500) };
  const text = formatDiagnostic(error);
  const isSound = isLocated(error) && !/\bundefined\b|\[object /.test(error.message);
  return isSound ? { kind: "refused" } : { kind: "fault", detail: `a poor message: ${text}` };
}

parentPort?.on("message", async (input: Input) =>
  parentPort?.postMessage(await read(input).then(() => ({ kind: "answered" }), outcomeOf)),
);
