/** What `hazards` adds to the page. */
import { ENDS, resultText, staleLine } from "../hazard-text.js";
import { element, type Content, type Element } from "../markup.js";
import type { ProgramRun, StaleRead } from "../program.js";
import type { FailedProperty, Report } from "../report.js";
import { STORAGE_HEADINGS, storageCells } from "../structure-text.js";
import { bullets, code, faint, headed, paragraph, row, stated, table } from "./parts.js";
import type { Highlight } from "./waveform.js";

const cell = (content: Content, className?: string): Element => element("td", { class: className }, content);

function stageDiagram({ words, diagram, waits, noOperation }: ProgramRun, stale?: StaleRead): Content {
  const length = Math.max(0, ...diagram.map(({ firstCycle, stages }) => firstCycle + stages.length));
  const cycles = Array.from({ length }, (_, cycle) => cycle);
  const rowOf = (address: string, word: string, at: (cycle: number) => Element, remark = ""): Element =>
    element("tr", {}, cell(address), cell(word), cycles.map(at), cell(faint(remark)));
  const fetched = diagram.map(({ address, firstCycle, stages, end }) => {
    const word = words.find((each) => each.address === address)?.word ?? "";
    const at = (cycle: number): Element => {
      const stage = stages[cycle - firstCycle];
      if (stage === undefined) return cell("");
      const isStale = stale?.cycle === cycle && stale.stage === stage;
      return isStale ? cell(`${stage} ✗`, "stage stale") : cell(`${stage}`, "stage");
    };
    return rowOf(`${address}`, word, at, word === noOperation ? "no-op" : ENDS[end]);
  });
  const skipped = words
    .filter(({ address }) => !diagram.some((each) => each.address === address))
    .map(({ address, word }) => rowOf(`${address}`, word, () => cell(""), "not fetched"));
  const inputs = waits.map(({ input, level, cycles: on }) =>
    rowOf("input", input, (cycle) => cell(`${on.includes(cycle) ? level : 1 - level}`)),
  );
  return table(["address", "word", ...cycles.map(String), ""], [...fetched, ...skipped, ...inputs], "values diagram");
}

function pathTable({ path }: FailedProperty): Content {
  if (!path) return undefined;
  const rows = path.steps.map(({ stage, name, kind, isBypass, location, source }) =>
    row([`${stage}`, code(name), isBypass ? "bypass" : kind, location && stated(location, source)]),
  );
  return [
    table(["Stage", "Path of the value", "Kind", "Source"], rows),
    path.uncleared !== undefined && paragraph(`This redirect must leave a bubble in stage ${path.uncleared}.`),
  ];
}

/** The cycle of the stale read says more than the end of the run. */
export function staleCycle({ stale, trace }: FailedProperty): Highlight | undefined {
  const index = trace?.rows.findIndex((each) => "cycle" in each && each.cycle === `${stale?.cycle}`) ?? -1;
  return index < 0 ? undefined : { index, word: "stale" };
}

export function programParts(failure: FailedProperty): Content {
  const { program, stale } = failure;
  if (!program) return undefined;
  const others = program.noOperation ? ` All other words are ${program.noOperation}.` : "";
  return [
    paragraph(faint(`The program, with the stage of each instruction in each cycle.${others}`)),
    stageDiagram(program, stale),
    bullets([...(stale ? [staleLine(stale)] : []), ...program.results.map(resultText)]),
    pathTable(failure),
  ];
}

export function storageTable({ storages = [] }: Report): Content {
  const rows = storages.map(storageCells).map(([name, ...rest]) => row([code(name), ...rest]));
  return headed("Storage", table(STORAGE_HEADINGS, rows));
}
