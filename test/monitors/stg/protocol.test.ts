import { expect, test } from "vitest";
import { formatDiagnostic, InputError } from "../../../src/diagnostics/diagnostic.js";
import { protocolOf, readGraph, type Protocol } from "../../../src/monitors/index.js";

/** `arcs` begins on line 4, and has a semicolon for each line end. */
const graph = (arcs: string, marking: string): string =>
  `.inputs a\n.outputs b # comment\n.graph\n${arcs.replaceAll(";", "\n")}\n.marking { ${marking} }\n.end\n`;

const parsed = (text: string): Protocol => protocolOf(readGraph({ path: "x.g", text }));

const CYCLE = "a+ b+;b+ a-;a- b-;b- a+";

test("orders the transitions of each signal from the marking on", () => {
  const { turns } = parsed(graph("a+ b+;b+ a-;a- p;p A+/2;a+/2 b-;b- a-/2;a-/2 a+", "\n< b+ , a- >\n"));
  const names = [...turns.values()].map((own) => own.map(({ name }) => name).join(" "));
  expect(names).toEqual(["a- A+/2 a-/2 a+", "b- b+"]);
});

test.each([
  [graph(CYCLE, ""), /x.g:4:1: .*holds no token/],
  [graph(CYCLE, "<b-,a+> <b+,a->"), /x.g:4:4: .*<a\+,b\+> can get two tokens/],
  [graph(CYCLE, "<b-,a+>=2"), /x.g:8:12: .*two tokens/],
  [graph(CYCLE, "<a+,a->"), /x.g:8:12: .*no place/],
  [graph("a+ a-;a- a+ b+;b+ b-;b- b+", "<a-,a+> <b-,b+>"), /x.g:5:7: .*<a-,b\+> can get two tokens/],
  [graph(`${CYCLE};p a+`, "<b-,a+> p"), /x.g:8:1: .*deadlock/],
  [graph(`${CYCLE};a+ p`, "<b-,a+>"), /x.g:8:4: .*p can get two tokens/],
  [graph(`${CYCLE};a+ p;p b+ b-`, "<b-,a+>"), /x.g:8:4: .*choice/],
  [graph("a+ b+;b+ b-;b- a+", "<b-,a+>"), /of a do not alternate/],
  [graph("b+ a+ a-;a+ b-;a- b-;b- b+", "<b-,b+>"), /of a do not alternate/],
  [graph("a+ a-;a- a+", "<a-,a+>"), /x.g:2:10: .*b has no transition/],
  [graph("a+ c+", ""), /x.g:4:4: .*c is not declared/],
  [graph("a+ b", ""), /x.g:4:4: .*expected a transition/],
  [graph("p q", ""), /x.g:4:3: .*two places/],
  [graph("a+", ""), /x.g:4:1: .*no successor/],
  [graph(CYCLE, "<b-,a+>").replace("}", ""), /x.g:8:1: .*between \{ and \}/],
  [graph(CYCLE, "").replace(/.marking.*/, ""), /no .marking/],
  [".inputs a a", /x.g:1:11: .*declared twice/],
  [".dummy t", /x.g:1:1: .*not supported/],
  ["a+ b+", /x.g:1:1: .*expected a directive/],
  ["", /x.g:1:1: .*no transitions/],
])("refuses malformed graph %#", (text, message) => {
  const refusal = (): string => {
    try {
      return `accepted with ${parsed(text).arcs.length} arcs`;
    } catch (error) {
      if (error instanceof InputError) return formatDiagnostic(error);
      throw error;
    }
  };
  expect(refusal()).toMatch(message);
});
