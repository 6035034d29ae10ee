/** The files that another compiler needs for the design, and their order. */
import { alg, Graph } from "@dagrejs/graphlib";
import type * as ast from "../syntax/ast.js";
import type { Catalogue, Listed } from "./catalogue.js";
import type { LibrarySource } from "./inputs.js";

const COMMENT_OR_STRING = /'"'|"[^"\n]*"|--[^\n]*|\/\*[^]*?\*\//g;
const SELECTED_NAME = /\b(\w+)\s*\.\s*(\w+)/g;

/** The units that must be compiled before `file`. A compiler needs them even where analysis never got to their names. */
function prerequisites(catalogue: Catalogue, file: LibrarySource, own: readonly Listed[]): Listed[] {
  const code = file.source.text.replace(COMMENT_OR_STRING, " ").toLowerCase();
  const names = [...code.matchAll(SELECTED_NAME)].map(([, library, name]) => [
    library === "work" ? file.library : library,
    name,
  ]);
  for (const { kind, name, entity } of own)
    names.push([file.library, entity ?? (kind === "packageBody" ? name.key : "")]);
  return names.flatMap(([library, name]) =>
    preferred(
      catalogue,
      catalogue.primaries(name).filter((unit) => unit.file.library === library),
    ),
  );
}

/** Of several definitions, those that were analysed; else the first. */
function preferred(catalogue: Catalogue, units: readonly Listed[]): Listed[] {
  const analysed = units.filter(({ file }) => catalogue.parsed.has(file));
  return analysed.length > 0 ? analysed : units.slice(0, 1);
}

function completions(catalogue: Catalogue, own: readonly Listed[]): Listed[] {
  const secondary: Partial<Record<ast.LibraryUnit["kind"], ast.LibraryUnit["kind"]>> = {
    package: "packageBody",
    entity: "architecture",
  };
  return own.flatMap((unit) => {
    const kind = secondary[unit.kind];
    return kind ? preferred(catalogue, catalogue.secondaries(unit, kind)) : [];
  });
}

export function analysisOrder(catalogue: Catalogue): LibrarySource[] {
  const { files } = catalogue;
  const idOf = (file: LibrarySource): string => String(files.indexOf(file));
  const graph = new Graph();
  const needed = new Set(catalogue.parsed.keys());
  for (const file of needed) {
    const own = catalogue.units.filter((unit) => unit.file === file);
    const before = prerequisites(catalogue, file, own);
    // A configuration needs the architecture that it configures.
    if (own.some(({ kind }) => kind === "configuration")) before.push(...completions(catalogue, before));
    graph.setNode(idOf(file));
    for (const unit of before) graph.setEdge(idOf(file), idOf(unit.file));
    for (const unit of [...before, ...completions(catalogue, own)]) needed.add(unit.file);
  }
  return alg.postorder(graph, [...needed].map(idOf)).map((id) => files[Number(id)]);
}
