import {
  directed,
  fixed,
  highOf,
  isAtLeast,
  isNeverNull,
  LENGTHS,
  minus,
  plus,
  SOLID_LENGTHS,
  textOf,
  W,
  type Length,
} from "./lengths.js";
import { BITS, CONDITIONS, INTEGERS, NUMBERS, PHASES, SOLID_VECTORS, STATICS, VECTORS } from "./operations.js";
import { inner, ofSort, pickForm, pickNamed, type Lane, type Place, type Scope, type VectorPlace } from "./scope.js";

type Filler = (scope: Scope, length: Length) => string;

/** Fills the holes of a form, which operations.ts explains. */
export function fill(scope: Scope, form: string, length: Length = W): string {
  const { random } = scope;
  const lengths: Record<string, Length> = {
    L: length,
    A: random.pick(SOLID_LENGTHS),
    N: random.pick(LENGTHS),
    4: fixed(4),
  };
  return form
    .replace(/\$([LAN])/g, (_, key: string) => textOf(lengths[key]))
    .replace(/\{(\w)(?::(\w))?\}/g, (_, kind: string, key = "L") => FILLERS[kind](inner(scope), lengths[key]));
}

const isLeaf = ({ depth, random }: Scope): boolean => random.chance(0.2) || depth <= 0;
const compound = (scope: Scope, table: string, forms: readonly string[], length?: Length): string =>
  `(${fill(scope, pickForm(scope, table, forms), length)})`;

/** Later places, which are the design's own, are preferred to the inputs. */
function preferringLate<T>({ random }: Scope, places: readonly T[]): T {
  return places[Math.max(random.below(places.length), random.below(places.length))];
}

function nameOf(scope: Scope, sort: Place["sort"], literal: string): string {
  const places = ofSort(scope.readable, sort);
  return places.length === 0 || scope.random.chance(0.1) ? literal : fill(scope, preferringLate(scope, places).name);
}

const vectorsFor = ({ readable }: Scope, length: Length): VectorPlace[] =>
  ofSort(readable, "vector").filter((place) => isAtLeast(place.length, length));

/** GHDL checks a static name of a signal at elaboration, even in code that is never reached. Synthesis does not. */
export const unstatic = (index: string): string => `${index} + 0 * n`;

/** A part of a vector that is long enough, with holes. */
export function sliceOf(scope: Scope, place: VectorPlace, length: Length): string {
  const slack = textOf(minus(place.length, length));
  const forms = ["0", "$S", "$S / 2", "n mod ($S + 1)", "!n / 4", `!${unstatic("Z")}`];
  const from = `${place.low} + ${pickForm(scope, "slice from", forms).replaceAll("$S", slack)}`;
  return `${place.name}(${directed(from, `${from} + ${textOf(plus(length, fixed(-1)))}`, place.descending)})`;
}

/** A bit of a vector that is never null, with holes. */
export function bitOf(scope: Scope, place: VectorPlace): string {
  const forms = [
    "$0",
    "$H",
    "$0 + {n} mod $S",
    "$0 + $S / 2",
    "$H - {g} mod $S",
    `!${unstatic("{n}")}`,
    `!${unstatic("$0 + 1")}`,
  ];
  const index = pickForm(scope, "index", forms).replace("$0", `${place.low}`).replace("$H", highOf(place));
  return `${place.name}(${index.replace("$S", textOf(place.length))})`;
}

/** The bit of a vector that belongs to this iteration. */
export function laneOf(scope: Scope, place: VectorPlace, { position, length }: Lane): string {
  const forms = ["$0 + $P", "$0 + $P", "$0 + $P", "$0 + $S + $P", "$H - $P", "$H - $S - $P", "!$0 + $P + 1"];
  const index = pickForm(scope, "lane", forms).replace("$0", `${place.low}`).replace("$H", highOf(place));
  return `${place.name}(${index.replace("$S", textOf(minus(place.length, length))).replace("$P", position)})`;
}

/** The bit of some vector at a distance from this iteration's, for code that has made sure that there is one. */
function neighbour(scope: Scope, lane: Lane, distance: string): string {
  const place = preferringLate(scope, vectorsFor(scope, lane.length));
  if (!place) return "e";
  return fill(scope, `${place.name}(${place.low} + ${lane.position} ${distance})`);
}

/** Expands `POSITION`, `LAST`, `#` for the index, and `<- 1>` or the like for a neighbour. */
export function inLane(scope: Scope & { lane: Lane }, form: string): string {
  const { lane } = scope;
  return form
    .replace(/<([-+] \w)>/g, (_, distance: string) => neighbour(inner(scope), lane, distance))
    .replaceAll("POSITION", lane.position)
    .replaceAll("LAST", textOf(plus(lane.length, fixed(-1))))
    .replaceAll("#", lane.index);
}

function vectorLeaf(scope: Scope, length: Length): string {
  const { random } = scope;
  const places = vectorsFor(scope, length);
  if (places.length === 0 || random.chance(0.1)) {
    const { name } = preferringLate(scope, ofSort(scope.readable, "vector"));
    return fill(scope, `std_logic_vector(resize(${random.pick(["", "un"])}signed(${name}), $L))`, length);
  }
  const place = preferringLate(scope, places);
  const isWhole = isAtLeast(length, place.length) && random.chance(0.9);
  return fill(scope, isWhole ? place.name : sliceOf(scope, place, length));
}

function concatenation(scope: Scope, length: Length): string {
  const part = scope.random.pick([fixed(0), ...LENGTHS].filter((candidate) => isAtLeast(length, candidate)));
  const isBit = isNeverNull(length) && scope.random.chance(0.4);
  const parts = [
    isBit ? bit(inner(scope)) : vector(inner(scope), part),
    vector(inner(scope), minus(length, isBit ? fixed(1) : part)),
  ];
  return `std_logic_vector'(${(scope.random.chance(0.5) ? parts : parts.reverse()).join(" & ")})`;
}

const number: Filler = (scope, length) => `std_logic_vector${compound(scope, "number", NUMBERS, length)}`;

export function vector(scope: Scope, length: Length): string {
  if (isLeaf(scope)) return vectorLeaf(scope, length);
  const forms = isNeverNull(length) ? [...VECTORS, ...SOLID_VECTORS] : VECTORS;
  const logic: Filler = () => `std_logic_vector'${compound(scope, "vector", forms, length)}`;
  return scope.random.pick([number, number, logic, logic, concatenation])(scope, length);
}

function bit(scope: Scope): string {
  const { random, lane } = scope;
  if (!isLeaf(scope)) return compound(scope, "bit", lane && random.chance(0.8) ? LANE_BITS : BITS);
  const long = lane ? vectorsFor(scope, lane.length) : [];
  if (lane && long.length > 0 && random.chance(0.75))
    return fill(scope, laneOf(scope, preferringLate(scope, long), lane));
  const places = vectorsFor(scope, fixed(1));
  if (places.length > 0 && random.chance(0.4)) return fill(scope, bitOf(scope, preferringLate(scope, places)));
  return nameOf(scope, "bit", `std_logic'('${random.below(2)}')`);
}

const LANE_BITS = ["{b} and {b}", "{b} or {b}", "{b} xor {b}", "not {b}", "to_bit({c})"];
const LANE_CONDITIONS = ["# = {k}", "# /= {g}", "# < {n}", "# >= {g}", "{n} > # + 1", "W - # <= {n}", "# mod 2 = 0"];

function condition(scope: Scope): string {
  const { random, lane } = scope;
  if (lane && random.chance(0.35)) return compound(scope, "lane test", LANE_CONDITIONS).replace("#", lane.index);
  if (!isLeaf(scope) && (!lane || random.chance(0.3))) return compound(scope, "condition", CONDITIONS);
  return random.chance(0.06) ? "B" : `(${bit(inner(scope))} = '${random.below(2)}')`;
}

function integer(scope: Scope): string {
  const { random, lane } = scope;
  if (!isLeaf(scope)) return compound(scope, "integer", INTEGERS);
  if (lane && random.chance(0.3)) return lane.index;
  return random.chance(0.15) ? staticNatural(scope) : nameOf(scope, "integer", `${random.below(12)}`);
}

const staticNatural = (scope: Scope): string => `(${pickForm(scope, "static", STATICS)})`;

function small(scope: Scope, input: string, wrapped: string): string {
  const { random, depth } = scope;
  if (depth >= 0 && random.chance(0.3)) return `(${fill(scope, wrapped)})`;
  return random.chance(0.75) ? input : `${random.below(5)}`;
}

const FILLERS: Record<string, Filler> = {
  v: vector,
  u: (scope, length) => `unsigned(${vector(scope, length)})`,
  s: (scope, length) => `signed(${vector(scope, length)})`,
  b: bit,
  c: condition,
  i: integer,
  g: staticNatural,
  n: (scope) => small(scope, "n", "{i} mod 11"),
  k: (scope) => small(scope, "k", "{i} rem 7"),
  e: (scope) => (isLeaf(scope) ? nameOf(scope, "phase", "phase'val(n mod 3)") : compound(scope, "phase", PHASES)),
};

/** A value that the place can take, unless the scope may fail. */
export function valueFor(outer: Scope, place: Place): string {
  const scope = inner(outer, -1);
  if (place.sort === "vector") return fill(scope, "{v}", place.length);
  if (place.sort !== "integer") return fill(scope, place.sort === "bit" ? "{b}" : "{e}");
  const { low, high } = place;
  const fitted = {
    wrapped: `(${low}) + {i} mod (${high} - (${low}) + 1)`,
    clamped: `maximum(${low}, minimum({i}, ${high}))`,
  };
  return fill(scope, scope.mayFail && scope.random.chance(0.4) ? "{i}" : pickNamed(scope, "fitted", fitted));
}
