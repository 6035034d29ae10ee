import { InputError } from "../../diagnostics/diagnostic.js";
import type { Node } from "./ast.js";
import { MAX_EXPRESSION_DEPTH } from "./limits.js";

/** The parser reads a chain of operators or suffixes in a loop, but its tree is deep, and later passes recurse. */
const LEVELS = /^(?:binary|unary|parenthesized|aggregate|selected|call|attribute|qualified|psl.*)$/;

/** Refuses a tree with an expression deeper than the limit, without itself recursing. */
export function checkExpressionDepth(root: object): void {
  const pending = [root];
  const depths = [0];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { kind, span } = part as Partial<Node<string>>;
    const depth = (depths.pop() ?? 0) + (kind && LEVELS.test(kind) ? 1 : 0);
    if (depth > MAX_EXPRESSION_DEPTH) {
      const hint = "split it, or group its operands with parentheses";
      throw new InputError(`this expression chains more than ${MAX_EXPRESSION_DEPTH} operations`, span, hint);
    }
    for (const child of Object.values(part)) {
      if (typeof child !== "object" || child === null || child === span) continue;
      pending.push(child);
      depths.push(depth);
    }
  }
}
