/** When a stage holds. */
import { all, contains, FALSE, isConstant, substitute, variablesOf, type Term } from "../../logic/index.js";
import type { Machine, Register } from "../machine/index.js";
import { assuming } from "./entailment.js";
import { factsOf, loadingOf } from "./loading.js";
import type { Target } from "./pipeline.js";

export const holdsOf = ({ next, variable }: Register): Term => loadingOf(next, variable).holds;

/**
 * For each stage from 2 on. Data registers may also hold while a bubble enters, and operands may be refreshed in a
 * stall, so it goes by the registers that can make a bubble of the stage, such as a valid bit or an opcode.
 */
export function holdConditions(
  { visible, fetch }: Machine,
  stages: readonly (readonly Register[])[],
  advances: Term,
  targets: readonly Target[],
  idle: ReadonlyMap<Term, Term>,
): Term[] {
  const flow = assuming(advances);
  const isOperand = ({ next, variable }: Register): boolean =>
    variable.sort !== "bool" && visible.some((storage) => variablesOf(next).includes(storage.variable));
  const conditions: Term[] = [];
  let later: readonly Register[] = [];
  for (const registers of stages.slice(1).reverse()) {
    const others = new Map([...idle].filter(([variable]) => !registers.some((own) => own.variable === variable)));
    const signs = [...targets.map(({ enable }) => enable), ...later.map(({ next }) => flow(next))]
      .map((sign) => substitute(sign, others))
      .filter((sign) => !isConstant(sign));
    const silences = ({ variable }: Register): boolean =>
      signs.some((sign) => isConstant(substitute(sign, new Map([[variable, idle.get(variable) as Term]]))));
    // The valid bit of stage 2 need not hold, since it would only be set again.
    const isFirst = registers === stages[1];
    const takesWord = ({ next }: Register): boolean => isFirst && contains(next, fetch.variable);
    const counts = (register: Register): boolean => !isFirst || takesWord(register) || holdsOf(register) !== FALSE;
    const keys = registers.filter((register) => silences(register) && !isOperand(register) && counts(register));
    later = [keys, registers.filter(takesWord)].find(({ length }) => length > 0) ?? registers;
    const holds = later.map(holdsOf);
    conditions.unshift(holds.includes(FALSE) ? FALSE : all(factsOf(all(holds))));
  }
  return conditions;
}
