import { locationOf, textOf } from "../../diagnostics/source.js";
import type { Engine, Verdict } from "../../engine/index.js";
import { readProblem, type Goal, type Problem } from "../../formats/read/index.js";
import { FALSE } from "../../logic/index.js";
import type { PropertyReport, Report } from "../../report/report.js";
import { counted } from "../../report/words.js";
import { readSource } from "../../vhdl/syntax/read.js";
import type { TaskContext } from "../task.js";
import { counterexampleOf } from "./counterexample.js";
import type { Graph } from "./edge.js";
import { encode, type Encoding } from "./encode.js";
import type { SolveOptions } from "./options.js";
import { retrace } from "./retrace.js";
import { simplified } from "./simplify.js";

const MAX_SOURCE_LENGTH = 100;

const CERTIFICATE_NOTE = "The automaton below is the file's, after pruning, merging and slicing (docs/solve.md).";

/** No edge to the goal is left, so that there is nothing to ask the engine. */
const PRUNED: Verdict = { kind: "proved", certificate: { invariant: [], depth: 0 } };

function sizesOf({ transitions }: Problem, { edges }: Graph): string {
  const stated = counted(transitions.filter(({ span }) => span).length, "transition");
  return `with ${stated}, reduced to ${edges.length}`;
}

function propertyOf(problem: Problem, encoding: Encoding, { location, span }: Goal, verdict?: Verdict): PropertyReport {
  const text = textOf(span);
  const source = text.length > MAX_SOURCE_LENGTH ? `${text.slice(0, MAX_SOURCE_LENGTH)}...` : text;
  const info = { name: location.name, kind: "reachability", location: locationOf(span), source } as const;
  if (!verdict) return { ...info, verdict: "unknown", reason: "the work was stopped" };
  if (verdict.kind === "proved") return { ...info, verdict: "proved" };
  if (verdict.kind === "unknown") return { ...info, verdict: "unknown", reason: verdict.reason };
  const retraced = retrace(problem, encoding, verdict.run, location);
  return { ...info, verdict: "failed", ...counterexampleOf(problem, retraced, verdict.run.parameters) };
}

/** Adds the certificates and the invariants that were asked for. */
async function withEvidence(
  report: Report,
  { automaton }: Encoding,
  verdicts: ReadonlyMap<string, Verdict>,
  { out, explain }: SolveOptions,
): Promise<Report> {
  const proofs = [...verdicts].flatMap(([key, verdict]) =>
    verdict.kind === "proved" ? { key, automaton, certificate: verdict.certificate } : [],
  );
  const paths = out
    ? (await import("../certificates.js")).writeCertificates(out, report.top ?? "", proofs, undefined, [
        CERTIFICATE_NOTE,
      ])
    : undefined;
  const explainProofs = explain ? (await import("../explain.js")).explainProofs : undefined;
  const properties = report.properties.map((property) => {
    if (property.verdict !== "proved") return property;
    const invariant = explainProofs?.(proofs.filter(({ key }) => key === property.name));
    return { ...property, certificate: paths?.get(property.name), invariant };
  });
  return { ...report, properties };
}

export async function solveTask(options: SolveOptions, engine: Engine, context: TaskContext): Promise<Report> {
  const { started, deadline, progress } = context;
  progress("reading the file");
  const problem = readProblem(typeof options.file === "string" ? readSource(options.file) : options.file);
  progress("pruning and merging transitions");
  const graph = simplified(problem);
  const encoding = encode(graph);
  const goals = new Map(problem.goals.map((goal) => [goal.location.name, goal]));
  const results = new Map([...goals].map(([key, goal]) => [key, propertyOf(problem, encoding, goal)]));
  const report = (): Report => {
    const properties = [...results.values()];
    const verdict = (["failed", "unknown"] as const).find((kind) => properties.some((each) => each.verdict === kind));
    const scope = { text: sizesOf(problem, graph), fixed: [], assumptions: [] };
    const seconds = (Date.now() - started) / 1000;
    return { verdict: verdict ?? "proved", top: problem.name, scope, properties, covers: [], warnings: [], seconds };
  };
  const verdicts = new Map<string, Verdict>();
  const onVerdict = (key: string, verdict: Verdict): void => {
    const goal = goals.get(key);
    if (!goal || verdicts.has(key)) return;
    verdicts.set(key, verdict);
    results.set(key, propertyOf(problem, encoding, goal, verdict));
    context.interim(report());
  };
  context.interim(report());
  for (const { key, condition } of encoding.automaton.errors) if (condition === FALSE) onVerdict(key, PRUNED);
  const open = { ...encoding.automaton, errors: encoding.automaton.errors.filter(({ key }) => !verdicts.has(key)) };
  for (const [key, verdict] of await engine.decide(open, { deadline, onVerdict, onProgress: progress })) {
    onVerdict(key, verdict);
  }
  const isCutShort = Date.now() >= deadline && [...verdicts.values()].some(({ kind }) => kind === "unknown");
  return withEvidence({ ...report(), stopped: isCutShort ? "timeout" : undefined }, encoding, verdicts, options);
}
