import { describe, expect, it } from "vitest";
import type { Automaton } from "../../../src/automaton/automaton.js";
import { rewritten } from "../../../src/automaton/parts.js";
import type { Certificate } from "../../../src/engine/prove/certificate.js";
import { prove } from "../../../src/engine/prove/index.js";
import { POSITION } from "../../../src/engine/prove/system.js";
import * as t from "../../../src/logic/index.js";
import { counter, machine, N, step } from "./machines.js";
import { lapQueue, natural, oneCellQueue, pointerlessQueue, positive, ringQueue } from "./queues.js";

const TIME_LIMIT = 120_000;

/** `patience` is how often the prover may ask whether an error is still open. */
async function proofsOf(automaton: Automaton, patience = Infinity): Promise<Map<string, Certificate>> {
  const proofs = new Map<string, Certificate>();
  const ignore = (): void => {};
  await prove(automaton, {
    deadline: Infinity,
    hints: [],
    isOpen: () => patience-- > 0,
    proved: (key, certificate) => void proofs.set(key, certificate),
    failed: ignore,
    gaveUp: ignore,
    progress: ignore,
  });
  return proofs;
}

const provedKeys = async (automaton: Automaton, patience?: number): Promise<string[]> =>
  [...(await proofsOf(automaton, patience)).keys()].sort();

describe("queues of any depth and width", { timeout: TIME_LIMIT }, () => {
  it.each(
    Object.entries({
      "a ring": () => ringQueue(false),
      "a ring with a prefetch register": () => ringQueue(true),
      "a ring with one cell": oneCellQueue,
      "a shift register": () => pointerlessQueue("shift"),
      "a stack": () => pointerlessQueue("stack"),
      "pointers with a lap bit": () => lapQueue(0),
      "two clocks": () => lapQueue(2),
    }),
  )("proves the flags and the data of %s", async (_, make) => {
    expect(await provedKeys(make())).toEqual(["empty", "full", "order", "overflow", "underflow"]);
  });
});

describe("queues that have no small size", { timeout: TIME_LIMIT }, () => {
  const pinned = (automaton: Automaton, value: number): Automaton => {
    const [size, ...parameters] = automaton.parameters;
    const pin = t.substitution(new Map([[size, t.int(value)]]));
    const { states, ...rest } = rewritten(automaton, pin);
    const sized = states.map((state) => ({
      ...state,
      high: state.high && pin(state.high),
      indexes: state.indexes && { low: state.indexes.low, high: pin(state.indexes.high) },
    }));
    return { ...rest, parameters, states: sized };
  };

  it.each(
    Object.entries({
      "a ring of 1000 words": () => pinned(ringQueue(false), 1000),
      "pointers of 17 bits": () => pinned(lapQueue(0), 16),
      "pointers of at least 13 bits": () => ({ ...lapQueue(0), legal: t.ge(positive("AW"), t.int(12)) }),
    }),
  )("proves %s", async (_, make) => {
    expect(await provedKeys(make())).toEqual(["empty", "full", "order", "overflow", "underflow"]);
  });
});

describe("counters", { timeout: TIME_LIMIT }, () => {
  const [x, y, z] = ["x", "y", "z"].map(natural);
  const M = positive("M");
  const wraps = (value: t.Term, size: t.Term): t.Term => t.eq(t.offset(value, 1), size);
  const round = (value: t.Term, size: t.Term): t.Term => t.ite(wraps(value, size), t.ZERO, t.offset(value, 1));

  it("finds a stride", async () => {
    const end = t.scale(4n, N);
    const automaton = machine([counter(x, t.ite(t.eq(x, end), x, t.offset(x, 4)))], { beyond: t.gt(x, end) });
    expect(await provedKeys(automaton)).toEqual(["beyond"]);
  });

  it("finds the address of a row and a column", async () => {
    const states = [
      counter(x, round(x, N), t.offset(N, -1)),
      counter(y, t.ite(wraps(x, N), round(y, M), y), t.offset(M, -1)),
      counter(z, t.ite(t.and(wraps(x, N), wraps(y, M)), t.ZERO, t.offset(z, 1))),
    ];
    const automaton = { ...machine(states, { beyond: t.ge(z, t.mul(N, M)) }), parameters: [N, M] };
    expect(await provedKeys(automaton)).toEqual(["beyond"]);
  });

  it("speaks of every bit of a shift register", async () => {
    const width = t.offset(N, 1);
    const [first, last] = [t.bitAt(x, t.ZERO, width), t.bitAt(x, N, width)];
    const shifted = t.concat(t.slice(x, t.ZERO, N, width), t.indicator(step), t.ONE);
    const steady = t.ite(t.xor(step, first), t.ZERO, t.minimum(t.offset(y, 1), N));
    const states = [
      { variable: x, low: t.ZERO, high: t.allOnes(width), width, next: shifted },
      { variable: y, low: t.ZERO, high: N, initial: t.ZERO, next: steady },
    ];
    const proofs = await proofsOf(machine(states, { late: t.and(t.eq(y, N), t.xor(first, last)) }));
    expect(proofs.get("late")?.invariant.some((lemma) => t.contains(lemma, POSITION))).toBe(true);
  });

  it("proves no error that only large parameters or long runs reach", async () => {
    const errors = {
      deep: t.eq(x, t.int(1_000_003)),
      large: t.and(t.eq(N, t.int(77_777)), t.eq(x, t.int(5))),
      beyond: t.gt(x, N),
    };
    expect(await provedKeys(machine([counter(x, t.minimum(t.offset(x, 1), N))], errors), 300)).toEqual(["beyond"]);
  });

  it("leaves alone what is no longer open", async () => {
    expect(await provedKeys(machine([counter(x, x)], { moved: t.gt(x, t.ZERO) }), 0)).toEqual([]);
  });
});
