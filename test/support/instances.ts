import { Design, readSources, type Instance, type Specification } from "../../src/verify/design.js";
import type { DesignOptions } from "../../src/verify/options.js";
import { unitOf, type Parts } from "./inline.js";

/** A design for tests in this thread. Its generics must be simple enough to need no solver. */
export const designOf = (options: DesignOptions, specification?: Specification): Design =>
  new Design(readSources(options), options, async () => "unknown", specification);

export const unitDesign = (parts: Parts): Design => designOf({ files: [{ path: "unit.vhd", text: unitOf(parts) }] });

export async function instancesOf(design: Design): Promise<Instance[]> {
  const elaboration = design.elaborate(Infinity);
  const instances: Instance[] = [];
  for (let next = await design.nextInstance(elaboration); next; next = await design.nextInstance(elaboration)) {
    instances.push(next);
  }
  return instances;
}
