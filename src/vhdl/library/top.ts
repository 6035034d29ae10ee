/** Which entity is the top of the design. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../names/spelling.js";
import type { EntityRequest, Units } from "../statements/instances.js";
import { keyOf } from "../syntax/identifier.js";
import { only, type Catalogue, type Listed } from "./catalogue.js";
import { DEFAULT_LIBRARY } from "./inputs.js";

const LISTED_CHOICES = 20;

function choicesAmong(units: readonly Listed[]): string {
  const names = units.map(({ file, name }) =>
    file.library === DEFAULT_LIBRARY ? name.text : `${file.library}.${name.text}`,
  );
  const sorted = [...new Set(names)].sort();
  const rest = sorted.length - LISTED_CHOICES;
  return sorted.slice(0, LISTED_CHOICES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

function entitiesOf(catalogue: Catalogue): Listed[] {
  const entities = catalogue.units.filter(({ kind }) => kind === "entity");
  if (entities.length > 0) return entities;
  // A syntax error may have hidden the entity from the scan.
  for (const file of catalogue.files) catalogue.parseFile(file);
  throw new InputError(
    catalogue.files.length > 0 ? "the files declare no entity" : "there is no VHDL file among the inputs",
  );
}

function uninstantiated(catalogue: Catalogue): Listed {
  const entities = entitiesOf(catalogue);
  const instantiated = new Set(
    catalogue.units.flatMap((unit) => unit.instantiates.filter((key) => key !== unit.entity)),
  );
  const roots = entities.filter(({ name }) => !instantiated.has(name.key));
  const [first] = roots;
  if (first && roots.every(({ file, name }) => file.library === first.file.library && name.key === first.name.key))
    return first;
  const problem = first ? "several entities could be the top" : "every entity is instantiated by another";
  throw new InputError(
    `${problem}: ${choicesAmong(first ? roots : entities)}`,
    undefined,
    "choose one with --top NAME",
  );
}

function named(catalogue: Catalogue, library: string | undefined, name: string): Listed {
  const all = catalogue.primaries(keyOf(name)).filter(({ kind }) => kind === "entity" || kind === "configuration");
  const near = all.filter(({ file }) => file.library === (library ?? DEFAULT_LIBRARY));
  const fitting = library || near.length > 0 ? near : all;
  if (fitting.some(({ file }) => file.library !== fitting[0].file.library)) {
    throw new InputError(
      `several libraries have an entity ${name}: ${choicesAmong(fitting)}`,
      undefined,
      "choose one with --top LIB.NAME",
    );
  }
  const found = only(fitting);
  if (found) return found;
  const entities = entitiesOf(catalogue);
  const spelling = didYouMean(
    name,
    entities.map((entity) => entity.name.text),
  );
  throw new InputError(
    `there is no entity ${library ? `${library}.` : ""}${name}`,
    undefined,
    spelling ?? `there are ${choicesAmong(entities)}`,
  );
}

const TOP_NAME = /^(?:(\w+)\.)?(\\.+\\|[^\s.()]+)\s*(?:\(\s*([^\s()]+)\s*\))?$/;

/** `text` is `entity`, `entity(architecture)` or a configuration, perhaps after `library.`. */
export function topRequest(catalogue: Catalogue, units: Units, text?: string): EntityRequest {
  if (text === undefined) {
    const { file, name } = uninstantiated(catalogue);
    return { library: file.library, name: name.key };
  }
  const [, library, name, architecture] = TOP_NAME.exec(text.trim()) ?? [];
  const span = { source: { path: "--top", text }, start: 0, end: text.length };
  if (!name) throw new InputError("expected the name of an entity", span, "write NAME, LIB.NAME or NAME(ARCHITECTURE)");
  const found = named(catalogue, library?.toLowerCase(), name);
  const request =
    found.kind === "entity"
      ? { library: found.file.library, name: found.name.key }
      : units.configuration(found.file.library, found.name.key);
  return architecture ? { ...request, architecture: { key: keyOf(architecture), text: architecture, span } } : request;
}
