import { unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import {
  FALSE,
  isConstant,
  ite,
  print,
  substitute,
  TRUE,
  variable,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import type { Edge } from "../../rules/model.js";

/** Such a term does not stay in one piece inside a larger condition, so its level could not be told there. */
export const isGate = (term: Term): boolean =>
  term.op === "not" ? isGate(term.args[0]) : ["and", "or", "xor", "ite"].includes(term.op);

interface Clock {
  readonly level: Term;
  readonly span: Span;
}

/**
 * While a process runs, each clock has an event: a boolean for "it has just changed". `rising_edge`, `'event` and
 * `wait until` all come down to that. Afterwards the events are resolved into the edges that really matter.
 */
export class Edges {
  private readonly clocks = new Map<Term, Clock>();
  private readonly events = new Map<Term, Term>();
  private readonly edges = new Map<Term, Edge>();

  constructor(private readonly uniqueName: (name: string) => string) {}

  eventOn(signal: Term, span: Span): Term {
    const level = signal.op === "not" ? signal.args[0] : signal;
    if (isConstant(level)) return FALSE;
    let event = this.events.get(level);
    if (!event) {
      if (isGate(level)) throw unsupported("an edge of an expression", span, "assign it to a signal first");
      if (this.eventsIn(level).length > 0) throw unsupported("an edge of something that depends on an edge", span);
      event = variable(this.uniqueName(`${print(level)}'event`), "bool");
      this.events.set(level, event);
      this.clocks.set(event, { level, span });
    }
    return event;
  }

  eventsIn(term: Term): Term[] {
    return this.clocks.size === 0 ? [] : variablesOf(term).filter((name) => this.clocks.has(name));
  }

  /** The term between events. */
  atRest(term: Term): Term {
    return substitute(term, new Map(this.eventsIn(term).map((event) => [event, FALSE])));
  }

  /** The same term over edges instead of events. Under its edge, a clock reads as its new level. */
  resolve(term: Term): Term {
    const [event] = this.eventsIn(term);
    const clock = this.clocks.get(event);
    if (!clock) return term;
    const given = (changed: Term, level: Term): Term =>
      substitute(
        term,
        new Map([
          [event, changed],
          [clock.level, level],
        ]),
      );
    let result = this.resolve(substitute(term, new Map([[event, FALSE]])));
    for (const level of [FALSE, TRUE]) {
      const atEdge = given(TRUE, level);
      if (atEdge !== given(FALSE, level)) result = ite(this.edge(clock, level === TRUE), this.resolve(atEdge), result);
    }
    return result;
  }

  get all(): Edge[] {
    return [...this.edges.values()];
  }

  private edge({ level, span }: Clock, rising: boolean): Term {
    const name = this.events.get(level)?.name.replace(/'event('\d+)?$/, "$1");
    const edge = variable(`${rising ? "rising" : "falling"}_edge(${name})`, "bool");
    if (!this.edges.has(edge)) this.edges.set(edge, { variable: edge, clock: level, rising, span });
    return edge;
  }
}
