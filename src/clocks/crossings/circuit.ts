import { all, FALSE, select, TRUE, variable, variablesOf, within, type Term } from "../../logic/index.js";
import { memoised } from "../../memoised.js";
import { cofactor, type Driven, type Edge, type Model, type Net } from "../../rules/index.js";
import type { Domain, Domains } from "../domains.js";
import { overlap, usesIn, type Tracing, type Use } from "./uses.js";

/** A use of a register's bits, with its guards sorted by what they depend on. */
export interface Reading extends Use {
  /** Over the generics and the words. */
  readonly where: Term;
  /** The other guards. */
  readonly conditions: readonly Term[];
}

/** A reading by a register: at an edge, or without one on its asynchronous path. */
export interface Load extends Reading {
  readonly register: Driven;
  readonly edge?: Edge;
  /** The word that loads, if the register is a memory. */
  readonly word?: Term;
}

/** Who reads which bits in a design. The words of a memory are treated all at once, by a variable for their index. */
export class Circuit {
  /** The variables for indexes, which a check may read as free choices. */
  readonly words = new Map<Term, Net>();
  private readonly parameters: ReadonlySet<Term>;
  private readonly coneOf = memoised((term: Term) => this.domains.cone(term));

  constructor(
    readonly model: Model,
    readonly domains: Domains,
    private readonly reset?: Term,
  ) {
    this.parameters = new Set(model.parameters);
  }

  readonly isStatic = (term: Term): boolean =>
    variablesOf(term).every((read) => this.parameters.has(read) || this.words.has(read));

  resolve(term: Term): Term {
    return this.domains.netlist.throughWires(term);
  }

  /**
   * Whether a condition under which a register loads is the absence of a reset. A gate with a constant on one side looks
   * just the same, so a reset must be asynchronous, be the declared one, or clear more than one stage.
   */
  isReset(condition: Term, register: Driven, edge: Edge): boolean {
    const { domains } = this;
    const isForced = (value: Term): boolean =>
      !this.isStatic(this.resolve(value)) && this.isStatic(cofactor(this.resolve(value), condition, false));
    const clears = (other: Driven): boolean => isForced(domains.updateAt(other, edge));
    const declared = variablesOf(this.resolve(this.reset ?? TRUE));
    if (isForced(register.settled)) return true;
    if (variablesOf(condition).every((read) => declared.includes(read) || this.isStatic(read))) return true;
    const isChain = this.loads(register, register, edge, "second").length > 0;
    return domains.ofEdge(edge).registers.some((other) => (other !== register || isChain) && clears(other));
  }

  /** The registers of other domains that reach the term. */
  foreignIn(term: Term, domain: Domain | undefined): Driven[] {
    return this.domains.registersBehind(term).filter(({ net }) => this.domains.of(net.variable) !== domain);
  }

  /** Any word of a memory. Words with different tags are chosen independently. */
  wordOf({ variable: memory }: Net, tag: string): Term {
    const word = variable(`#word.${tag}.${memory.name}`, "int");
    this.words.set(word, { variable: word, role: "choice", format: { kind: "integer" }, isMonitor: true });
    return word;
  }

  /** Simplified logic shows best when it takes the source. The gates as written add what has cancelled there. */
  private uses(source: Driven, term: Term, guard: Term): Use[] {
    const { net } = source;
    const { netlist } = this.domains;
    const tracing: Tracing = {
      net,
      anyWord: this.wordOf(net, "any"),
      reads: (part) => this.reaches(source, part),
      isStatic: this.isStatic,
      behind: (part) => {
        const driven = netlist.driverOf(part);
        return driven?.net.isBuffer ? netlist.upToBuffers(driven.settled) : undefined;
      },
    };
    const [simplified, asWritten] = [this.resolve(term), netlist.upToBuffers(term)];
    const uses = usesIn(simplified, tracing, guard);
    if (asWritten === simplified) return uses;
    const written = usesIn(asWritten, tracing, guard);
    if (uses.every(({ route }) => route !== "logic")) return written;
    return [...uses, ...written.filter(({ bits }) => uses.every((use) => overlap(use.bits, bits) === FALSE))];
  }

  readings(source: Driven, term: Term, guard: Term = TRUE): Reading[] {
    if (!this.reaches(source, term)) return [];
    return this.uses(source, term, guard).map((use) => ({
      ...use,
      where: all(use.guards.filter(this.isStatic)),
      conditions: use.guards.filter((part) => !this.isStatic(part)),
    }));
  }

  /** What one register takes of another at an edge, or else between edges. */
  loads(source: Driven, register: Driven, edge: Edge | undefined, tag: string): Load[] {
    if (!this.reaches(source, register.update)) return [];
    const value = edge ? this.domains.updateAt(register, edge) : register.settled;
    const { indexes } = register.net;
    if (!indexes) return this.readings(source, value).map((reading) => ({ ...reading, register, edge }));
    const word = this.wordOf(register.net, tag);
    const readings = this.readings(
      source,
      select(this.domains.netlist.upToBuffers(value), word),
      within(word, indexes.low, indexes.high),
    );
    return readings.map((reading) => ({ ...reading, register, edge, word }));
  }

  /** By all registers. Bits that merely keep their value are left out. */
  allLoads(source: Driven, tag: string): Load[] {
    const keeps = ({ register, route, at, word, bits }: Load): boolean =>
      register === source && route !== "logic" && at === bits.from && word === bits.word;
    return this.domains.registers
      .flatMap((register) =>
        [...this.domains.edgesOf(register), undefined].flatMap((edge) => this.loads(source, register, edge, tag)),
      )
      .filter((load) => !keeps(load));
  }

  /** By the output ports of the top entity. */
  outputs(source: Driven): (Reading & { readonly port: string })[] {
    return this.model.signals
      .filter(({ mode }) => mode === "out")
      .flatMap(({ name, term }) => this.readings(source, term).map((reading) => ({ ...reading, port: name })));
  }

  /** By the gates that make clocks. */
  clockings(source: Driven): Reading[] {
    return this.model.edges.flatMap(({ clock }) => this.readings(source, clock));
  }

  private reaches({ net }: Driven, term: Term): boolean {
    return this.coneOf(term).has(net.variable);
  }
}
