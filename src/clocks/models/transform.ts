import {
  and,
  bool,
  conjuncts,
  contains,
  ite,
  leavesOf,
  mapLeaves,
  not,
  TRUE,
  ZERO,
  type Term,
} from "../../logic/index.js";
import {
  cofactor,
  literalOf,
  STEP,
  type Check,
  type CrossingModel,
  type Driven,
  type Edge,
  type Model,
  type Net,
  type Sampling,
} from "../../rules/index.js";
import type { Domain, Domains } from "../domains.js";
import { Additions } from "./additions.js";
import { Destinations } from "./destinations.js";
import { Encoding } from "./encoding.js";
import { Paths } from "./paths.js";
import { Ports } from "./ports.js";
import { rangeChecks } from "./ranges.js";
import { Sources } from "./sources.js";

/** One model, for the paths into one domain. */
interface Sampler {
  readonly paths: Paths;
  loaded(destination: Net, value: Term): Term;
}

function samplerOf(model: CrossingModel, paths: Paths, additions: Additions): Sampler {
  if (model === "outputs") return { paths, loaded: (_, value) => paths.torn(value) };
  const gates =
    model === "ports" ? new Ports(paths, additions) : new Destinations(paths, additions, model === "destabilizer");
  return { paths, loaded: (destination, value) => gates.loaded(destination, value) };
}

/** No asynchronous path acts. That path is a pin of the flip-flop, and no gate before it. */
function isClocked({ net: { variable }, settled }: Driven): Term {
  if (variable.sort === "bool") return and(cofactor(settled, variable, true), not(cofactor(settled, variable, false)));
  const isWhole = leavesOf(settled).every((leaf) => leaf === variable || !contains(leaf, variable));
  return isWhole ? mapLeaves(settled, (leaf) => bool(leaf === variable)) : TRUE;
}

class Transformation {
  private readonly additions = new Additions();
  private readonly sources: Sources;
  private readonly samplers = new Map<Domain, Sampler>();
  private readonly samplings: Sampling[] = [];
  private readonly ranges: Check[] = [];

  constructor(
    private readonly rules: Model,
    private readonly domains: Domains,
    private readonly model: CrossingModel,
  ) {
    this.sources = new Sources(domains, this.additions);
  }

  result(): Model {
    const { rules, model, samplings } = this;
    const updates = new Map(this.domains.registers.map((register) => [register.net, this.updateOf(register)]));
    const checks = rules.checks.map((check) => ({ ...check, violation: this.violationOf(check) }));
    if (this.additions.nets.length === 0) return rules;
    const rests = this.rests();
    return {
      ...rules,
      nets: [...rules.nets.map((net) => ({ ...net, update: updates.get(net) ?? net.update })), ...this.additions.nets],
      edges: [...new Set([...rules.edges, STEP])],
      checks: [...checks, ...this.ranges],
      assumptions: [...rules.assumptions, ...rests],
      crossings: { model, samplings },
    };
  }

  /** A clock has to fall between two ticks. One whose level is state does so of itself. */
  private rests(): Term[] {
    const { netlist } = this.domains;
    const byClock = new Map<Term, Edge>();
    for (const edge of this.rules.edges) {
      const active = netlist.throughWires(edge.rising ? edge.clock : not(edge.clock));
      const input = literalOf(active)?.variable;
      if (input && !netlist.driverOf(input)) byClock.set(active, edge);
    }
    return [...byClock.values()].map(({ variable }) =>
      not(and(variable, this.additions.held(`${variable.name}#last`, variable))),
    );
  }

  private samplerFor(domain: Domain, own?: Term): Sampler {
    const make = (skipped?: Term): Sampler =>
      samplerOf(this.model, new Paths(this.domains, this.sources, domain, skipped), this.additions);
    if (own && this.domains.of(own) !== domain) return make(own);
    const sampler = this.samplers.get(domain) ?? make();
    this.samplers.set(domain, sampler);
    return sampler;
  }

  /** Rewrites what each edge of the term guards, and what is left with none. It keeps a term in which nothing changes. */
  private byEdge(term: Term, atEdge: (value: Term, edge: Edge) => Term, atRest: (value: Term) => Term): Term {
    const [edge] = this.domains.netlist.edgesOf(term);
    if (!edge) return atRest(term);
    const [ticking, resting] = [true, false].map((fires) => cofactor(term, edge.variable, fires));
    const [then, otherwise] = [atEdge(ticking, edge), this.byEdge(resting, atEdge, atRest)];
    return then === ticking && otherwise === resting ? term : ite(edge.variable, then, otherwise);
  }

  /** A check under an edge belongs to that domain. One in stable states sees true values. */
  private violationOf({ violation }: Check): Term {
    const atEdge = (value: Term, edge: Edge): Term => this.samplerFor(this.domains.ofEdge(edge)).paths.torn(value);
    return this.byEdge(violation, atEdge, (value) => value);
  }

  private updateOf(register: Driven): Term {
    const own = register.net.variable;
    const home = this.domains.of(own);
    const atRest = (value: Term): Term => (home ? this.samplerFor(home).paths.torn(value) : value);
    return this.byEdge(register.update, (value, edge) => this.loadOf(register, value, edge), atRest);
  }

  private loadOf(register: Driven, value: Term, edge: Edge): Term {
    const { net } = register;
    const { paths, loaded } = this.samplerFor(this.domains.ofEdge(edge), net.variable);
    const clocked = isClocked(register);
    const data = conjuncts(clocked).reduce((term, fact) => cofactor(term, fact, true), value);
    if (!paths.isCritical(data)) return paths.torn(value);
    const [disturbed, loads] = [loaded(net, data), paths.torn(clocked)];
    this.ranges.push(...rangeChecks({ net, data, disturbed, when: and(edge.variable, loads) }, paths, this.additions));
    const sources = [...this.domains.cone(data)].filter((read) => paths.isSource(read)).map(({ name }) => name);
    if (data.sort !== "array") {
      const bits = ite(loads, Encoding.of(net).difference(disturbed, data), ZERO);
      this.samplings.push({ destination: net, sources, edge, bits: this.domains.netlist.atRest(bits) });
    }
    return clocked === TRUE ? disturbed : ite(loads, disturbed, paths.torn(cofactor(value, clocked, false)));
  }
}

/** Lets what a clock samples from another domain be read while it changes. A design with no crossing stays as it is. */
export function withCrossings(rules: Model, domains: Domains, model: CrossingModel): Model {
  return new Transformation(rules, domains, model).result();
}
