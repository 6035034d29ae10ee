import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { Declaration, Expression, UserSubprogram } from "../typed/index.js";

/** A declarative part while it is read. */
export class Part {
  /** In the order of the text. A package lists nothing, and so forces nothing. */
  private readonly listed: (() => Declaration | undefined)[] = [];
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
    readonly inPackage?: { readonly body?: () => Part | undefined; readonly declaration?: Part },
  ) {}

  get global(): boolean {
    return this.inPackage !== undefined;
  }

  list(declaration: () => Declaration | undefined): void {
    this.listed.push(declaration);
  }

  declarations(): Declaration[] {
    return this.listed.flatMap((declaration) => declaration() ?? []);
  }
}

/** Declares all of `nodes` in `part`, and returns it. */
export type Declarer = (part: Part, nodes: readonly ast.Declaration[]) => Part;
