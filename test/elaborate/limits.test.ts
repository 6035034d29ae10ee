import { expect, test } from "vitest";
import { GROWING } from "../differential/readers/growth.js";
import { unitOf } from "../support/inline.js";
import { casesOf } from "./support.js";

test.each([
  ["strings", /elements of this array passes the limit/],
  ["products", /bits of this value passes the limit/],
  ["records", /fields and elements in t2\d passes the limit/],
  ["arrays", /fields and elements in t2\d passes the limit/],
])("%s that double 24 times are refused", async (name, message) => {
  await expect(casesOf(unitOf(GROWING[name](24)))).rejects.toThrow(message);
});

test("a long chain of fields is read", async () => {
  expect(await casesOf(unitOf(GROWING.fields(60)))).toHaveLength(1);
});

test("an edge of an edge is refused", async () => {
  await expect(casesOf(unitOf({ body: "assert rising_edge(clk'stable);" }))).rejects.toThrow(/an edge of an attribute/);
});

test("an assumption about generics and unknown bits is refused", async () => {
  const assume = [`to_integer(unsigned'("X1")) < N`];
  await expect(casesOf(unitOf({ generics: "N : positive" }), { assume })).rejects.toThrow(/unknown bits/);
});
