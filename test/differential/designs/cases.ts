import { Elaboration, type Request } from "../../../src/elaborate/index.js";
import { all, evaluator, type Term, type Valuation } from "../../../src/logic/index.js";
import type { Model } from "../../../src/rules/index.js";
import { loadLibraries } from "../../../src/vhdl/index.js";

type Generics = Readonly<Record<string, number>>;

/** So many cases are built from the elaborator's own small witnesses, before it is led straight to the generics. */
const UNGUIDED_CASES = 2;

export function requestFor(name: string, text: string, probes: readonly string[]): Request {
  const libraries = loadLibraries([{ path: `${name}.vhd`, text }]);
  const top = libraries.top(name);
  return {
    top,
    pins: new Map(),
    assumptions: [],
    errors: [],
    probes: new Map(probes.map((probe) => [probe, libraries.expression(top, "probe", probe)])),
    overflow: false,
    deadline: Infinity,
    findParameters: async () => "unknown",
  };
}

/** The generics, and the exponents that may stand for those that are a power of two or next to one. */
export function parametersAt(generics: Generics): Map<string, bigint> {
  const values = new Map<string, bigint>();
  for (const [name, value] of Object.entries(generics)) {
    values.set(name, BigInt(value));
    for (const gap of ["-1", "", "+1"]) {
      const exponent = Math.log2(value + Number(gap));
      if (Number.isInteger(exponent)) values.set(`log2(${name}${gap})`, BigInt(exponent));
    }
  }
  return values;
}

export function covers({ parameters, legal }: Pick<Model, "parameters" | "legal">, generics: Generics): boolean {
  const values = parametersAt(generics);
  const fits = ({ name, min, max }: Term): boolean =>
    min <= (values.get(name) ?? NaN) && (values.get(name) ?? NaN) <= max;
  return parameters.every(fits) && evaluator(values)(legal) === 1n;
}

export async function fixedModel(request: Request, generics: Generics): Promise<Model | undefined> {
  return (await new Elaboration({ ...request, at: parametersAt(generics) }).next())?.model;
}

/** The cases that cover those generics. The regions that hold none of them, which may have no end, are left out. */
export async function coveringModels(request: Request, sizes: readonly Generics[]): Promise<Model[]> {
  const elaboration = new Elaboration(request);
  const queue = elaboration["queue"];
  const enqueue = elaboration["enqueue"].bind(elaboration);
  const models: Model[] = [];
  let regions = 0;
  elaboration["enqueue"] = (region, known): void => {
    const size = sizes.find((generics) => covers({ ...region, legal: all(region.facts) }, generics));
    if (!size) return;
    const values = parametersAt(size);
    const witness: Valuation = new Map(region.parameters.map(({ name }) => [name, values.get(name) ?? 0n]));
    enqueue(region, regions++ < UNGUIDED_CASES ? known : witness);
    const last = queue.at(-1);
    if (last && !last.witness) queue[queue.length - 1] = { ...last, witness };
  };
  for (let found = await elaboration.next(); found; found = await elaboration.next()) models.push(found.model);
  return models;
}
