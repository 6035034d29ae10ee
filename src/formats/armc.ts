import { conjuncts } from "../logic/index.js";
import { guardText, linearText } from "./expressions.js";
import { fileOf, header, type Subject } from "./header.js";
import { ERROR, START, type Graph } from "./lowering/locations.js";
import { Names } from "./names.js";

const PREAMBLE = [
  ":- multifile r/5, implicit_updates/0, var2names/2, preds/2, trans_preds/3,",
  "   cube_size/1, start/1, error/1, refinement/1, cutpoint/1.",
  "refinement(inter).",
  "cube_size(1).",
  `start(pc(${START.name})).`,
  `error(pc(${ERROR.name})).`,
];

/** Prolog facts for ARMC, from a graph whose guards are convex. An input is a variable of one fact. */
export function writeArmc(subject: Subject, graph: Graph): string {
  const { counters, transitions } = graph;
  const names = new Names("", (text) => text[0].toUpperCase() + text.slice(1));
  const now = counters.map(names.of);
  const next = now.map((name) => names.fresh(`${name}_next`));
  const data = (variables: readonly string[]): string => (now.length > 0 ? `data(${variables.join(", ")})` : "data");
  const facts = transitions.map(({ from, to, guard, updates }, index) => {
    const guards = conjuncts(guard).map((part) => guardText(part, names.of, "=<"));
    const values = counters.map(
      (counter, i) => `${next[i]} = ${linearText(updates.get(counter) ?? counter, names.of)}`,
    );
    const ends = `p(pc(${from.name}), ${data(now)}), p(pc(${to.name}), ${data(next)})`;
    return `r(${ends},\n  [${guards.join(", ")}],\n  [${values.join(", ")}], ${index + 1}).`;
  });
  return fileOf(
    header("%", subject, names, graph),
    PREAMBLE,
    [`preds(p(_, ${data(now.map(() => "_"))}), []).`],
    [`var2names(p(_, ${data(now)}), [${now.map((name) => `(${name}, '${name}')`).join(", ")}]).`],
    facts,
  );
}
