import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { Declaration, Expression, UserSubprogram } from "../typed/index.js";

type Listing = () => Declaration | Declaration[] | undefined;

/** A declarative part while it is read. */
export class Part {
  /** In the order of the text. Nobody asks for those of a library's package, so they stay unanalysed. */
  private readonly listed: Listing[] = [];
  readonly bodies = new Map<string, (() => UserSubprogram)[]>();
  /** In a package: its deferred constants. */
  readonly deferred = new Set<string>();
  /** In a package body: their values. */
  readonly completions = new Map<string, () => Expression>();
  readonly configurations: ast.ConfigurationSpecification[] = [];

  constructor(
    readonly scope: Scope,
    /** A process or a subprogram is sequential. */
    readonly region: "sequential" | "concurrent",
    /** For a package its body, if there is one; for a package body its package. */
    readonly inPackage?: {
      readonly global: boolean;
      readonly body?: () => Part | undefined;
      readonly declaration?: Part;
    },
  ) {}

  get global(): boolean {
    return this.inPackage?.global ?? false;
  }

  list(declaration: Listing): void {
    this.listed.push(declaration);
  }

  declarations(): Declaration[] {
    return this.listed.flatMap((declaration) => declaration() ?? []);
  }
}

/** Declares all of `nodes` in `part`, and returns it. */
export type Declarer = (part: Part, nodes: readonly ast.Declaration[]) => Part;
