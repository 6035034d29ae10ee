import type { Automaton, Variable } from "../../automaton/automaton.js";
import { dependents, stepTerms } from "../../automaton/parts.js";
import { indexesOf, initialValue, merged, rangeOf, valueKey } from "../../automaton/values.js";
import { evaluator, type Concrete, type Term, type Valuation } from "../../logic/index.js";
import { Memory, writeAll, type ArraySlot } from "../simulate/memory.js";
import { digest, mix, type Move } from "./history.js";
import { Observer, pinned } from "./observer.js";

/** A run is not one of its automaton. */
export class InvalidRun extends Error {}

export interface Outcome {
  /** The keys of the errors that hold. */
  readonly errors: readonly string[];
  /** Takes the step. It is absent where the guard does not hold. */
  readonly take?: () => Move;
}

type Held = bigint | Memory;

const INPUTS_SITE = -2;
const varyingTerms = new WeakMap<Automaton, ReadonlySet<Term>>();

function varyingIn(automaton: Automaton): ReadonlySet<Term> {
  const varying =
    varyingTerms.get(automaton) ?? dependents(stepTerms(automaton), (term) => !automaton.parameters.includes(term));
  varyingTerms.set(automaton, varying);
  return varying;
}

/** The concrete state of an automaton, stepped by interpreting its terms. It checks every value that it is given. */
export class Stepper {
  /** For each state; an array counts as 0. */
  scalars: readonly bigint[];
  private readonly memories: (Memory | undefined)[];
  private readonly arrays: ArraySlot[];
  private readonly places: ReadonlyMap<Term, number>;
  private readonly constant: (term: Term) => bigint;
  private readonly varying: ReadonlySet<Term>;
  private readonly accepted = new Map<Valuation, { id: number; values: Held[] }>();
  private readonly inputIds = new Map<string, number>();

  constructor(
    private readonly automaton: Automaton,
    private readonly parameters: Valuation,
    start: Valuation,
  ) {
    const { states, inputs } = automaton;
    this.constant = evaluator(parameters);
    this.varying = varyingIn(automaton);
    this.places = new Map([...states, ...inputs].map(({ variable }, place) => [variable, place]));
    for (const variable of automaton.parameters) this.admit({ variable }, parameters);
    if (this.constant(automaton.legal) !== 1n) throw new InvalidRun("the parameters are not legal");
    const values = states.map((state) => {
      const initial = initialValue(state, parameters);
      if (initial === undefined) return this.admit(state, start);
      if (valueKey(initial) === valueKey(start.get(state.variable.name))) return held(initial);
      throw new InvalidRun(`${state.variable.name} does not start at its initial value`);
    });
    if (evaluator(merged(parameters, start))(automaton.init) !== 1n)
      throw new InvalidRun("the first state is not initial");
    this.scalars = values.map((value) => (value instanceof Memory ? 0n : value));
    this.memories = values.map((value) => (value instanceof Memory ? value : undefined));
    this.arrays = states.flatMap((state, slot) =>
      this.memories[slot] ? { slot, indexes: () => indexesOf(state, this.constant) } : [],
    );
  }

  /** The parameters and the state, with other scalars if they are given. */
  values(scalars = this.scalars): Valuation {
    const state = this.automaton.states.map(
      ({ variable }, i) => [variable.name, this.memories[i]?.toTable() ?? scalars[i]] as const,
    );
    return merged(this.parameters, new Map(state));
  }

  evaluate(inputs: Valuation): Outcome {
    const { automaton, scalars, memories } = this;
    const { id, values } = this.accept(inputs);
    const known = (term: Term): Held => {
      const place = this.places.get(term);
      if (place === undefined) return this.constant(term);
      return place < scalars.length ? (memories[place] ?? scalars[place]) : values[place - scalars.length];
    };
    const observer = new Observer(known, (term) => !this.varying.has(term));
    observer.observations.push(pinned(INPUTS_SITE, BigInt(id)));
    const errors = automaton.errors.filter(({ condition }) => observer.holds(condition)).map(({ key }) => key);
    return observer.holds(automaton.guard) ? { errors, take: () => this.take(observer, inputs) } : { errors };
  }

  private take(observer: Observer, inputs: Valuation): Move {
    const { automaton, memories, scalars: from } = this;
    const to = automaton.states.map(({ next }, i) => (memories[i] ? 0n : observer.value(next)));
    const drafts = automaton.states.map(({ next }, i) => memories[i] && observer.draft(next));
    const keepsMemories = drafts.every(
      (draft, i) => !draft || observer.leavesAlone(draft, memories[i] as Memory, -3 - i),
    );
    if (!keepsMemories) writeAll(this.arrays, memories, (slot) => drafts[slot] as Memory);
    this.scalars = to;
    const { observations } = observer;
    const hash = observations.reduce((sum, { site, min }) => mix(mix(sum, site), digest(min)), 0);
    return { from, to, steps: 1n, observations: keepsMemories ? observations : undefined, hash, form: { inputs } };
  }

  /** Equal inputs get the same number. */
  private accept(inputs: Valuation): { id: number; values: Held[] } {
    let entry = this.accepted.get(inputs);
    if (!entry) {
      const declared = this.automaton.inputs;
      const key = declared.map(({ variable }) => valueKey(inputs.get(variable.name))).join();
      entry = {
        id: this.inputIds.get(key) ?? this.inputIds.size,
        values: declared.map((input) => this.admit(input, inputs)),
      };
      this.inputIds.set(key, entry.id);
      this.accepted.set(inputs, entry);
    }
    return entry;
  }

  private admit(declared: Variable, values: Valuation): Held {
    const { name, sort } = declared.variable;
    const value = values.get(name);
    if (value === undefined || (typeof value === "object") !== (sort === "array")) {
      throw new InvalidRun(`${name} has no value of its sort`);
    }
    const { min, max } = rangeOf(declared, this.constant);
    const numbers = typeof value === "bigint" ? [value] : [value.fill, ...value.cells.values()];
    if (numbers.some((number) => number < min || number > max)) throw new InvalidRun(`${name} is out of its range`);
    return held(value);
  }
}

const held = (value: Concrete): Held => (typeof value === "bigint" ? value : Memory.of(value, (word) => word));
