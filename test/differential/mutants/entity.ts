/** Reads an entity with patterns, so that the oracle shares no code with genproof. */

export interface Declared {
  readonly name: string;
  readonly subtype: string;
  readonly isInput: boolean;
}

export interface Entity {
  readonly name: string;
  /** The library and use clauses. */
  readonly context: string;
  readonly generics: readonly Declared[];
  readonly ports: readonly Declared[];
}

function declaredIn(list = ""): Declared[] {
  return list.split(";").flatMap((item) => {
    const [, names, mode, subtype] = /^\s*(?:constant )?([^:]+):\s*(in |out )?\s*(.*?)\s*(?::=.*)?$/s.exec(item) ?? [];
    return names?.split(",").map((name) => ({ name: name.trim(), subtype, isInput: mode === "in " })) ?? [];
  });
}

export function entityOf(source: string): Entity {
  const pattern = /^(.*?)entity (\w+) is\s*(?:generic\s*\((.*?)\);\s*)?port\s*\((.*?)\);\s*end\b/s;
  const [, context, name, generics, ports] = pattern.exec(source.replace(/--.*/g, ""))!;
  return { name, context, generics: declaredIn(generics), ports: declaredIn(ports) };
}
