import { Random } from "../../../src/engine/random.js";
import type { Design, Generics } from "./design.js";

const STEPS = 20;

/** The inputs of one step. The clocks, which start low, take their levels once the others have settled. */
export type Inputs = Readonly<Record<string, bigint>>;

/** One design at one value of its generics. */
export interface Trial {
  readonly design: Design;
  readonly generics: Generics;
  readonly steps: readonly Inputs[];
}

/** A line for each step: the outputs and whether an assertion fails, or `STOP` where a check ends the run. */
export type Trace = readonly string[];
export const STOP = "stop";

export const lineOf = (outputs: readonly bigint[], isBroken: boolean): string =>
  `${outputs.join(" ")}${isBroken ? " broken" : ""}`;

function stepsFor(random: Random, { W, V }: Generics): Inputs[] {
  const bits = (width: number): bigint => {
    const [full, single] = [(1n << BigInt(width)) - 1n, 1n << BigInt(random.below(width))];
    return random.chance(0.6) ? random.between(0n, full) : random.pick([0n, full, single, full - single]);
  };
  let [clk, clk2] = [0n, 0n];
  return Array.from({ length: STEPS }, () => ({
    clk: (clk ^= BigInt(random.chance(0.95))),
    clk2: (clk2 ^= BigInt(random.chance(0.8))),
    rst: BigInt(random.chance(0.08)),
    a: bits(W),
    q: bits(W),
    r: bits(W),
    c: bits(V),
    h: bits(4),
    e: BigInt(random.chance(0.7)),
    f: bits(1),
    n: random.between(0n, 9n),
    k: random.between(-9n, 9n),
  }));
}

export function trialsOf(design: Design): Trial[] {
  const random = new Random(design.seed);
  return design.sizes.map((generics) => ({ design, generics, steps: stepsFor(random, generics) }));
}
