import { FALSE, int, isConstant, not, or, some, variable, ZERO, type Rewriter, type Term } from "../../logic/index.js";
import { cleared, counterVariable } from "../nets.js";

/** The directive cannot be turned into a monitor. The message says why. */
export class Unmonitorable extends Error {}

/** For one directive, with those of discarded trials. Each level of nested sequences may double their number. */
const MAX_REGISTERS = 20_000;

/** The cycles in which attempts begin, or end. */
export interface Pulses {
  readonly when: Term;
  /** `lone`: never while the last attempt still occupies the circuit that it feeds. `steady`: in every cycle from the first on. */
  readonly spacing: "lone" | "steady" | "any";
}

export const scattered = (when: Term): Pulses => ({ when, spacing: "any" });

/** Some of the pulses, or the one pulse that each of them leads to. */
export const derived = (from: Pulses, when: Term): Pulses => ({
  when,
  spacing: from.spacing === "lone" ? "lone" : "any",
});

/** It rests at false or 0. A counter is 0 whenever all the bits of its circuit are false. */
export interface Register {
  readonly variable: Term;
  readonly high?: Term;
  /** Its value after the next tick. */
  next: Term;
  /** Puts it to rest at once, with no tick. */
  clear: Term;
}

/** What the parts of one directive's monitor share. */
export interface Workshop {
  readonly name: string;
  readonly constantOf: (term: Term) => bigint;
  readonly choices: Term[];
  registers: number;
  picks: number;
}

/**
 * How faithful a circuit must be. One that is `choosing` may drop attempts by choice, which is enough to find a failure.
 * One that is `exact` follows them all. One that is `finite` is exact, and has constants for its counts.
 */
export type Mode = "choosing" | "exact" | "finite";

/** The registers of a monitor, or of a part of it. */
export class Circuit {
  readonly registers: Register[] = [];

  constructor(
    readonly workshop: Workshop,
    readonly mode: Mode,
  ) {}

  /** A circuit to be built apart, and at least as faithful as this one. */
  part(mode: Mode = this.mode): Circuit {
    return new Circuit(this.workshop, this.mode === "finite" || mode === "choosing" ? this.mode : mode);
  }

  adopt(part: Circuit, rewrite: Rewriter = (term) => term): void {
    for (const register of part.registers) this.registers.push({ ...register, next: rewrite(register.next) });
  }

  freshName(): string {
    if (this.workshop.registers >= MAX_REGISTERS) throw new Unmonitorable("its monitor would be too large");
    return `${this.workshop.name}#${this.workshop.registers++}`;
  }

  bit(): Register {
    return this.add({ variable: variable(this.freshName(), "bool"), next: FALSE, clear: FALSE });
  }

  counter(high: Term): Register {
    if (high.max <= 0) return { variable: ZERO, next: ZERO, clear: FALSE };
    return this.add({ variable: counterVariable(this.freshName(), high), high, next: ZERO, clear: FALSE });
  }

  private add(register: Register): Register {
    this.registers.push(register);
    return register;
  }

  /** The condition as it was one cycle ago. */
  delayed(condition: Term): Term {
    if (condition === FALSE) return FALSE;
    const register = this.bit();
    register.next = condition;
    return register.variable;
  }

  /** True from a `start` on, until a cycle in which `lasts` is false; that cycle included. */
  held(start: Term, lasts: (held: Term) => Term): Term {
    const register = this.bit();
    const held = or(start, register.variable);
    register.next = lasts(held);
    return held;
  }

  constant(count: Term): Term {
    return isConstant(count) ? count : int(this.workshop.constantOf(count));
  }

  private get bits(): Register[] {
    return this.registers.filter((register) => register.variable.sort === "bool");
  }

  get idle(): Term {
    return not(some(this.bits.map((register) => register.variable)));
  }

  /** Some attempt goes on into the next cycle. */
  get pending(): Term {
    return some(this.bits.map((register) => register.next));
  }

  /** Drops all attempts at the end of each cycle in which the condition holds. */
  dropWhen(condition: Term): void {
    for (const register of this.registers) register.next = cleared(register.variable, condition, register.next);
  }
}
