import type { Report, Verdict } from "./report.js";
import { dotString } from "./words.js";

const COLOURS: Record<Verdict, string> = { proved: "darkgreen", failed: "red", unknown: "orange" };

/** The result of `cdc` for Graphviz: a box for each domain, with the signals at which crossings start or end. */
export function drawCrossings({ top = "", domains = [], crossings = [] }: Report): string {
  const node = (domain: string, signal: string): string => dotString(`${domain}: ${signal}`);
  const boxes = domains.flatMap(({ name }, i) => {
    const ends = crossings.flatMap(({ source, destination, from, to }) => [
      ...(from === name ? [source] : []),
      ...(to === name ? [destination] : []),
    ]);
    const signals = ends.length > 0 ? [...new Set(ends)] : ["no crossing"];
    const nodes = signals.map((signal) => `    ${node(name, signal)} [label=${dotString(signal)}];`);
    return [`  subgraph cluster_${i} {`, `    label=${dotString(name)};`, ...nodes, "  }"];
  });
  const arrows = crossings.map(
    ({ source, destination, from, to, kind, verdict }) =>
      `  ${node(from, source)} -> ${node(to, destination)} [label=${kind}, color=${COLOURS[verdict]}];`,
  );
  return [`digraph ${dotString(top)} {`, "  rankdir=LR;", "  node [shape=box];", ...boxes, ...arrows, "}", ""].join(
    "\n",
  );
}
