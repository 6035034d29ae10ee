import type { Named } from "../../monitors/index.js";
import type { DesignEntity, ObjectDeclaration, Type } from "../../vhdl/typed/index.js";

function leaves(name: string, type: Type, role: Named["role"]): Named[] {
  if (type.kind === "record")
    return type.fields.flatMap((field) => leaves(`${name}.${field.name}`, field.subtype.type, role));
  const isBit = type.predefined === "std_ulogic" || type.predefined === "bit";
  return [{ name, role, type: isBit ? "bit" : type.predefined === "boolean" ? "boolean" : "word" }];
}

/** The generics and the ports, with records split into their fields. */
export function namesOf({ generics, ports }: DesignEntity): Named[] {
  return [
    ...generics.flatMap(({ name, subtype }) => leaves(name, subtype.type, "generic")),
    ...ports.flatMap(({ name, subtype, mode }) => leaves(name, subtype.type, mode === "in" ? "in" : "out")),
  ];
}

const isInteger = ({ subtype }: ObjectDeclaration): boolean => subtype.type.kind === "integer";

export const integerGenerics = ({ generics }: DesignEntity): string[] =>
  generics.filter(isInteger).map(({ name }) => name);

export const integerConstants = ({ region }: DesignEntity): string[] =>
  region.declarations.flatMap((each) =>
    each.kind === "object" && each.class === "constant" && isInteger(each) ? [each.name] : [],
  );
