import { InputError } from "../../diagnostics/diagnostic.js";
import type { Request } from "../../elaborate/index.js";
import { isConstant, TooLarge, type Term } from "../../logic/index.js";
import {
  dueKey,
  MAX_SURVEYED_LAG,
  staleKey,
  STATUS_ROLES,
  SURVEYED_LATENCIES,
  surveyQueue,
  wrongKey,
  type StatusRole,
  type Wiring,
} from "../../monitors/index.js";
import { isFatal, type Model } from "../../rules/index.js";
import type { Setting } from "../../witness/values.js";
import { Design, type Instance, type Sources } from "../design.js";
import { settingsAt } from "../settings.js";
import { exercise } from "./exercise.js";
import type { FifoOptions } from "./options.js";
import { integerConstants, integerGenerics } from "./ports.js";
import { Roles } from "./roles.js";

/** What a queue did at one setting of its generics. */
export interface Trial {
  readonly settings: readonly Setting[];
  /** The integer generics and constants, by name. */
  readonly numbers: ReadonlyMap<string, bigint>;
  readonly wiring: Wiring;
  /** The most words that it took, if it stopped at some number above 0 and no fatal check failed. */
  readonly capacity?: number;
  /** For each read latency, how many words came out wrong; absent if too few came out to tell. */
  readonly wrongWords: readonly (number | undefined)[];
  /** The least lag with which each status output was right. One that stayed wrong has none. */
  readonly lags: Partial<Record<StatusRole, number>>;
}

export interface Workplace {
  readonly sources: Sources;
  readonly findParameters: Request["findParameters"];
  readonly deadline: number;
}

/** The elaborator's small legal values are looked for in this many cases. */
const FIRST_CASES = 4;

/** Fewer words than this may all be right by chance. */
const ENOUGH_WORDS = 16;

/** Simulates a design at fixed generics, under one guess of its roles. */
export class Trials {
  private readonly design: Design;
  private readonly names: readonly string[];
  private wiring: Wiring = { handshakes: [] };

  /** `requests` are the conditions that ask for a write and for a read. */
  constructor(
    private readonly workplace: Workplace,
    options: FifoOptions,
    private readonly requests: readonly string[],
  ) {
    const { sources, findParameters } = workplace;
    const { libraries, top } = sources;
    const roles = new Roles(sources, options);
    this.names = [...integerGenerics(top), ...integerConstants(top)];
    const probes = new Map([
      ...roles.probes,
      ...requests.map((text) => [text, libraries.condition(top, "--push", text)] as const),
      ...this.names.map((name) => [name, libraries.expression(top, "--capacity", name)] as const),
    ]);
    const monitor = (model: Model): Model => {
      const queue = roles.queueIn(model);
      if (!queue || model.parameters.length > 0) return model;
      const survey = surveyQueue(model, queue, this.requestsIn(model));
      this.wiring = survey.wiring;
      return survey.model;
    };
    const resetOnce = options.reset === undefined ? undefined : true;
    // A trial drives the clocks and the inputs itself.
    const alone = { ...options, cdc: undefined, clocks: undefined, stg: undefined, resetOnce };
    this.design = new Design(sources, alone, findParameters, { probes, monitor });
  }

  private requestsIn({ probes }: Model): Term[] {
    return this.requests.flatMap((text) => probes.get(text)?.term ?? []);
  }

  /** Some legal values of the symbolic generics, at which the design can be elaborated if possible. */
  async legalSettings(): Promise<Setting[]> {
    const elaboration = this.design.elaborate(this.workplace.deadline);
    let settings: Setting[] = [];
    for (let tried = 0; tried < FIRST_CASES; tried++) {
      const found = await elaboration.next();
      if (found) settings = settingsAt(found.model, found.witness);
      if (!found || this.requestsIn(found.model).length > 0) break;
    }
    return settings;
  }

  private async instanceAt(settings: readonly Setting[]): Promise<Instance | undefined> {
    try {
      return await this.design.nextInstance(this.design.elaborate(this.workplace.deadline, settings));
    } catch (error) {
      // The check itself reports what is wrong with the design at legal values.
      if (error instanceof InputError || error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  /** There is no trial at values that are illegal, or at which the design cannot be elaborated. */
  async at(settings: readonly Setting[]): Promise<Trial | undefined> {
    const instance = await this.instanceAt(settings);
    if (!instance || this.requestsIn(instance.model).length === 0) return undefined;
    const { model, built } = instance;
    const run = exercise(built, this.requestsIn(model));
    if (!run) return undefined;
    const { peak, counts } = run;
    const count = (key: string): number => counts.get(key) ?? 0;
    const crashes = built.properties.some((property) => isFatal(property) && count(property.key) > 0);
    const wrongWords = SURVEYED_LATENCIES.map((latency) =>
      count(dueKey(latency)) >= ENOUGH_WORDS || count(wrongKey(latency)) > 0 ? count(wrongKey(latency)) : undefined,
    );
    const candidates = Array.from({ length: MAX_SURVEYED_LAG }, (_, lag) => lag);
    const lags = Object.fromEntries(
      STATUS_ROLES.map((role) => [role, candidates.find((lag) => count(staleKey(role, lag)) === 0)]),
    );
    const numbers = this.names.flatMap((name) => {
      const term = model.probes.get(name)?.term;
      return term && isConstant(term) ? [[name, term.value] as const] : [];
    });
    return {
      settings,
      numbers: new Map(numbers),
      wiring: this.wiring,
      capacity: crashes || peak === 0 ? undefined : peak,
      wrongWords,
      lags,
    };
  }
}
