import type { Automaton, Run, Variable } from "../automaton/automaton.js";
import { coneOfInfluence } from "../automaton/reduce/index.js";
import { fitted, mapInputs } from "../automaton/runs.js";
import { InputError } from "../diagnostics/diagnostic.js";
import { InvalidRun, replay, ReplayTimeout } from "../engine/index.js";
import { TooLarge, type Valuation } from "../logic/index.js";
import type { Setting } from "../witness/values.js";
import type { Design, Instance } from "./design.js";

/** Whether the automaton can make the run, and ends it with that error. */
export function reproduces(automaton: Automaton, run: Run, key: string, deadline: number): boolean {
  try {
    const cone = coneOfInfluence(automaton, [key]).automaton;
    return replay(cone, run, { deadline }).errors.has(key);
  } catch (error) {
    if (error instanceof InvalidRun || error instanceof ReplayTimeout || error instanceof TooLarge) return false;
    throw error;
  }
}

/** At fixed generics, a memory `m` may have become the nets `m(0)`, `m(1)` and so on. */
function withCells(values: Valuation, declared: readonly Variable[]): Valuation {
  const completed = new Map(values);
  for (const { variable } of declared) {
    const [, before, index, after] = /^(.*)\((-?\d+)\)([^(]*)$/.exec(variable.name) ?? [];
    const memory = values.get(`${before}${after}`);
    if (typeof memory === "object" && !values.has(variable.name)) {
      completed.set(variable.name, memory.cells.get(BigInt(index)) ?? memory.fill);
    }
  }
  return completed;
}

/** The run's inputs and power-up values, given by name to another elaboration of the design. */
export function carriedOver(run: Run, { built: { automaton }, witness }: Instance): Run {
  const start = withCells(run.start, automaton.states);
  const renamed = mapInputs({ ...run, parameters: witness, start }, (inputs) => withCells(inputs, automaton.inputs));
  return fitted(renamed, automaton);
}

/** Elaborates the design at fixed generics. Properties tend to fail at the same ones, so it remembers. */
export class Specialiser {
  private readonly known = new Map<string, Instance>();

  constructor(private readonly design: Design) {}

  /** What a search at fixed generics leaves out, as the end of a sentence. */
  get limits(): string {
    return this.design.options.clocks ? ", with the frequencies that were tried for --clocks" : "";
  }

  /** The instance, or why there is none. */
  async at(settings: readonly Setting[], deadline: number): Promise<Instance | InputError> {
    const key = settings.map(({ name, value }) => `${name}=${value}`).join();
    try {
      const instance =
        this.known.get(key) ?? (await this.design.nextInstance(this.design.elaborate(deadline, settings)));
      if (!instance) return new InputError("these generics are not legal");
      this.known.set(key, instance);
      return instance;
    } catch (error) {
      if (error instanceof InputError) return error;
      if (error instanceof TooLarge) return new InputError(error.message);
      throw error;
    }
  }
}
