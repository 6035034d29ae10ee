import { InputError } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import type { Roles } from "../psg/machine/machine.js";
import { CROSSING_MODELS, type CrossingModel } from "../rules/model.js";

export const DEFAULT_TIMEOUT = 60;
export const DEFAULT_OUT = "genproof-out";

/** The longest delay that a timer takes, in seconds. */
const MAX_TIMEOUT = 2_000_000;

export const TRANSLATION_FORMATS = ["rules", "nts", "chc", "armc", "c", "fast", "vmt", "dot", "json", "psg"] as const;
export type TranslationFormat = (typeof TRANSLATION_FORMATS)[number];

/** The path of a file or a folder, perhaps as `LIB=PATH`; or VHDL that is already in memory. */
export type DesignInput = string | Source | { readonly library: string; readonly source: Source };

/** Each option is the command-line option of that name. */
export interface DesignOptions {
  readonly files: readonly DesignInput[];
  readonly top?: string;
  /** The generics to pin, as with `-g`. */
  readonly generics?: Readonly<Record<string, string | number | boolean>>;
  readonly assume?: readonly string[];
  readonly error?: readonly string[];
  readonly lemma?: readonly string[];
  readonly explain?: boolean;
  /** `false` skips the search for the generics under which a failed property holds. */
  readonly region?: boolean;
  readonly reset?: string;
  readonly resetCycles?: number;
  readonly resetOnce?: boolean;
  readonly cdc?: CrossingModel;
  readonly clocks?: string;
  /** The path of a `.g` file, or its text. */
  readonly stg?: string | Source;
  readonly overflow?: boolean;
  readonly simulationCode?: boolean;
  /** In seconds. */
  readonly timeout?: number;
  /** The folder for waveforms and test benches; `false` writes none. Certificates are written only if it is given. */
  readonly out?: string | false;
  /** `false` writes none, even with `out`. */
  readonly certificates?: boolean;
}

export interface ExportOptions {
  readonly to: TranslationFormat;
  readonly stats?: boolean;
}

/** The roles are for `psg` alone. */
export interface TranslateOptions extends DesignOptions, ExportOptions, Partial<Roles> {}

export interface Control {
  /** Stops the work at once. */
  readonly signal?: AbortSignal;
  /** Gets a short phrase whenever the work moves on. */
  readonly onProgress?: (activity: string) => void;
}

/** Refuses what is wrong with the options whatever the design. */
export function validateOptions({
  files,
  timeout,
  reset,
  resetCycles,
  resetOnce,
  cdc,
  out,
}: Partial<DesignOptions>): void {
  if (files?.length === 0) throw new InputError("no VHDL file is named");
  if (timeout !== undefined && !(timeout > 0 && timeout <= MAX_TIMEOUT)) {
    throw new InputError(`--timeout takes a number of seconds above 0 and up to ${MAX_TIMEOUT}`);
  }
  if (resetCycles !== undefined && !(Number.isSafeInteger(resetCycles) && resetCycles >= 1)) {
    throw new InputError("--reset-cycles takes a whole number from 1 up");
  }
  if (reset === undefined && (resetCycles !== undefined || resetOnce)) {
    const option = resetOnce ? "--reset-once" : "--reset-cycles";
    throw new InputError(`${option} needs --reset`, undefined, `name the reset, as in --reset "rst = '1'"`);
  }
  if (cdc !== undefined && !CROSSING_MODELS.includes(cdc)) {
    throw new InputError(`--cdc takes one of: ${CROSSING_MODELS.join(", ")}`);
  }
  if (out === "") throw new InputError("--out takes the name of a folder");
}
