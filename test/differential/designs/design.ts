import fc from "fast-check";
import { Random } from "../../../src/engine/random.js";
import { fill, valueFor } from "./expressions.js";
import { SOLID_LENGTHS, textOf, V, W, type Length } from "./lengths.js";
import { latch, PARTS } from "./processes.js";
import { CLOCKS, HEADER, inner, INPUTS, pickNamed, someVector, subtypeOf, type Place, type Scope } from "./scope.js";
import { plainSignal, type Part, type PartMaker, type Signal } from "./signals.js";
import { LOGARITHMS, packageOf } from "./subprograms.js";

/** What a design is made from. It shrinks by losing parts, and by making those that stay shallower. */
export interface Recipe {
  readonly seed: number;
  readonly parts: readonly { readonly seed: number; readonly depth: number }[];
}

const seeds = fc.noShrink(fc.nat());
const partsUpTo = (maxLength: number): fc.Arbitrary<Recipe["parts"]> =>
  fc.array(fc.record({ seed: seeds, depth: fc.integer({ min: 1, max: 3 }) }), { minLength: 1, maxLength });

/** Most have one part, because the cases of the generics multiply with each. */
export const recipes: fc.Arbitrary<Recipe> = fc.record({
  seed: seeds,
  parts: fc.oneof({ arbitrary: partsUpTo(1), weight: 3 }, { arbitrary: partsUpTo(2), weight: 2 }),
});

/** `B` is a boolean. */
export type Generics = Readonly<Record<"W" | "V" | "Z" | "D" | "B", number>>;

export interface Design {
  /** Of the top entity. Its package is named the same, with `_pkg`. */
  readonly name: string;
  readonly text: string;
  readonly outputs: readonly Place[];
  readonly sizes: readonly Generics[];
  readonly seed: number;
  readonly used: ReadonlySet<string>;
}

export const GENERICS = "W, V : positive; Z : natural; D : positive; B : boolean";
export const CONTROLS = [...CLOCKS, "rst"];
const CONTEXT = `${HEADER} use ieee.numeric_std.all; use ieee.math_real.all;`;

function entityOf(name: string, parts: readonly Part[], outputs: readonly Place[], statements: string): string {
  const ports = [
    `${CONTROLS.join(", ")} : in std_logic`,
    ...INPUTS.map((place) => `${place.name} : in ${subtypeOf(place)}`),
    ...outputs.map((place) => `${place.name} : out ${subtypeOf(place)}`),
  ];
  return `${parts.map(({ units = "" }) => units).join("\n")}
${CONTEXT} use work.$unit_pkg.all;
entity ${name} is generic (${GENERICS});
  port (${ports.join("; ")});
end;
architecture rtl of ${name} is
${parts.map(({ signal, declarations = "" }) => `${signal.declaration} ${declarations}`).join("\n")}
begin
${parts.map(({ code }) => code).join("\n")}
${statements}
end;`;
}

/** The inputs of an instance come from wires, and so may glitch. */
const instance: PartMaker = (outer, name) => {
  const scope = { ...outer, mayFail: false };
  const lengths = new Map([W, V].map((generic) => [generic, scope.random.pick(generic === W ? SOLID_LENGTHS : [V])]));
  const outside = (place: Place): Place =>
    place.sort === "vector" ? { ...place, length: lengths.get(place.length) ?? place.length } : place;
  const inside = { ...inner(scope), readable: INPUTS };
  const part = pickNamed(inside, "part", PARTS)(inside, `${name}_in`);
  const output = someVector(scope, "o", W);
  const reading = { ...inside, depth: 1, readable: [...INPUTS, ...part.signal.places, ...part.signal.places] };
  const units = entityOf(`$unit_${name}`, [part], [output], `o <= ${valueFor(reading, output)};`);
  const wireFor = (input: Place): Signal => {
    const wire = { ...outside(input), name: `${name}_${input.name}` };
    return plainSignal(scope, wire.name, wire);
  };
  const wires = INPUTS.filter(() => scope.random.chance(0.3)).concat(INPUTS.slice(0, 3));
  const actuals = INPUTS.map((input) => (wires.includes(input) ? wireFor(input) : undefined));
  const driven = actuals.flatMap((actual) => actual ?? []);
  const width = lengths.get(W) as Length;
  const code = `${driven.map(({ places: [wire] }) => `${wire.name} <= ${valueFor(inner(scope, 2), wire)};`).join("\n")}
    ${name}_unit : entity work.$unit_${name} generic map (${textOf(width)}, V, Z, ${fill(scope, "{g} + 1")}, not B)
    port map (${[...CONTROLS, ...INPUTS.map((input, i) => actuals[i]?.name ?? input.name), name].join(", ")});`;
  const declarations = driven.map(({ declaration }) => declaration).join(" ");
  return { signal: plainSignal(scope, name, someVector(scope, name, width)), code, units, declarations };
};

const POWER_TESTS = ["is_power(D)", "2 ** integer(ceil(log2(real(D)))) = D", "2 ** (halvings(D) - 1) = D"];

function sizesFor(random: Random, isPower: boolean): Generics[] {
  const widths = [1, random.pick([2, 4, 8]), random.pick([3, 5, 7]), random.pick([33, 34, 37])];
  return widths.map((width) => ({
    W: width,
    V: 1 + random.below(width === 1 ? 2 : 6),
    Z: random.below(4),
    D: random.pick(isPower ? [1, 2, 4, 8, 16] : [1, 2, 3, 4, 5, 7, 8, 9, 17]),
    B: random.below(2),
  }));
}

export function designOf({ seed, parts: wanted }: Recipe, name: string): Design {
  const random = new Random(seed);
  const used = new Set<string>();
  const parts: Part[] = [];
  for (const { seed: own, depth } of wanted) {
    const readable = [...INPUTS, ...parts.flatMap(({ signal }) => signal.places)];
    const dice = new Random(own);
    const scope: Scope = { random: dice, readable, depth, mayFail: dice.chance(0.2), used };
    parts.push(pickNamed(scope, "part", { ...PARTS, latch, instance })(scope, `s${parts.length}`));
  }
  const power = random.chance(0.12) && random.pick(POWER_TESTS);
  const [sizes, logarithm] = [sizesFor(random, !!power), random.pick(LOGARITHMS)];
  const shown = parts.flatMap(({ signal }) => signal.places);
  const outputs = shown.map((place, i) => ({ ...place, name: `o${i}` }));
  const statements = shown.map((place, i) => `o${i} <= ${place.name.replace(/\{(\w)\}/g, "$1")};`);
  const units = entityOf(name, parts, outputs, `${statements.join(" ")} ${power ? `assert ${power};` : ""}`);
  const text = `${CONTEXT}\n${packageOf("$unit_pkg", logarithm, units)}\n${units}\n`.replaceAll("$unit", name);
  return { name, text, outputs, sizes, seed, used };
}
