/** Splits the next value of a storage into its data and the conditions under which it loads, stalls and is cleared. */
import { all, and, conjuncts, FALSE, isConstant, ite, not, some, TRUE, type Term } from "../../logic/index.js";
import { memoised } from "../../memoised.js";
import type { Register } from "../machine/index.js";
import type { Pipeline, Stage } from "../pipeline/index.js";
import { assuming } from "../pipeline/entailment.js";
import { factsOf, loadingOf } from "../pipeline/loading.js";

export interface Controls {
  readonly data: Term;
  readonly enable: Term;
  /** For a write port, unless it writes all words at once. */
  readonly address?: Term;
  /** For a pipeline register. */
  readonly stall?: Term;
  readonly clear?: Term;
}

export function registerControls({ variable }: Register, next: Term): Controls {
  const { holds, data = variable } = loadingOf(next, variable);
  return { data, enable: not(holds) };
}

/** Takes the guards of constant leaves off the top of a value, as far as they are flushes and not decoding. */
function withoutFlushes(value: Term, bubble: Term | undefined, flushes: (guard: Term) => boolean): [Term, Term] {
  const split = (passes: Term): [flush: Term, rest: Term] => {
    const parts = conjuncts(and(passes, TRUE));
    return [some(parts.map(not).filter(flushes)), all(parts.filter((part) => !flushes(not(part))))];
  };
  if (value.sort === "bool") {
    const active = (level: Term): Term => (bubble === TRUE ? not(level) : level);
    const [flush, rest] = split(active(value));
    return [flush, active(rest)];
  }
  if (value.op !== "ite" || !value.args.some(isConstant)) return [FALSE, value];
  const [select, a, b] = value.args;
  const [passes, data, constant] = isConstant(b) && a !== bubble ? [select, a, b] : [not(select), b, a];
  const [flush, rest] = split(passes);
  const [inner, loaded] = withoutFlushes(data, bubble, flushes);
  return [some([flush, and(rest, inner)]), ite(rest, loaded, constant)];
}

/** `before` is the stage from which the register loads. */
export function pipelineControls({ machine, idle }: Pipeline, before: Stage, register: Register, next: Term): Controls {
  const { data: value, enable: loads } = registerControls(register, next);
  const moving = assuming(and(not(before.holds), not(before.cancelled)));
  const flushes = (guard: Term): boolean => before.alone(moving(machine.resolve(guard))) === FALSE;
  const [flush, data] = withoutFlushes(value, idle.get(register.variable), flushes);
  const causes = conjuncts(and(not(flush), TRUE)).map(not);
  const clear = some(causes.map((cause) => and(cause, assuming(cause)(loads))));
  return { data, enable: TRUE, stall: all(factsOf(assuming(not(clear))(not(loads)))), clear };
}

/** One for each indexed assignment. */
export function writePorts(next: Term): Controls[] {
  const isSame = (a: Controls, b: Controls): boolean => a.address === b.address && a.data === b.data;
  const portsIn = memoised(({ op, args }: Term): readonly Controls[] => {
    if (op === "store") return [...portsIn(args[0]), { address: args[1], data: args[2], enable: TRUE }];
    if (op === "lambda") return [{ data: args[0], enable: TRUE }];
    if (op !== "ite") return [];
    const sides = args.slice(1).map(portsIn);
    const ports = sides.flat().filter((port, i, both) => both.findIndex((other) => isSame(port, other)) === i);
    return ports.map((port) => {
      const [a, b] = sides.map((side) => some(side.filter((one) => isSame(one, port)).map(({ enable }) => enable)));
      return { ...port, enable: ite(args[0], a, b) };
    });
  });
  return [...portsIn(next)];
}
