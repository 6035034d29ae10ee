import type { Rewriter, Term } from "../../logic/index.js";
import type { Machine, Register } from "../machine/index.js";

/** The writes to a visible storage, or the redirects of the program counter. */
export interface Target {
  readonly register: Register;
  /** For a memory: a variable for any one of its addresses. The other terms speak of that word alone. */
  readonly address?: Term;
  readonly enable: Term;
  readonly data: Term;
  /** For a memory without a write enable: the address to which bubbles write. Those writes do not count. */
  readonly dump?: Term;
}

/** What the instruction in one stage does to a target. */
export interface Effect {
  readonly target: Target;
  /** In this cycle the target is written, and it is this stage's doing. */
  readonly acts: Term;
  /** Like `data`: what the instruction would do if it were alone, but with the values that its bypasses deliver. */
  readonly enable: Term;
  readonly data: Term;
}

export interface Stage {
  /** The program counter is stage 1. */
  readonly number: number;
  readonly registers: readonly Register[];
  /** The stage keeps its contents. Stage 1 does so unless it passes an instruction on. */
  readonly holds: Term;
  /** An older instruction redirects the program counter. */
  readonly cancelled: Term;
  /** What the registers of the next stage would load from an instruction that is alone, bypasses aside. */
  readonly loads: ReadonlyMap<Register, Term>;
  readonly effects: readonly Effect[];
  /** What it would hand to the micro-architectural units. */
  readonly handed: ReadonlyMap<Register, Term>;
  /** The multiplexers that can put a later stage's value in the place of one that was read. */
  readonly bypasses: ReadonlySet<Term>;
  /** A term's value for an instruction that is alone, in which no bypass acts. */
  readonly alone: Rewriter;
}

/**
 * The stages of a processor, and how instructions move through them. All of it is inferred and none of it is trusted:
 * the monitors compare it with the design in each cycle, so that a wrong guess gives an alarm and never a proof.
 */
export interface Pipeline {
  readonly machine: Machine;
  /** Stage `n` is at index `n - 1`. */
  readonly stages: readonly Stage[];
  /** The program counter moves on in sequence, and so an instruction enters stage 2. */
  readonly advances: Term;
  /** Where it moves to. */
  readonly successor: Term;
  readonly redirect: Target;
  /** One for each visible storage. */
  readonly writes: readonly Target[];
  /** Over the parameters: the values of a bubble, and of the control registers and inputs while nothing waits. */
  readonly idle: ReadonlyMap<Term, Term>;
  /** The micro-architectural registers that hold data, such as those of a multiplier. The others hold control state. */
  readonly units: readonly Register[];
}

export const stageOf = ({ stages }: Pipeline, register: Register): Stage | undefined =>
  stages.find(({ registers }) => registers.includes(register));

export const writersOf = ({ stages }: Pipeline, target: Target): Stage[] =>
  stages.filter(({ effects }) => effects.some((effect) => effect.target === target));

/** All that the instruction in a stage computes. */
export const resultsOf = ({ loads, effects, handed }: Pick<Stage, "loads" | "effects" | "handed">): Term[] => [
  ...handed.values(),
  ...loads.values(),
  ...effects.flatMap(({ enable, data }) => [enable, data]),
];
