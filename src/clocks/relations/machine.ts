/** The registers and assumptions that keep the edges to a schedule. A step in which no clock ticks changes none. */
import {
  add,
  all,
  and,
  div,
  eq,
  implies,
  indicator,
  int,
  ite,
  le,
  lt,
  maximum,
  minimum,
  not,
  offset,
  ONE,
  or,
  some,
  sub,
  variable,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { counterVariable, monitorNet } from "../../monitors/nets.js";
import type { Net } from "../../rules/index.js";
import type { Family, RateBound, Schedule } from "./schedule.js";

/** A time from now: whole units, and the rank of the remaining fraction among those of the other clocks. */
interface Time {
  readonly units: Term;
  readonly rank: Term;
}

const NOW: Time = { units: ZERO, rank: ZERO };

const notAfter = (a: Time, b: Time): Term => or(lt(a.units, b.units), and(eq(a.units, b.units), le(a.rank, b.rank)));

/** Rounds down. The dividend is at least 0, and the divisor at least 1. */
const quotient = (x: Term, by: Term): Term => (x === ZERO ? ZERO : x === ONE ? indicator(eq(by, ONE)) : div(x, by));

/** A number from 0 up to `high` that is chosen at power-up. */
export const chosenNet = (chosen: Term, high: Term): Net => ({
  ...monitorNet(chosen, chosen, high),
  initial: undefined,
});

function fixedOffset({ gaps }: Family, clock: number): Term | undefined {
  const upper = gaps.filter((gap) => gap.clock === clock && gap.other === undefined);
  const lower = gaps.filter((gap) => gap.clock === undefined && gap.other === clock);
  return upper.find(({ most }) => lower.some((gap) => add(gap.most, most) === ZERO))?.most;
}

export class Machine {
  readonly nets: Net[] = [];
  readonly assumptions: Term[] = [];

  constructor(
    private readonly name: string,
    /** For each clock: it ticks, and this machine is the one in force. */
    private readonly ticks: readonly Term[],
    private readonly synced: readonly (readonly number[])[],
    { families, bounds }: Schedule,
  ) {
    for (const family of families) if (family.periods.size > 1) this.keepTime(family);
    for (const bound of bounds) {
      this.limitTicks(bound);
      this.demandTicks(bound);
    }
  }

  /** Each clock counts down to its next edge, and only the earliest may tick. */
  private keepTime(family: Family): void {
    const { ticks } = this;
    const times = new Map([...family.periods.keys()].map((clock) => [clock, this.nextEdge(family, clock)]));
    const elapsed = [...times].reduce((rest, [clock, { units }]) => ite(ticks[clock], units, rest), ZERO);
    for (const [clock, period] of family.periods) {
      const time = times.get(clock) ?? NOW;
      const update = ite(ticks[clock], period, sub(time.units, elapsed));
      const initial = fixedOffset(family, clock) ?? minimum(time.units, offset(period, -1));
      this.nets.push({ ...monitorNet(time.units, update, period), initial });
      for (const [other, rival] of times) {
        if (other === clock) continue;
        const isSynced = this.synced.some((group) => group.includes(clock) && group.includes(other));
        const leads = isSynced
          ? ite(ticks[other], notAfter(time, rival), not(notAfter(rival, time)))
          : notAfter(time, rival);
        this.assumptions.push(implies(ticks[clock], leads));
      }
    }
    this.startWithinGaps(family, times);
  }

  /** The fractions never change, and only their order matters. Beside a gap, the rank 0 must stand for none at all. */
  private nextEdge(family: Family, clock: number): Time {
    const units = counterVariable(`${this.name}.wait.${clock}`, family.periods.get(clock));
    if (fixedOffset(family, clock)) return { units, rank: ZERO };
    const highest = int(family.periods.size - (family.gaps.length > 0 ? 0 : 1));
    const rank = counterVariable(`${this.name}.rank.${clock}`, highest);
    this.nets.push(chosenNet(rank, highest));
    return { units, rank };
  }

  /** The gaps bind the first tick. Until then, the waits are the offsets. */
  private startWithinGaps(family: Family, times: ReadonlyMap<number, Time>): void {
    const isOpen = (clock?: number): boolean => clock !== undefined && !fixedOffset(family, clock);
    const timeOf = (clock = -1): Time => times.get(clock) ?? NOW;
    const kept = family.gaps
      .filter(({ clock, other }) => isOpen(clock) || isOpen(other))
      .map(({ clock, other, most }) =>
        notAfter(timeOf(clock), { ...timeOf(other), units: add(timeOf(other).units, most) }),
      );
    if (kept.length === 0) return;
    const started = variable(`${this.name}.started.${this.nets.length}`, "bool");
    const tick = some([...times.keys()].map((clock) => this.ticks[clock]));
    this.nets.push(monitorNet(started, or(started, tick)));
    this.assumptions.push(implies(tick, or(started, all(kept))));
  }

  /** One period of the other clock, with both its ends, has room for only so many ticks. */
  private limitTicks({ left, clock, right, other }: RateBound): void {
    const [tick, most] = [this.ticks[clock], offset(quotient(right, left), 1)];
    const count = counterVariable(`${this.name}.count.${this.nets.length}`, most);
    this.nets.push(monitorNet(count, add(ite(this.ticks[other], ZERO, count), indicator(tick)), most));
    this.assumptions.push(implies(tick, lt(count, most)));
  }

  /** Strictly between two ticks of the clock, a faster other one must tick so many times. */
  private demandTicks({ left, clock, right, other }: RateBound): void {
    const [tick, least] = [this.ticks[clock], quotient(offset(left, -1), right)];
    if (least === ZERO) return;
    const owed = counterVariable(`${this.name}.owed.${this.nets.length}`, least);
    const paid = ite(this.ticks[other], maximum(offset(owed, -1), ZERO), owed);
    this.nets.push(monitorNet(owed, ite(tick, least, paid), least));
    this.assumptions.push(implies(tick, eq(owed, ZERO)));
  }
}
