import { FALSE, int, ite, TRUE, variable, ZERO, type Term } from "../../src/logic/index.js";
import type { Check, Edge, Model, Net } from "../../src/rules/index.js";

/** Builds a model by hand. */
export class Design {
  private readonly nets = new Map<Term, Net>();
  private readonly edges: Edge[] = [];
  private readonly checks: Check[] = [];
  readonly assumptions: Term[] = [];
  readonly parameters: Term[] = [];

  /** A boolean, or with `high` an integer from 0. */
  net(name: string, high?: number, more: Partial<Net> = {}): Term {
    const term = high === undefined ? variable(name, "bool") : variable(name, "int", { min: 0n, max: BigInt(high) });
    const type =
      high === undefined
        ? { format: { kind: "bit" } as const }
        : { format: { kind: "integer" } as const, low: ZERO, high: int(high) };
    this.nets.set(term, { variable: term, role: "signal", ...type, ...more });
    return term;
  }

  input(name: string, high?: number): Term {
    return this.net(name, high, { role: "input" });
  }

  /** A net that starts at false or 0. */
  signal(name: string, update: (self: Term) => Term, high?: number, more: Partial<Net> = {}): Term {
    const self = this.net(name, high, { initial: high === undefined ? FALSE : ZERO, ...more });
    this.drive(self, update(self));
    return self;
  }

  register(name: string, edge: Term, next: (self: Term) => Term, high?: number, more: Partial<Net> = {}): Term {
    return this.signal(name, (self) => ite(edge, next(self), self), high, more);
  }

  drive(net: Term, update: Term): void {
    this.nets.set(net, { ...this.nets.get(net)!, update });
  }

  edge(clock: Term, rising = true): Term {
    const edge = variable(`#edge${this.edges.length}`, "bool");
    this.edges.push({ variable: edge, clock, rising });
    return edge;
  }

  check(key: string, violation: Term, more: Partial<Check> = {}): void {
    this.checks.push({ key, name: key, kind: "assert", violation, ...more });
  }

  model(more: Partial<Model> = {}): Model {
    const { edges, checks, assumptions, parameters } = this;
    const nets = [...this.nets.values()];
    const rest = { generics: [], directives: [], signals: [], probes: new Map() };
    return { name: "design", parameters, legal: TRUE, nets, edges, checks, assumptions, ...rest, ...more };
  }
}
