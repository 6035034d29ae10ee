/** Libraries as namespaces of their primary units. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { memoised } from "../../memoised.js";
import { builtinPackage, builtinPackageNames } from "../builtin/packages.js";
import { IEEE_CONTEXTS } from "../builtin/tables.js";
import { instantiatePackage } from "../declarations/generics.js";
import { entityAttributes, packageOf, type UnitOf } from "../declarations/packages.js";
import { applyContext, unitScope } from "../names/clauses.js";
import { lazy } from "../names/lazy.js";
import { MissingUnit, type Denotation, type LibraryOpener, type Namespace, type Scope } from "../names/scope.js";
import { didYouMean } from "../names/spelling.js";
import type * as ast from "../syntax/ast.js";
import { only, type Catalogue, type Listed } from "./catalogue.js";

function builtinUnit(library: string, key: string): Denotation | undefined {
  if (builtinPackageNames(library).includes(key)) return { kind: "package", namespace: builtinPackage(key) };
  const packages = library === "ieee" ? IEEE_CONTEXTS.get(key) : undefined;
  const applyTo = (scope: Scope): void => packages?.forEach((name) => scope.import(() => builtinPackage(name)));
  return packages && { kind: "context", applyTo };
}

export class LibraryNamespaces {
  private readonly namespaces = memoised((library: string) => this.namespaceOf(library));
  private readonly denotations = memoised((unit: Listed) => lazy(unit.name.span, () => this.denotationOf(unit)));

  constructor(private readonly catalogue: Catalogue) {}

  /** How a unit of `library` sees the libraries: `work` is its own. */
  openerFor(library: string): LibraryOpener {
    return (name) => this.namespaces(name === "work" ? library : name);
  }

  private namespaceOf(library: string): Namespace {
    const { catalogue } = this;
    const names = (): string[] => [
      ...builtinPackageNames(library),
      ...catalogue.units
        .filter(({ file, kind }) => file.library === library && kind !== "architecture")
        .map(({ name }) => name.text),
    ];
    const members = (key: string): Denotation[] => {
      const builtIn = builtinUnit(library, key);
      if (builtIn) return [builtIn];
      const unit = catalogue.primary(library, key);
      return unit ? [this.denotations(unit)()] : [];
    };
    return {
      description: `the library ${library}`,
      members,
      names,
      absence: (name) => this.absence(library, name, names()),
    };
  }

  private absence(library: string, { key, text, span }: ast.Identifier, names: readonly string[]): InputError {
    const spelling = didYouMean(text, names);
    // Operators of a misspelt standard package would be missed without any name being missed.
    if (builtinPackageNames(library).length > 0) {
      return new InputError(
        `there is no built-in package ${library}.${text}`,
        span,
        spelling ?? `add its source as ${library}=PATH`,
      );
    }
    const [elsewhere] = this.catalogue.primaries(key);
    const prefix = library === "work" ? "" : `${library}=`;
    const advice = library === "work" ? "add its file" : `add its file as ${prefix}PATH`;
    const hint = elsewhere
      ? `it is in the library ${elsewhere.file.library}: give its file as ${prefix}${elsewhere.file.source.path}`
      : spelling;
    const message = this.catalogue.hasLibrary(library)
      ? `the library ${library} has no unit ${text}`
      : `the library ${library}, with its unit ${text}, is missing`;
    return new MissingUnit(message, span, hint ?? advice);
  }

  private denotationOf(listed: Listed): Denotation {
    const { catalogue } = this;
    const { library } = listed.file;
    const open = this.openerFor(library);
    const { key: name, span } = listed.name;
    switch (listed.kind) {
      case "entity":
        return {
          kind: "entity",
          library,
          name,
          attributes: lazy(span, () => entityAttributes(open, catalogue.parse(listed, "entity"))),
        };
      case "configuration":
        return { kind: "configuration", library, name };
      case "context":
        return this.contextOf(listed);
      case "package":
        return packageOf({
          openLibrary: open,
          unit: catalogue.parse(listed, "package"),
          findBody: () => this.bodyOf(listed),
        });
      default: {
        const instance = catalogue.parse(listed, "packageInstantiation");
        return {
          kind: "package",
          namespace: instantiatePackage(unitScope(open, instance), instance.unit, true).namespace,
        };
      }
    }
  }

  private bodyOf(listed: Listed): UnitOf<"packageBody"> | undefined {
    const body = only(this.catalogue.secondaries(listed, "packageBody"));
    return body && this.catalogue.parse(body, "packageBody");
  }

  private contextOf(listed: Listed): Denotation {
    const { items, name } = this.catalogue.parse(listed, "context").unit;
    let applying = false;
    const applyTo = (scope: Scope): void => {
      if (applying) throw new InputError(`the context ${name.text} includes itself`, name.span);
      applying = true;
      try {
        applyContext(scope, items);
      } finally {
        applying = false;
      }
    };
    return { kind: "context", applyTo };
  }
}
