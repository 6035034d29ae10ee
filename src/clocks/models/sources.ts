import { unsupported } from "../../diagnostics/diagnostic.js";
import { and, contains, eq, INDEX, ite, select, type Term } from "../../logic/index.js";
import type { Driven, Net } from "../../rules/index.js";
import type { Domains } from "../domains.js";
import type { Additions } from "./additions.js";
import { Encoding } from "./encoding.js";
import { lastWriteOf, wordBefore, type LastWrite } from "./memories.js";

/** Reads of the registers at which critical paths start. A read is a register, or one word of a memory. */
export class Sources {
  private readonly writes = new Map<Driven, LastWrite | undefined>();
  private readonly tears = new Map<Term, Term>();

  constructor(
    private readonly domains: Domains,
    private readonly additions: Additions,
  ) {}

  netOf(read: Term): Net {
    return this.driverOf(read).net;
  }

  /** Its value in the step before. */
  old(read: Term): Term {
    const past = (): Term => this.additions.past(this.netOf(read));
    if (read.op !== "select") return past();
    const write = this.lastWrite(read);
    return write ? wordBefore(write, read.args[1], read) : select(past(), read.args[1]);
  }

  /** Its value with each moving bit as either, the same for all its readers. */
  torn(read: Term): Term {
    const write = read.op === "select" ? this.lastWrite(read) : undefined;
    if (!write) return this.tear(read, this.old(read));
    const word = this.tear(select(read.args[0], write.index), write.word);
    return ite(and(write.happened, eq(write.index, read.args[1])), word, read);
  }

  /** Only for the read of a memory. */
  lastWrite(read: Term): LastWrite | undefined {
    const memory = this.driverOf(read);
    if (contains(read, INDEX)) throw wholeMemory(memory.net);
    if (!this.writes.has(memory)) this.writes.set(memory, lastWriteOf(this.domains, this.additions, memory));
    return this.writes.get(memory);
  }

  private tear(read: Term, old: Term): Term {
    const net = this.netOf(read);
    const torn = this.tears.get(read) ?? this.additions.tear(net.variable.name, old, read, Encoding.of(net));
    this.tears.set(read, torn);
    return torn;
  }

  private driverOf(read: Term): Driven {
    const driven = this.domains.netlist.driverOf(read.op === "select" ? read.args[0] : read);
    if (!driven) throw new Error("a source must be a register");
    return driven;
  }
}

export const wholeMemory = ({ variable, span }: Net): Error =>
  unsupported(
    `--cdc where all words of ${variable.name} cross to another clock at once`,
    span,
    "let it cross as one vector, or a word at a time",
  );
