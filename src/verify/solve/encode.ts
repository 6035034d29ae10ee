/** Makes a graph the engine's kind of automaton, whose location is a state variable and whose choice of edge an input. */
import type { Automaton, StateVariable } from "../../automaton/automaton.js";
import { stepTerms } from "../../automaton/parts.js";
import type { Certificate } from "../../engine/prove/certificate.js";
import type { Location } from "../../formats/read/index.js";
import { groupBy } from "../../group-by.js";
import * as logic from "../../logic/index.js";
import type { Term } from "../../logic/index.js";
import { isInput, type Definitions, type Edge, type Graph } from "./edge.js";
import { areExclusive, partsOf } from "./guards.js";
import { anyOf } from "./union.js";

export interface Encoding {
  readonly automaton: Automaton;
  /** For each edge, the condition under which the automaton takes it, and for a goal, under which it can. */
  readonly taken: ReadonlyMap<Edge, Term>;
  /** The inputs of the first edge, in terms of the parameters and the first state. */
  readonly startInputs: Definitions;
  /** For each location but the start, the condition under which the automaton is there. */
  readonly places: ReadonlyMap<Location, Term>;
  /** The variables that the automaton keeps, in terms of its own. */
  readonly values: Definitions;
}

/** One of `count` alternatives: the variable that tells which, if it takes one, and the value and the test for each. */
interface Selector {
  readonly variable?: Term;
  value(index: number): Term;
  is(index: number): Term;
}

function selector(name: string, count: number): Selector {
  if (count < 2) return { value: logic.int, is: () => logic.TRUE };
  const variable = logic.variable(name, count === 2 ? "bool" : "int", { min: 0n, max: BigInt(count - 1) });
  const value = (index: number): Term => (count === 2 ? logic.bool(index === 1) : logic.int(index));
  return { variable, value, is: (index) => logic.eq(variable, value(index)) };
}

/** Numbers the edges that leave one location. Edges share a number where their guards alone decide between them. */
function choiceNumbers(leaving: readonly Edge[]): [Edge, number][] {
  const groups: Edge[][] = [];
  return leaving.map((edge) => {
    const index = groups.findIndex((group) => group.every(({ guard }) => areExclusive(guard, edge.guard)));
    if (index < 0) return [edge, groups.push([edge]) - 1];
    groups[index].push(edge);
    return [edge, index];
  });
}

/** The value that the edge which is taken gives. The commonest one needs no test. */
function selected(taken: ReadonlyMap<Edge, Term>, valueOf: (edge: Edge) => Term, otherwise: Term): Term {
  const groups = [...groupBy(taken, ([edge]) => valueOf(edge))].sort(([, a], [, b]) => b.length - a.length);
  const fallback = groups.some(([value]) => value === otherwise) ? otherwise : (groups[0]?.[0] ?? otherwise);
  return groups
    .filter(([value]) => value !== fallback)
    .reduce((rest, [value, cases]) => logic.ite(anyOf(cases.map(([, condition]) => condition)), value, rest), fallback);
}

/** The integer variables that are only ever given 0 or 1, and the boolean that stands for each. */
function flagsOf({ variables, edges }: Graph): Map<Term, Term> {
  const candidates = variables.filter(({ sort }) => sort === "int");
  const flags = new Map(candidates.map((each) => [each, logic.indicator(logic.variable(each.name, "bool"))]));
  const assigned = variables.map((_, i) => [...new Set(edges.map(({ updates }) => updates[i]))]);
  for (let count = Infinity; flags.size < count;) {
    count = flags.size;
    const replace = logic.substitution(new Map(flags));
    variables.forEach((variable, i) => {
      if (flags.has(variable) && assigned[i].map(replace).some(({ min, max }) => min < 0 || max > 1))
        flags.delete(variable);
    });
  }
  return flags;
}

interface Slot {
  readonly variable: Term;
  /** Over the inputs of the first edge. */
  readonly initial: Term;
  readonly next: Term;
}

/**
 * An input of the first edge that becomes a variable's value takes that variable's place: as a parameter if it never
 * changes, and else as its free first value. Any other becomes a parameter of its own.
 */
function nameStartInputs(slots: readonly Slot[], guard: Term): { names: Map<Term, Term>; parameters: Term[] } {
  const names = new Map<Term, Term>();
  for (const { variable, initial, next } of slots) {
    if (isInput(initial) && next === variable && !names.has(initial)) names.set(initial, variable);
  }
  const parameters = [...names.values()];
  const readers = groupBy(
    slots.flatMap((slot) => logic.variablesOf(slot.initial).map((input) => ({ input, slot }))),
    ({ input }) => input,
  );
  for (const input of logic.variablesOf(guard, ...readers.keys()).filter((input) => !names.has(input))) {
    const uses = readers.get(input) ?? [];
    const isFree = uses.length === 1 && uses[0].slot.initial === input;
    const name = isFree ? uses[0].slot.variable : logic.variable(`#first ${input.name.slice(1)}`, input.sort, input);
    names.set(input, name);
    if (!isFree) parameters.push(name);
  }
  return { names, parameters };
}

class Encoder {
  private readonly locations: Map<Location, number>;
  private readonly place: Selector;
  private readonly flags: Map<Term, Term>;
  private readonly withFlags: logic.Rewriter;
  private readonly entries: Map<Edge, Term>;
  private readonly steps: Map<Edge, Term>;
  private readonly exits: Map<Edge, Term>;

  constructor(private readonly graph: Graph) {
    const { start, goals, edges } = graph;
    const roles = groupBy(edges, ({ from, to }) => (from === start ? "entry" : goals.has(to) ? "exit" : "step"));
    const [entries, steps, exits] = (["entry", "step", "exit"] as const).map((role) => roles.get(role) ?? []);
    this.locations = new Map([...new Set([...entries, ...steps].map(({ to }) => to))].map((to, i) => [to, i]));
    this.place = selector("#location", this.locations.size);
    this.flags = flagsOf(graph);
    this.withFlags = logic.substitution(this.flags);
    this.entries = this.chosen(entries, "#entry");
    this.steps = this.chosen(steps, "#choice");
    this.exits = new Map(exits.map((edge) => [edge, this.enabled(edge)]));
  }

  encode(): Encoding {
    const slots = this.slots();
    const entered = anyOf([...this.entries.values()]);
    const { names, parameters } = nameStartInputs(slots, entered);
    const named = logic.substitution(names);
    const states = slots
      .filter(({ variable }) => !parameters.includes(variable))
      .map(({ variable, initial, next }): StateVariable => {
        return { variable, initial: named(initial) === variable ? undefined : named(initial), next };
      });
    const first = partsOf(named(entered));
    const isStatic = (part: Term): boolean => logic.variablesOf(part).every((read) => parameters.includes(read));
    const closed: Automaton = {
      parameters,
      legal: logic.all(first.filter(isStatic)),
      states,
      inputs: [],
      init: logic.all(first.filter((part) => !isStatic(part))),
      guard: this.steps.size > 0 ? anyOf([...this.steps.values()]) : logic.TRUE,
      errors: [...this.graph.goals].map((goal) => ({ key: goal.name, condition: this.reached(goal) })),
    };
    const inputs = logic
      .variablesOf(...stepTerms(closed))
      .filter((read) => isInput(read) && read !== this.place.variable);
    const entries = [...this.entries].map(([edge, condition]) => [edge, named(condition)] as const);
    return {
      automaton: { ...closed, inputs: inputs.map((variable) => ({ variable })) },
      taken: new Map([...entries, ...this.steps, ...this.exits]),
      startInputs: names,
      places: new Map([...this.locations.keys()].map((location) => [location, this.at(location)])),
      values: new Map(this.kept().map((variable) => [variable, this.withFlags(variable)])),
    };
  }

  private at(location: Location): Term {
    const index = this.locations.get(location);
    return index === undefined ? logic.bool(location === this.graph.start) : this.place.is(index);
  }

  private enabled({ from, guard }: Edge): Term {
    return logic.and(this.at(from), this.withFlags(guard));
  }

  /** At most one of the conditions holds at a time. */
  private chosen(edges: readonly Edge[], name: string): Map<Edge, Term> {
    const numbers = [...groupBy(edges, ({ from }) => from).values()].map(choiceNumbers);
    const counts = numbers.map((leaving) => new Set(leaving.map(([, number]) => number)).size);
    const choice = selector(
      name,
      counts.reduce((most, count) => Math.max(most, count), 0),
    );
    return new Map(
      numbers.flatMap((leaving, i) =>
        leaving.map(
          ([edge, number]) =>
            [edge, logic.and(this.enabled(edge), counts[i] > 1 ? choice.is(number) : logic.TRUE)] as const,
        ),
      ),
    );
  }

  private reached(goal: Location): Term {
    const ways = [...this.exits].filter(([{ to }]) => to === goal).map(([, condition]) => condition);
    return logic.or(this.at(goal), anyOf(ways));
  }

  /** The variables that something reads. */
  private kept(): Term[] {
    const { variables, edges } = this.graph;
    const changes = edges.flatMap(({ guard, updates }) => [
      guard,
      ...updates.filter((update, i) => update !== variables[i]),
    ]);
    const read = new Set(logic.subterms(changes));
    return variables.filter((variable) => read.has(variable));
  }

  private slots(): Slot[] {
    const slot = (variable: Term, valueOf: (edge: Edge) => Term): Slot => ({
      variable,
      initial: selected(this.entries, valueOf, variable),
      next: selected(this.steps, valueOf, variable),
    });
    const counters = this.kept().map((variable) => {
      const index = this.graph.variables.indexOf(variable);
      const stored = (value: Term): Term =>
        this.flags.has(variable) ? logic.eq(this.withFlags(value), logic.ONE) : this.withFlags(value);
      return slot(stored(variable), ({ updates }) => stored(updates[index]));
    });
    const { variable, value } = this.place;
    return variable ? [slot(variable, ({ to }) => value(this.locations.get(to) ?? 0)), ...counters] : counters;
  }
}

/** The key of each error is the name of its goal. */
export const encode = (graph: Graph): Encoding => new Encoder(graph).encode();

export const errorOf = ({ automaton }: Encoding, goal: Location): Term =>
  automaton.errors.find(({ key }) => key === goal.name)?.condition ?? logic.TRUE;

/** A location that has no invariant is unreachable. */
export function certificateOf<Place>(
  { places, values }: { readonly places: ReadonlyMap<Place, Term>; readonly values: Definitions },
  invariants: ReadonlyMap<Place, Term>,
): Certificate {
  const encoded = logic.substitution(values);
  const lemmas = [...places].map(([location, isThere]) =>
    logic.implies(isThere, encoded(invariants.get(location) ?? logic.FALSE)),
  );
  return { invariant: lemmas.filter((lemma) => lemma !== logic.TRUE), depth: 0 };
}
