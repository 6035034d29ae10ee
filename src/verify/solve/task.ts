import { readSource } from "../../diagnostics/read.js";
import { locationOf, textOf } from "../../diagnostics/source.js";
import type { Engine } from "../../engine/index.js";
import { readProblem, type Goal } from "../../formats/read/index.js";
import type { PropertyReport, Report } from "../../report/report.js";
import { counted, grouped } from "../../report/words.js";
import { loadZ3 } from "../../smt/index.js";
import type { TaskContext } from "../task.js";
import { counterexampleOf } from "./counterexample.js";
import { Decision, type Outcome, type Subject } from "./decide.js";
import { encode, type Encoding } from "./encode.js";
import type { SolveOptions } from "./options.js";
import { simplified } from "./simplify.js";

const MAX_SOURCE_LENGTH = 100;

const CERTIFICATE_NOTE = "The automaton below is the file's, after pruning, merging and slicing (docs/solve.md).";

function sizesOf({ problem, graph }: Subject): string {
  const stated = counted(problem.transitions.filter(({ span }) => span).length, "transition");
  return `with ${stated}, reduced to ${grouped(graph.edges.length)}`;
}

function propertyOf({ problem, encoding }: Subject, { location, span }: Goal, verdict?: Outcome): PropertyReport {
  const text = textOf(span);
  const source = text.length > MAX_SOURCE_LENGTH ? `${text.slice(0, MAX_SOURCE_LENGTH)}...` : text;
  const info = { name: location.name, kind: "reachability", location: locationOf(span), source } as const;
  if (!verdict) return { ...info, verdict: "unknown", reason: "the work was stopped" };
  if (verdict.kind === "proved") return { ...info, verdict: "proved" };
  if (verdict.kind === "unknown") return { ...info, verdict: "unknown", reason: verdict.reason };
  return { ...info, verdict: "failed", ...counterexampleOf(problem, verdict.run, encoding.automaton.parameters) };
}

function reportOf(
  subject: Subject,
  outcomes: ReadonlyMap<string, Outcome>,
  { started, deadline }: TaskContext,
): Report {
  const { name, goals } = subject.problem;
  const properties = goals.map((goal) => propertyOf(subject, goal, outcomes.get(goal.location.name)));
  const has = (verdict: Report["verdict"]): boolean => properties.some((property) => property.verdict === verdict);
  return {
    verdict: has("failed") ? "failed" : has("unknown") ? "unknown" : "proved",
    top: name,
    scope: { text: sizesOf(subject), fixed: [], assumptions: [] },
    properties,
    covers: [],
    warnings: [],
    stopped: has("unknown") && Date.now() >= deadline ? "timeout" : undefined,
    seconds: (Date.now() - started) / 1000,
  };
}

/** Adds the certificates and the invariants that were asked for. */
async function withEvidence(
  report: Report,
  { automaton }: Encoding,
  outcomes: ReadonlyMap<string, Outcome>,
  { out, explain }: SolveOptions,
): Promise<Report> {
  const proofs = [...outcomes].flatMap(([key, verdict]) =>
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
  const { progress, interim } = context;
  progress("reading the file");
  // It compiles in the background while the file is read. A failure shows at its first use.
  loadZ3().catch(() => undefined);
  const problem = readProblem(typeof options.file === "string" ? readSource(options.file) : options.file);
  progress("pruning and merging transitions");
  const graph = simplified(problem);
  const subject = { problem, graph, encoding: encode(graph) };
  const outcomes = new Map<string, Outcome>();
  const report = (): Report => reportOf(subject, outcomes, context);
  interim(report());
  await new Decision(subject, context, ({ name }, outcome) => {
    outcomes.set(name, outcome);
    interim(report());
  }).run(engine);
  return withEvidence(report(), subject.encoding, outcomes, options);
}
