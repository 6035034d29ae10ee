/** Changes to a design, with which a simulator can show what it otherwise cannot. */
import { readFileSync } from "node:fs";
import type { FailedProperty } from "../../../src/index.js";
import { lineOf } from "./reproduce.js";

/** The binary digits of each signal at time 0. */
function firstValues(vcd: string): Map<string, string> {
  const start = vcd.split(/^#\d+$/m)[1];
  const digits = new Map([...start.matchAll(/^b?([01]+) ?(s\w+)$/gm)].map(([, value, code]) => [code, value]));
  const signals = [...vcd.matchAll(/^\$var \w+ (\d+) (\w+) (\S+)/gm)];
  return new Map(signals.map(([, bits, code, name]) => [name, digits.get(code)!.padStart(Number(bits), "0")]));
}

function literalOf(name: string, subtype: string, values: ReadonlyMap<string, string>): string | undefined {
  const cells = [...values].filter(([key]) => key.startsWith(`${name}(`));
  if (cells.length > 0)
    return `(${cells.map(([key, digits]) => `${key.slice(name.length)} => "${digits}"`).join(", ")})`;
  const digits = values.get(name);
  if (digits === undefined) return undefined;
  if (subtype.includes("(") && !subtype.includes("range")) return `"${digits}"`;
  if (/^std_u?logic/.test(subtype)) return `'${digits}'`;
  return `${subtype.split(" ")[0]}'val(${BigInt.asIntN(32, BigInt(`0b${digits}`))})`;
}

/** Gives what has no initial value the one of the failure. A variable is in no waveform, so its value is the note's. */
export function poweredUpAs(source: string, { vcd, notes }: FailedProperty): string {
  const values = firstValues(readFileSync(vcd!, "utf8"));
  const noted = (name: string): string | undefined => new RegExp(`\\b${name} \\((.+?)\\)`).exec(notes.join())?.[1];
  const initialised = (_: string, kind: string, names: string, mode: string, subtype: string): string =>
    names
      .split(",")
      .map((name) => {
        const literal = kind === "variable " ? noted(name.trim()) : literalOf(name.trim(), subtype, values);
        return `${kind}${name} : ${mode}${subtype}${literal ? ` := ${literal}` : ""}`;
      })
      .join("; ");
  return source
    .replace(/(?<=^ +)(signal |variable )([\w, ]+): ()([^:;\n]+)(?=;)/gm, initialised)
    .replace(/(?<=^ +)()(\w[\w, ]*): (out )([\w *-]+(?:\([^:;()\n]*\))?)(?=\)?;|$)/gm, initialised);
}

/** GHDL 2 lets an empty range and an initial value outside it pass. This has it check the declaration. */
export function withDeclarationChecked(source: string, failure: FailedProperty): string {
  const lines = source.split("\n");
  const line = lines[lineOf(failure) - 1];
  const [, name, initial] = /(?:signal|variable) (\w+)[^:]*:[^:]*(?::= (.*))?;/.exec(line) ?? [];
  const [, mark, low] = /(\w+) range (.*) to /.exec(line) ?? [];
  const value = initial ?? `${name}'subtype'left`;
  const conditions = [
    ...(name ? [`${name}'subtype'low <= ${value} and ${value} <= ${name}'subtype'high`] : []),
    ...(mark ? [`${mark}'low <= ${low}`] : []),
  ];
  const body = `assert ${conditions.join(" and ")} report "property ${failure.name}"; return true;`;
  const probe = `impure function probed return boolean is begin ${body} end; constant probe : boolean := probed;`;
  return lines.with(lineOf(failure) - 1, `${line.replace(/--.*/, "")} ${probe}`).join("\n");
}

/** GHDL 2 does not check the range of a value that a procedure gives to a signal parameter. */
export function withRangeChecked(source: string, failure: FailedProperty): string {
  const lines = source.split("\n");
  const check = `assert $1'subtype'low <= ($2) and ($2) <= $1'subtype'high report "property ${failure.name}";`;
  return lines
    .with(lineOf(failure) - 1, lines[lineOf(failure) - 1].replace(/(\w+) *<= (.*);/, `${check} $&`))
    .join("\n");
}
