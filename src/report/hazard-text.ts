import { groupBy } from "../group-by.js";
import { aligned, indented, joined, spaced } from "./columns.js";
import type { ProgramRun, StaleRead } from "./program.js";
import type { FailedProperty, Report } from "./report.js";
import { pathLines, stageTableLines } from "./structure-text.js";
import type { Style } from "./style.js";
import { listed, oneLine } from "./words.js";

/** The JSON has all of them. */
const MAX_CYCLES = 40;
const MAX_RESULTS = 4;

export const ENDS = { retired: "", cancelled: "wrong path", lost: "lost" };

function diagramLines({ words, diagram, waits, noOperation }: ProgramRun, style: Style): string[] {
  const length = Math.max(...diagram.map(({ firstCycle, stages }) => firstCycle + stages.length));
  const cycles = Array.from({ length: Math.min(length, MAX_CYCLES) }, (_, cycle) => cycle);
  const rows = diagram.map(({ address, firstCycle, stages, end }) => {
    const word = words.find((each) => each.address === address)?.word ?? "";
    const remark = word === noOperation ? "no-op" : ENDS[end];
    return [`${address}`, word, "", ...cycles.map((cycle) => `${stages[cycle - firstCycle] ?? ""}`), remark];
  });
  const skipped = words
    .filter(({ address }) => !diagram.some((row) => row.address === address))
    .map(({ address, word }) => [`${address}`, word, "", ...cycles.map(() => ""), "not fetched"]);
  const inputs = waits.map(({ input, level, cycles: on }) => [
    "",
    input,
    "",
    ...cycles.map((cycle) => `${on.includes(cycle) ? level : 1 - level}`),
  ]);
  const heading = ["address", "word", "stage in cycle", ...cycles.map(String), length > MAX_CYCLES ? "..." : ""];
  const [first, ...body] = aligned([heading, ...rows, ...skipped, ...inputs]).map(joined);
  return [style.strong(first), ...body, ...(noOperation ? [style.faint(`all other words: ${noOperation}`)] : [])];
}

export const resultText = ({ name, actual, expected }: ProgramRun["results"][number]): string =>
  `${name} ends as ${actual}; one instruction at a time, it ends as ${expected}`;

function resultLines({ results }: ProgramRun): string[] {
  const lines = results.map(resultText);
  const hidden = results.slice(MAX_RESULTS).map(({ name }) => name);
  return [...lines.slice(0, MAX_RESULTS), ...(hidden.length > 0 ? [`wrong too: ${listed(hidden, 8)}`] : [])];
}

export function staleLine({ name, reader, cycle, stage, taken, right }: StaleRead): string {
  const who = reader === undefined ? `stage ${stage}` : `the instruction at ${reader}, in stage ${stage},`;
  return `in cycle ${cycle} ${who} takes ${taken} for ${name}; the right value is ${right}`;
}

function ruleLines({ name, location, source, message, stale, path }: FailedProperty, style: Style): string[] {
  const place = source ? `${location}: ${source}` : location;
  const facts = [...(message ? [message] : []), ...(stale ? [staleLine(stale)] : []), ...(path ? [] : [place])];
  return [
    style.failed(oneLine(`breaks: ${name}`)),
    ...indented([...facts.map(oneLine), ...(path ? pathLines(path) : [])]),
  ];
}

function programLines(program: ProgramRun, failures: readonly FailedProperty[], style: Style): string[] {
  const [{ genericsText, vcd, notes }] = failures;
  const headline = `This program goes wrong${genericsText && ` with ${genericsText}`}`;
  const paragraphs = [
    diagramLines(program, style),
    resultLines(program).map(oneLine),
    ...failures.map((failure) => ruleLines(failure, style)),
    [...(vcd ? [`waveform:   ${vcd}`] : []), ...notes.map((note) => `note: ${note}`)].map(oneLine),
  ];
  return [style.failed(oneLine(headline)), "", ...indented(spaced(paragraphs))];
}

/** Each program once, with all the rules that it breaks. */
export function programParagraphs({ properties }: Report, style: Style): string[][] {
  const failures = properties.filter((property) => property.verdict === "failed");
  const groups = groupBy(failures, ({ genericsText, program }) => JSON.stringify([genericsText, program]));
  return [...groups.values()].map((group) => (group[0].program ? programLines(group[0].program, group, style) : []));
}

export function storageLines({ storages = [] }: Report, style: Style): string[] {
  const [heading, ...rows] = stageTableLines(storages);
  return rows.length > 0 ? indented([style.strong(heading), ...rows]) : [];
}

export function notCoveredLines({ notCovered }: Report, style: Style): string[] {
  return notCovered ? ["Not covered:", ...indented(notCovered.map((text) => style.faint(oneLine(text))))] : [];
}
