import type { Span } from "../diagnostics/source.js";
import type { Term, Valuation } from "../logic/index.js";
import type { Model } from "../rules/model.js";
import type { DesignEntity, Expression, ObjectDeclaration } from "../vhdl/typed/index.js";

export interface Request {
  readonly top: DesignEntity;
  /** `-g`. */
  readonly pins: ReadonlyMap<ObjectDeclaration, Expression>;
  /** A value for every symbolic generic, by name. There is then one case, with no parameters. */
  readonly at?: ReadonlyMap<string, bigint>;
  readonly assumptions: readonly Expression[];
  readonly errors: readonly Expression[];
  readonly lemmas?: readonly Expression[];
  /** Scalars and vectors whose values the caller wants, in `Model.probes`. */
  readonly probes: ReadonlyMap<string, Expression>;
  readonly overflow: boolean;
  /** As `Date.now()` counts. */
  readonly deadline: number;
  /**
   * Runs within a case. `constantOf` gives a static term's value there, and makes other cases of its other values.
   * `exclude` ends the case as one that is not legal, since it breaks the assumption given in words.
   */
  readonly extend?: (
    model: Model,
    constantOf: (term: Term, span?: Span) => bigint,
    exclude: (assumption: string, span: Span) => never,
  ) => Model;
  /** Picks from `Model.gates` the keys of those that must stay as they are written. */
  readonly gatesToKeep?: (model: Model) => ReadonlySet<string>;
  /** Asked only where a quick search finds no values. */
  readonly findParameters: (parameters: readonly Term[], legal: Term) => Promise<Valuation | "none" | "unknown">;
}

/** The values of the generics that share one structure. */
export interface Case {
  readonly model: Model;
  /** Small legal values of its parameters. */
  readonly witness: Valuation;
}

/** What a proof covers, in the user's terms. */
export interface Coverage {
  readonly symbolic: readonly { readonly name: string; readonly text: string }[];
  readonly fixed: readonly { readonly name: string; readonly text: string; readonly defaulted: boolean }[];
  readonly assumed: readonly { readonly text: string; readonly span?: Span }[];
}
