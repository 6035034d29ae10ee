import { aligned, indented, joined, spaced } from "./columns.js";
import type { FailedProperty, PropertyInfo, TraceTable } from "./report.js";
import type { Style } from "./style.js";
import { counted, oneLine } from "./words.js";

function tableLines({ unit, signals, rows }: TraceTable, style: Style): string[] {
  const cells = rows.map((row) => ("folded" in row ? [] : [row.cycle, ...row.values]));
  const [heading, ...body] = aligned([[unit, ...signals], ...cells]);
  const lines = rows.map((row, i) => {
    if ("folded" in row) return style.faint(`... ${oneLine(row.folded)}`);
    const marks = [
      ...(row.sampled ? [style.unknown(oneLine(`<- sampled while changing: ${row.sampled.join("; ")}`))] : []),
      ...(i === rows.length - 1 ? [style.failed("<- fails")] : []),
    ];
    return marks.length > 0 ? [...body[i], ...marks].join("  ") : joined(body[i]);
  });
  return [style.strong(joined(heading)), ...lines];
}

export const qualifiedName = ({ name, instance }: PropertyInfo): string => (instance ? `${name} in ${instance}` : name);

export function headline(failure: FailedProperty): string {
  const { kind, genericsText, steps, trace } = failure;
  const at = genericsText && ` with ${genericsText}`;
  if (failure.program) return `A program goes wrong${at}, and breaks: ${failure.name}`;
  if (kind === "elaboration") return `The design cannot be elaborated${at}`;
  if (kind === "reachability") return `${failure.name} is reached${at}${at && ","} after ${counted(steps, "step")}`;
  if (kind === "crossing" && steps === 0 && !trace) return `${failure.name} is wired wrongly${at}`;
  const when = steps === 0 ? "from power-up" : `after ${counted(steps, trace?.unit ?? "step")}`;
  const event = kind === "error" ? "The --error condition holds" : `${qualifiedName(failure)} fails`;
  return `${event}${at}${at && ","} ${when}`;
}

/** Where and how one property fails. */
export function failureLines(failure: FailedProperty, style: Style): string[] {
  const { location, source, message, trace, notes, vcd, testbench } = failure;
  const paragraphs = [
    [source ? `${location}: ${source}` : location, ...(message && !source?.includes(message) ? [message] : [])].map(
      oneLine,
    ),
    trace?.signals.length ? tableLines(trace, style) : [],
    [
      ...(vcd ? [`waveform:   ${vcd}`] : []),
      ...(testbench ? [`test bench: ${testbench}`] : []),
      ...notes.map((note) => `note: ${note}`),
    ].map(oneLine),
  ];
  return [style.failed(oneLine(headline(failure))), ...indented(spaced(paragraphs))];
}
