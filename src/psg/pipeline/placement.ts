/** Gives each pipeline register its stage. The registers that get none are micro-architectural. */
import {
  contains,
  FALSE,
  isConstant,
  substitute,
  substitution,
  TRUE,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import type { Machine, Register } from "../machine/index.js";
import { assuming } from "./entailment.js";
import { loadingOf } from "./loading.js";
import type { Target } from "./pipeline.js";

/** A register that is neither visible nor a memory. */
interface Candidate {
  readonly register: Register;
  /** What it loads while the pipeline flows, which leaves stalls and flushes out. */
  readonly flowing: Term;
  readonly sources: readonly Term[];
  /** It then loads in every cycle. */
  readonly isEnabled: boolean;
}

/** A flag that turns over whenever a word is fetched. */
function isValidBit({ register: { variable, start }, flowing, isEnabled }: Candidate): boolean {
  return variable.sort === "bool" && isEnabled && isConstant(flowing) && (start ? flowing !== start : flowing === TRUE);
}

class Placement {
  readonly stages = new Map<Term, number>();
  private readonly candidates: readonly Candidate[];
  /** What the visible writes read, with the stage that makes them. */
  private readonly writes: { readonly stage: number; readonly sources: readonly Term[] }[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly advances: Term,
  ) {
    const { registers, pc, visible } = machine;
    const flow = assuming(advances);
    this.candidates = registers
      .filter((register) => register !== pc && !visible.includes(register) && register.variable.sort !== "array")
      .map((register) => {
        const { holds, data: flowing = register.variable } = loadingOf(flow(register.next), register.variable);
        return { register, flowing, sources: variablesOf(flowing), isEnabled: holds === FALSE };
      });
  }

  /** A register comes one stage after the earliest of its sources. */
  followWord(): void {
    this.stages.set(this.machine.fetch.variable, 1);
    for (const { register } of this.candidates.filter(isValidBit)) this.stages.set(register.variable, 2);
    this.forward(({ sources }) => sources);
    // A register may also carry a stall or a flush on as data.
    this.forward(({ register: { variable, next }, sources }) =>
      sources.length > 0 || contains(this.advances, variable) ? [] : variablesOf(next),
    );
  }

  /** A stage makes a write if it can enable it while the others hold bubbles. */
  findWrites(targets: readonly Target[], bubbles: ReadonlyMap<Term, Term>): void {
    const copies = this.candidates
      .filter(({ sources }) => this.bringsData(sources))
      .map(({ register }) => register.variable);
    const isOpen = (variable: Term, stage: number): boolean =>
      this.stages.has(variable) ? this.stages.get(variable) === stage : copies.includes(variable);
    for (const stage of new Set(this.stages.values())) {
      const others = [...bubbles].filter(([variable]) => !isOpen(variable, stage));
      for (const { enable, data } of targets) {
        const alone = substitute(enable, new Map(others));
        const isSteered = variablesOf(alone).some((variable) => stage > 1 && this.stages.get(variable) === stage);
        if (alone !== FALSE && isSteered) this.writes.push({ stage, sources: variablesOf(enable, data) });
      }
    }
  }

  /** A pipeline register lies on a chain to a visible write on which the stage rises by one at each register. */
  keepChains(): void {
    const at = (stage: number, read: readonly Term[]): Candidate[] =>
      this.candidates.filter(
        ({ register: { variable } }) => this.stages.get(variable) === stage && read.includes(variable),
      );
    const chained = new Set(this.writes.flatMap(({ stage, sources }) => at(stage, sources)));
    for (const { register } of chained) {
      const before = (this.stages.get(register.variable) as number) - 1;
      for (const source of at(before, variablesOf(register.next))) chained.add(source);
    }
    const kept = new Set([...chained].map(({ register }) => register.variable));
    for (const variable of this.stages.keys()) if (!kept.has(variable)) this.stages.delete(variable);
  }

  /** Any stage may copy the program counter, a visible register or an input, so a copy is placed by its last reader. */
  placeCopies(bubbles: ReadonlyMap<Term, Term>): void {
    const unbypassed = substitution(new Map([...bubbles].filter(([variable]) => this.stages.has(variable))));
    const loose = this.candidates.filter(
      ({ register: { variable }, flowing }) => !this.stages.has(variable) && !contains(unbypassed(flowing), variable),
    );
    const copies = new Set(loose.filter(({ sources }) => this.bringsData(sources)));
    for (const { register } of copies) {
      for (const other of loose) if (other.sources.includes(register.variable)) copies.add(other);
    }
    for (let hasMoved = true; hasMoved;) {
      hasMoved = false;
      for (const { register } of copies) {
        const stage = this.lastReaderOf(register.variable);
        if (stage <= (this.stages.get(register.variable) ?? 1)) continue;
        this.stages.set(register.variable, stage);
        hasMoved = true;
      }
    }
  }

  private bringsData(sources: readonly Term[]): boolean {
    const { pc, visible, inputs } = this.machine;
    const words = inputs.filter(({ role, variable }) => role === "input" && variable.sort !== "bool");
    return [pc, ...visible, ...words].some(({ variable }) => sources.includes(variable));
  }

  private lastReaderOf(variable: Term): number {
    const loads = this.candidates.map(({ register, sources }) => ({
      stage: (this.stages.get(register.variable) ?? 0) - 1,
      sources,
    }));
    const readers = [...loads, ...this.writes].filter(({ sources }) => sources.includes(variable));
    return Math.max(0, ...readers.map(({ stage }) => stage));
  }

  private forward(sourcesOf: (candidate: Candidate) => readonly Term[]): void {
    const earliest = (candidate: Candidate): number =>
      Math.min(...sourcesOf(candidate).map((variable) => this.stages.get(variable) ?? Infinity));
    for (let stage = 1; stage <= Math.max(...this.stages.values()); stage++) {
      const next = this.candidates.filter((one) => !this.stages.has(one.register.variable) && earliest(one) === stage);
      for (const { register } of next) this.stages.set(register.variable, stage + 1);
    }
  }
}

/** The registers of each stage, from the program counter on. */
export function registersByStage(
  machine: Machine,
  advances: Term,
  targets: readonly Target[],
  bubbles: ReadonlyMap<Term, Term>,
): Register[][] {
  const placement = new Placement(machine, advances);
  placement.followWord();
  placement.findWrites(targets, bubbles);
  placement.keepChains();
  placement.placeCopies(bubbles);
  const later = Array.from({ length: Math.max(1, ...placement.stages.values()) - 1 }, (_, index) =>
    machine.registers.filter(({ variable }) => placement.stages.get(variable) === index + 2),
  );
  return [[machine.pc], ...later];
}
