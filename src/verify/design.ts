import { buildAutomaton, type Built, type Reset } from "../automaton/build/index.js";
import { Domains } from "../clocks/domains.js";
import { reconvergentGates } from "../clocks/models/reconvergence.js";
import { withCrossings } from "../clocks/models/transform.js";
import { InputError } from "../diagnostics/diagnostic.js";
import type { Span } from "../diagnostics/source.js";
import { Elaboration, type Request } from "../elaborate/index.js";
import type { Engine } from "../engine/index.js";
import { not, type Term, type Valuation } from "../logic/index.js";
import { monitorPsl, type NotChecked } from "../monitors/index.js";
import { listed } from "../report/words.js";
import type { Check, Model, Property } from "../rules/index.js";
import { loadLibraries, type Libraries } from "../vhdl/index.js";
import { keyOf } from "../vhdl/syntax/identifier.js";
import type { DesignEntity, Expression, ObjectDeclaration } from "../vhdl/typed/index.js";
import type { Setting } from "../witness/values.js";
import type { DesignOptions } from "./options.js";
import { Surroundings } from "./surroundings.js";

/** What a command adds to the design's own properties. */
export interface Specification {
  /** Their values come back in `Model.probes`. */
  readonly probes: ReadonlyMap<string, Expression>;
  /** `synced` holds the groups of clock inputs that `--clocks` joins. */
  monitor(model: Model, synced: Term[][]): Model;
  /** Whether it judges the gates on the paths between clocks. */
  readonly seesGates?: boolean;
  /** The checks that are no properties of this command. A fatal one still ends a run. */
  ignores?(property: Property): boolean;
}

/** One case of the generics, ready for the engine. */
export interface Instance {
  readonly model: Model;
  /** Small legal values of the parameters. */
  readonly witness: Valuation;
  readonly built: Built;
}

/** The VHDL that the options name. */
export interface Sources {
  readonly libraries: Libraries;
  readonly top: DesignEntity;
}

/** The key of the reset condition in `Model.probes`. */
export const RESET_PROBE = "--reset";

export function readSources({ files, simulationCode, top }: DesignOptions): Sources {
  const libraries = loadLibraries(files, { simulationCode });
  return { libraries, top: libraries.top(top) };
}

export const parameterFinder =
  (engine: Engine, deadline: number): Request["findParameters"] =>
  (parameters, legal) =>
    engine.findParameters(parameters, legal, deadline);

/** What `--reset` and its companions mean in one case of the generics. */
export function resetOf(model: Model, options: Pick<DesignOptions, "resetCycles" | "resetOnce">): Reset | undefined {
  const condition = model.probes.get(RESET_PROBE)?.term;
  const { resetCycles: cycles = 1, resetOnce: once = false } = options;
  return condition && { condition, cycles, once };
}

function pinsOf(
  { libraries, top }: Sources,
  values: DesignOptions["generics"] = {},
): Map<ObjectDeclaration, Expression> {
  const pins = new Map<ObjectDeclaration, Expression>();
  for (const [name, value] of Object.entries(values)) {
    const generic = top.generics.find((declared) => keyOf(declared.name) === keyOf(name));
    if (!generic) {
      const known = listed(top.generics.map((declared) => declared.name));
      throw new InputError(
        `-g: ${top.name} has no generic ${name}`,
        undefined,
        known ? `it has ${known}` : "it has none",
      );
    }
    if (pins.has(generic)) throw new InputError(`-g: ${generic.name} is pinned twice`);
    pins.set(generic, libraries.genericValue(top, generic, String(value)));
  }
  return pins;
}

/** A proof would say nothing if the design could never leave its reset. */
function withResetGoal(model: Model): Model {
  const reset = model.probes.get(RESET_PROBE);
  if (!reset) return model;
  const goal: Check = {
    key: "#released",
    name: "the reset can end",
    kind: "cover",
    purpose: "start",
    message: "the reset can never end",
    violation: not(reset.term),
  };
  return { ...model, checks: [...model.checks, goal] };
}

function without(built: Built, isIgnored: (property: Property) => boolean | undefined): Built {
  const properties = built.properties.filter((property) => !isIgnored(property));
  const keys = new Set(properties.map(({ key }) => key));
  const errors = built.automaton.errors.filter(({ key }) => keys.has(key));
  return { ...built, properties, automaton: { ...built.automaton, errors } };
}

/** A top entity with the user's options, which can be elaborated any number of times. */
export class Design {
  readonly pins: ReadonlyMap<ObjectDeclaration, Expression>;
  /** The PSL directives met so far that have no monitor, by key. */
  readonly unchecked = new Map<string, NotChecked>();
  /** Whether some case met so far has a path from one clock domain to another. */
  hasCrossings = false;
  private readonly surroundings: Surroundings;
  private readonly request: Omit<Request, "deadline">;

  constructor(
    readonly sources: Sources,
    readonly options: DesignOptions,
    findParameters: Request["findParameters"],
    private readonly specification?: Specification,
  ) {
    const { assume = [], error = [], lemma = [], reset, overflow = false } = options;
    const condition = (option: string) => (text: string) => sources.libraries.condition(sources.top, option, text);
    this.surroundings = new Surroundings(sources.libraries, sources.top, options);
    const probes = new Map([...(specification?.probes ?? []), ...this.surroundings.probes]);
    if (reset !== undefined) probes.set(RESET_PROBE, condition("--reset")(reset));
    this.pins = pinsOf(sources, options.generics);
    const seesGates = specification?.seesGates ?? (options.cdc !== undefined && options.cdc !== "outputs");
    this.request = {
      top: sources.top,
      pins: this.pins,
      assumptions: assume.map(condition("--assume")),
      errors: error.map(condition("--error")),
      lemmas: lemma.map(condition("--lemma")),
      probes,
      overflow,
      findParameters,
      gatesToKeep: seesGates ? (rules) => this.gatesToKeep(rules) : undefined,
    };
  }

  private gatesToKeep(rules: Model): ReadonlySet<string> {
    return rules.edges.length < 2 ? new Set() : reconvergentGates(rules, this.domainsOf(rules));
  }

  private domainsOf(rules: Model): Domains {
    return new Domains(rules, this.surroundings.syncGroups(rules));
  }

  private monitored(rules: Model, constantOf: (term: Term, span?: Span) => bigint): Model {
    const { model, notChecked } = monitorPsl(this.crossed(rules), constantOf);
    for (const entry of notChecked) this.unchecked.set(entry.property.key, entry);
    const specified = this.specification?.monitor(model, this.surroundings.syncGroups(model)) ?? model;
    return this.surroundings.withProtocol(specified, model.probes.get(RESET_PROBE)?.term);
  }

  /** It comes before the monitors, which see true values. */
  private crossed(rules: Model): Model {
    const { cdc } = this.options;
    if (rules.edges.length < 2) return rules;
    const domains = this.domainsOf(rules);
    this.hasCrossings ||= domains.criticalPaths().length > 0;
    return cdc ? withCrossings(rules, domains, cdc) : rules;
  }

  /** Splits the generics into cases, or fixes them all at `settings`. Failures are confirmed there, with real clocks. */
  elaborate(deadline: number, settings?: readonly Setting[]): Elaboration {
    const at = settings && new Map(settings.map(({ name, value }) => [name, value]));
    const extend: Request["extend"] = (rules, constantOf, exclude) =>
      this.surroundings.withClocks(
        this.monitored(rules, constantOf),
        at ? "definite" : "covering",
        constantOf,
        exclude,
      );
    return new Elaboration({ ...this.request, extend, deadline, at });
  }

  /** The next case of the elaboration, as an automaton. */
  async nextInstance(elaboration: Elaboration): Promise<Instance | undefined> {
    const found = await elaboration.next();
    if (!found) return undefined;
    const model = withResetGoal(found.model);
    const built = buildAutomaton(model, { reset: resetOf(model, this.options) });
    return {
      model,
      witness: found.witness,
      built: without(built, (property) => this.specification?.ignores?.(property)),
    };
  }
}
