import { positionOf } from "../../diagnostics/source.js";
import type { Problem } from "../../formats/read/index.js";
import type { Term } from "../../logic/index.js";
import type { Counterexample, TraceRow, TraceTable } from "../../report/report.js";
import { counted } from "../../report/words.js";
import type { Retraced, Visit } from "./retrace.js";

function shown({ sort }: Term, value = 0n): number | boolean | string {
  if (sort === "bool") return value === 1n;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function tableOf(visits: readonly Visit[], variables: readonly Term[]): TraceTable {
  const rows = visits.flatMap(({ steps, transition: { to, span }, state }, i): TraceRow[] => {
    const cells = variables.map((each) =>
      to.variables.includes(each) ? String(shown(each, state.get(each.name))) : "",
    );
    const row = { cycle: String(steps), values: [span ? String(positionOf(span).line) : "", to.name, ...cells] };
    const gap = i > 0 ? steps - visits[i - 1].steps - 1n : 0n;
    return gap > 0n ? [{ folded: counted(gap, "more step") }, row] : [row];
  });
  return { unit: "step", signals: ["line", "location", ...variables.map(({ name }) => name)], rows };
}

/** The run in the file's own terms. Its generics are the variables that the automaton has as parameters. */
export function counterexampleOf(
  { variables }: Problem,
  { first, last, initial, skipped }: Retraced,
  parameters: readonly Term[],
): Counterexample {
  const visits = [...first, ...last];
  const generics = variables
    .filter(({ name }) => parameters.some((parameter) => parameter.name === name))
    .map((variable) => [variable.name, shown(variable, initial.get(variable.name))] as const);
  const columns = variables.filter((each) => visits.some(({ transition }) => transition.to.variables.includes(each)));
  const note = `${counted(skipped, "step")} within long loops were replayed on the merged transitions only, and count as one each`;
  return {
    generics: Object.fromEntries(generics),
    genericsText: generics.map(([name, value]) => `${name} = ${value}`).join(", "),
    steps: Number(visits[visits.length - 1].steps),
    trace: tableOf(visits, columns),
    notes: skipped > 0n ? [note] : [],
  };
}
