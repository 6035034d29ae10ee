/** Names in an option's value that reach down the hierarchy: `inst.name`, `block.name`, `lanes(2).name`. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { attempt } from "../names/lazy.js";
import { absentFrom } from "../names/lookup.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import { reference } from "./objects.js";
import { known, type Descent, type Meaning, type Reader } from "./operand.js";
import { onlyArgument } from "./parts.js";
import { staticValue } from "./static.js";

export function descentInto(scope: Scope, name: ast.Identifier, above: readonly string[] = []): Descent | undefined {
  const label = scope.label(name.key);
  return label && label.inner.length > 0 ? { kind: "descent", label, through: [...above, name.key] } : undefined;
}

export function indexedDescent(reader: Reader, { label, through }: Descent, node: ast.CallName): Descent {
  if (!label.indexed) throw new InputError(`${label.name.text} takes no index here`, node.span);
  const argument = onlyArgument(node);
  const index = staticValue(reader.alone(argument));
  if (index === undefined) throw new InputError(`the index of ${label.name.text} must be a literal`, argument.span);
  const step = `${label.name.key}(${index})`;
  return { kind: "descent", label: { ...label, indexed: false }, through: [...through.slice(0, -1), step] };
}

function memberOf(scope: Scope, through: readonly string[], { suffix, span }: ast.SelectedName): Meaning | undefined {
  const [found] = scope.members(suffix.key);
  if (found?.kind === "object") return { kind: "value", operand: known({ ...reference(found.object, span), through }) };
  return descentInto(scope, suffix, through);
}

/** Of the branches of a generate statement, the first that has the name gives it its type. */
export function selectedBelow({ label, through }: Descent, node: ast.SelectedName): Meaning {
  const { text } = label.name;
  if (label.indexed)
    throw new InputError(`${text} needs an index`, node.prefix.span, `write ${text}(0).${node.suffix.text}`);
  const branches = label.inner.map((open) => attempt(open));
  const scopes = branches.filter((branch): branch is Scope => !(branch instanceof InputError));
  for (const scope of scopes) {
    const member = memberOf(scope, through, node);
    if (member) return member;
  }
  throw branches.find((branch) => branch instanceof InputError) ?? absentFrom(scopes[0].asNamespace(text), node.suffix);
}
