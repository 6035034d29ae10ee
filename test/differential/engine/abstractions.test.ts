/** Each abstraction against explicit search at small sizes. SEED and COUNT give the long mode. */
import { beforeAll, describe, expect, test } from "vitest";
import type { Automaton } from "../../../src/automaton/automaton.js";
import { merged } from "../../../src/automaton/values.js";
import { unpackFields } from "../../../src/automaton/reduce/fields.js";
import { decodeGrayRegisters } from "../../../src/automaton/reduce/gray.js";
import { reduce, type Reduction } from "../../../src/automaton/reduce/index.js";
import { mergeRegisters } from "../../../src/automaton/reduce/registers.js";
import { withMixesLoosened } from "../../../src/engine/prove/mixes.js";
import { zoneInvariant } from "../../../src/engine/prove/zones.js";
import { Random } from "../../../src/engine/random.js";
import { replay } from "../../../src/engine/replay/replay.js";
import { randomRuns } from "../../../src/engine/search/random-runs.js";
import { Simulator } from "../../../src/engine/simulate/simulator.js";
import { withoutMemories } from "../../../src/formats/lowering/cells.js";
import * as L from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { values } from "../../engine/automata.js";
import { distances } from "../../engine/explicit.js";
import { counter, seedsOf } from "../../support/long-mode.js";
import { SMALL_WIDTHS } from "./generic-terms.js";
import { delayLines, packedMemory, ring, synchroniser, timers } from "./shapes.js";

const count = counter("abstractions");

beforeAll(loadZ3);

/** Three registers of three bits are slow to explore, so few seeds get the larger width. */
const widthFor = (seed: number): L.Valuation => SMALL_WIDTHS[Number(seed % 8 === 7)];

describe.each<[string, (seed: number) => Automaton, (automaton: Automaton) => Reduction]>([
  ["Gray registers", (seed) => synchroniser(seed, seed % 4 === 0), decodeGrayRegisters],
  ["equal registers", delayLines, mergeRegisters],
  ["packed fields", packedMemory, unpackFields],
])("%s", (name, make, pass) => {
  test("keep the distance to each error, and runs lift back", () => {
    const applied = seedsOf(7, 0.3).filter((seed) => {
      const [subject, parameters] = [make(seed), widthFor(seed)];
      const { automaton: reduced, lift } = seed % 2 === 0 ? pass(subject) : reduce(subject);
      expect(distances(reduced, parameters), `seed ${seed}`).toEqual(distances(subject, parameters));
      for (const [key, run] of randomRuns(new Simulator(reduced, new Random(0)), parameters, [20, 20], () => true)) {
        expect(replay(subject, lift(run)).errors, `seed ${seed}`).toContain(key);
      }
      count(`${name}: automata`);
      return pass(subject).automaton !== subject;
    });
    count(...applied.map(() => `${name}: automata that it changes`));
    expect(applied).not.toEqual([]);
  });
});

function expectNoErrorLater(
  loose: ReadonlyMap<string, number>,
  exact: ReadonlyMap<string, number>,
  seed: number,
): void {
  for (const [key, distance] of exact) expect(loose.get(key), `seed ${seed}`).toBeLessThanOrEqual(distance);
}

test("loosening mixes loses no run", () => {
  const applied = seedsOf(6, 0.15).filter((seed) => {
    const [subject, parameters] = [synchroniser(seed, true), SMALL_WIDTHS[0]];
    const reduced = seed % 2 === 0 ? subject : reduce(subject).automaton;
    const loose = withMixesLoosened(reduced);
    expectNoErrorLater(distances(loose, parameters), distances(subject, parameters), seed);
    count("mixes: automata");
    return loose !== reduced;
  });
  count(...applied.map(() => "mixes: automata that it changes"));
  expect(applied).not.toEqual([]);
});

test("one cell of a memory, at some address, keeps each error", () => {
  for (const seed of seedsOf(10, 0.3)) {
    const [subject, width] = [ring(seed), 2 + (seed % 2)];
    const { automaton: abstracted } = withoutMemories(subject);
    const address = abstracted.parameters[1].name;
    const found = Array.from({ length: width }, (_, at) => [
      ...distances(abstracted, merged(values({ W: width }), values({ [address]: at }))),
    ]);
    const nearest = new Map(found.flat().sort(([, first], [, second]) => second - first));
    const exact = distances(subject, values({ W: width }));
    expectNoErrorLater(nearest, exact, seed);
    count("memory cell: automata", ...[...exact].map(() => "memory cell: reachable errors"));
  }
});

test("zones hold every reachable state", () => {
  const closed = seedsOf(2, 0.05).filter((seed) => {
    const subject = timers(seed);
    const invariant = zoneInvariant(subject, () => [subject.errors[0].condition]);
    count("zones: automata");
    if (!invariant) return false;
    const errors = [{ key: "outside", condition: L.not(L.all(invariant)) }];
    expect(distances({ ...subject, errors }, new Map()), `seed ${seed}`).toEqual(new Map());
    return true;
  });
  count(...closed.map(() => "zones: invariants"));
  expect(closed).not.toEqual([]);
});
