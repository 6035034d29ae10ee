import { all, and, conjuncts, FALSE, not, some, substitute, TRUE, type Term } from "../logic/index.js";
import { cofactor } from "./holding.js";
import type { Driven, Netlist } from "./netlist.js";

/** `conditions -> net := value`. The rules of a net exclude each other, and where none applies it keeps its value. */
export interface Rule {
  readonly conditions: readonly Term[];
  readonly value: Term;
}

/** Deeper branches stay inside the value, since a shared tree has exponentially many paths. */
const MAX_RULES = 32;

function paths(root: Rule): Rule[] {
  const rules = [root];
  for (let i = 0; i < rules.length;) {
    const { conditions, value } = rules[i];
    if (value.op !== "ite" || rules.length >= MAX_RULES) i++;
    else {
      const [condition, then, otherwise] = value.args;
      const branch = (taken: Term, rest: Term): Rule => ({
        conditions: [...conditions, ...conjuncts(taken)],
        value: rest,
      });
      rules.splice(i, 1, branch(condition, then), branch(not(condition), otherwise));
    }
  }
  return rules;
}

/** A decision over booleans is flattened to `and` and `or`, so its tree is recovered from the cofactors. */
function booleanRules(netlist: Netlist, { net, update, settled }: Driven): Rule[] {
  const [fromLow, fromHigh] = [false, true].map((old) => cofactor(settled, net.variable, old));
  const holds = conjuncts(and(fromHigh, not(fromLow)));
  const edges = netlist.edgesOf(update).map((edge) => edge.variable);
  const known = [...holds, ...(edges.length === 1 ? edges : [])];
  const loaded = substitute(
    update,
    new Map(known.map((fact) => (fact.op === "not" ? [fact.args[0], FALSE] : [fact, TRUE]))),
  );
  const atEdge = paths({ conditions: [...holds, some(edges)], value: loaded });
  if (fromLow !== FALSE && fromHigh !== TRUE && settled.op === "ite") return paths({ conditions: [], value: update });
  return [
    { conditions: conjuncts(fromLow), value: TRUE },
    { conditions: conjuncts(not(fromHigh)), value: FALSE },
    ...atEdge,
  ];
}

export function rulesOf(netlist: Netlist, driven: Driven): Rule[] {
  const { net, kind, update, settled } = driven;
  if (kind === "wire") return paths({ conditions: [], value: settled });
  const rules = update.sort === "bool" ? booleanRules(netlist, driven) : paths({ conditions: [], value: update });
  return rules.filter(({ conditions, value }) => value !== net.variable && all(conditions) !== FALSE);
}
