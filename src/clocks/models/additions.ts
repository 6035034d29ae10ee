import {
  allOnes,
  blend,
  contains,
  eq,
  FALSE,
  ite,
  le,
  ONE,
  ones,
  or,
  TRUE,
  variable,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { STEP, type Net } from "../../rules/index.js";
import type { Encoding } from "./encoding.js";

const FLAG = { format: { kind: "boolean" }, isMonitor: true } as const;

/** The registers and free choices that a crossing model adds to a design. */
export class Additions {
  readonly nets: Net[] = [];
  private readonly uses = new Map<string, number>();
  private readonly pasts = new Map<Term, Term>();
  private started?: Term;

  /** Any value at each step. */
  flag(name: string): Term {
    return this.add({ ...FLAG, variable: variable(this.unique(name), "bool"), role: "choice" });
  }

  /** Any bits at each step. */
  noise(name: string, width: Term): Term {
    return this.add({ ...this.vector(name, width), role: "choice" });
  }

  /** A register of this shape that takes the value at every step. */
  delay({ variable: own, format, low, high, indexes, initial }: Omit<Net, "role">, value: Term): Term {
    const update = ite(STEP.variable, value, own);
    return this.add({ variable: own, role: "signal", format, low, high, indexes, initial, update, isMonitor: true });
  }

  /** Whether the condition held in the step before. */
  held(name: string, condition: Term): Term {
    const own = variable(this.unique(name), "bool");
    return this.delay({ ...FLAG, variable: own, initial: FALSE }, condition);
  }

  /** The bits in the step before; none at power-up. */
  heldBits(name: string, bits: Term, width: Term): Term {
    if (width === ONE) return ite(this.held(name, eq(bits, ONE)), ONE, ZERO);
    return this.delay({ ...this.vector(name, width), initial: ZERO }, bits);
  }

  /** The value of a net in the step before. At power-up nothing has changed yet. */
  past(net: Net): Term {
    const past = this.pasts.get(net.variable) ?? this.pastAfresh(net);
    this.pasts.set(net.variable, past);
    return past;
  }

  /** A value that goes from `old` to `now`, as it may be read: each bit is either. */
  tear(name: string, old: Term, now: Term, encoding: Encoding): Term {
    if (old === now) return now;
    const whole = ite(this.flag(`${name}#late`), old, now);
    const { width } = encoding;
    if (width.max <= 1) return whole;
    // Where at most one bit moves, a proof need not look at bits at all.
    const isWhole = or(eq(old, now), le(ones(encoding.difference(old, now), width), ONE));
    const mixed = blend(encoding.bits(now), encoding.bits(old), this.noise(`${name}#lagging`, width), width);
    return ite(isWhole, whole, encoding.value(mixed));
  }

  private pastAfresh(net: Net): Term {
    const { variable: own, initial } = net;
    const copy = variable(this.unique(`${own.name}#old`), own.sort, own);
    if (initial && !contains(initial, own)) return this.delay({ ...net, variable: copy }, own);
    this.started ??= this.held("#started", TRUE);
    return ite(this.started, this.delay({ ...net, variable: copy, initial: undefined }, own), own);
  }

  private vector(name: string, width: Term): Omit<Net, "role"> {
    const high = allOnes(width);
    const own = variable(this.unique(name), "int", { min: 0n, max: high.max });
    return { variable: own, format: { kind: "vector", width, signed: false }, low: ZERO, high, isMonitor: true };
  }

  private add(net: Net): Term {
    this.nets.push(net);
    return net.variable;
  }

  private unique(name: string): string {
    const count = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, count);
    return count === 1 ? name : `${name}.${count}`;
  }
}
