/** The rules of a processor with its wires left in place, so that the graph has the names of the design. */
import {
  INDEX,
  isConstant,
  ite,
  mapLeaves,
  print,
  rebuild,
  rewriter,
  TRUE,
  variable,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import { memoised } from "../../memoised.js";
import { Netlist, type Net } from "../../rules/index.js";
import type { Machine, Register } from "../machine/index.js";
import { wraps } from "../machine/wrapping.js";
import { loadingOf } from "../pipeline/loading.js";

/** A shared term may be exponentially long as text. */
const MOST_PRINTED = 120;

export class Wiring {
  private readonly netlist: Netlist;
  private readonly nets: ReadonlyMap<Term, Net>;
  private readonly kept: ReadonlySet<Term>;
  /** Takes out the clock, the reset, and the wires that are constant or only pass another on. */
  private readonly tidy: Rewriter = rewriter((term) => (term.op === "var" ? this.tidied(term) : term));

  constructor(readonly machine: Machine) {
    const { model, registers } = machine;
    this.netlist = new Netlist(model);
    this.nets = new Map(model.nets.map((net) => [net.variable, net]));
    this.kept = new Set([INDEX, ...registers.map(({ variable }) => variable)]);
  }

  netOf(variable: Term): Net | undefined {
    return this.nets.get(variable);
  }

  /** What drives a wire. */
  definitionOf(variable: Term): Term | undefined {
    const driven = this.netlist.driverOf(variable);
    return driven?.kind === "wire" ? this.tidy(driven.settled) : undefined;
  }

  /** A register's next value. The wires through which it keeps its old one are opened, as `rin` is in `r <= rin`. */
  nextOf({ net, variable, next }: Register): Term {
    const open = memoised((term: Term): Term => {
      if (term.op === "ite") return ite(term.args[0], open(term.args[1]), open(term.args[2]));
      if (term.op === "and" || term.op === "or") return rebuild(term, term.args.map(open));
      const definition = this.definitionOf(term);
      return definition && !isConstant(loadingOf(this.machine.resolve(term), variable).holds) ? open(definition) : term;
    });
    return net.update ? open(this.tidy(net.update)) : next;
  }

  /** The plain sum, if the term chooses between the two sides of an addition that wraps. */
  sumIn(term: Term): Term | undefined {
    if (!wraps(this.machine, term)) return undefined;
    const [, a, b] = term.args;
    const size = (side: Term): number => print(side, this.namer()).length;
    return size(a) <= size(b) ? a : b;
  }

  /** Given the net that takes the value, it shows the literals of an enumeration by name. */
  textOf(value: Term, net?: Net): string {
    const literals = net?.format.kind === "enumeration" ? net.format.literals : [];
    const named = (leaf: Term): Term => (isConstant(leaf) ? variable(literals[Number(leaf.value)], leaf.sort) : leaf);
    const term = literals.length > 0 ? mapLeaves(value, named) : value;
    const unwrapped = rewriter((part, original) => (this.sumIn(original) ? (this.sumIn(part) ?? part) : part));
    return print(unwrapped(term), this.namer());
  }

  private namer(): (term: Term) => string | undefined {
    let printed = 0;
    return (term) => (term.args.length > 0 && ++printed > MOST_PRINTED ? "..." : this.literalTest(term));
  }

  /** A comparison with a literal of an enumeration. */
  private literalTest(term: Term): string | undefined {
    const { op, args } = term.op === "not" ? term.args[0] : term;
    const format = op === "eq" ? this.nets.get(args[0])?.format : undefined;
    if (format?.kind !== "enumeration") return undefined;
    return `${args[0].name} ${term.op === "not" ? "/=" : "="} ${format.literals[Number(args[1].value)]}`;
  }

  private tidied(variable: Term): Term {
    if (this.kept.has(variable)) return variable;
    if (this.machine.model.edges.some((edge) => edge.variable === variable)) return TRUE;
    const value = this.machine.resolve(variable);
    const definition = isConstant(value) ? undefined : this.definitionOf(variable);
    if (!definition) return value;
    return definition.op === "var" || variable.sort === "array" ? definition : variable;
  }
}
