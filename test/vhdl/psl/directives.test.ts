import { expect, test } from "vitest";
import { mapProperty, type Directive } from "../../../src/logic/psl.js";
import type { Region } from "../../../src/vhdl/typed/index.js";
import { analyse, errorIn, firstBody, show, statement } from "../analysis.js";

const header =
  "generic (n : natural); port (clk, other, a, b : in std_logic; ok : in boolean; v : in unsigned(1 downto 0));";
const clock = "default clock is rising_edge(clk);";

function directiveIn(region: Region): Directive<string> {
  const { directive } = statement(region, "psl");
  const brief = (leaf: Parameters<typeof show>[0]): string => show(leaf).replace(/\w+\.(?=\D)/g, "");
  return { ...directive, clock: brief(directive.clock), property: mapProperty(directive.property, brief) };
}

const directive = (statements: string): Directive<string> => directiveIn(analyse({ header, statements }).region);
const leaf = (condition: string): object => ({ kind: "sequence", sequence: { kind: "boolean", condition } });

test("booleans take ??, and connectives of booleans are one leaf", () => {
  expect(directive(`${clock} assert always (a and ok) -> next[n] (not b);`)).toMatchObject({
    verb: "assert",
    clock: "rising_edge(clk)",
    property: {
      kind: "always",
      operand: {
        kind: "implies",
        left: leaf("and(??(a), ok)"),
        right: { kind: "nextAll", count: { low: "n", high: "n" }, operand: leaf("??(not(b))") },
      },
    },
  });
});

test("repetitions get their default counts", () => {
  const { property } = directive(`${clock} restrict {a[+]; b[->]; [*2 to inf]};`);
  const right = { kind: "repeat", body: { condition: "true" }, count: { low: "2", high: undefined } };
  const left = {
    left: { kind: "repeat", count: { low: "1", high: undefined } },
    right: { kind: "goto", count: { low: "1", high: "1" } },
  };
  expect(property).toMatchObject({ sequence: { kind: "concatenation", left, right } });
});

test("named sequences and properties are expanded with their arguments", () => {
  const declared =
    "sequence twice (boolean x) is {x; x}; property p (boolean y) is always twice(y) |=> v = prev(v, 2);";
  expect(directive(`${clock} ${declared} assert p(a or b);`).property).toMatchObject({
    operand: {
      kind: "suffix",
      overlapping: false,
      left: { left: { condition: "??(or(a, b))" } },
      right: leaf("=(v, prev(v, 2))"),
    },
  });
});

test("a default clock reaches back, and into nested regions and vunits", () => {
  const { region } = analyse({ header, statements: `g : if true generate assert always a; end generate; ${clock}` });
  expect(directiveIn(statement(region, "ifGenerate").branches[0].body()).clock).toBe("rising_edge(clk)");
  const units = "vunit checks (top(rtl)) { assume never a; }";
  expect(directiveIn(analyse({ units, header, statements: clock }).region).verb).toBe("assume");
});

test("a vunit has the declarations and directives of those it inherits", () => {
  const units = `vunit base { ${clock} sequence s is {a; b}; assume always a; } vunit checks (top) { inherit base; cover s; }`;
  const { statements } = analyse({ units, header }).region;
  expect(statements).toMatchObject([{ directive: { verb: "assume" } }, { directive: { verb: "cover" } }]);
});

test("a vunit that is bound to nothing among the files is not passed over", () => {
  expect(errorIn({ units: "vunit checks (tpo) { assert always a; }" })).toContain("did you mean top?");
  expect(errorIn({ units: "vunit checks (top(gate)) { assert always a; }" })).toContain("top has no architecture gate");
  expect(errorIn({ units: "vunit checks { assert always a; }" })).toContain("checks is bound to no entity");
});

test("an outer @ overrides the default clock", () => {
  expect(directive(`${clock} assert always (a -> next b) @ falling_edge(other);`).clock).toBe("falling_edge(other)");
  expect(directive("assert (always a -> next (b @ rising_edge(clk))) @ rising_edge(clk);").clock).toBe(
    "rising_edge(clk)",
  );
});

test("an invariant without a clock is an ordinary assertion", () => {
  const [first] = firstBody({ header, statements: "safe : assert never ok severity note;" });
  expect(first.kind === "assertion" && [first.label, show(first.condition), show(first.severity)]).toEqual([
    "safe",
    "implicit.not(ok)",
    "error",
  ]);
});

test.each([
  ["assert always a -> next b;", "has no clock"],
  ["assert always stable(v);", "has no clock"],
  ["assume always a;", "has no clock"],
  ["assert always a -> next b @ rising_edge(clk);", "applies to a part of the directive only"],
  [`${clock} assert always a -> next (b @ rising_edge(other));`, "unsupported: several clocks"],
  [`${clock} assert always rose(a, other);`, "unsupported: rose with a clock of its own"],
  [`${clock} property p is next a; cover p;`, "expected a sequence"],
  [`${clock} ${clock}`, "already has a default clock"],
])("refuses %s", (statements, expected) => {
  expect(errorIn({ header, statements })).toContain(expected);
});

test.each(["{#; #}", "# and #"])("refuses declarations that double a directive at each level: %s", (body) => {
  const levels = Array.from({ length: 40 }, (_, at) => `property p${at + 1} is ${body.replaceAll("#", `p${at}`)};`);
  const statements = `${clock} property p0 is a; ${levels.join(" ")} assert always p40;`;
  expect(errorIn({ header, statements })).toContain("expands to too large a property");
});
