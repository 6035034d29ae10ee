/** The reads of visible storages, and the way that their values take to the last bypass. */
import { variablesOf, subterms, FALSE, type Term } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { assuming } from "../pipeline/entailment.js";
import { resultsOf, type Pipeline, type Stage } from "../pipeline/index.js";
import type { Read } from "./monitor.js";
import { operandsOf } from "./taint.js";

/** Reads whose values meet before a bypass, and so are checked together. Mostly there is one. */
export interface Operand {
  readonly reads: Read[];
  /** The pipeline registers that hold the value, perhaps still stale, on its way to a bypass. */
  readonly carriers: Register[];
  readonly bypasses: { readonly stage: Stage; readonly term: Term }[];
}

function readsIn({ writes }: Pipeline, stage: Stage, roots: readonly Term[]): Read[] {
  return subterms(roots.map(stage.alone)).flatMap((value) => {
    const storage = value.op === "select" ? value.args[0] : value;
    const source = value.sort === "array" ? undefined : writes.find(({ register }) => register.variable === storage);
    return source ? { source, stage, value } : [];
  });
}

const isSameRead = (a: Read, b: Read): boolean => a.stage === b.stage && a.value === b.value;

/** The reads and registers from which a value comes. */
function originOf(pipeline: Pipeline, operands: ReadonlySet<Term>, stage: Stage, roots: readonly Term[]): Operand {
  const reads = readsIn(pipeline, stage, roots);
  const read = variablesOf(...roots.map(stage.alone));
  const carriers = stage.registers.filter(({ variable }) => operands.has(variable) && read.includes(variable));
  if (carriers.length === 0) return { reads, carriers, bypasses: [] };
  const before = pipeline.stages[stage.number - 2];
  const loads = carriers.map((carrier) => before.loads.get(carrier) as Term);
  const earlier = originOf(pipeline, operands, before, loads);
  return { reads: [...earlier.reads, ...reads], carriers: [...earlier.carriers, ...carriers], bypasses: [] };
}

function joined(operands: readonly Operand[], added: Operand): Operand[] {
  const meets = ({ reads }: Operand): boolean => reads.some((read) => added.reads.some((one) => isSameRead(read, one)));
  const parts = [...operands.filter(meets), added];
  const reads = parts.flatMap((part) => part.reads);
  const whole = {
    reads: reads.filter((read, i) => reads.findIndex((other) => isSameRead(read, other)) === i),
    carriers: [...new Set(parts.flatMap(({ carriers }) => carriers))],
    bypasses: parts.flatMap(({ bypasses }) => bypasses),
  };
  return [...operands.filter((operand) => !meets(operand)), whole];
}

/** Whether a register of a waiting instruction takes a newer value. */
const isRefreshed = ({ holds }: Stage, { next, variable }: Register): boolean =>
  holds !== FALSE && assuming(holds)(next) !== variable;

export function operandsIn(pipeline: Pipeline): Operand[] {
  const dependent = operandsOf(pipeline);
  const parts = pipeline.stages.flatMap((stage): Operand[] => {
    const from = (term: Term): Operand => originOf(pipeline, dependent, stage, [term]);
    const reads = readsIn(pipeline, stage, resultsOf(stage));
    const refreshed = stage.registers.filter((r) => dependent.has(r.variable) && isRefreshed(stage, r));
    return [
      ...reads.map((read) => ({ reads: [read], carriers: [], bypasses: [] })),
      ...refreshed.map(({ variable }) => from(variable)),
      ...[...stage.bypasses].map((term) => ({ ...from(term), bypasses: [{ stage, term }] })),
    ];
  });
  return parts.filter(({ reads }) => reads.length > 0).reduce(joined, []);
}
