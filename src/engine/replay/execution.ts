import type { Automaton, Run, Stretch } from "../../automaton/automaton.js";
import { stepCount } from "../../automaton/runs.js";
import { merged } from "../../automaton/values.js";
import { isFiniteBound, type Bound, type Valuation } from "../../logic/index.js";
import { History, joined, type Move } from "./history.js";
import { Stepper, type Outcome } from "./stepper.js";

export interface ExecutionOptions {
  /** How many rounds at each end of a loop are executed and shown to `visit`. */
  readonly margin?: number;
  /** Gets the parameters, the state before step `index`, and that step's inputs. A gap in `index` is skipped steps. */
  readonly visit?: (index: bigint, values: Valuation) => void;
  /** Halts the execution before the first step at which such an error holds. */
  readonly isWanted?: (key: string) => boolean;
  /** Gets each loop that is found. `valuesAt` completes the scalar state of any move within it. */
  readonly onLoop?: (loop: Move, valuesAt: (scalars: readonly bigint[]) => Valuation) => void;
  readonly deadline?: number;
}

export type Halt =
  | { readonly reason: "error"; readonly key: string; readonly inputs: Valuation }
  | { readonly reason: "guard" | "effort" | "deadline" | "endless" };

const DEFAULT_MARGIN = 4;

/** Executes stretches of inputs, and jumps over the rounds of a loop that provably take the same path. */
export class Execution {
  /** The steps taken, skipped ones included. */
  steps = 0n;
  /** How many more steps may be evaluated one by one. */
  effort = Infinity;
  /** The step at which each error first held. */
  readonly firstAt = new Map<string, bigint>();
  readonly stepper: Stepper;
  private halt: Halt | undefined;

  constructor(
    automaton: Automaton,
    { parameters, start }: Pick<Run, "parameters" | "start">,
    private readonly options: ExecutionOptions = {},
  ) {
    this.stepper = new Stepper(automaton, parameters, start);
  }

  /** Tells why it stopped early, if it did. The execution may then go on with other inputs. */
  perform(stretches: readonly Stretch[]): Halt | undefined {
    this.halt = undefined;
    for (const stretch of stretches) if (!this.halt) this.stretch(stretch, this.options.visit !== undefined);
    return this.halt;
  }

  /** Repeats `body` until something halts it, or it is clear that nothing will. */
  persist(body: readonly Stretch[]): Halt {
    this.halt = undefined;
    this.repeat(body, Infinity);
    return this.halt ?? { reason: "endless" };
  }

  /** Evaluates a step without taking it. */
  look(inputs: Valuation, isVisible = true): Outcome {
    if (isVisible) this.options.visit?.(this.steps, merged(this.stepper.values(), inputs));
    const outcome = this.stepper.evaluate(inputs);
    for (const key of outcome.errors) if (!this.firstAt.has(key)) this.firstAt.set(key, this.steps);
    return outcome;
  }

  private step(inputs: Valuation, isVisible: boolean): Move | undefined {
    const { isWanted, deadline = Infinity } = this.options;
    if (this.effort-- <= 0) return this.stop({ reason: "effort" });
    if (Date.now() > deadline) return this.stop({ reason: "deadline" });
    const { errors, take } = this.look(inputs, isVisible);
    const key = isWanted && errors.find(isWanted);
    if (key !== undefined) return this.stop({ reason: "error", key, inputs });
    if (!take) return this.stop({ reason: "guard" });
    this.steps++;
    return take();
  }

  private stop(halt: Halt): undefined {
    this.halt = halt;
    return undefined;
  }

  /** The moves made, where they are few enough to be part of an enclosing loop. */
  private stretch(stretch: Stretch, isVisible: boolean): readonly Move[] | undefined {
    if ("inputs" in stretch) {
      const move = this.step(stretch.inputs, isVisible);
      return move && [move];
    }
    const { times, body } = stretch;
    if (!isVisible) return this.repeat(body, times);
    const { margin = DEFAULT_MARGIN } = this.options;
    for (let round = 0n; round < times && !this.halt; round++) {
      if (round >= margin && times - round > margin) {
        this.repeat(body, times - round - BigInt(margin));
        round = times - BigInt(margin) - 1n;
      } else for (const inner of body) if (!this.halt) this.stretch(inner, true);
    }
    return undefined;
  }

  private round(body: readonly Stretch[]): Move {
    const [from, before] = [this.stepper.scalars, this.steps];
    const parts = body.map((stretch) => (this.halt ? undefined : this.stretch(stretch, false)));
    if (parts.every((part) => part !== undefined)) return joined(parts.flat());
    return { from, to: this.stepper.scalars, steps: this.steps - before, hash: 0, form: { times: 1n, body: [] } };
  }

  private repeat(body: readonly Stretch[], times: Bound): readonly Move[] | undefined {
    const length = stepCount(body);
    if (length === 0n) return [];
    const end = isFiniteBound(times) ? this.steps + times * length : times;
    const history = new History();
    while (this.steps < end && !this.halt) {
      history.add(this.round(body));
      while (!this.halt && this.jump(history, end));
    }
    return history.all();
  }

  private jump(history: History, end: Bound): boolean {
    const jump = history.jump(isFiniteBound(end) ? end - this.steps : end);
    if (jump === "endless") this.stop({ reason: "endless" });
    if (jump === undefined || jump === "endless") return false;
    this.steps += jump.skipped;
    this.stepper.scalars = jump.move.to;
    this.options.onLoop?.(jump.move, (scalars) => this.stepper.values(scalars));
    return true;
  }
}
