/** The built-in packages as namespaces. A name's overloads are built when it is first looked up. */
import { memoised } from "../../memoised.js";
import { refusal } from "../names/overloading.js";
import type { Denotation, Namespace } from "../names/scope.js";
import { namesOf, overloadsIn } from "./signatures.js";
import { PACKAGE_TABLES, TIME_UNITS, type PackageTable } from "./tables.js";
import { literal, realLiteral, TIME } from "./types.js";

/** Everything in a table but its subprograms. */
function declarationsOf(name: string, table: PackageTable): [string, Denotation][] {
  const found: [string, Denotation][] = [];
  for (const subtype of table.subtypes ?? []) {
    const { type } = subtype;
    found.push([subtype.name ?? type.name, { kind: "subtype", subtype }]);
    if (subtype === TIME) {
      for (const [unit, size] of TIME_UNITS) found.push([unit, { kind: "constant", value: literal(type, size) }]);
    }
    if (type.kind === "enumeration" && !subtype.parent) {
      type.literals.forEach((key, position) => found.push([key, { kind: "literal", type, position }]));
    }
  }
  for (const [key, value] of Object.entries(table.reals ?? {})) {
    found.push([key, { kind: "constant", value: realLiteral(value) }]);
  }
  for (const key of table.refused?.split(" ") ?? []) found.push([key, refusal(`${key}, from the package ${name}`)]);
  return found;
}

function namespaceOf(name: string, table: PackageTable): Namespace {
  const declarations = declarationsOf(name, table);
  const rows = table.rows ?? [];
  const aliases = new Map(Object.entries(table.aliases ?? {}));
  const declared = memoised((key: string): Denotation[] => [
    ...declarations.filter(([other]) => other === key).map(([, denotation]) => denotation),
    ...overloadsIn(rows, key.replaceAll('"', ""), name, table.letters).map((subprogram): Denotation => ({
      kind: "subprogram",
      subprogram,
    })),
  ]);
  return {
    description: `the package ${name}`,
    builtIn: true,
    members: (key) => declared(aliases.get(key) ?? key),
    names: () => [...declarations.map(([key]) => key), ...rows.flatMap(namesOf), ...aliases.keys()],
  };
}

const namespaces = memoised((name: string) => namespaceOf(name, PACKAGE_TABLES.std[name] ?? PACKAGE_TABLES.ieee[name]));

export function builtinPackageNames(library: string): string[] {
  return library === "std" || library === "ieee" ? Object.keys(PACKAGE_TABLES[library]) : [];
}

/** `name` is one of `builtinPackageNames`. */
export function builtinPackage(name: string): Namespace {
  return namespaces(name);
}

/** The package of `ieee` that a user who writes `key` has most likely forgotten to import. */
export function ieeePackageDeclaring(key: string): string | undefined {
  return builtinPackageNames("ieee").find((name) => builtinPackage(name).members(key).length > 0);
}
