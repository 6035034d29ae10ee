import { unstatic } from "./expressions.js";
import { directed } from "./lengths.js";
import { constantFor, pickNamed, somePlace, subtypeOf, type Place, type Scope } from "./scope.js";

/** A signal of any type, with the places in it. */
export interface Signal {
  readonly name: string;
  readonly declaration: string;
  /** A constant of its type. */
  readonly constant: string;
  readonly places: readonly Place[];
  /** Statements on the whole, with holes. `%` is a value for its first place. */
  readonly updates: readonly string[];
}

/** A signal with what drives it. */
export interface Part {
  readonly signal: Signal;
  readonly code: string;
  readonly declarations?: string;
  /** Entities that it instantiates. */
  readonly units?: string;
}

export type PartMaker = (scope: Scope, name: string) => Part;

export function plainSignal(scope: Scope, name: string, place = somePlace(scope, name)): Signal {
  const declaration = `signal ${name} : ${subtypeOf(place)} := ${constantFor(scope, place)};`;
  return { name, declaration, constant: constantFor(scope, place), places: [place], updates: [] };
}

function record(scope: Scope, name: string): Signal {
  const fields = ["x", "y"].map((field) => somePlace(scope, field));
  const constant = (): string => `(${fields.map((field) => constantFor(scope, field)).join(", ")})`;
  const type = `record ${fields.map((field) => `${field.name} : ${subtypeOf(field)};`).join(" ")} end record`;
  return {
    name,
    declaration: `type ${name}_type is ${type}; signal ${name} : ${name}_type := ${constant()};`,
    constant: constant(),
    places: fields.map((field) => ({ ...field, name: `${name}.${field.name}` })),
    updates: ["@ <= (y => @.y, x => %);"],
  };
}

/** `$0` and `$H` are the bounds, `$-` the range without the highest index, and `$+` that without the lowest. */
const ARRAY_UPDATES = [
  "@ <= (others => %);",
  "@($+) <= @($-); @($0) <= %;",
  "@($-) <= @($+);",
  "@ <= ($0 => %, others => %);",
  "if @($-) = @($+) then @($H) <= %; end if;",
  "for i in $+ loop @(i) <= @(i - 1); end loop; @($0) <= %;",
  "for i in $- loop if {c} then @(i) <= @(i + 1); end if; end loop;",
  "for i in @'range loop @(i) <= @($0 + $H - i); end loop;",
  "for i in @'range loop if i = {n} then @(i) <= %; end if; end loop;",
  "for i in @'reverse_range loop if i > {k} then @(i) <= %; end if; end loop;",
];

function array(scope: Scope, name: string): Signal {
  const { random } = scope;
  const element = somePlace(scope, name);
  const [count, low, descending] = [
    random.pick(["D", "D", "D", "3", "2 ** Z"]),
    random.pick([0, 0, 2]),
    random.chance(0.4),
  ];
  const high = `(${count} + ${low} - 1)`;
  const constant = (): string => `(others => ${constantFor(scope, element)})`;
  const joined = descending ? `@ <= @($-) & ${name}_word'(%);` : `@ <= ${name}_word'(%) & @($-);`;
  return {
    name,
    declaration: `subtype ${name}_word is ${subtypeOf(element)};
      type ${name}_type is array (natural range <>) of ${name}_word;
      signal ${name} : ${name}_type(${directed(low, high, descending)}) := ${constant()};`,
    constant: constant(),
    places: [{ ...element, name: `${name}(${low} + {n} mod ${count})` }],
    updates: [...ARRAY_UPDATES, joined, ...(scope.mayFail ? [`@(${unstatic("{n}")}) <= %;`] : [])].map((form) =>
      form
        .replaceAll("$-", directed(low, `${high} - 1`, descending))
        .replaceAll("$+", directed(low + 1, high, descending))
        .replaceAll("$0", `${low}`)
        .replaceAll("$H", high),
    ),
  };
}

function matrix(scope: Scope, name: string): Signal {
  const element = somePlace(scope, name);
  const constant = (): string => `(others => (others => ${constantFor(scope, element)}))`;
  return {
    name,
    declaration: `type ${name}_type is array (phase, 1 to 2) of ${subtypeOf(element)};
      signal ${name} : ${name}_type := ${constant()};`,
    constant: constant(),
    places: [{ ...element, name: `${name}(phase'val({n} mod 3), 1 + {k} mod 2)` }],
    updates: ["@ <= (busy => (%, %), others => (others => %));"],
  };
}

export function someSignal(scope: Scope, name: string): Signal {
  if (scope.random.chance(0.55)) return plainSignal(scope, name);
  return pickNamed(scope, "signal", { record, array, memory: array, matrix })(scope, name);
}
