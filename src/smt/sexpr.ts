export type SExpr = string | SExpr[];

/** The expressions of a reply. */
export function parseSExprs(text: string): SExpr[] {
  const open: SExpr[][] = [[]];
  for (const token of text.match(/[()]|\|[^|]*\||[^\s()]+/g) ?? []) {
    if (token === "(") open.push([]);
    else {
      const item = token === ")" ? open.pop() : token;
      if (item === undefined || open.length === 0) throw new Error(`unbalanced reply from Z3: ${text}`);
      open[open.length - 1].push(item);
    }
  }
  return open[0];
}

/** A numeral, possibly negated, or a truth value as 0 or 1. */
export function valueOf(expression: SExpr): bigint {
  if (typeof expression !== "string") return -valueOf(expression[1]);
  return expression === "true" ? 1n : expression === "false" ? 0n : BigInt(expression);
}
