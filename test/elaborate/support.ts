import { Elaboration, type Case, type Request } from "../../src/elaborate/index.js";
import { evaluator, type Term } from "../../src/logic/index.js";
import { loadLibraries } from "../../src/vhdl/index.js";

export interface Options {
  readonly assume?: readonly string[];
  readonly probes?: readonly string[];
  readonly at?: Record<string, number>;
}

/** It has no solver, so a case for which the quick search finds no values stays among the remaining ones. */
export function elaborationOf(text: string, { assume = [], probes = [], at }: Options = {}): Elaboration {
  const libraries = loadLibraries([{ path: "unit.vhd", text }]);
  const top = libraries.top("unit");
  const request: Request = {
    top,
    pins: new Map(),
    at: at && valuation(at),
    assumptions: assume.map((condition) => libraries.condition(top, "--assume", condition)),
    errors: [],
    probes: new Map(probes.map((probe) => [probe, libraries.expression(top, "probe", probe)])),
    overflow: false,
    deadline: Infinity,
    findParameters: async () => "unknown",
  };
  return new Elaboration(request);
}

export async function casesOf(text: string, options: Options = {}, limit = 200): Promise<Case[]> {
  const elaboration = elaborationOf(text, options);
  const cases: Case[] = [];
  for (let next = await elaboration.next(); next; next = cases.length < limit ? await elaboration.next() : undefined) {
    cases.push(next);
  }
  return cases;
}

export const valuation = (values: Record<string, number | bigint>): Map<string, bigint> =>
  new Map(Object.entries(values).map(([name, value]) => [name, BigInt(value)]));

/** The value of a term over inputs, parameters and wires. */
export function settled({ model }: Case, values: Record<string, number | bigint>): (term: Term) => bigint {
  const known = valuation(values);
  const updates = new Map(model.nets.map((net) => [net.variable, net.update ?? net.initial]));
  const evaluate = evaluator((variable) => {
    const update = updates.get(variable);
    return known.get(variable.name) ?? (update && evaluate(update));
  });
  return evaluate;
}

/** The one case that covers those generics, if they are legal. */
export function caseAt(cases: readonly Case[], generics: Record<string, number | bigint>): Case | undefined {
  const covering = cases.filter((candidate) => settled(candidate, generics)(candidate.model.legal) === 1n);
  if (covering.length > 1) throw new Error(`${covering.length} cases overlap`);
  return covering[0];
}
