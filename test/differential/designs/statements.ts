import { bitOf, fill, inLane, laneOf, sliceOf, valueFor } from "./expressions.js";
import { fixed, highOf, isAtLeast, isNeverNull, LENGTHS, minus, rangeOf, type Length } from "./lengths.js";
import {
  constantFor,
  inner,
  ofSort,
  pickForm,
  pickNamed,
  someVector,
  subtypeOf,
  type Lane,
  type Place,
  type Scope,
  type VectorPlace,
} from "./scope.js";

/** The scope of a process or a subprogram, which has the variables of `variablesFor`. */
export interface Body extends Scope {
  readonly targets: readonly Place[];
}

/** `t` is as long as the first vector among the targets. */
export function variablesFor(scope: Scope, targets: readonly Place[]): Place[] {
  const variables: Place[] = [
    someVector(scope, "t", ofSort(targets, "vector")[0]?.length),
    { name: "total", sort: "integer", low: "-9999", high: "9999" },
    { name: "flag", sort: "bit" },
  ];
  return variables.map((place) => ({ ...place, isVariable: true }));
}

export const declared = (scope: Scope, variables: readonly Place[]): string =>
  variables.map((place) => `variable ${place.name} : ${subtypeOf(place)} := ${constantFor(scope, place)};`).join(" ");

const arrowOf = ({ isVariable }: Place): string => (isVariable ? ":=" : "<=");

export const assignment = (scope: Scope, place: Place): string =>
  `${fill(inner(scope), place.name)} ${arrowOf(place)} ${valueFor(scope, place)};`;

/** `@` is the target, `=>>` its arrow, and `%` a value for it. */
function assignmentBy(scope: Scope, place: Place, form: string): string {
  const target = fill(inner(scope), place.name);
  const length = place.sort === "vector" ? place.length : undefined;
  const filled = fill(scope, form, length).replace(/%/g, () => valueFor(inner(scope), place));
  return filled.replaceAll("@", target).replaceAll("=>>", arrowOf(place));
}

const CONDITIONAL = ["@ =>> %;", "@ =>> %;", "@ =>> % when {c} else %;", "@ =>> % when {c} else % when {b} else %;"];

/** GHDL 2 takes these only outside a process. */
const SELECTED = [
  "with {e} select @ =>> % when idle, % when busy | done;",
  "with n select @ =>> % when 0 to 2 | 7, % when 4, % when others;",
  'with h select @ =>> % when "0000" | "0110", % when x"F", % when others;',
];

export const concurrentAssignment = (scope: Scope, place: Place): string =>
  assignmentBy(scope, place, pickForm(scope, "concurrent", [...CONDITIONAL, ...SELECTED]));

function vectorAssignment(scope: Scope, place: VectorPlace): string {
  const { name, length, isVariable } = place;
  const part = scope.random.pick([fixed(0), ...LENGTHS].filter((candidate) => isAtLeast(length, candidate)));
  const by = (form: string) => (): string => assignmentBy(scope, place, form);
  const forms: Record<string, () => string> = {
    slice: () => assignment(scope, { ...place, name: sliceOf(scope, place, part), length: part }),
    others: by("@ =>> (others => {b});"),
    ...(isNeverNull(length) && {
      bit: () => assignment(scope, { name: bitOf(scope, place), sort: "bit", isVariable }),
      range: by(`@ =>> (${place.low} to ${highOf(place)} => {b});`),
      positional: by("@ =>> ({b}, others => {b});"),
      named: by(`@ =>> (${place.low} => {b}, others => {b});`),
    }),
    ...(!name.includes("{") && { procedure: by(isVariable ? "invert(@, {c});" : "drive(@, %);") }),
    ...(scope.mayFail && scope.random.chance(0.3) && { "of another length": by("@ =>> {v:A};") }),
  };
  return pickNamed(scope, "vector assignment", forms)();
}

const COUNTING = [
  "if @ < $H then @ =>> @ + 1; else @ =>> $0; end if;",
  "if @ /= $0 then @ =>> @ - 1; end if;",
  "!if {c} then @ =>> @ + 1; end if;",
];

function simple(body: Body): string {
  const { random, targets, lane } = body;
  const place = targets[Math.min(random.below(targets.length), random.below(targets.length))];
  if (place.sort === "vector" && lane && isAtLeast(place.length, lane.length))
    return assignment(body, { name: laneOf(body, place, lane), sort: "bit", isVariable: place.isVariable });
  if (place.sort === "vector" && random.chance(0.45)) return vectorAssignment(body, place);
  if (place.sort === "integer" && place.isVariable && random.chance(0.4)) return counting(body, place);
  // GHDL 2 breaks down on a conditional assignment to a variable.
  if (place.isVariable) return assignment(body, place);
  return assignmentBy(body, place, pickForm(body, "sequential", CONDITIONAL));
}

export function counting(scope: Scope, place: Extract<Place, { sort: "integer" }>): string {
  const form = pickForm(scope, "counting", COUNTING);
  return assignmentBy(scope, place, form.replace("$H", place.high).replace("$0", place.low));
}

/** The range of a loop or a generate over so many iterations, and the scope inside. */
export function overLanes<S extends Scope>(scope: S, length: Length): [range: string, inside: S & { lane: Lane }] {
  const bounds = someVector(scope, "", length);
  const index = `i${scope.lane?.index ?? ""}`;
  const position = bounds.low === 0 ? index : `(${index} - ${bounds.low})`;
  return [`${index} in ${rangeOf(bounds)}`, { ...scope, lane: { length, index, position } }];
}

/** `[` and `]` enclose a loop. `T` is the bit of `t` in this iteration, and `~` any statement. */
const LOOPS = [
  "[ ~ ]",
  "[ ~ ]",
  "[ ~ ~ ]",
  "[ T := {b}; ]",
  "[ if {c} then T := {b}; end if; ]",
  "[ if {c} then T := {b}; elsif {c} then T := {b}; else T := {b}; end if; ]",
  "[ T := T xor {b}; ]",
  "[ if POSITION > 0 then T := <- 1> xor {b}; else T := {b}; end if; ]",
  "[ if POSITION < LAST then T := <+ 1> xor {b}; end if; ]",
  "[ if POSITION = LAST then T := {b}; else T := <+ 1>; end if; ]",
  "[ if POSITION >= n then T := <- n>; else T := {b}; end if; ]",
  "[ if POSITION + V <= LAST then T := <+ V>; end if; ]",
  "[ if POSITION /= 0 and <- 1> = '1' then flag := '1'; end if; ]",
  "[ flag := flag xor {b}; T := flag; ]",
  "[ T := flag; flag := flag xor {b}; ]",
  "[ T := flag; flag := {b}; ]",
  ...["and", "or", "xor"].map((op) => `[ flag := flag ${op} {b}; ]`),
  "[ if {c} then flag := {b}; end if; ]",
  "[ if {c} then flag := not flag; end if; ]",
  "[ if {c} then flag := '1'; exit; end if; ]",
  "[ if # = {n} then flag := {b}; end if; ]",
  "[ if POSITION = 0 then T := {b}; else T := {b}; end if; ]",
  "[ next when {c}; ~ ]",
  "[ ~ exit when {c}; ]",
  "total := {k}; [ if {c} then total := total + 1; end if; ]",
  "total := 0; [ total := total + {k}; ]",
  "total := 0; [ if {c} then total := #; end if; ]",
  "total := 0; [ if # = {k} then total := total + # + {n}; end if; ]",
];

function loop(body: Body): string {
  const { random, targets } = body;
  const own = ofSort(targets, "vector").find(({ name }) => name === "t");
  if (!own) return simple(body);
  const length = isNeverNull(own.length) && random.chance(0.3) ? minus(own.length, fixed(1)) : own.length;
  const [range, inside] = overLanes({ ...body, depth: Math.min(body.depth, 2) }, length);
  const [before, within] = pickForm(body, "loop", LOOPS).slice(0, -1).split("[");
  const form = inLane(inside, within).replace(/\bT\b/g, () => laneOf(inside, own, inside.lane));
  const statements = fill(inside, form).replace(/~/g, () => statement(inner(inside)));
  return `${fill(body, before)}for ${range} loop ${statements} end loop;\n${shown(body, within)}`;
}

/** Lets the first target depend on the variable that a loop computes. */
function shown(body: Body, loopForm: string): string {
  const [place] = body.targets;
  const test = loopForm.includes("total") ? "total mod 2 = 1" : "flag = '1'";
  if (place.sort === "vector" && /\bT\b/.test(loopForm)) return assignmentBy(body, place, "@ =>> t;");
  if (place.sort === "integer" && loopForm.includes("total"))
    return assignmentBy(body, place, `@ =>> (${place.low}) + total mod (${place.high} - (${place.low}) + 1);`);
  return `if ${/\bT\b/.test(loopForm) ? "(xor t) = '1'" : test} then ${assignment(inner(body), place)} end if;`;
}

const BRANCHES = [
  "if {c} then ~ end if;",
  "if {b} then ~ ~ end if;",
  "if {c} then ~ else ~ end if;",
  "if {c} then ~ elsif {c} then ~ else ~ end if;",
  "case {e} is when idle => ~ when busy => null; when done => ~ end case;",
  "case integer'({k}) is when -9 to -2 | 5 => ~ when 0 => ~ when others => null; end case;",
  'case h(2 downto 1) is when "00" | "11" => ~ when "01" => ~ when others => null; end case;',
  "for j in 0 to 2 loop exit when j > n; ~ end loop;",
  "case std_logic'({b}) is when '1' => ~ when '0' => ~ when others => null; end case;",
  "rows$ : for j in 0 to 1 loop for m in 1 downto 0 loop next rows$ when j + m = n; ~ end loop; end loop;",
  "for j in phase loop next when j = {e}; ~ end loop;",
  "for j in 1 to n mod 3 loop ~ end loop;",
  "if {g} > {g} then ~ else ~ end if;",
];

const branch = (body: Body): string =>
  fill(body, pickForm(body, "branch", BRANCHES).replaceAll("$", `${body.random.below(10 ** 9)}`)).replace(/~/g, () =>
    statement(inner(body)),
  );

export function statement(body: Body): string {
  const kind = body.random.pick([simple, simple, branch, branch, body.lane ? simple : loop]);
  return `${(body.depth > 0 ? kind : simple)(body)}\n`;
}

export const statements = (body: Body): string =>
  Array.from({ length: 1 + body.random.below(2) }, () => statement(inner(body, 0))).join("");
