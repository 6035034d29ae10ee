import { InputError } from "../../diagnostics/diagnostic.js";
import { shellWord } from "../../report/words.js";
import type { DesignOptions } from "../options.js";

/** Each option is the command-line option of that name. The value `none` switches a role off. */
export interface FifoOptions extends DesignOptions {
  readonly push?: string;
  readonly pop?: string;
  readonly dataIn?: string;
  readonly dataOut?: string;
  readonly readLatency?: number;
  readonly writeClock?: string;
  readonly readClock?: string;
  readonly capacity?: string;
  readonly full?: string;
  readonly empty?: string;
  readonly level?: string;
  readonly lag?: number;
  readonly lifo?: boolean;
}

/** The options that hold VHDL, by the name of their role. */
export const ROLE_OPTIONS = {
  reset: "reset",
  "write-clock": "writeClock",
  "read-clock": "readClock",
  push: "push",
  pop: "pop",
  "data-in": "dataIn",
  "data-out": "dataOut",
  capacity: "capacity",
  full: "full",
  empty: "empty",
  level: "level",
} as const satisfies Record<string, keyof FifoOptions>;

/** The monitor has a register for each cycle of either. */
const MAX_CYCLES = 256;

export const isNone = (text: string | undefined): boolean => text?.trim().toLowerCase() === "none";

/** The options with each `none` taken out. */
export function withoutNone(options: FifoOptions): FifoOptions {
  const off = Object.values(ROLE_OPTIONS).filter((key) => isNone(options[key]));
  return { ...options, ...Object.fromEntries(off.map((key) => [key, undefined])) };
}

export function validateFifoOptions({ push, pop, readLatency, lag }: FifoOptions): void {
  if ((push === undefined) !== (pop === undefined) || isNone(push) || isNone(pop)) {
    throw new InputError(
      "a queue needs both --push and --pop",
      undefined,
      "give both, or neither to have them guessed",
    );
  }
  for (const [option, cycles = 0] of Object.entries({ "--read-latency": readLatency, "--lag": lag })) {
    if (!Number.isInteger(cycles) || cycles < 0 || cycles > MAX_CYCLES) {
      throw new InputError(`${option} takes a whole number from 0 to ${MAX_CYCLES}`);
    }
  }
}

/** The options as a shell takes them, each with its value. */
export function commandLineOf(options: Partial<FifoOptions>): string[] {
  const { assume = [], resetOnce, readLatency, lag, lifo } = options;
  const roles = Object.entries(ROLE_OPTIONS).flatMap(([role, key]) => {
    const text = options[key];
    return text === undefined ? [] : [`--${role} ${shellWord(text)}`];
  });
  return [
    ...roles,
    ...(readLatency ? [`--read-latency ${readLatency}`] : []),
    ...(lag ? [`--lag ${lag}`] : []),
    ...(lifo ? ["--lifo"] : []),
    ...(resetOnce ? ["--reset-once"] : []),
    ...assume.map((condition) => `--assume ${shellWord(condition)}`),
  ];
}
