import { afterShare } from "../../engine/time-share.js";
import {
  opposite,
  PortNames,
  STATUS_ROLES,
  SURVEYED_LATENCIES,
  type Handshake,
  type Level,
  type StatusRole,
} from "../../monitors/index.js";
import type { Note } from "../../report/report.js";
import { fitCapacity } from "./capacity.js";
import { commandLineOf, isNone, withoutNone, type FifoOptions } from "./options.js";
import { integerConstants, integerGenerics, namesOf } from "./ports.js";
import { baseTrial, variations, type Variation } from "./sizes.js";
import { cleanLatencies, fitLag, fitLatency, lagGrowsWith } from "./timing.js";
import { Trials, type Trial, type Workplace } from "./trial.js";

/** Most of the time is for the proof. */
const SHARE_OF_TIME = 0.25;

type Guessed = Partial<FifoOptions>;

export interface Guess {
  /** The options that the user did not give. */
  readonly options: Guessed;
  readonly notes: readonly Note[];
}

/** One way to read the ports, and what the design does under it. */
interface Reading {
  readonly guessed: Guessed;
  readonly trials: Trials;
  readonly base: Trial;
}

/** What the user gave stands, but assumptions add up. */
export function completed(given: FifoOptions, guessed: Guessed): FifoOptions {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const assume = [...(given.assume ?? []), ...(guessed.assume ?? [])];
  return withoutNone({ ...given, ...guessed, ...Object.fromEntries(stated), assume });
}

const transfer = ({ request, able }: Handshake): string => `${request.on} and ${able.on}`;

/** Several resets are taken to come and go together. */
export function resetOptions(resets: readonly Level[]): Pick<FifoOptions, "reset" | "assume"> {
  if (resets.length === 0) return {};
  const together = resets.slice(1).map(({ on }) => `(${resets[0].on}) = (${on})`);
  return { reset: resets.map(({ on }) => on).join(" and "), assume: together };
}

/** Names say which port does what. Simulation at small generics then says how many words fit, and when they come out. */
class Guesser {
  private readonly names: PortNames;
  private readonly write: Handshake;
  private readonly read: Handshake;
  private readonly notes: Note[] = [];

  constructor(
    private readonly workplace: Workplace,
    private readonly given: FifoOptions,
  ) {
    this.names = new PortNames(namesOf(workplace.sources.top));
    [this.write, this.read] = [this.names.write, this.names.read];
  }

  private get hasData(): boolean {
    return !isNone(this.given.dataIn) && !isNone(this.given.dataOut);
  }

  /** A stack takes no push and pop at one edge. */
  private get oneAtATime(): string {
    return `${this.write.request.off} or ${this.read.request.off}`;
  }

  private byName(resets: readonly Level[]): Guessed {
    const { names, write, read, given, hasData } = this;
    const reset = given.reset === undefined ? resetOptions(resets) : {};
    const spoken = [...(given.assume ?? []), given.reset ?? reset.reset ?? ""]
      .join(" ")
      .toLowerCase()
      .split(/[^\w.]+/);
    const idle = names.controls
      .filter(({ port }) => !spoken.includes(port.toLowerCase()))
      .map((control) => control.idle);
    return {
      ...reset,
      assume: [...(reset.assume ?? []), ...idle, ...(given.lifo ? [this.oneAtATime] : [])],
      push: transfer(write),
      pop: transfer(read),
      dataIn: given.dataIn ?? (hasData ? names.data("in") : undefined),
      dataOut: given.dataOut ?? (hasData ? names.data("out") : undefined),
      full: names.full?.on ?? write.able.off,
      empty: names.empty?.on ?? read.able.off,
      level: names.level,
    };
  }

  private trialsOf(guessed: Guessed): Trials {
    return new Trials(this.workplace, completed(this.given, guessed), [this.write.request.on, this.read.request.on]);
  }

  /** Under valid and ready, data that comes late is a fault and not a latency. */
  private get knownLatency(): number | undefined {
    return this.given.readLatency ?? (this.read.isStream ? 0 : undefined);
  }

  private works(trial: Trial): boolean {
    if (trial.capacity === undefined) return false;
    if (!this.hasData) return true;
    const [clean, latency] = [cleanLatencies(trial), this.knownLatency];
    return latency === undefined ? clean.length > 0 : clean.includes(latency) || !SURVEYED_LATENCIES.includes(latency);
  }

  private async ifItWorks(guessed: Guessed, { settings }: Trial): Promise<Reading | undefined> {
    const trials = this.trialsOf(guessed);
    const base = await trials.at(settings);
    return base && this.works(base) ? { guessed, trials, base } : undefined;
  }

  /** Other ways in which a right queue may be meant: a full one takes a word if one leaves, or its reset is inverted. */
  private otherReadings({ guessed, base }: Reading): Guessed[] {
    const { names, write, read } = this;
    return [
      ...(write.isStream
        ? []
        : [{ ...guessed, push: `${write.request.on} and (${write.able.on} or (${transfer(read)}))` }]),
      ...(guessed.reset && !base.capacity ? [this.byName(names.resets.map(opposite))] : []),
    ];
  }

  /** Options under which it may work. To add them unasked could hide a fault, so they are only suggested. */
  private excuses(): { premise: string; options: Guessed }[] {
    const polite = [this.write, this.read].map(({ request, able }) => `${request.off} or ${able.on}`);
    return [
      { premise: "nothing ever writes to the full queue or reads from the empty one", options: { assume: polite } },
      ...(this.given.lifo
        ? []
        : [{ premise: "it is meant to be a stack", options: { lifo: true, assume: [this.oneAtATime] } }]),
    ];
  }

  /** The plain reading of the names, unless the design works only under another. */
  private async bestReading(plain: Reading): Promise<Reading> {
    const { guessed, base } = plain;
    if (this.works(base)) return plain;
    for (const other of this.otherReadings(plain)) {
      const reading = await this.ifItWorks(other, base);
      if (reading) return reading;
    }
    for (const { premise, options } of this.excuses()) {
      const assume = [...(guessed.assume ?? []), ...(options.assume ?? [])];
      const excused = await this.ifItWorks({ ...guessed, ...options, assume }, base);
      if (!excused) continue;
      this.notes.push({ text: `if ${premise}, add ${commandLineOf(options).join(" ")}` });
      return { ...excused, guessed };
    }
    return plain;
  }

  /** A switch that breaks the queue may be a fault, or may choose another protocol. */
  private noteOtherModes(base: Trial, others: readonly Variation[]): void {
    const odd = others.filter(
      (trial) => trial.generic.format.kind !== "integer" && this.works(trial) !== this.works(base),
    );
    for (const name of new Set(odd.map(({ generic }) => generic.name))) {
      this.notes.push({
        text: `the guess fits only some values of ${name}; if it changes the ports' roles, pin it with -g`,
      });
    }
  }

  private measured({ guessed, base }: Reading, others: readonly Variation[]): Guessed {
    const { top } = this.workplace.sources;
    const { clocks, handshakes } = base.wiring;
    const working = [base, ...others].filter((trial) => this.works(trial));
    const capacity = this.given.capacity ?? fitCapacity(working, integerGenerics(top), integerConstants(top));
    const hasCapacity = capacity !== undefined && !isNone(capacity);
    const options = completed(this.given, guessed);
    // A stalled pipeline of several stages may hold a bubble, so there "not ready" does not claim "full".
    const claimsFull = this.names.full !== undefined || clocks !== undefined || fitLag(working, ["empty"]) < 2;
    const isFit = (role: StatusRole): boolean =>
      !handshakes.includes(role) && (role !== "full" || (hasCapacity && claimsFull));
    let roles = STATUS_ROLES.filter(
      (role) => options[role] !== undefined && (this.given[role] !== undefined || isFit(role)),
    );
    const stages = this.given.lag === undefined && working[0] === base ? lagGrowsWith(base, others, roles) : undefined;
    if (stages) {
      this.notes.push({
        text: `the lag of the status outputs grows with ${stages}; to have them checked, pin it with -g`,
      });
      roles = roles.filter((role) => this.given[role] !== undefined);
    }
    this.noteOtherModes(base, others);
    const lag = fitLag(working, roles);
    return {
      ...guessed,
      ...Object.fromEntries(STATUS_ROLES.filter((role) => !roles.includes(role)).map((role) => [role, undefined])),
      capacity,
      writeClock: clocks?.write,
      readClock: clocks?.read,
      // Two sides cannot see the beginning of a reset at the same edge.
      resetOnce: clocks && guessed.reset !== undefined,
      readLatency: this.knownLatency ?? fitLatency(base, others),
      // Chance may have missed the worst order of two clocks.
      lag: clocks && lag > 0 ? lag + 1 : lag,
    };
  }

  async guess(): Promise<Guess> {
    const soon = afterShare(SHARE_OF_TIME, this.workplace.deadline);
    const plain = this.byName(this.names.resets);
    const trials = this.trialsOf(plain);
    const base = await baseTrial(trials, await trials.legalSettings());
    const reading = base && (await this.bestReading({ guessed: plain, trials, base }));
    const options = reading ? this.measured(reading, await variations(reading.trials, reading.base, soon)) : plain;
    if (!reading) this.notes.push({ text: "the design could not be simulated, so no read latency or lag was guessed" });
    const isNew = ([key]: [string, unknown]): boolean =>
      key === "assume" || this.given[key as keyof FifoOptions] === undefined;
    return { options: Object.fromEntries(Object.entries(options).filter(isNew)), notes: this.notes };
  }
}

export const guessRoles = (workplace: Workplace, given: FifoOptions): Promise<Guess> =>
  new Guesser(workplace, given).guess();
