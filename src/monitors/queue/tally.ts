import { all, and, eq, FALSE, ite, not, offset, or, TRUE, variable, ZERO, type Term } from "../../logic/index.js";
import { cofactor, type Net } from "../../rules/index.js";
import { cleared, counterVariable, monitorNet } from "../nets.js";
import type { Queue } from "./queue.js";
import type { Sides } from "./sides.js";

/** The true number of words in the queue. It has no upper bound, so it stays true after an overflow. */
export const WORDS = counterVariable("#queue.words");

/** Counts the words that come and go, and holds the registers that other parts of the monitor add. */
export class Tally {
  readonly nets: Net[] = [];
  readonly reset: Term;
  /** At an edge, and outside the reset. */
  readonly push: Term;
  readonly pop: Term;

  constructor(
    queue: Queue,
    readonly sides: Sides,
  ) {
    const { roles } = queue;
    this.reset = roles.reset?.term ?? FALSE;
    this.push = and(sides.write.edge.variable, roles.push.term, not(this.reset));
    this.pop = and(sides.read.edge.variable, roles.pop.term, not(this.reset));
    const shrinks = and(this.pop, not(this.push), not(eq(WORDS, ZERO)));
    this.register(WORDS, ite(and(this.push, not(this.pop)), offset(WORDS, 1), ite(shrinks, offset(WORDS, -1), WORDS)));
  }

  /** Adds a register that the reset clears. With all edges false, `next` is the register itself. */
  register(register: Term, next: Term): void {
    const { write, read, asynchronous } = this.sides;
    const acts = and(this.reset, or(asynchronous, write.edge.variable, read.edge.variable));
    this.nets.push(monitorNet(register, cleared(register, acts, cofactor(next, this.reset, false))));
  }

  /**
   * For each number from 0 to `lag`: that many rounds have passed with no push, pop or reset. A bit for each round and
   * clock, rather than a counter, lets each stage of a synchroniser have an invariant under one bit.
   */
  quietRounds(lag: number): Term[] {
    const quiet = [TRUE];
    const { clocks } = this.sides;
    const busy = or(this.push, this.pop);
    for (let round = 1; round <= lag; round++) {
      const ticked = clocks.map(({ edge }, i) => {
        const bit = variable(`#queue.quiet.${round}.${i}`, "bool");
        this.register(bit, and(not(busy), or(bit, and(edge.variable, quiet[round - 1]))));
        return bit;
      });
      quiet.push(all(ticked));
    }
    return quiet;
  }
}
