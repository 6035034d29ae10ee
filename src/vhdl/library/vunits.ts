/** PSL verification units, which add declarations and directives to the entity that they are bound to. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { UnitOf } from "../declarations/packages.js";
import { designatorOf } from "../names/lookup.js";
import { didYouMean } from "../names/spelling.js";
import { only, type Catalogue, type Listed } from "./catalogue.js";

/** The directives of a vunit that names no entity count only where another vunit inherits them. */
function checkUnbound(catalogue: Catalogue): void {
  const listed = catalogue.units.filter(({ kind }) => kind === "vunit");
  if (listed.every(({ entity }) => entity !== undefined)) return;
  const vunits = listed.map((vunit) => catalogue.parse(vunit, "vunit").unit);
  const inherited = new Set(vunits.flatMap(({ inherits }) => inherits.map((name) => designatorOf(name)?.key)));
  const idle = vunits.find(
    ({ entity, name, statements }) => !entity && statements.length > 0 && !inherited.has(name.key),
  );
  if (!idle) return;
  throw new InputError(
    `${idle.name.text} is bound to no entity, and no vunit inherits it`,
    idle.name.span,
    `bind it, as in vunit ${idle.name.text} (ENTITY), or leave it out`,
  );
}

/** A vunit that nothing would ever ask for must not pass unnoticed, or its assertions would seem to hold. */
export function checkVunits(catalogue: Catalogue): void {
  const { files, units } = catalogue;
  for (const file of files) {
    if (/\.psl$/i.test(file.source.path) && !units.some((unit) => unit.file === file)) catalogue.parseFile(file);
  }
  checkUnbound(catalogue);
  const entities = units.filter(({ kind }) => kind === "entity").map(({ name }) => name.key);
  const stray = units.find(
    ({ kind, entity }) => kind === "vunit" && entity !== undefined && !entities.includes(entity),
  );
  if (!stray?.entity) return;
  const message = `${stray.name.text} is bound to the entity ${stray.entity}, which is in none of the files`;
  throw new InputError(
    message,
    stray.name.span,
    didYouMean(stray.entity, entities) ?? "add its file, or leave the vunit out",
  );
}

export function boundVunits(catalogue: Catalogue, entity: Listed): UnitOf<"vunit">[] {
  const all = catalogue.secondaries(entity, "vunit").filter((vunit) => vunit.entity !== undefined);
  const keys = [...new Set(all.map(({ name }) => name.key))];
  return keys
    .flatMap((key) => only(all.filter(({ name }) => name.key === key)) ?? [])
    .map((listed) => catalogue.parse(listed, "vunit"));
}

/** The vunits that `vunit` inherits from, each after its own ancestors, and then `vunit` itself. */
export function lineageOf(catalogue: Catalogue, vunit: UnitOf<"vunit">, seen = new Set([vunit])): UnitOf<"vunit">[] {
  const ancestors = vunit.unit.inherits.flatMap((name) => {
    const key = designatorOf(name)?.key;
    const listed = key === undefined ? undefined : only(catalogue.vunits(key), name.span);
    if (!listed) throw new InputError(`there is no vunit ${key}`, name.span, "add its file");
    const parent = catalogue.parse(listed, "vunit");
    return seen.has(parent) ? [] : lineageOf(catalogue, parent, seen.add(parent));
  });
  return [...ancestors, vunit];
}
