/** Restates a proof as definitions, and as conditions over them that need no quantifier. It uses no solver. */
import type { Automaton, Variable } from "../../automaton/automaton.js";
import { all, contains, eq, implies, select, substitution, within, type Term } from "../../logic/index.js";
import type { Certificate } from "../prove/certificate.js";
import { POSITION, positionsOf } from "../prove/system.js";
import { copyAt } from "../prove/state-sequence.js";
import { Facts } from "./facts.js";

/** A conjunction. One that mentions `POSITION` holds for every value of it. */
export interface Definition {
  readonly name: string;
  readonly comment: string;
  readonly parts: readonly Term[];
}

/** A definition with these values for its variables. The others stand for themselves. */
export interface Use {
  readonly definition: Definition;
  readonly values: ReadonlyMap<Term, Term>;
  readonly isNegated?: boolean;
}

/** The uses cannot all hold, if the proof is right. */
export interface Condition {
  readonly name: string;
  readonly comment: string;
  readonly uses: readonly Use[];
}

/** An error, and the depth of the induction that excludes it. */
export interface Exclusion {
  readonly name: string;
  readonly condition: Term;
  readonly depth: number;
}

export interface Obligations {
  readonly definitions: readonly Definition[];
  /** What holds in every condition: legal parameters, and variables within their bounds. */
  readonly premises: readonly Use[];
  /** Truths about the operators that are not linear. */
  readonly facts: readonly Term[];
  readonly conditions: readonly Condition[];
  /** The lowered terms that the uses expand to. */
  readonly terms: readonly Term[];
}

const defined = (name: string, comment: string, parts: readonly Term[]): Definition => ({ name, comment, parts });
const negated = (use: Use): Use => ({ ...use, isNegated: true });
const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const isArray = ({ variable }: Variable): boolean => variable.sort === "array";
const cellOf = (term: Term): Term => (term.sort === "array" ? select(term, POSITION) : term);

function boundsOf(declared: Variable): Term {
  const { variable, low, high, indexes } = declared;
  const bounds = within(cellOf(variable), low, high);
  return isArray(declared) ? implies(within(POSITION, indexes?.low, indexes?.high), bounds) : bounds;
}

class Restatement {
  private readonly facts: Facts;
  private readonly variables: readonly Term[];
  private readonly positions: readonly Term[];
  private readonly legal: Definition;
  private readonly bounds: Definition;
  private readonly init: Definition;
  private readonly step: Definition;
  private readonly invariant: Definition;

  constructor(
    private readonly automaton: Automaton,
    { invariant, corrections = [] }: Omit<Certificate, "depth">,
  ) {
    const { states, inputs } = automaton;
    this.facts = new Facts(corrections);
    this.variables = [...states, ...inputs].map(({ variable }) => variable);
    this.positions = positionsOf(automaton);
    this.legal = defined("legal", "The values of the parameters that are covered.", [automaton.legal]);
    this.bounds = defined("bounds", "What the types guarantee.", [...states, ...inputs].map(boundsOf));
    this.init = defined("init", "The first states.", [
      automaton.init,
      ...states.flatMap(({ variable, initial }) => (initial ? eq(cellOf(variable), cellOf(initial)) : [])),
    ]);
    this.step = defined("step", "One step: its guard, and the next value of each variable.", [
      automaton.guard,
      ...states.map(({ variable, next }) => eq(cellOf(copyAt(variable, 1)), cellOf(next))),
    ]);
    this.invariant = defined("invariant", "It holds in every reachable state.", invariant);
  }

  obligations(exclusions: readonly Exclusion[]): Obligations {
    const errors = exclusions.map(({ name, condition }, i) => defined(`error_${i + 1}`, `Fails: ${name}`, [condition]));
    const conditions = [
      this.initiation(),
      this.consecution(),
      ...errors.flatMap((error, i) => this.exclusion(error, exclusions[i].depth)),
    ];
    const times = upTo(1 + Math.max(1, ...exclusions.map(({ depth }) => depth)));
    const premises = [this.use(this.legal, 0), ...times.flatMap((time) => this.atEachRead(this.bounds, time, time))];
    const definitions = [this.legal, this.bounds, this.init, this.step, this.invariant, ...errors];
    return { definitions, premises, facts: this.facts.complete(), conditions, terms: this.facts.terms };
  }

  private initiation(): Condition {
    const broken = negated(this.use(this.invariant, 0));
    this.rewriteInvariant(({ initial, variable }) => initial ?? variable);
    const uses = [...this.atEachRead(this.init, 0, 0), broken];
    return { name: "initiation", comment: "A first state breaks the invariant.", uses };
  }

  private consecution(): Condition {
    this.rewriteInvariant(({ next }) => next);
    const uses = this.along(1, [...this.hypothesis(0), negated(this.use(this.invariant, 1))]);
    return { name: "consecution", comment: "A step leaves the invariant.", uses };
  }

  private exclusion(error: Definition, depth: number): Condition[] {
    const path = (length: number): Use[] =>
      this.along(length, [
        ...upTo(length + 1).flatMap((time) => this.hypothesis(time)),
        ...upTo(length).map((time) => negated(this.use(error, time))),
        this.use(error, length),
      ]);
    const bases = upTo(depth).map((length) => {
      const uses = path(length);
      const comment = `${error.name} first occurs after ${length} steps of a run.`;
      return { name: `${error.name}_base_${length}`, comment, uses: [...this.atEachRead(this.init, 0, 0), ...uses] };
    });
    const comment = `${error.name} occurs within the invariant${depth > 0 ? `, after ${depth} steps without it` : ""}.`;
    return [...bases, { name: `${error.name}_exclusion`, comment, uses: path(depth) }];
  }

  /** Adds the steps between the states. The last comes first, since its cells are read from those before it. */
  private along(length: number, uses: readonly Use[]): Use[] {
    return upTo(length).reduceRight(
      (later, time) => [...this.atEachRead(this.step, time, time + 1), ...later],
      [...uses],
    );
  }

  private hypothesis(time: number): Use[] {
    const shift = substitution(this.frame(time));
    return this.atEach(this.invariant, time, this.positions.map(shift));
  }

  /** A definition that speaks of every cell is needed only for the cells that are read at `readTime`. */
  private atEachRead(definition: Definition, time: number, readTime: number): Use[] {
    const arrays = this.variables.filter(({ sort }) => sort === "array").map((array) => copyAt(array, readTime));
    return this.atEach(definition, time, this.facts.indexesInto(arrays));
  }

  private atEach(definition: Definition, time: number, positions: readonly Term[]): Use[] {
    const isQuantified = positions.length > 0 && contains(all(definition.parts), POSITION);
    return (isQuantified ? positions : [POSITION]).map((position) => this.use(definition, time, position));
  }

  private use(definition: Definition, time: number, position = POSITION): Use {
    const values = this.frame(time).set(POSITION, position);
    this.facts.cover(definition.parts, values);
    return { definition, values };
  }

  private frame(time: number): Map<Term, Term> {
    return new Map(
      this.variables.flatMap((variable) =>
        [0, 1].map((ahead) => [copyAt(variable, ahead), copyAt(variable, time + ahead)]),
      ),
    );
  }

  /** The prover put these values into the invariant before it lowered it, which may have cancelled operators. */
  private rewriteInvariant(valueOf: (state: Automaton["states"][number]) => Term): void {
    this.facts.cover(
      this.invariant.parts,
      new Map(this.automaton.states.map((state) => [state.variable, valueOf(state)])),
    );
  }
}

export function obligationsOf(
  automaton: Automaton,
  certificate: Omit<Certificate, "depth">,
  exclusions: readonly Exclusion[],
): Obligations {
  return new Restatement(automaton, certificate).obligations(exclusions);
}
