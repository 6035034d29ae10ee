/** A program that gives two results, in the report's terms. */
import { groupBy } from "../../group-by.js";
import { int, lengthInBits, type Concrete } from "../../logic/index.js";
import type { Core, Difference, Divergence, StaleUse } from "../../psg/replay/index.js";
import type { ProgramRun, StaleRead } from "../../report/program.js";
import { listed } from "../../report/words.js";
import type { Net } from "../../rules/index.js";
import { shortValue } from "../../witness/values.js";

const HEX_BITS = 4;

function valueText(core: Core, { format }: Net, value: bigint): string {
  return shortValue(value, format.kind === "vector" ? { ...format, width: int(core.constant(format.width)) } : format);
}

export function wordText(core: Core, word: bigint): string {
  const bits = Number(lengthInBits(BigInt(core.rangeOf(core.pipeline.machine.fetch.variable).max)));
  if (bits % HEX_BITS !== 0) return `"${word.toString(2).padStart(bits, "0")}"`;
  const digits = word.toString(16).toUpperCase();
  return `x"${digits.padStart(bits / HEX_BITS, "0")}"`;
}

const cellName = ({ variable }: Net, address?: bigint): string =>
  address === undefined ? variable.name : `${variable.name}(${address})`;

function differenceOf(
  core: Core,
  { storage: { net }, address, actual, expected }: Difference,
): ProgramRun["results"][0] {
  return {
    name: cellName(net, address),
    actual: valueText(core, net, actual),
    expected: valueText(core, net, expected),
  };
}

export function programRunOf({ core, trial, run, differences }: Divergence): ProgramRun {
  const waits = trial.waits.filter(({ cycle }) => cycle < run.frames.length);
  const levels = new Map([...core.controls].map(([{ name }, idle]) => [name, 1 - Number(core.constant(idle))]));
  return {
    words: [...run.program].map(([address, word]) => ({ address: Number(address), word: wordText(core, word) })),
    ...(core.noOperation !== undefined && { noOperation: wordText(core, core.noOperation) }),
    diagram: run.passages.map(({ address, first, stages, end = "retired" }) => ({
      address: Number(address),
      firstCycle: first,
      stages,
      end,
    })),
    waits: [...groupBy(waits, ({ input }) => input)].map(([input, own]) => ({
      input,
      level: levels.get(input) ?? 1,
      cycles: own.map(({ cycle }) => cycle),
    })),
    results: differences.map((difference) => differenceOf(core, difference)),
  };
}

export function staleReadOf({ core, run }: Divergence, use: StaleUse): StaleRead {
  const { storage, address, cycle, stage, taken, right } = use;
  const reader = run.passages.find(({ first, stages }) => stages[cycle - first] === stage);
  return {
    name: cellName(storage.net, address),
    ...(reader && { reader: Number(reader.address) }),
    cycle,
    stage,
    taken: valueText(core, storage.net, taken),
    right: valueText(core, storage.net, right),
  };
}

/** What the run needs besides its program. */
export function notesOn({ core, trial }: Divergence): string[] {
  const { inputs, visible } = core.pipeline.machine;
  const settings = (net: Net, value: Concrete | undefined): string[] => {
    const cells =
      typeof value === "object" ? [...value.cells] : value === undefined ? [] : [[undefined, value] as const];
    return cells.map(([address, word]) => `${cellName(net, address)} = ${valueText(core, net, word)}`);
  };
  const held = inputs.flatMap((net) => settings(net, trial.inputs.get(net.variable.name)));
  const first = visible.flatMap(({ net }) => settings(net, trial.start.get(net.variable.name)));
  const open = visible.filter(({ net, start }) => !net.initial && !start).map(({ variable }) => variable.name);
  return [
    ...(held.length > 0 ? [`throughout the run ${listed(held)}`] : []),
    ...(open.length > 0
      ? [`${listed(open)} can power up with any value: here 0${first.length > 0 ? `, but ${listed(first)}` : ""}`]
      : []),
    ...(core.noOperation === undefined ? ["no word is a no-op, so bubbles were fed after the program"] : []),
  ];
}

export function summaryOf({ core, run, differences }: Divergence): string {
  const words = [...run.program].map(([address, word]) => `${address}: ${wordText(core, word)}`);
  const { name, actual, expected } = differenceOf(core, differences[0]);
  return `the program ${words.join(", ")} leaves ${name} = ${actual}, and ${expected} if run one instruction at a time`;
}
