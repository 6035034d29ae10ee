import { describe, expect, it } from "vitest";
import type { Automaton } from "../../../src/automaton/automaton.js";
import { unpackFields } from "../../../src/automaton/reduce/fields.js";
import { Random } from "../../../src/engine/random.js";
import { replay } from "../../../src/engine/replay/replay.js";
import { randomRuns } from "../../../src/engine/search/random-runs.js";
import { Simulator } from "../../../src/engine/simulate/simulator.js";
import * as L from "../../../src/logic/index.js";
import { automaton, flag, natural, parameter, register, values, vector } from "../../engine/automata.js";
import { distances } from "../../engine/explicit.js";

const width = parameter("W");
const wordWidth = L.offset(width, 1);
const [data, word, address, write] = [natural("data"), natural("word"), vector("address", 1), flag("write")];
const ram = L.variable("ram", "array", { min: 0n });
const payload = L.slice(word, L.ZERO, width, wordWidth);
const last = L.bitAt(word, width, wordWidth);
const parameters = values({ W: 1 });

/** Two cells of `last & data`, read through a register. Each write sets `last` at address 1 and clears it at 0. */
function packedMemory(error: L.Term, initial?: L.Term): Automaton {
  const written = L.ite(write, L.store(ram, address, L.concat(address, data, width)), ram);
  return automaton({
    parameters: [width],
    flags: [write],
    inputs: [{ variable: address }, { variable: data, high: L.allOnes(width), width }],
    states: [
      { ...register(ram, written, wordWidth, initial), indexes: { low: L.ZERO, high: L.ONE } },
      register(word, L.select(ram, address), wordWidth, L.ZERO),
    ],
    error,
  });
}

const bothFields = L.and(last, L.eq(payload, L.ONE));

describe("unpacking fields", () => {
  it("gives each field its own memory and register, and keeps the distance to an error", () => {
    const subject = packedMemory(bothFields, L.lambda(L.ZERO));
    const { automaton: reduced } = unpackFields(subject);
    expect(reduced.states.map((state) => state.width).filter((bits) => bits === width)).toHaveLength(2);
    expect(reduced.states).toHaveLength(4);
    expect(distances(reduced, parameters)).toEqual(new Map([["error", 2]]));
    expect(distances(subject, parameters)).toEqual(new Map([["error", 2]]));
  });

  it("packs what the fields hold at power-up back into words", () => {
    const subject = { ...packedMemory(bothFields), guard: L.not(write) };
    const { automaton: reduced, lift } = unpackFields(subject);
    const lengths = new Array<number>(50).fill(4);
    const runs = [...randomRuns(new Simulator(reduced, new Random(0)), parameters, lengths, () => true)];
    expect(runs.length).toBeGreaterThan(0);
    for (const [key, run] of runs) expect(replay(subject, lift(run)).errors).toContain(key);
  });

  it.each([
    ["is also read whole", L.and(last, L.eq(word, L.int(5)))],
    ["is read in parts that overlap", L.eq(payload, L.slice(word, L.ONE, width, wordWidth))],
    ["is read at a place that moves", L.bitAt(word, address, wordWidth)],
  ])("leaves a word alone that %s", (_, error) => {
    const subject = packedMemory(error);
    expect(unpackFields(subject).automaton).toBe(subject);
  });
});
