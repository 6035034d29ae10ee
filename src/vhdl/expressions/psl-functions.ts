/** PSL's built-in functions. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import { BOOLEAN, INTEGER } from "../builtin/types.js";
import type * as ast from "../syntax/ast.js";
import type { PslFunction } from "../typed/index.js";
import { known, type Operand, type Reader } from "./operand.js";
import { plainArguments } from "./parts.js";

const NAMES: readonly PslFunction["name"][] = [
  "prev",
  "stable",
  "rose",
  "fell",
  "onehot",
  "onehot0",
  "countones",
  "isunknown",
];

/** Absent where `node` is no call of one. A declaration of the design hides the built-in function. */
export function pslFunctionCall(reader: Reader, node: ast.CallName): Operand | undefined {
  const { prefix, span } = node;
  if (reader.dialect !== "psl" || prefix.kind !== "simple") return undefined;
  const name = NAMES.find((key) => key === prefix.identifier.key);
  if (!name || reader.scope.lookup(prefix.identifier).length > 0) return undefined;
  const [first, ...rest] = plainArguments(node);
  if (rest.length > (name === "prev" ? 1 : 0)) throw unsupported(`${name} with a clock of its own`, span);
  const operand = reader.alone(first);
  const count = rest.length > 0 ? reader.as(rest[0], INTEGER.type) : undefined;
  const result = name === "countones" ? INTEGER.type : BOOLEAN.type;
  return known({ kind: "pslFunction", name, operand, count, type: name === "prev" ? operand.type : result, span });
}
