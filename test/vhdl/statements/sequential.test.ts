import { expect, test } from "vitest";
import { errorIn, firstBody, show } from "../analysis.js";

const header = "generic (size : natural); port (i : in std_logic; o : out std_logic);";
const declarations = `
  type state is (idle, busy, done); subtype active is state range busy to done;
  signal s : state; signal t : active; signal n : natural range 0 to 3; signal v : unsigned(1 downto 0);
  alias input : std_logic is i;
  procedure set(signal x : out std_logic) is begin x <= '1'; end;`;
const inProcess = (body: string): Parameters<typeof errorIn>[0] => ({
  header,
  declarations,
  statements: `process (all) variable x : std_logic; begin ${body} end process;`,
});

test("a conditional assignment becomes an if, with ?? and without its delay", () => {
  const [first] = firstBody({ header, statements: "o <= '1' after 1 ns when i else unaffected;" });
  expect(first).toMatchObject({ kind: "if", branches: [{ body: [{ kind: "signalAssignment" }] }], otherwise: [] });
  expect(first.kind === "if" && show(first.branches[0].condition)).toBe("std_logic_1164.??(i)");
});

test("a selected assignment becomes a case", () => {
  const [first] = firstBody({ header, declarations, statements: "with s select o <= '0' when idle, i when active;" });
  expect(first.kind === "case" && first.alternatives.map(({ choices }) => show(choices[0]))).toEqual([
    "idle",
    "active'range",
  ]);
});

test("an aggregate target takes the type of the value", () => {
  const [first] = firstBody(inProcess("(o, v) <= resize(v, 3) + 1;"));
  expect(first.kind === "signalAssignment" && [show(first.target), first.target.type.name]).toEqual([
    "(o, ...v)",
    "unsigned",
  ]);
});

test("a jump counts the loops that it leaves", () => {
  const body = firstBody(
    inProcess("outer : for a in state loop while true loop exit outer when i; end loop; end loop;"),
  );
  expect(body).toMatchObject([
    { body: [{ body: [{ kind: "if", branches: [{ body: [{ kind: "exit", outward: 1 }] }] }] }] },
  ]);
});

test("a report is an assertion of false, and a note", () => {
  const [first] = firstBody(inProcess('report "hello";'));
  expect(first.kind === "assertion" && [show(first.condition), show(first.severity), first.message]).toEqual([
    "false",
    "note",
    "hello",
  ]);
});

test.each([
  "case t is when busy => null; when done => null; end case;",
  "case n is when 0 | 3 => null; when 1 to 2 => null; end case;",
  "case n is when size => null; end case;",
  "set(o);",
])("accepts %s", (body) => {
  expect(errorIn(inProcess(body))).toBe("no error");
});

test.each([
  ["i <= '0';", "[i] i is an input"],
  ["input <= '0';", "[input] i is an input"],
  ["set(i);", "[i] i is an input"],
  ["set(x);", "[x] x is not a signal"],
  ["size := 1;", "size is a constant"],
  ["for k in 0 to 1 loop k := 1; end loop;", "k is a constant"],
  ["o := '0';", "o is a signal, not a variable; a signal is assigned with <="],
  ["x <= '0';", "x is a variable, not a signal"],
  ["case s is when idle => null; when done => null; end case;", "no choice covers busy"],
  ["case n is when 0 to 2 => null; end case;", "no choice covers 3"],
  ["case s is when active => null; when done | idle => null; end case;", "[done] done is chosen twice"],
  ['case v is when "00" | "00" => null; when others => null; end case;', "is chosen twice"],
  ["if n then null; end if;", "expected a condition, but n is integer"],
  ["exit;", "not inside a loop"],
  ["return;", "a process cannot return"],
  ["wait;", "cannot wait"],
  ["o <= '0', '1' after 1 ns;", "unsupported: a waveform of several elements"],
  ["o <= force '0';", "unsupported: force"],
  ["std.env.stop;", "unsupported: stop"],
])("refuses %s", (body, expected) => {
  expect(errorIn(inProcess(body))).toContain(expected);
});
