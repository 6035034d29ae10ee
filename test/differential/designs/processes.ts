import { fill, inLane, laneOf, valueFor } from "./expressions.js";
import { idiom } from "./idioms.js";
import { fixed, isNeverNull, LENGTHS, minus, plus, textOf } from "./lengths.js";
import {
  HEADER,
  inner,
  INPUTS,
  pickForm,
  pickNamed,
  somePlace,
  someVector,
  subtypeOf,
  type Place,
  type Scope,
} from "./scope.js";
import { plainSignal, someSignal, type Part, type PartMaker, type Signal } from "./signals.js";
import {
  assignment,
  counting,
  declared,
  overLanes,
  statements,
  variablesFor,
  concurrentAssignment,
  type Body,
} from "./statements.js";

/** Code that is run whenever a signal moves sees passing values, unless it reads only inputs. */
function unclocked(scope: Scope): Scope {
  return scope.mayFail && scope.random.chance(0.5) ? { ...scope, readable: INPUTS } : { ...scope, mayFail: false };
}

function bodyOf(scope: Scope, targets: readonly Place[]): [Body, variables: string] {
  const variables = variablesFor(scope, targets);
  const body = { ...scope, readable: [...scope.readable, ...variables], targets: [...targets, ...variables] };
  return [body, declared(scope, variables)];
}

/** `$V` are the variables, `$R` the reset and `~` the statements. */
const CLOCKED = [
  "process (clk) $V begin if rising_edge(clk) then ~ end if; end process;",
  "process (clk) $V begin if rising_edge(clk) then if rst = '1' then $R else ~ end if; end if; end process;",
  "process (clk) $V begin if clk'event and clk = '1' then ~ if rst then $R end if; end if; end process;",
  "process (clk) $V begin if rising_edge(clk) and e = '1' then ~ end if; end process;",
  "process (clk, rst) $V begin if rst = '1' then $R elsif rising_edge(clk) then ~ end if; end process;",
  "process (clk, rst) $V begin if rising_edge(clk) then ~ end if; if rst = '1' then $R end if; end process;",
  "process $V begin wait until rising_edge(clk); ~ end process;",
  "process $V begin wait until clk = '1'; ~ end process;",
  "process (clk) $V begin if falling_edge(clk) then ~ end if; end process;",
  "process (clk2, rst) $V begin if rst then $R elsif not clk2'stable and clk2 = '0' then ~ end if; end process;",
  "process (clk2) $V begin if rising_edge(clk2) then ~ end if; end process;",
];

function update(body: Body, { name, places: [place], updates }: Signal): string {
  if (place.sort === "integer" && body.random.chance(0.4)) return counting(body, place);
  if (updates.length === 0 || body.random.chance(0.3)) return "";
  const form = `if {c} then ${body.random.pick(updates).replaceAll("@", name)} end if;`;
  return fill(body, form).replace(/%/g, () => valueFor(inner(body), place));
}

const clocked: PartMaker = (scope, name) => {
  const signal = someSignal(scope, name);
  const [body, variables] = bodyOf({ ...scope, readable: [...scope.readable, ...signal.places] }, signal.places);
  const assertion = scope.random.chance(0.15) ? fill(body, `assert f = '1' or {c} report "broken";`) : "";
  const code = pickForm(scope, "process", CLOCKED)
    .replace("$V", variables)
    .replace("$R", `${name} <= ${signal.constant};`)
    .replace("~", `\n${statements(body)} ${update(inner(body, 0), signal)} ${assertion}\n`);
  return { signal, code };
};

const combinational: PartMaker = (outer, name) => {
  const scope = unclocked(outer);
  const signal = scope.random.chance(0.8) ? plainSignal(scope, name) : someSignal(scope, name);
  const [body, variables] = bodyOf(scope, signal.places);
  const fresh = body.targets.filter(({ isVariable }) => isVariable).map((place) => assignment(inner(scope, 2), place));
  const code = `process (all) ${variables} begin ${name} <= ${signal.constant}; ${fresh.join(" ")}
    ${statements(body)} end process;`;
  return { signal, code };
};

const concurrent: PartMaker = (scope, name) => {
  const signal = plainSignal(scope, name);
  return { signal, code: concurrentAssignment(unclocked(scope), signal.places[0]) };
};

/** Only inputs open and close a latch, because a glitch would open it too. */
const LATCHES = [
  "process (all) begin if e = '1' then @ <= %; end if; end process;",
  "process (all) begin if rst = '1' then @ <= $R; elsif n > 4 then @ <= %; end if; end process;",
  "@ <= % when f = '0' and k < 3;",
];

export const latch: PartMaker = (scope, name) => {
  const signal = plainSignal(scope, name);
  const form = pickForm(scope, "latch", LATCHES).replaceAll("@", name).replace("$R", signal.constant);
  return { signal, code: form.replace("%", valueFor(unclocked(scope), signal.places[0])) };
};

const subprogram: PartMaker = (outer, name) => {
  const scope = unclocked(outer);
  const signal = plainSignal(scope, name);
  const [place] = signal.places;
  const [given, result] = [somePlace(scope, "given"), { ...place, name: "result", isVariable: true }];
  const [body, variables] = bodyOf({ ...scope, readable: [...INPUTS, given, result] }, [result]);
  const formals = [...INPUTS, given].map((formal) => `${formal.name} : ${subtypeOf(formal)}`).join("; ");
  const actuals = [...INPUTS.map((input) => input.name), valueFor(inner(scope), given)].join(", ");
  const code = (leave: string): string =>
    `${variables} begin ${statements(body)} if ${fill(body, "{c}")} then ${leave} end if; ${statements(body)}`;
  const type = subtypeOf(place);
  const asFunction = (): Omit<Part, "signal"> => ({
    declarations: `subtype ${name}_type is ${type};
      function ${name}_of(${formals}) return ${name}_type is ${declared(scope, [result])}
      ${code("return result;")} return result; end;`,
    code: `${name} <= ${name}_of(${actuals});`,
  });
  const asProcedure = (): Omit<Part, "signal"> => ({
    declarations: `procedure ${name}_of(${formals}; result : inout ${type}) is ${code("return;")} end;`,
    code: `process (all) variable kept : ${type}; begin
      kept := ${signal.constant}; ${name}_of(${actuals}, kept); ${name} <= kept; end process;`,
  });
  return { signal, ...pickNamed(scope, "subprogram", { asFunction, asProcedure })() };
};

/** `@` is this copy's bit, `#` its index, and `{r}` a bit that may also be one of the vector itself. */
const COPIES = [
  "@ <= {b};",
  "@ <= {b} when {c} else {b};",
  "process (clk) begin if rising_edge(clk) then if {c} then @ <= {r}; end if; end if; end process;",
  "process (clk, rst) begin if rst then @ <= '0'; elsif rising_edge(clk) then @ <= {r}; end if; end process;",
  "first : if # = 1 generate @ <= {b}; else generate @ <= {b}; end generate;",
  "first : if POSITION = LAST generate @ <= {b}; else generate @ <= <+ 1> xor {b}; end generate;",
  "first : if POSITION >= V generate @ <= <- V> when rising_edge(clk); end generate;",
  "first : if # > 0 generate @ <= {r} when rising_edge(clk); end generate;",
  "signal one : std_logic := '1'; begin one <= {r} when rising_edge(clk); @ <= one xor {b};",
  `signal two : std_logic_vector(1 downto 0) := "01"; begin
    process begin wait until rising_edge(clk); two <= two(0) & {r}; end process; @ <= two(1);`,
  "signal one : std_logic := '0'; begin one <= {b}; cell : entity work.$E port map (clk, rst, one, @);",
];

const cellOf = (name: string): string => `${HEADER}
entity ${name} is port (clk, rst, x : in std_logic; y : out std_logic := '1'); end;
architecture rtl of ${name} is begin y <= '0' when rst = '1' else x xor y when rising_edge(clk); end;`;

const forGenerate: PartMaker = (outer, name) => {
  const place = someVector(outer, name);
  const signal = plainSignal(outer, name, place);
  const isShort = isNeverNull(place.length) && outer.random.chance(0.3);
  const length = isShort ? minus(place.length, fixed(1)) : place.length;
  const [range, scope] = overLanes({ ...outer, mayFail: false, depth: Math.min(outer.depth, 2) }, length);
  const form = pickForm(scope, "copy", COPIES);
  const looped = { ...scope, readable: [...scope.readable, place] };
  const copy = fill(
    scope,
    inLane(scope, form).replace("{r}", () => fill(looped, "{b}")),
  )
    .replaceAll("@", laneOf(scope, place, scope.lane))
    .replace("$E", `$unit_${name}`);
  const units = form.includes("$E") ? cellOf(`$unit_${name}`) : "";
  return { signal, units, code: `${name}_all : for ${range} generate ${copy} end generate;` };
};

const ALTERNATIVES = [
  "if B generate ~ else generate ~ end generate;",
  "if {g} > {g} generate ~ elsif W = 1 generate ~ else generate ~ end generate;",
  "case Z generate when 0 => ~ when 1 | 3 => ~ when others => ~ end generate;",
  "block begin ~ end block;",
];

const alternatives: PartMaker = (outer, name) => {
  const scope = unclocked(outer);
  const signal = plainSignal(scope, name);
  const form = fill(scope, pickForm(scope, "alternatives", ALTERNATIVES));
  return {
    signal,
    code: `${name}_one : ${form.replace(/~/g, () => concurrentAssignment(inner(scope), signal.places[0]))}`,
  };
};

/** Two statements each drive one part of a vector. */
const halves: PartMaker = (scope, name) => {
  const [low, high] = [scope.random.pick(LENGTHS), scope.random.pick(LENGTHS)];
  const whole = { ...someVector(scope, name, plus(low, high)), low: 0, descending: true };
  const wire = { ...whole, name: `${name}(${textOf(low)} - 1 downto 0)`, length: low };
  const register = { ...whole, name: `${name}(${name}'high downto ${textOf(low)})`, length: high };
  const code = `${assignment(unclocked(scope), wire)} process (clk) begin if rising_edge(clk) then
    ${assignment({ ...scope, readable: [...scope.readable, whole] }, register)} end if; end process;`;
  return { signal: plainSignal(scope, name, whole), code };
};

/** A clock that the design makes comes a delta cycle late, so its registers read only inputs and themselves. */
const MADE_CLOCKS = ["not clk", "clk and clk2", "clk or not clk2", "clk xor clk2", "not @ when rising_edge(clk)"];

const madeClock: PartMaker = (outer, name) => {
  const signal = plainSignal(outer, name);
  const scope = { ...outer, readable: [...INPUTS, ...signal.places] };
  const source = pickForm(scope, "clock", MADE_CLOCKS).replace("@", `${name}_clock`);
  const edge = `${scope.random.pick(["rising", "falling"])}_edge(${name}_clock)`;
  return {
    signal,
    declarations: `signal ${name}_clock : std_logic := '${Number(/^not clk|or not/.test(source))}';`,
    code: `${name}_clock <= ${source}; ${name} <= ${valueFor(scope, signal.places[0])} when ${edge};`,
  };
};

export const PARTS: Record<string, PartMaker> = {
  clocked,
  register: clocked,
  storage: clocked,
  state: clocked,
  combinational,
  logic: combinational,
  concurrent,
  subprogram,
  forGenerate,
  copies: forGenerate,
  alternatives,
  halves,
  madeClock,
  idiom,
  pattern: idiom,
};
