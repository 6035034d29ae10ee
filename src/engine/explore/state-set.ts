import { groupBy } from "../../group-by.js";
import { and, FALSE, int, not, some, TRUE, within, type Term } from "../../logic/index.js";

/** The condition that `variables` have the values of one of `rows`. Equal parts are shared, as in a decision diagram. */
export function oneOf(variables: readonly Term[], rows: readonly (readonly bigint[])[], column = 0): Term {
  if (rows.length === 0) return FALSE;
  if (column === variables.length) return TRUE;
  const variable = variables[column];
  const byValue = groupBy(rows, (row) => row[column]);
  const ranges: { low: bigint; high: bigint; rest: Term }[] = [];
  for (const [value, group] of [...byValue].sort(([a], [b]) => Number(a - b))) {
    const [rest, last] = [oneOf(variables, group, column + 1), ranges.at(-1)];
    if (last?.rest === rest && last.high + 1n === value) last.high = value;
    else ranges.push({ low: value, high: value, rest });
  }
  const test = (low: bigint, high: bigint): Term => {
    if (variable.sort !== "bool") return within(variable, int(low), int(high));
    return low !== high ? TRUE : low === 1n ? variable : not(variable);
  };
  return some(ranges.map(({ low, high, rest }) => and(test(low, high), rest)));
}
