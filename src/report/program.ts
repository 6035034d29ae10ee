/** A program that gives one result on the pipeline, and another if it runs one instruction at a time. */
export interface ProgramRun {
  /** Each word is a VHDL literal. */
  readonly words: readonly { readonly address: number; readonly word: string }[];
  /** The word at every other address. */
  readonly noOperation?: string;
  /** One row for each fetch of a word. Cycle 0 is that of the first fetch. */
  readonly diagram: readonly {
    readonly address: number;
    readonly firstCycle: number;
    /** Its stage in each cycle from then on. */
    readonly stages: readonly number[];
    /** "cancelled" is what a redirect should do to it, whether the design does so or not. */
    readonly end: "retired" | "cancelled" | "lost";
  }[];
  /** The cycles in which an input is at the level that makes the pipeline wait. */
  readonly waits: readonly { readonly input: string; readonly level: number; readonly cycles: readonly number[] }[];
  /** The registers and memory words that are wrong at the end. */
  readonly results: readonly { readonly name: string; readonly actual: string; readonly expected: string }[];
}

/** An operand that an instruction takes with the wrong value. */
export interface StaleRead {
  /** The register or the memory word. */
  readonly name: string;
  /** The address of the instruction. */
  readonly reader?: number;
  readonly cycle: number;
  readonly stage: number;
  readonly taken: string;
  readonly right: string;
}
