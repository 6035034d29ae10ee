/** Sorts the leaves of the program counter: it holds, moves on in sequence, or is redirected. */
import { InputError } from "../../diagnostics/diagnostic.js";
import {
  and,
  contains,
  FALSE,
  ite,
  linearForm,
  not,
  some,
  substitution,
  TRUE,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import { cofactor } from "../../rules/index.js";
import type { Machine } from "../machine/index.js";
import { wraps } from "../machine/wrapping.js";
import type { Pipeline } from "./pipeline.js";

interface Leaf {
  readonly guard: Term;
  readonly value: Term;
}

/** How many selects deep a step such as `pc + (offset when taken else 1)` is looked for. */
const MOST_LIFTED = 3;

class Leaves {
  constructor(private readonly machine: Machine) {}

  /** It follows from the address and the word that is being fetched. */
  isSequential(value: Term): boolean {
    const { pc, fetch } = this.machine;
    const read = this.signalsIn(value);
    return read.length > 0 && read.every((variable) => variable === pc.variable || variable === fetch.variable);
  }

  of(value: Term, guard: Term): Leaf[] {
    const select = guard === FALSE ? undefined : this.selectIn(value);
    if (!select) return guard === FALSE ? [] : [{ guard, value }];
    return [true, false].flatMap((taken) =>
      this.of(cofactor(value, select, taken), and(guard, taken ? select : not(select))),
    );
  }

  private signalsIn(term: Term): Term[] {
    return variablesOf(term).filter((variable) => !this.machine.isFixed(variable));
  }

  private selectIn(value: Term): Term | undefined {
    const { variable: pc } = this.machine.pc;
    if (!contains(value, pc)) return undefined;
    if (value.op !== "ite" || wraps(this.machine, value)) return this.liftable(value, MOST_LIFTED);
    // A choice by the address alone, such as going back to 0 after the last, is part of the step.
    const isStep = this.signalsIn(value).length === 1 && !value.args.includes(pc);
    return isStep ? undefined : value.args[0];
  }

  /** The select of an operand, behind which a sum has a sequential value. */
  private liftable(value: Term, depth: number): Term | undefined {
    if (depth === 0 || this.isSequential(value)) return undefined;
    const { atoms } = linearForm(wraps(this.machine, value) ? value.args[1] : value);
    const selects = atoms.filter((atom) => atom.op === "ite" && !wraps(this.machine, atom)).map(({ args }) => args[0]);
    return selects.find((select) =>
      [true, false]
        .map((taken) => cofactor(value, select, taken))
        .some((side) => this.isSequential(side) || this.liftable(side, depth - 1)),
    );
  }
}

/** The value of whichever leaf is chosen. */
const merged = (leaves: readonly Leaf[]): Term =>
  leaves.slice(1).reduce((rest, { guard, value }) => ite(guard, value, rest), leaves[0].value);

export function counterOf(machine: Machine): Pick<Pipeline, "advances" | "successor" | "redirect"> {
  const { pc, registers } = machine;
  const tree = new Leaves(machine);
  const moves = tree.of(pc.next, TRUE).filter(({ value }) => value !== pc.variable);
  const sequential = moves.filter(({ value }) => tree.isSequential(value));
  // A step such as "skip the next instruction" is chosen by a later stage, and so never while the pipeline is empty.
  const known = registers.flatMap(({ variable, start }) =>
    start && variable !== pc.variable ? [[variable, start] as const] : [],
  );
  const atStart = substitution(new Map(known));
  const usual = new Set(sequential.filter(({ guard }) => atStart(guard) !== FALSE).map(({ value }) => value));
  const steps = sequential.filter(({ value }) => usual.size === 0 || usual.has(value));
  if (steps.length === 0) {
    const hint = "--pc names the register that holds the address of the word being fetched";
    throw new InputError(`no pipeline found: ${pc.variable.name} never moves on to a next address`, pc.net.span, hint);
  }
  const jumps = moves.filter((leaf) => !steps.includes(leaf));
  const guardOf = (leaves: readonly Leaf[]): Term => some(leaves.map(({ guard }) => guard));
  return {
    advances: guardOf(steps),
    successor: merged(steps),
    redirect: { register: pc, enable: guardOf(jumps), data: jumps.length > 0 ? merged(jumps) : pc.variable },
  };
}
