import type { FifoOptions } from "../../../src/index.js";

export type Generics = Readonly<Record<string, number | boolean | string>>;

/** A design to mutate. Its entity has the file's name, and each assertion starts a line. */
export interface Subject {
  readonly path: string;
  /** With `push`, the command is `fifo`. */
  readonly options?: Omit<FifoOptions, "files">;
  /** What the design's own assertions ask of its generics. */
  readonly isLegal?: (generics: Record<string, number>) => boolean;
  /** GHDL's synthesis keeps its meaning, and it needs no reset. */
  readonly suitsAbc?: boolean;
}

const example = (name: string): string => `examples/${name}.vhd`;
const design = (name: string): string => `test/designs/${name}.vhd`;

const RESET = { reset: "rst = '1'" };
const TEARING = { cdc: "outputs" } as const;
const lastFits: Subject["isLegal"] = ({ LAST, WIDTH }) => LAST < 2 ** WIDTH;

function queue(enables: string, data: string, capacity: string, reset: string): Subject["options"] {
  const [[push, pop], [dataIn, dataOut]] = [enables.split(" "), data.split(" ")];
  const status = { full: "full = '1'", empty: "empty = '1'" };
  const [accepted, taken] = [`${push} = '1' and full = '0'`, `${pop} = '1' and empty = '0'`];
  return { push: accepted, pop: taken, dataIn, dataOut, capacity, reset, ...status };
}

export const SUBJECTS: readonly Subject[] = [
  { path: example("counter"), options: RESET, isLegal: lastFits },
  { path: example("stack"), options: { ...RESET, error: ["full = '1' and empty = '1'"] } },
  { path: example("data_register") },
  { path: example("buggy_credits"), suitsAbc: true },
  { path: design("core/counter"), options: RESET, isLegal: lastFits },
  { path: design("core/load_register"), suitsAbc: true },
  { path: design("core/lifo"), options: RESET },
  { path: design("core/ring_fifo"), suitsAbc: true },
  { path: design("core/stack_control"), suitsAbc: true },
  { path: design("core/ping_pong"), isLegal: ({ DEPTH }) => DEPTH >= 2, suitsAbc: true },
  { path: design("core/fill_flags"), isLegal: ({ DEPTH, THRESHOLD }) => THRESHOLD <= DEPTH, suitsAbc: true },
  { path: design("core/irq_output"), options: RESET },
  { path: design("core/burst_space"), isLegal: ({ DEPTH, BURST }) => BURST <= DEPTH, suitsAbc: true },
  { path: design("core/level_status"), suitsAbc: true },
  { path: design("core/last_assignment") },
  { path: design("core/variable_order"), suitsAbc: true },
  { path: design("core/level_monitor") },
  { path: design("core/reset_priority") },
  { path: design("core/latch_chain") },
  { path: design("core/phase_unsigned"), suitsAbc: true },
  { path: design("core/negative_division") },
  { path: design("core/bit_order") },
  { path: design("core/power_up") },
  { path: design("core/half_cycle") },
  { path: design("mutants/flag_alu"), suitsAbc: true },
  { path: design("mutants/bit_synchroniser"), isLegal: ({ STAGES }) => STAGES >= 2, suitsAbc: true },
  { path: design("mutants/interval_timer"), options: RESET },
  { path: design("mutants/psl_prescaler") },

  { path: example("dual_clock_fifo") },
  { path: design("core/two_clock_fifo"), isLegal: ({ DEPTH, MARGIN }) => MARGIN < DEPTH },
  { path: example("handshake"), options: TEARING },
  { path: design("mutants/toggle_sync"), options: TEARING, suitsAbc: true },
  { path: design("mutants/binary_tally"), options: TEARING },

  { path: example("fifo"), options: queue("push pop", "data_in data_out", "DEPTH", "rst = '1'") },
  { path: design("fifos/srl_fifo"), options: queue("write read", "data_in data_out", "DEPTH", "srst = '1'") },
  { path: design("fifos/countdown_fifo"), options: queue("WE RE", "D Q", "Size", "Reset_n = '0'") },
  { path: design("mutants/lap_bit_fifo"), options: queue("wr rd", "wr_data rd_data", "2 ** AW", "rst_n = '0'") },
  {
    path: design("fifos/variable_fifo"),
    options: { ...queue("WriteEn ReadEn", "DataIn DataOut", "FIFO_DEPTH", "RST = '1'"), readLatency: 1 },
  },
];
