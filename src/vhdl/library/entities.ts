/** Entities with their architectures and vunits. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { locationOf, type Span } from "../../diagnostics/source.js";
import { memoised } from "../../memoised.js";
import {
  actualsByName,
  constantAssociations,
  declareStaticGeneric,
  isStaticGeneric,
  type GenericActuals,
} from "../declarations/generics.js";
import { declareInterface } from "../declarations/objects.js";
import { applyContext, unitScope } from "../names/clauses.js";
import type { Scope } from "../names/scope.js";
import { didYouMean } from "../names/spelling.js";
import { regionOf } from "../statements/concurrent.js";
import { configuredName, enter, type Configuration } from "../statements/configurations.js";
import type { AnalysedEntity, EntityRequest, Units } from "../statements/instances.js";
import type * as ast from "../syntax/ast.js";
import type { ObjectDeclaration, Region } from "../typed/index.js";
import { only, type Catalogue, type Listed } from "./catalogue.js";
import { LibraryNamespaces } from "./namespaces.js";
import { boundVunits, lineageOf } from "./vunits.js";

/** Absent where all generics are constants, so that one analysis serves every instance. */
function staticActuals(
  generics: readonly ast.InterfaceDeclaration[],
  { instance, span }: EntityRequest,
): GenericActuals | undefined {
  const first = generics.find(isStaticGeneric);
  if (!first) return undefined;
  if (instance)
    return { actuals: actualsByName(generics, instance.genericMap), outer: instance.outer, span: span ?? first.span };
  throw unsupported(
    "a type, subprogram or package generic without an actual",
    first.span,
    "wrap the entity in a direct instance that gives it one",
  );
}

function declareGenerics(
  scope: Scope,
  nodes: readonly ast.InterfaceDeclaration[],
  given?: GenericActuals,
): ObjectDeclaration[] {
  return nodes.flatMap((node) => {
    if (!given || !isStaticGeneric(node)) return declareInterface(scope, [node], "generic");
    declareStaticGeneric(scope, node, given);
    return [];
  });
}

export class Entities implements Units {
  private readonly libraries: LibraryNamespaces;
  private readonly unconfigured = memoised((architecture: Listed) => this.analyse(architecture));

  constructor(private readonly catalogue: Catalogue) {
    this.libraries = new LibraryNamespaces(catalogue);
  }

  entity(request: EntityRequest): AnalysedEntity {
    const { library, name, architecture: wanted, configuration, span } = request;
    const configured = configuration && configuredName(configuration.block);
    if (wanted && configured && wanted.key !== configured.key) {
      throw new InputError(`the architecture that is bound is ${wanted.text}`, configured.span);
    }
    const entity = this.listed(library, name, "entity", span);
    const { generics } = this.catalogue.parse(entity, "entity").unit;
    const architecture = this.architectureOf(entity, wanted ?? configured, span);
    const given = staticActuals(generics, request);
    return configuration || given ? this.analyse(architecture, configuration, given) : this.unconfigured(architecture);
  }

  configuration(library: string, name: string, span?: Span): EntityRequest {
    const { context, unit } = this.catalogue.parse(this.listed(library, name, "configuration", span), "configuration");
    if (unit.vunits.length > 0) throw unsupported("binding a vunit in a configuration", unit.vunits[0].span);
    const uses = unit.declarations.filter((declaration) => declaration.kind === "use");
    return {
      library,
      name: unit.entity.key,
      configuration: enter(unit.block, [...context, ...uses]),
      span: unit.entity.span,
    };
  }

  defaultEntity(library: string, { key, text }: ast.Identifier, span: Span): EntityRequest {
    const all = this.catalogue.primaries(key).filter(({ kind }) => kind === "entity");
    const near = all.filter(({ file }) => file.library === library);
    const found = only(near.length > 0 ? near : all, span);
    if (!found) throw new InputError(`there is no entity for the component ${text}`, span, "add its file, or LIB=PATH");
    return { library: found.file.library, name: key, span };
  }

  private listed(library: string, name: string, kind: "entity" | "configuration", span?: Span): Listed {
    const found = this.catalogue.primary(library, name, span);
    if (found?.kind === kind) return found;
    throw new InputError(`the library ${library} has no ${kind} ${name}`, span, "add its file, or LIB=PATH");
  }

  /** Where none is named, the last in the file, as a compiler would have it. Files have no order. */
  private architectureOf(entity: Listed, wanted: ast.Identifier | undefined, use?: Span): Listed {
    const all = this.catalogue.secondaries(entity, "architecture");
    const names = all.map(({ name }) => name.text);
    const last = all.at(-1);
    if (!last) {
      throw new InputError(
        `the entity ${entity.name.text} has no architecture`,
        use ?? entity.name.span,
        "add its file",
      );
    }
    const rival = all.find(
      ({ file, name }) => file.source.text !== last.file.source.text && name.key !== last.name.key,
    );
    if (!wanted && rival) {
      const places = [rival, last].map(({ name }) => `${name.text} (${locationOf(name.span)})`).join(" and ");
      const hint = `name one, as in ${entity.name.text}(${last.name.text}), or leave a file out`;
      throw new InputError(
        `${entity.name.text} has architectures in several files: ${places}`,
        use ?? entity.name.span,
        hint,
      );
    }
    const { key, text, span } = wanted ?? last.name;
    const found = only(
      all.filter(({ name }) => name.key === key),
      use,
    );
    if (found) return found;
    throw new InputError(
      `${entity.name.text} has no architecture ${text}`,
      span,
      didYouMean(text, names) ?? `it has ${names.join(", ")}`,
    );
  }

  private vunitRegions(entity: Listed, architecture: Listed, outer: Scope): Region[] {
    return boundVunits(this.catalogue, entity).flatMap((vunit) => {
      const wanted = vunit.unit.architecture;
      if (wanted && this.architectureOf(entity, wanted).name.key !== architecture.name.key) return [];
      let scope = outer;
      return lineageOf(this.catalogue, vunit).map(({ context, unit }) => {
        scope = applyContext(scope.nested(unit.name), context);
        return regionOf({ units: this, library: entity.file.library, scope }, unit);
      });
    });
  }

  private analyse(architecture: Listed, configuration?: Configuration, given?: GenericActuals): AnalysedEntity {
    const { library } = architecture.file;
    const body = this.catalogue.parse(architecture, "architecture");
    const listed = this.listed(library, body.unit.entity.key, "entity", body.unit.entity.span);
    const head = this.catalogue.parse(listed, "entity");
    const outer = unitScope(this.libraries.openerFor(library), head);
    const context = outer.here();
    const generics = declareGenerics(outer, head.unit.generics, given);
    const ports = declareInterface(outer, head.unit.ports, "port");
    const first = regionOf({ units: this, library, scope: outer }, head.unit);
    const scope = applyContext(outer.continued(body.unit.name), body.context);
    const regions = [
      first,
      regionOf({ units: this, library, scope, configuration }, body.unit),
      ...this.vunitRegions(listed, architecture, scope),
    ];
    const region = {
      declarations: regions.flatMap(({ declarations }) => declarations),
      statements: regions.flatMap(({ statements }) => statements),
    };
    const { text, span } = head.unit.name;
    return {
      context,
      scope,
      genericMap: given && constantAssociations(head.unit.generics, given),
      entity: { name: text, library, architecture: body.unit.name.text, generics, ports, region, span },
    };
  }
}
