import type { Span } from "../../diagnostics/source.js";
import { shelf } from "../../vhdl/library/shelf.js";
import type { DesignUnit, InterfaceDeclaration } from "../../vhdl/syntax/ast.js";
import { keyOf } from "../../vhdl/syntax/identifier.js";
import type { DesignEntity } from "../../vhdl/typed/index.js";

/** A generic or a port, in the words of its declaration. */
export interface Declared {
  readonly name: string;
  readonly subtype: string;
  readonly initial?: string;
}

/** A test bench that repeats these declarations needs to know nothing of their types. */
export interface EntityText {
  readonly context: readonly string[];
  readonly generics: readonly Declared[];
  readonly ports: readonly Declared[];
}

const verbatim = ({ source, start, end }: Span): string => source.text.slice(start, end);

function declared(declarations: readonly InterfaceDeclaration[]): Declared[] {
  return declarations.flatMap((declaration) => {
    if (declaration.kind !== "interfaceObject") return [];
    const [subtype, initial] = [declaration.subtype, declaration.initial].map((node) => node && verbatim(node.span));
    return declaration.names.map(({ text }) => ({ name: text, subtype: subtype ?? "", initial }));
  });
}

/** A type that is named as `library.package.type` brings no literals or operators with it. */
function packagesNamedIn(declarations: readonly Declared[]): string[] {
  return declarations.flatMap(({ subtype }) => {
    const [, name] = /^(\w+\.\w+)\.\w/.exec(subtype) ?? [];
    return name ? [`use ${name}.all;`] : [];
  });
}

/** The text of the top entity's header, with the context clauses of the entity and of an architecture in its file. */
export function entityText(top: DesignEntity, simulationCode?: boolean): EntityText {
  const { units } = shelf().parse(top.span.source, { simulationCode });
  const key = keyOf(top.name);
  const belongs = ({ unit }: DesignUnit): boolean =>
    unit.kind === "architecture"
      ? unit.entity.key === key && unit.name.key === keyOf(top.architecture)
      : unit.kind === "entity" && unit.name.key === key;
  const own = units.filter(belongs);
  const entity = own.map(({ unit }) => unit).findLast((unit) => unit.kind === "entity");
  if (!entity) throw new Error(`entity ${top.name} is not in ${top.span.source.path}`);
  const [generics, ports] = [declared(entity.generics), declared(entity.ports)];
  const clauses = own.flatMap(({ context }) => context.map(({ span }) => verbatim(span)));
  return { context: [...new Set([...clauses, ...packagesNamedIn([...generics, ...ports])])], generics, ports };
}
