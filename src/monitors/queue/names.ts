import { InputError } from "../../diagnostics/diagnostic.js";
import { Reading, type Meaning } from "./vocabulary.js";

/** A port of the top entity or a field of one, or a generic. */
export interface Named {
  readonly name: string;
  readonly role: "in" | "out" | "generic";
  readonly type: "bit" | "boolean" | "word";
}

/** A condition in VHDL, and its opposite. */
export interface Level {
  readonly on: string;
  readonly off: string;
}

/** One side of a queue: it moves a word where it is asked to and `able`. */
export interface Handshake {
  readonly request: Level;
  readonly able: Level;
  /** Under valid and ready, the word is there at the edge at which it is taken. */
  readonly isStream: boolean;
}

export const opposite = ({ on, off }: Level): Level => ({ on: off, off: on });

interface Port extends Named {
  readonly words: Reading;
}

/** What rules a port out as a handshake or a flag. */
const OTHER_DUTIES: Meaning[] = ["qualifier", "clock", "reset", "clear", "interfere", "clockEnable"];

function asserted({ name, type, words }: Port): Level {
  const high = type === "boolean" ? { on: name, off: `not ${name}` } : { on: `${name} = '1'`, off: `${name} = '0'` };
  return words.has("negation") ? opposite(high) : high;
}

/** The ports with the lowest penalty. */
function best(ports: readonly Port[], penalty: (words: Reading) => number = () => 0): Port[] {
  const score = ({ words }: Port): number => 10 * penalty(words) + words.unknown;
  const least = Math.min(...ports.map(score));
  return ports.filter((port) => score(port) === least);
}

function only(ports: readonly Port[], what: string, options: string): Port {
  if (ports.length === 1) return ports[0];
  const finding =
    ports.length === 0 ? "no port looks like" : `each of ${ports.map(({ name }) => name).join(", ")} could be`;
  throw new InputError(`cannot guess the roles of the ports: ${finding} ${what}`, undefined, `give ${options}`);
}

const BOTH_SIDES = `--push and --pop, as in --push "wr = '1' and full = '0'", with --data-in and --data-out`;

/** Guesses the roles of a queue's ports from their names. Where it must know and is unsure, it names the option to give. */
export class PortNames {
  private readonly ports: readonly Port[];

  constructor(named: readonly Named[]) {
    this.ports = named.map((port) => ({ ...port, words: new Reading(port.name) }));
  }

  private flags(role: Named["role"], ...meanings: Meaning[]): Port[] {
    return this.ports.filter((port) => port.role === role && port.type !== "word" && port.words.has(...meanings));
  }

  private plain(role: Named["role"], ...meanings: Meaning[]): Port[] {
    return this.flags(role, ...meanings).filter(({ words }) => !words.has(...OTHER_DUTIES));
  }

  /** Of two copies of a flag, the one on the side that acts on it. */
  private status(meaning: Meaning, inverse: Meaning, otherSide: Meaning[]): Level | undefined {
    const [port] = best(
      this.plain("out", meaning, inverse),
      (words) => Number(words.has(...otherSide)) + 2 * Number(!words.has(meaning)),
    );
    return port && (port.words.has(meaning) ? asserted(port) : opposite(asserted(port)));
  }

  get full(): Level | undefined {
    return this.status("full", "room", ["read", "destination"]);
  }

  get empty(): Level | undefined {
    return this.status("empty", "available", ["write", "source"]);
  }

  private handshake(verb: "write" | "read", asks: Meaning, answers: Meaning, blocked: Level | undefined): Handshake {
    const other = verb === "write" ? "read" : "write";
    const requests = this.plain("in", verb, asks).filter(
      ({ words }) => !words.has(other) && (words.has(asks) || !words.has("data")),
    );
    const request = only(best(requests), `the ${verb} request`, BOTH_SIDES);
    const answering = best(this.plain("out", answers).filter(({ words }) => !words.has(other)));
    if (blocked && !(request.words.has(asks) && answering.length > 0)) {
      return { request: asserted(request), able: opposite(blocked), isStream: false };
    }
    return {
      request: asserted(request),
      able: asserted(only(answering, `the flag that allows a ${verb}`, BOTH_SIDES)),
      isStream: true,
    };
  }

  get write(): Handshake {
    return this.handshake("write", "valid", "ready", this.full);
  }

  get read(): Handshake {
    return this.handshake("read", "ready", "valid", this.empty);
  }

  data(role: "in" | "out"): string {
    const others: Meaning[] = ["qualifier", "level", "room", "full", "empty", "address", "valid", "ready", "strobe"];
    const ports = this.ports.filter((port) => port.role === role && !port.words.has(...others));
    const words = ports.filter(({ type }) => type === "word");
    const candidates = words.length > 0 ? words : ports.filter((port) => port.words.has("data"));
    return only(
      best(candidates, (name) => Number(!name.has("data"))),
      `the data ${role}put`,
      `--data-${role}`,
    ).name;
  }

  get level(): string | undefined {
    const isLevel = ({ role, type, words }: Port): boolean =>
      role === "out" && type === "word" && words.has("level") && !words.has("qualifier", "room", "empty", "available");
    return best(this.ports.filter(isLevel), (words) => Number(words.has("read", "destination")))[0]?.name;
  }

  /** A generic such as `RESET_POLARITY` gives the active level. */
  get resets(): Level[] {
    const level = this.flags("generic", "reset").find(
      ({ type, words }) => type === "bit" && words.has("level", "polarity", "data", "valid"),
    );
    const resets = this.flags("in", "reset");
    return (resets.length > 0 ? resets : this.flags("in", "clear")).map((port) =>
      level && port.type === "bit"
        ? { on: `${port.name} = ${level.name}`, off: `${port.name} /= ${level.name}` }
        : asserted(port),
    );
  }

  /** The conditions under which the ports that flush or stall the queue leave it alone. */
  get controls(): { port: string; idle: string }[] {
    return [
      ...this.flags("in", "clear", "interfere").map((port) => ({ port: port.name, idle: asserted(port).off })),
      ...this.flags("in", "clockEnable").map((port) => ({ port: port.name, idle: asserted(port).on })),
    ];
  }
}

/** Whether a generic is named like the number of words, or like its logarithm. */
export const namesDepth = (name: string): boolean => new Reading(name).has("depth", "address", "level");
