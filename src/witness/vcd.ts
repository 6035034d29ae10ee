import { counted, oneLine } from "../report/words.js";
import type { Model, Signal } from "../rules/index.js";
import { pathOf } from "./relevance.js";
import { INSTANT_NANOSECONDS, timeOf, type Trace } from "./trace.js";
import { widthOf } from "./values.js";

/** What a waveform needs of a run. */
export interface Recording extends Pick<Trace, "steps" | "last" | "failureTime" | "reader"> {
  readonly witness: { readonly model: Model };
}

/** These bound the size of the file, and the time that it takes to write. */
const MAX_SIGNALS = 2000;
const MAX_WIDTH = 4096;
const MAX_STEPS = 2500;
const MAX_SAMPLES = 100_000;
const BITS_IN_SAMPLE = 64;

const INTEGER_BITS = 32;

function bitsOf({ format }: Signal): number {
  if (format.kind === "vector") return widthOf(format);
  if (format.kind === "enumeration") return (format.literals.length - 1).toString(2).length;
  return format.kind === "integer" ? INTEGER_BITS : 1;
}

/** Those of the top entity come first. */
function dumped(signals: readonly Signal[]): Signal[] {
  const kept = signals.filter((signal) => bitsOf(signal) > 0 && bitsOf(signal) <= MAX_WIDTH);
  return kept.sort((a, b) => a.scope.length - b.scope.length).slice(0, MAX_SIGNALS);
}

/** How many steps a waveform of these signals may hold. */
export function waveformBudget(signals: readonly Signal[]): number {
  const samples = dumped(signals).reduce((total, signal) => total + Math.ceil(bitsOf(signal) / BITS_IN_SAMPLE), 1);
  return Math.min(MAX_STEPS, Math.max(16, Math.floor(MAX_SAMPLES / samples)));
}

const codeOf = (index: number): string => `s${index.toString(36)}`;
const word = (text: string): string => text.replace(/ downto | to /g, ":").replace(/[^!-#%-~]/g, "_");
const comment = (text: string): string => `$comment ${oneLine(text).replaceAll("$", "_")} $end`;

function scopeLines(name: string, members: readonly (readonly [number, Signal])[], depth: number): string[] {
  const variables = members
    .filter(([, { scope }]) => scope.length === depth)
    .map(([index, signal]) => {
      const type = signal.format.kind === "integer" ? "integer" : "wire";
      return `$var ${type} ${bitsOf(signal)} ${codeOf(index)} ${word(signal.name)} $end`;
    });
  const labels = new Set(members.flatMap(([, { scope }]) => scope[depth] ?? []));
  const inner = [...labels].flatMap((label) =>
    scopeLines(
      label,
      members.filter(([, { scope }]) => scope[depth] === label),
      depth + 1,
    ),
  );
  return [`$scope module ${word(name)} $end`, ...variables, ...inner, "$upscope $end"];
}

/** The format has no enumerations. */
function legend(signal: Signal): string[] {
  if (signal.format.kind !== "enumeration") return [];
  const literals = signal.format.literals.map((name, position) => `${position} = ${name}`);
  return [comment(`${pathOf(signal)}: ${literals.join(", ")}`)];
}

function change(signal: Signal, index: number, value: bigint | undefined): string {
  const digits = value === undefined ? "x" : BigInt.asUintN(bitsOf(signal), value).toString(2);
  return bitsOf(signal) === 1 ? `${digits}${codeOf(index)}` : `b${digits} ${codeOf(index)}`;
}

function changeLines(trace: Recording, signals: readonly Signal[], steps: readonly bigint[]): string[] {
  const read = trace.reader(signals);
  const lines: string[] = [];
  let shown: readonly bigint[] = [];
  const show = (time: bigint, values: readonly bigint[]): void => {
    lines.push(`#${time}`);
    signals.forEach((signal, i) => values[i] !== shown[i] && lines.push(change(signal, i, values[i])));
    shown = values;
  };
  let expected = 0n;
  for (const step of steps) {
    if (step > expected) {
      lines.push(comment(`${counted(step - expected, "step")} left out here`));
      show(timeOf(expected, 0), []);
    }
    read(step).forEach((values, instant) => show(timeOf(step, instant), values));
    expected = step + 1n;
  }
  return [...lines, `#${trace.failureTime + INSTANT_NANOSECONDS}`];
}

/** The run as a value change dump. Of a long run it holds the start and the end, with `x` between them. */
export function vcdOf(trace: Recording, title: string): { text: string; omitted: bigint } {
  const { model } = trace.witness;
  const signals = dumped(model.signals);
  const half = waveformBudget(model.signals) >> 1;
  const steps = trace.steps.filter((_, i, all) => i <= half || i >= all.length - half);
  const omitted = trace.last + 1n - BigInt(steps.length);
  const missing = model.signals.filter((signal) => bitsOf(signal) > 0).length - signals.length;
  const lines = [
    "$version genproof $end",
    comment(`${title}, at ${trace.failureTime} ns`),
    ...(omitted > 0n
      ? [comment(`${counted(omitted, "step")} in the middle of the run are left out and shown as x`)]
      : []),
    ...(missing > 0 ? [comment(`${counted(missing, "signal")} left out to keep the file small`)] : []),
    ...signals.flatMap(legend),
    "$timescale 1 ns $end",
    ...scopeLines(model.name, [...signals.entries()], 0),
    "$enddefinitions $end",
    ...changeLines(trace, signals, steps),
  ];
  return { text: `${lines.join("\n")}\n`, omitted };
}
