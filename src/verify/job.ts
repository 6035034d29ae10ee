import type { Automaton, Variable } from "../automaton/automaton.js";
import { sizeTerms } from "../automaton/parts.js";
import { coneOfInfluence } from "../automaton/reduce/index.js";
import { plainValue } from "../automaton/values.js";
import { evaluator, some, type Term, type Valuation } from "../logic/index.js";
import type { Property } from "../rules/index.js";
import type { Proof } from "./certificates.js";
import type { Instance } from "./design.js";

export interface Doubt {
  readonly reason: string;
  readonly established?: string;
}

/** Terms are hash-consed, so automata with one signature are the same but for their legal parameters. */
function signatureOf({ states, inputs, init, guard, errors }: Automaton): string {
  const ids = (...terms: (Term | undefined)[]): string => terms.map((term) => term?.id).join();
  const declared = (each: Variable): string => `${ids(each.variable, each.low, each.high)}/${ids(...sizeTerms(each))}`;
  return JSON.stringify([
    states.map((state) => `${declared(state)}/${ids(state.initial, state.next)}`).sort(),
    inputs.map(declared).sort(),
    ids(init, guard),
    errors.map(({ key, condition }) => `${condition.id} ${key}`).sort(),
  ]);
}

/** Cases of the generics that differ in nothing that a property depends on, and are decided together. */
export class Job {
  readonly members: Instance[];
  readonly properties: readonly Property[];
  /** The keys that are not proved here, with what the engine last said of each. */
  readonly undecided: Map<string, Doubt | undefined>;
  /** The undecided keys on which more time would be wasted. */
  readonly abandoned = new Set<string>();
  readonly proofs = new Map<string, Proof>();
  private readonly cone: Automaton;
  private readonly signature: string;
  private parameters: readonly Term[];

  constructor(instance: Instance) {
    const { automaton } = instance.built;
    const keys = automaton.errors.map(({ key }) => key);
    this.members = [instance];
    this.properties = instance.built.properties;
    this.undecided = new Map(keys.map((key) => [key, undefined]));
    this.cone = coneOfInfluence(automaton, keys).automaton;
    this.signature = signatureOf(this.cone);
    this.parameters = automaton.parameters;
  }

  /** Takes over the cases of another job if it can. Neither may have been worked on. */
  absorb(other: Job): boolean {
    if (other.signature !== this.signature) return false;
    const parameters = [...new Set([...this.parameters, ...other.parameters])];
    if (new Set(parameters.map(({ name }) => name)).size < parameters.length) return false;
    this.parameters = parameters;
    this.members.push(...other.members);
    return true;
  }

  get legal(): Term {
    return some(this.members.map(({ model }) => model.legal));
  }

  get hints(): Valuation[] {
    const plain = this.parameters.map(
      (variable) => [variable.name, plainValue({ variable }, evaluator(new Map()))] as const,
    );
    return this.members.map(({ witness }) => new Map([...plain, ...witness]));
  }

  automatonFor(keys: ReadonlySet<string>): Automaton {
    // Lemmas come first, so that each has its verdict before a proof uses it.
    const errors = this.cone.errors
      .filter(({ key }) => keys.has(key))
      .sort((a, b) => Number(b.isLemma ?? false) - Number(a.isLemma ?? false));
    return { ...this.cone, parameters: this.parameters, legal: this.legal, errors };
  }

  memberAt(parameters: Valuation): Instance {
    const member = this.members.find(({ model }) => evaluator(parameters)(model.legal) === 1n);
    if (!member) throw new Error("a run was found at generics that belong to no case");
    return member;
  }
}
