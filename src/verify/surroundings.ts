import {
  clockProbe,
  parseClockSpec,
  relateClocks,
  syncGroups,
  type ClockSpec,
  type Precision,
} from "../clocks/relations/index.js";
import { InputError } from "../diagnostics/diagnostic.js";
import { readSource } from "../diagnostics/read.js";
import type { Span } from "../diagnostics/source.js";
import type { Term } from "../logic/index.js";
import { monitorProtocol, protocolOf, readGraph, signalProbe, type Protocol } from "../monitors/index.js";
import type { Model } from "../rules/index.js";
import type { Libraries } from "../vhdl/index.js";
import type { DesignEntity, Expression } from "../vhdl/typed/index.js";
import type { DesignOptions } from "./options.js";

/** Reads VHDL that stands inside a text in another language. An error points into that text. */
function fragmentAt(libraries: Libraries, top: DesignEntity, option: string, { source, start, end }: Span): Expression {
  try {
    return libraries.expression(top, option, source.text.slice(start, end));
  } catch (error) {
    if (!(error instanceof InputError) || error.span?.source.path !== option) throw error;
    const span = { source, start: start + error.span.start, end: start + error.span.end };
    throw new InputError(error.message, span, error.hint);
  }
}

/** What `--clocks` and `--stg` say of the world around a design. */
export class Surroundings {
  /** The VHDL that they name. The models below must have its values in `probes`. */
  readonly probes = new Map<string, Expression>();
  private readonly clocks?: ClockSpec;
  private readonly protocol?: Protocol;

  constructor(libraries: Libraries, top: DesignEntity, { clocks, stg }: DesignOptions) {
    if (clocks !== undefined) {
      this.clocks = parseClockSpec(clocks);
      for (const span of [...this.clocks.clocks, ...this.clocks.factors])
        this.probes.set(clockProbe(span), fragmentAt(libraries, top, "--clocks", span));
    }
    if (stg !== undefined) {
      this.protocol = protocolOf(readGraph(typeof stg === "string" ? readSource(stg) : stg));
      for (const signal of this.protocol.turns.keys())
        this.probes.set(signalProbe(signal), fragmentAt(libraries, top, "--stg", signal.span));
    }
  }

  /** The clock inputs that `sync` joins. Each group is one domain. */
  syncGroups(model: Model): Term[][] {
    return this.clocks ? syncGroups(this.clocks, model) : [];
  }

  withProtocol(model: Model, reset?: Term): Model {
    return this.protocol ? monitorProtocol(model, this.protocol, reset) : model;
  }

  withClocks(
    model: Model,
    precision: Precision,
    constantOf: (term: Term) => bigint,
    exclude: (assumption: string, span: Span) => never,
  ): Model {
    const { clocks } = this;
    if (!clocks) return model;
    return relateClocks(model, clocks, precision, constantOf) ?? exclude("some clocks satisfy --clocks", clocks.span);
  }
}
