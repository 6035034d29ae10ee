import { expect, it } from "vitest";
import type { Cell } from "../../src/elaborate/code/scope.js";
import { Store } from "../../src/elaborate/code/store.js";
import type { Value } from "../../src/elaborate/values/value.js";
import { Random } from "../../src/engine/random.js";

it("a store acts as a plain map would, through copies, deletions and joins", () => {
  const random = new Random(1);
  const cells = Array.from({ length: 200 }, () => ({}) as Cell);
  type Pair = readonly [Store, Map<Cell, Value>];
  const changed = ([store, map]: Pair): Pair => {
    const copies = [store.copy(), new Map(map)] as const;
    for (let count = random.pick([0, 3, 30, 90]); count > 0; count--) {
      const [cell, value, deletes] = [random.pick(cells), {} as Value, random.chance(0.3)];
      for (const copy of copies) void (deletes ? copy.delete(cell) : copy.set(cell, value));
    }
    return copies;
  };
  let pair: Pair = [new Store(), new Map()];
  for (let round = 0; round < 200; round++) {
    const [[a, mapA], [b, mapB]] = [changed(changed(pair)), changed(pair)];
    pair = [a.joined(b, (cell) => (a.get(cell) ?? b.get(cell)) as Value), new Map([...mapB, ...mapA])];
    const [store, map] = pair;
    const listed = new Map(store);
    expect(cells.every((cell) => store.get(cell) === map.get(cell) && listed.get(cell) === map.get(cell))).toBe(true);
  }
});
