/** Designs of size `n` that no small edit makes: long chains, deep nests, and things that double at each step. */
import type { Parts } from "../../support/inline.js";

const each = (n: number, text: (i: number) => string, separator = " "): string =>
  Array.from({ length: n }, (_, i) => text(i + 1)).join(separator);

const nested = (n: number, before: string, core: string, after: string): string =>
  before.repeat(n) + core + after.repeat(n);

const constants = (n: number, type: string, first: string, next: (previous: string) => string): Parts => ({
  generics: "N : positive",
  declarations: `constant c0 : ${type} := ${first}; ${each(n, (i) => `constant c${i} : ${type} := ${next(`c${i - 1}`)};`)}`,
  body: `assert go = '1' or c${n} = c0;`,
});

const types = (n: number, next: (previous: string) => string): Parts => ({
  declarations: `subtype t0 is bit; ${each(n, (i) => `type t${i} is ${next(`t${i - 1}`)};`)} signal s, r : t${n};`,
  clocked: "s <= r; assert s = r;",
});

const steps = (n: number, type: string, step: string): Parts => ({
  generics: "N : positive",
  declarations: `signal s : ${type};`,
  body: `process (clk) variable v : ${type}; begin
    if rising_edge(clk) then v := s; for i in 1 to ${n} loop ${step} end loop; s <= v; assert s /= v; end if;
  end process;`,
});

const vector = (n: number, statement: string): Parts => ({
  ports: `k : in natural; x : in unsigned(${n} ** 2 - 1 downto 0)`,
  declarations: "signal s : unsigned(x'range);",
  clocked: `${statement} assert s /= 5;`,
});

const psl = (property: string, declarations = ""): Parts => ({
  ports: "a, b : in boolean",
  body: `default clock is rising_edge(clk); ${declarations} assert ${property};`,
});

const OVERLOADS = `function f(x : integer) return integer is begin return x; end;
  function f(x : bit_vector) return bit_vector is begin return x; end;
  function f(x : integer) return boolean is begin return true; end;`;

const WORD = "unsigned(N - 1 downto 0)";

export const GROWING: Record<string, (n: number) => Parts> = {
  sums: (n) => constants(n, "integer", "N", (c) => `${c} + ${c} / 2`),
  squares: (n) => constants(n, "integer", "3", (c) => `${c} * ${c}`),
  genericSquares: (n) => constants(n, "integer", "N + 1", (c) => `${c} * ${c} + 1`),
  towers: (n) => constants(n, "integer", "N", (c) => `2 ** ${c}`),
  strings: (n) => constants(n, "string", '"ab"', (c) => `${c} & ${c}`),
  vectors: (n) => constants(n, "unsigned", '"10"', (c) => `${c} & ${c}`),
  products: (n) => constants(n, "unsigned", '"11"', (c) => `${c} * ${c}`),
  reals: (n) => constants(n, "real", "real(N)", (c) => `${c} * ${c}`),
  records: (n) => types(n, (t) => `record a, b : ${t}; end record`),
  deepRecords: (n) => types(n, (t) => `record a : ${t}; end record`),
  arrays: (n) => types(n, (t) => `array (0 to 1) of ${t}`),
  fields: (n) => ({ ...types(n, (t) => `record a : ${t}; end record`), body: `assert s${".a".repeat(n)} = '1';` }),
  counting: (n) => steps(n, "natural", "if go = '1' and v /= i then v := v + 1; end if;"),
  squaring: (n) => steps(n, "natural", "v := v * v;"),
  mixing: (n) => steps(n, WORD, "v := v xor shift_left(v, 1);"),
  rotating: (n) =>
    steps(n, "unsigned(7 downto 0)", "if v(0) = '1' then v := (v(0) & v(7 downto 1)) + i mod 9; end if;"),
  indexing: (n) => steps(n, "integer_vector(0 to N)", "v(v(0)) := v(i mod 2);"),
  wideSum: (n) => vector(n, "s <= s + x;"),
  wideShift: (n) => vector(n, "s <= rotate_left(x, k);"),
  wideIndex: (n) => vector(n, "s(k) <= xor x;"),
  wideFill: (n) => vector(n, "s <= (0 => '0', others => go);"),
  overloads: (n) => ({ declarations: OVERLOADS, body: `assert ${nested(n, "f(", "1", ")")} = 1;` }),
  recursion: (n) => ({
    declarations: `function f(x : natural) return natural is
      begin if x < 2 then return 1; end if; return f(x - 1) + f(x - 2); end;`,
    body: `assert go = '1' or f(${n}) = 1;`,
  }),
  instances: (n) => ({
    generics: "D : natural := 0",
    body: `g : if D < ${n} generate ${each(2, (i) => `u${i} : entity work.unit generic map (D + 1) port map (clk, rst, go);`)} end generate;`,
  }),
  generates: (n) => ({ body: nested(n, "g : for i in 0 to 1 generate ", "", "end generate; ") }),
  wires: (n) => ({
    declarations: `signal w : std_logic_vector(0 to ${n});`,
    body: `w(0) <= go; g : for i in 1 to ${n} generate w(i) <= w(i - 1) xor rst; end generate; assert w(${n}) = '1';`,
  }),
  branches: (n) => ({
    ports: "k : in natural; y : out natural",
    clocked: `if k = 0 then null; ${each(n, (i) => `elsif k = ${i} then y <= ${i};`)} end if; assert y /= 3;`,
  }),
  sequences: (n) =>
    psl(`never s${n}`, `sequence s0 is {a}; ${each(n, (i) => `sequence s${i} is {s${i - 1}; s${i - 1}};`)}`),
  repetitions: (n) => psl(`never ${nested(n, "{", "a; b", "}[*1 to 2]")}`),
  intersections: (n) => psl(`always {a} |=> {${each(n, (i) => `{a[*]; b[*${i}]; a[*]}`, " && ")}}`),
  untils: (n) => psl(`always ${nested(n, "(a -> next (", "b", " until a))")}`),
  delays: (n) => psl(`always (a -> next_a[1 to ${n}](prev(b, ${n})))`),
};
