import { describe, expect, it } from "vitest";
import { expression, grouping, id, named, refusal } from "./support.js";

describe("operators", () => {
  it.each([
    ["a or b = c sll d + e * f ** g", "(a or (b = (c sll (d + (e * (f ** g))))))"],
    ["a - b - c & d", "(((a - b) - c) & d)"],
    ["-a * b + c", "((- (a * b)) + c)"],
    ["-a mod 2", "(- (a mod 2))"],
    ["not a = b", "((not a) = b)"],
    ["abs a * b", "((abs a) * b)"],
    ["a XOR b xor c", "((a xor b) xor c)"],
    ["(a and b) or c", "((a and b) or c)"],
    ["or v and xor w", "((or v) and (xor w))"],
    ["?? (a ?/= b)", "(?? (a ?/= b))"],
    ["a<-1", "(a < (- 1))"],
  ])("groups %s", (text, expected) => expect(grouping(expression(text))).toBe(expected));

  it.each([
    ["a and b or c", "or"],
    ["a nand b nand c", "nand"],
    ["a * -1", "-"],
    ["a = b = c", "="],
    ["a b", "b"],
    ["(a -> b)", "->"],
  ])("refuses %s", (text, at) => expect(refusal(() => expression(text)).at).toBe(at));
});

describe("literals", () => {
  it.each([
    ["1_000", 1000n],
    ["2E3", 2000n],
    ["16#e_F#", 239n],
    ["2#11#e2", 12n],
    ["18446744073709551616", 2n ** 64n],
    ["1.5e-3", 0.0015],
    ["16#F.8#E1", 248],
    ["'''", "'"],
    ["'\"'", '"'],
    ['"say ""--"""', 'say "--"'],
    ['b"1_0"', "10"],
    ['O"7Z"', "111ZZZ"],
    ['x"A-"', "1010----"],
    ['x""', ""],
    ['6x"F"', "001111"],
    ['6SX"A"', "111010"],
    ['3ux"5"', "101"],
    ['3sx"F"', "111"],
    ['d"12"', "1100"],
    ['8D"12"', "00001100"],
  ])("reads %s", (text, value) => expect(expression(text)).toMatchObject({ value }));

  it.each([
    ["2#2#", /not a digit/],
    ["17#1#", /base/],
    ["1e-1", /negative exponent/],
    ["1e999999999", /digits/],
    ["1.0e999", /too large/],
    ['o"8"', /not a digit/],
    ['d"1f"', /not a digit/],
    ['3x"F"', /does not fit/],
    ['3sx"4"', /does not fit/],
    ['999999999x"0"', /longer/],
    ['"open', /does not end/],
  ])("refuses %s", (text, message) => expect(refusal(() => expression(text)).message).toMatch(message));

  it("reads a physical literal", () => {
    expect(expression("2.5 NS")).toMatchObject({ kind: "physical", amount: { value: 2.5 }, unit: id("ns") });
  });
});

describe("names", () => {
  it("folds the case of basic identifiers only", () => {
    expect(expression("Zähler_Ä")).toMatchObject({ identifier: { key: "zähler_ä", text: "Zähler_Ä" } });
    expect(expression(String.raw`\End \\ --\ `)).toMatchObject(named(String.raw`\End \\ --\ `.trim()));
  });

  it("chains suffixes", () => {
    expect(expression("r.v(i, 3 downto 0)'RANGE")).toMatchObject({
      kind: "attribute",
      attribute: id("range"),
      prefix: {
        kind: "call",
        prefix: { kind: "selected", prefix: named("r"), suffix: id("v") },
        arguments: [{ actual: named("i") }, { actual: { kind: "range", direction: "downto" } }],
      },
    });
  });

  it.each([
    ["std_logic'('1')", { kind: "qualified", operand: { kind: "character", value: "1" } }],
    ["character'('(')", { kind: "qualified", operand: { value: "(" } }],
    ["t'('0','1')", { kind: "qualified", operand: { kind: "aggregate", elements: [{}, {}] } }],
    ["s'subtype'('1')", { kind: "qualified", typeMark: { attribute: id("subtype") } }],
    ["c = '('", { right: { kind: "character", value: "(" } }],
    ["t'image('a')", { kind: "call", prefix: { kind: "attribute" } }],
    ['"AND"(a, b)', { kind: "call", prefix: named('"and"') }],
    ['work.p."+"(l => a, r => open)', { arguments: [{ formal: named("l") }, { actual: { kind: "open" } }] }],
    ["f[bit return bit]'path_name", { signature: { parameters: [named("bit")], returnType: named("bit") } }],
    ["p.all", { suffix: id("all") }],
    ["new t(1 to 2)", { kind: "allocator", operand: { constraint: { kind: "arrayConstraint" } } }],
    ["new t'(1)", { kind: "allocator", operand: { kind: "qualified" } }],
    ["<< signal .top.g(1).s : bit >>", { root: "absolute", path: [{}, { index: { value: 1n } }, { name: id("s") }] }],
    ["<< variable ^.^.v : bit >>", { class: "variable", root: "relative", levelsUp: 2 }],
    ["<< constant @work.p.c : t >>(0)", { kind: "call", prefix: { root: "package" } }],
  ])("reads %s", (text, expected) => expect(expression(text)).toMatchObject(expected));
});

describe("aggregates", () => {
  it("reads positional and named elements", () => {
    expect(expression("(a, 1 | 3 to 4 => b, natural range 5 to 6 => c, others => d)")).toMatchObject({
      elements: [
        { choices: [], value: named("a") },
        { choices: [{ value: 1n }, { kind: "range" }] },
        { choices: [{ kind: "subtypeIndication" }] },
        { choices: [{ kind: "others" }] },
      ],
    });
  });

  it("tells one named element from parentheses", () => {
    expect([expression("(0 => a)").kind, expression("(a)").kind]).toEqual(["aggregate", "parenthesized"]);
  });

  it.each(["(others)", "(1 to 2)", "(a | b)", "f(1 => a)"])("refuses %s", (text) => {
    expect(refusal(() => expression(text)).message).toMatch(/^expected/);
  });
});
