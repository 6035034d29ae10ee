/** The values of an empty pipeline in which nothing waits. */
import {
  contains,
  FALSE,
  int,
  isConstant,
  lambda,
  leavesOf,
  not,
  some,
  substitute,
  substitution,
  TRUE,
  variablesOf,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { cofactor } from "../../rules/index.js";
import type { Machine, Register } from "../machine/index.js";
import { assuming, entails } from "./entailment.js";

/** A wider micro-architectural register holds data, unless it makes the pipeline wait. */
const WIDEST_CONTROL = 255;

/** The one constant that takes the place of the fetched word in a flush. */
function flushedWord({ next }: Register, fetch: Term): Term | undefined {
  const leaves = leavesOf(next);
  const constants = leaves.filter(isConstant);
  return leaves.includes(fetch) && constants.length === 1 ? constants[0] : undefined;
}

function lowestValue({ variable, net }: Register): Term {
  if (variable.sort === "int") return net.low ?? (variable.min > 0 ? int(variable.min) : ZERO);
  return variable.sort === "bool" ? FALSE : lambda(ZERO);
}

/** For each register that is not visible, the value that it most likely has in a bubble. */
export function bubbleValues({ registers, visible, pc, fetch }: Machine): Map<Term, Term> {
  const hidden = registers.filter((register) => register !== pc && !visible.includes(register));
  return new Map(hidden.map((r) => [r.variable, flushedWord(r, fetch.variable) ?? r.start ?? lowestValue(r)]));
}

/** The levels of the inputs that can stop the pipeline or write to it, at which they do neither. `loads` are its enables. */
export function quietInputs(
  { inputs }: Machine,
  advances: Term,
  loads: readonly Term[],
  enables: readonly Term[],
  bubbles: ReadonlyMap<Term, Term>,
): Map<Term, Term> {
  const whileEmpty = substitution(bubbles);
  const levels = new Map<Term, Term>();
  for (const { variable } of inputs.filter((input) => input.variable.sort === "bool")) {
    const wishes = [whileEmpty(advances), not(whileEmpty(some(enables))), ...loads, advances];
    const wish = wishes.map((one) => substitute(one, levels)).find((candidate) => contains(candidate, variable));
    if (!wish) continue;
    const prefersHigh = entails(cofactor(wish, variable, false), cofactor(wish, variable, true));
    levels.set(variable, prefersHigh ? TRUE : FALSE);
  }
  return levels;
}

/** Which of the micro-architectural registers hold data rather than control state. */
export function unitsAmong(others: readonly Register[], { visible, registers }: Machine, advances: Term): Register[] {
  const steering = new Set(variablesOf(advances));
  const flow = assuming(advances);
  const fed = new Set(visible.map(({ variable }) => variable));
  const loads = registers.map(({ next, variable }) => ({ variable, sources: variablesOf(flow(next)) }));
  for (const source of fed) for (const { variable, sources } of loads) if (sources.includes(source)) fed.add(variable);
  const isWide = ({ sort, max }: Term): boolean => sort === "array" || max > WIDEST_CONTROL;
  const keepsData = ({ variable, next }: Register): boolean =>
    fed.has(variable) && (variable.sort !== "bool" || contains(next, variable));
  return others.filter((other) => !steering.has(other.variable) && (isWide(other.variable) || keepsData(other)));
}
