import { clamped, initialValue, plainValue } from "../../automaton/values.js";
import { Random } from "../../engine/random.js";
import { BIG_INTEGERS } from "../../engine/simulate/dialect.js";
import { Machine as Simulation, valuationOf, type Compiled } from "../../engine/simulate/machine.js";
import { contains, isConstant, type Concrete, type Interval, type Term, type Valuation } from "../../logic/index.js";
import type { Pipeline } from "../pipeline/index.js";
import { compiledOf, controlInputs, PROBES } from "./circuit.js";
import { isNoOperation } from "./decoding.js";
import type { Trial } from "./trial.js";

/** How many random words are tried in search of a no-op. */
const NO_OPERATION_GUESSES = 24;

/** A processor at given values of its parameters, in some state. */
export class Core {
  /** A word that does nothing, if there is one. */
  readonly noOperation: bigint | undefined;
  readonly controls: ReadonlyMap<Term, Term>;
  private readonly simulation: Simulation;
  private readonly bubble: readonly (readonly [Term, Concrete])[];

  constructor(
    readonly pipeline: Pipeline,
    readonly parameters: Valuation,
    private readonly compiled: Compiled = compiledOf(pipeline),
  ) {
    const { machine, stages, idle } = pipeline;
    this.simulation = new Simulation(compiled, parameters, BIG_INTEGERS);
    this.controls = controlInputs(pipeline);
    // An older instruction may read the address of the next one, for a link or an offset.
    const isAddress = (load: Term): boolean =>
      load.sort === "int" && contains(load, machine.pc.variable) && !contains(load, machine.fetch.variable);
    this.bubble = [...stages[0].loads].flatMap(([{ variable, next }, load]) => {
      const value = initialValue({ variable, next, initial: idle.get(variable) }, parameters);
      return value === undefined || isAddress(stages[0].alone(load)) ? [] : [[variable, value] as const];
    });
    this.noOperation = this.likelyNoOperations().find((word) => isNoOperation(pipeline, parameters, word));
  }

  get pc(): bigint {
    return this.simulation.slots[this.slotOf(this.pipeline.machine.pc.variable)] as bigint;
  }

  set pc(address: bigint) {
    this.set(this.pipeline.machine.pc.variable, address);
  }

  rangeOf(variable: Term): Interval {
    return this.simulation.ranges[this.slotOf(variable)];
  }

  /** The value of a term over the parameters. */
  constant(term: Term): bigint {
    return this.simulation.constant(term);
  }

  /** Goes from power-up to the first fetch. */
  start({ inputs, start }: Trial): void {
    for (const declared of this.compiled.variables) {
      const { variable } = declared;
      const value = inputs.get(variable.name) ?? start.get(variable.name);
      this.set(variable, value ?? plainValue(declared, this.simulation.constant));
    }
    this.drive(this.noOperation, []);
    this.simulation.powerUp();
  }

  /** Evaluates a cycle, and tells whether it keeps to the assumptions and does not end the run. */
  evaluate(word: bigint | undefined, waiting: readonly string[] = []): boolean {
    this.drive(word ?? this.noOperation, waiting);
    return this.simulation.evaluate() && !this.simulation.violates(PROBES.intrudes);
  }

  /** Of the cycle last evaluated, like the next two. */
  does(event: "advances" | "redirects" | "writes"): boolean {
    return this.simulation.violates(PROBES[event]);
  }

  holds(stage: number): boolean {
    return this.simulation.violates(PROBES.stages + 2 * (stage - 1));
  }

  cancels(stage: number): boolean {
    return this.simulation.violates(PROBES.stages + 2 * (stage - 1) + 1);
  }

  /** Takes the clock edge of that cycle. */
  tick(): void {
    this.simulation.advance();
  }

  /** Puts a bubble in the place of what stage 2 holds. */
  squash(): void {
    for (const [variable, value] of this.bubble) this.set(variable, value);
  }

  /** The parameters, registers and inputs. */
  frame(): Valuation {
    return new Map([...this.parameters, ...valuationOf(this.compiled.variables, this.simulation.slots)]);
  }

  visibleState(): Valuation {
    const { visible } = this.pipeline.machine;
    return valuationOf(
      visible,
      visible.map(({ variable }) => this.simulation.slots[this.slotOf(variable)]),
    );
  }

  private drive(word: bigint | undefined, waiting: readonly string[]): void {
    const { variable: fetch } = this.pipeline.machine.fetch;
    this.set(fetch, clamped(word ?? 0n, this.rangeOf(fetch)));
    for (const [input, level] of this.controls) {
      this.set(input, this.constant(level) ^ BigInt(waiting.includes(input.name)));
    }
  }

  private set(variable: Term, value: Concrete): void {
    this.simulation.set(this.slotOf(variable), value);
  }

  private slotOf(variable: Term): number {
    return this.compiled.slotOf.get(variable) as number;
  }

  private likelyNoOperations(): bigint[] {
    const { machine, stages, idle } = this.pipeline;
    const range = this.rangeOf(machine.fetch.variable);
    const [least, most] = [BigInt(range.min), BigInt(range.max)];
    const flushed = [...stages[0].loads]
      .filter(([, load]) => stages[0].alone(load) === machine.fetch.variable)
      .flatMap(([{ variable }]) => idle.get(variable) ?? [])
      .filter(isConstant);
    const random = new Random(0);
    const guesses = Array.from({ length: NO_OPERATION_GUESSES }, () => random.between(least, most));
    return [...flushed.map(({ value }) => value), clamped(0n, range), most, ...guesses];
  }
}
