/** Declarative regions, and what is visible in them. A declaration is analysed when its name is first looked up. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { locationOf, type Span } from "../../diagnostics/source.js";
import type { Identifier, PackageInstantiation, PslExpression, PslNamedDeclaration } from "../syntax/ast.js";
import type { Declaration, Expression, ObjectDeclaration, Subtype } from "../typed/index.js";
import { lazy } from "./lazy.js";
import { hides, type Overloadable } from "./overloading.js";

/** A library, a package, or a region that an expanded name selects from. */
export interface Namespace {
  /** For messages: "the package util". */
  readonly description: string;
  readonly builtIn?: boolean;
  members(key: string): readonly Denotation[];
  names(): Iterable<string>;
  /** The error for a name that it does not hold, where there is more to say than that. */
  absence?(name: Identifier): InputError;
}

export interface Component {
  readonly kind: "component";
  readonly name: Identifier;
  readonly generics: readonly ObjectDeclaration[];
  readonly ports: readonly ObjectDeclaration[];
}

export interface PackageInstance {
  readonly namespace: Namespace;
  /** Analyses all that the package and its body declare. */
  declarations(): Declaration[];
}

export interface GenericPackage {
  readonly kind: "genericPackage";
  /** An instance inside another unit is not `global`, as it may depend on that unit's generics. */
  instantiate(instance: PackageInstantiation, scope: Scope, global: boolean): PackageInstance;
}

export type Denotation =
  | Overloadable
  | Component
  | GenericPackage
  | { readonly kind: "object"; readonly object: ObjectDeclaration }
  /** A physical unit, a built-in constant, or the value of a user-defined attribute. */
  | { readonly kind: "constant"; readonly value: Expression }
  | { readonly kind: "subtype" | "attribute"; readonly subtype: Subtype }
  | { readonly kind: "library" | "package"; readonly namespace: Namespace }
  | { readonly kind: "entity"; readonly library: string; readonly name: string; attributes(): Namespace }
  | { readonly kind: "configuration"; readonly library: string; readonly name: string }
  | { readonly kind: "context"; applyTo(scope: Scope): void }
  | { readonly kind: "pslDeclaration"; readonly declaration: PslNamedDeclaration; readonly scope: Scope }
  | { readonly kind: "pslArgument"; readonly actual: PslExpression; readonly scope: Scope };

/** A library or a unit that no input holds. Importing from it is an error only once a name is not found. */
export class MissingUnit extends InputError {}

export function isOverloadable(denotation: Denotation): denotation is Overloadable {
  return denotation.kind === "literal" || denotation.kind === "subprogram" || denotation.kind === "refused";
}

/** What is denoted, to recognise it under an alias or a second use clause. */
function identityOf(denotation: Denotation): object {
  if (denotation.kind === "object") return denotation.object;
  if (denotation.kind === "subprogram") return denotation.subprogram;
  if (denotation.kind === "subtype") return denotation.subtype;
  return denotation.kind === "package" ? denotation.namespace : denotation;
}

interface Entry {
  readonly name: Identifier;
  readonly position: number;
  readonly overloadable: boolean;
  denotations(): readonly Denotation[];
}

/** What one name of a use clause makes visible. */
type Import = () => Namespace | MissingUnit;

/** The way down through a labelled statement, for names such as `inst.signal`. */
export interface Label {
  readonly name: Identifier;
  /** A for-generate, whose label takes an index. */
  readonly indexed?: boolean;
  /** One a branch. */
  readonly inner: readonly (() => Scope)[];
}

/** Opens the library of that name, as the design unit at hand sees it. */
export type LibraryOpener = (name: string) => Namespace;

interface Region {
  readonly parent?: Scope;
  readonly name?: string;
  /** An architecture is one region with its entity, and a package body with its package. */
  readonly continues: boolean;
  readonly entries: Map<string, Entry[]>;
  readonly imports: { readonly position: number; readonly open: Import }[];
  readonly alongside: { readonly position: number; literals(key: string): readonly Denotation[] }[];
  readonly libraries: Set<string>;
  readonly labels: Map<string, Label>;
  size: number;
  defaultClock?: () => Expression;
}

function emptyRegion(parent?: Scope, name?: string, continues = false): Region {
  return {
    parent,
    name,
    continues,
    entries: new Map(),
    imports: [],
    alongside: [],
    libraries: new Set(),
    labels: new Map(),
    size: 0,
  };
}

function alreadyDeclared(name: Identifier, earlier: Identifier): InputError {
  return new InputError(
    `${name.text} is already declared, at ${locationOf(earlier.span)}`,
    name.span,
    "rename one of them",
  );
}

export class Scope {
  private constructor(
    private readonly region: Region,
    readonly openLibrary: LibraryOpener,
    /** Only the declarations before this position are visible. */
    private readonly limit = Infinity,
  ) {}

  static root(openLibrary: LibraryOpener, name?: string): Scope {
    return new Scope(emptyRegion(undefined, name), openLibrary);
  }

  /** A view that later declarations do not change. */
  here(): Scope {
    return new Scope(this.region, this.openLibrary, Math.min(this.limit, this.region.size));
  }

  nested(name?: Identifier): Scope {
    return new Scope(emptyRegion(this.here(), name?.key), this.openLibrary);
  }

  continued(name: Identifier): Scope {
    return new Scope(emptyRegion(this.here(), name.key, true), this.openLibrary);
  }

  declare(name: Identifier, denote: () => Denotation): void {
    this.add(name, false, () => [denote()]);
  }

  declareOverload(name: Identifier, denote: () => readonly Denotation[]): void {
    this.add(name, true, denote);
  }

  private add(name: Identifier, overloadable: boolean, denote: () => readonly Denotation[]): void {
    const clash = this.entriesOf(name.key).find((entry) => !overloadable || !entry.overloadable);
    if (clash) throw alreadyDeclared(name, clash.name);
    const { entries } = this.region;
    const entry = { name, position: this.region.size++, overloadable, denotations: lazy(name.span, denote) };
    entries.set(name.key, [...(entries.get(name.key) ?? []), entry]);
  }

  /** Declares literals whose names are not known until another declaration has been analysed. */
  declareAlongside(literals: (key: string) => readonly Denotation[]): void {
    this.region.alongside.push({ position: this.region.size++, literals });
  }

  declareLibrary(key: string): void {
    this.region.libraries.add(key);
  }

  declareLabel(label: Label): void {
    const earlier = this.region.labels.get(label.name.key);
    if (earlier) throw alreadyDeclared(label.name, earlier.name);
    this.region.labels.set(label.name.key, label);
  }

  import(open: Import): void {
    this.region.imports.push({ position: this.region.size++, open });
  }

  setDefaultClock(span: Span, clock: () => Expression): void {
    if (this.region.defaultClock) throw new InputError("this region already has a default clock", span);
    this.region.defaultClock = lazy(span, clock);
  }

  defaultClock(): Expression | undefined {
    return this.region.defaultClock?.() ?? this.region.parent?.defaultClock();
  }

  /** This scope, then those around it. */
  private *outwards(): Generator<Scope> {
    yield this;
    for (let scope = this.region.parent; scope; scope = scope.region.parent) yield scope;
  }

  private ownEntries(key: string): Entry[] {
    return this.region.entries.get(key)?.filter(({ position }) => position < this.limit) ?? [];
  }

  private entriesOf(key: string): Entry[] {
    const { parent, continues } = this.region;
    return continues && parent ? [...parent.entriesOf(key), ...this.ownEntries(key)] : this.ownEntries(key);
  }

  /** What this very region declares under that name. */
  members(key: string): Denotation[] {
    const { parent, continues } = this.region;
    return continues && parent ? [...parent.members(key), ...this.ownMembers(key)] : this.ownMembers(key);
  }

  private ownMembers(key: string): Denotation[] {
    const declared = this.ownEntries(key).flatMap((entry) => entry.denotations());
    if (declared.length > 0) return declared;
    return this.region.alongside.flatMap(({ position, literals }) => (position < this.limit ? literals(key) : []));
  }

  private memberNames(): string[] {
    const { parent, continues, entries } = this.region;
    const own = [...entries.keys()].flatMap((key) => this.ownEntries(key).map(({ name }) => name.text));
    return continues && parent ? [...own, ...parent.memberNames()] : own;
  }

  asNamespace(description: string): Namespace {
    return { description, members: (key) => this.members(key), names: () => this.memberNames() };
  }

  label(key: string): Label | undefined {
    const { parent, continues, labels } = this.region;
    return labels.get(key) ?? (continues ? parent?.label(key) : undefined);
  }

  /** The enclosing construct of that name, as the prefix of an expanded name. */
  enclosing(key: string): Scope | undefined {
    for (const scope of this.outwards()) {
      const { name, continues, parent } = scope.region;
      if (name === key || (continues && parent?.region.name === key)) return scope;
    }
    return undefined;
  }

  private imports(): (Namespace | MissingUnit)[] {
    return [...this.outwards()].flatMap(({ region, limit }) =>
      region.imports.filter(({ position }) => position < limit).map(({ open }) => open()),
    );
  }

  /** One denotation, any number of overloadable ones, or none. */
  lookup(name: Identifier): readonly Denotation[] {
    const found: Overloadable[] = [];
    const unhidden = (outer: readonly Denotation[]): Overloadable[] =>
      outer.filter(isOverloadable).filter((denotation) => !found.some((inner) => hides(inner, denotation)));
    for (const scope of this.outwards()) {
      const declared = scope.ownMembers(name.key);
      if (found.length === 0 && !declared.every(isOverloadable)) return declared;
      found.push(...unhidden(declared));
    }
    if (found.length > 0) return [...found, ...unhidden([...this.potentiallyVisible(name.key).keys()])];
    const isLibrary = [...this.outwards()].some(({ region }) => region.libraries.has(name.key));
    return isLibrary ? [{ kind: "library", namespace: this.openLibrary(name.key) }] : this.imported(name);
  }

  private potentiallyVisible(key: string): Map<Denotation, Namespace> {
    const seen = new Set<object>();
    const found = new Map<Denotation, Namespace>();
    for (const namespace of this.imports()) {
      if (namespace instanceof MissingUnit) continue;
      for (const denotation of namespace.members(key)) {
        if (!seen.has(identityOf(denotation))) found.set(denotation, namespace);
        seen.add(identityOf(denotation));
      }
    }
    return found;
  }

  private imported(name: Identifier): Denotation[] {
    const homes = this.potentiallyVisible(name.key);
    const all = [...homes.keys()];
    const agree = (denotations: Denotation[]): boolean => denotations.length === 1 || denotations.every(isOverloadable);
    if (agree(all)) return all;
    // A design written before VHDL-2008 may declare a name that the standard packages have gained since.
    const usable = all.filter(({ kind }) => kind !== "refused");
    const own = usable.filter((denotation) => !homes.get(denotation)?.builtIn);
    const preferred = own.length > 0 ? own : usable;
    if (agree(preferred)) return preferred;
    const places = new Set(preferred.map((denotation) => homes.get(denotation)?.description));
    throw new InputError(
      `${name.text} is ambiguous: it is declared in ${[...places].join(" and in ")}`,
      name.span,
      `import only one of them, or write library.package.${name.text}`,
    );
  }

  missingImports(): MissingUnit[] {
    return this.imports().filter((namespace) => namespace instanceof MissingUnit);
  }

  visibleNames(): string[] {
    const imported = this.imports().flatMap((namespace) =>
      namespace instanceof MissingUnit ? [] : [...namespace.names()],
    );
    return [...[...this.outwards()].flatMap((scope) => scope.memberNames()), ...imported];
  }
}
