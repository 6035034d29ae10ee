/** Where a thread gets its syntax from. The tasks of a project share one store, so that each file is parsed once. */
import type { Source } from "../../diagnostics/source.js";
import type { DesignFile } from "../syntax/ast.js";
import { parseDesignFile, type ParseOptions } from "../syntax/parse.js";
import { scanDesignUnits, type UnitSummary } from "../syntax/scan.js";

export interface Shelf {
  scan(source: Source, options: ParseOptions): readonly UnitSummary[];
  parse(source: Source, options: ParseOptions): DesignFile;
  /** Hears each name that is looked up among the design units: a result depends on what is filed under it. */
  noteLookup(key: string): void;
}

const trees = { synthesis: new WeakMap<Source, DesignFile>(), simulation: new WeakMap<Source, DesignFile>() };

let current: Shelf = {
  scan: scanDesignUnits,
  parse(source, options) {
    const known = options.simulationCode ? trees.simulation : trees.synthesis;
    const tree = known.get(source) ?? parseDesignFile(source, options);
    known.set(source, tree);
    return tree;
  },
  noteLookup: () => {},
};

export const shelf = (): Shelf => current;

/** It serves the rest of this thread's life. */
export function useShelf(next: Shelf): void {
  current = next;
}
