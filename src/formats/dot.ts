import { conjuncts } from "../logic/index.js";
import { guardText, linearText } from "./expressions.js";
import { fileOf, header, type Subject } from "./header.js";
import { ERROR, START, type Graph } from "./lowering/locations.js";
import { Names } from "./names.js";

/** Graphviz takes no string above 16 KB, and nobody reads one. */
const MAX_LINES = 24;
const MAX_COLUMNS = 120;

/** The lines hold only identifiers, numbers and operators. */
function label(lines: readonly string[]): string {
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), "..."] : lines;
  const cut = shown.map((line) => (line.length > MAX_COLUMNS ? `${line.slice(0, MAX_COLUMNS)} ...` : line));
  return `label="${cut.map((line) => `${line}\\l`).join("")}"`;
}

/** A picture for Graphviz. A location shows the control bits that are set. */
export function writeDot(subject: Subject, { locations, transitions }: Graph): string {
  const names = new Names("");
  const nodes = locations.map((location) => {
    const shape = location === START ? "plaintext" : location === ERROR ? "doubleoctagon" : "box";
    return `  ${location.name} [shape=${shape}, ${label([location.name, ...location.bits.map(names.of)])}];`;
  });
  const edges = transitions.map(({ from, to, guard, updates }) => {
    const guards = conjuncts(guard).map((part) => guardText(part, names.of));
    const values = [...updates].map(([counter, value]) => `${names.of(counter)} := ${linearText(value, names.of)}`);
    return `  ${from.name} -> ${to.name} [${label([...guards, ...values])}];`;
  });
  return fileOf(header("//", subject, names), [`digraph "${names.fresh(subject.name)}" {`], nodes, edges, ["}"]);
}
