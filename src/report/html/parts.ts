/** The small pieces of which the page is made. */
import { element, type Content, type Element } from "../markup.js";
import type { Verdict } from "../report.js";
import type { Problem } from "../results.js";

export type Outcome = Verdict | Problem;

/** Each has a sign and a word, so that nothing depends on colour. */
const SIGNS: Record<Outcome, string> = {
  proved: "✓",
  failed: "✗",
  unknown: "?",
  error: "!",
  unsupported: "!",
  nothing: "–",
};

export const wordFor = (outcome: Outcome): string => (outcome === "nothing" ? "nothing to check" : outcome);

export function badge(outcome: Outcome, word = wordFor(outcome)): Element {
  const sign = element("span", { "aria-hidden": "true" }, `${SIGNS[outcome]} `);
  return element("span", { class: `badge ${outcome}` }, sign, word);
}

export const code = (text?: string): Content => text && element("code", {}, text);
export const faint = (...content: Content[]): Element => element("span", { class: "faint" }, content);
export const line = (...content: Content[]): Element => element("div", {}, content);
export const paragraph = (...content: Content[]): Element => element("p", {}, content);
export const link = (id: string, text: string): Element => element("a", { href: `#${id}` }, text);

/** A line of source, or the value of an option, after its place. */
export const stated = (location: string, source?: string): Element =>
  line(element("span", { class: "place" }, location), " ", code(source));

export const headed = (title: string, content: Content): Content => content && [element("h3", {}, title), content];

export const bullets = (items: readonly Content[]): Content =>
  items.length > 0 &&
  element(
    "ul",
    {},
    items.map((item) => element("li", {}, item)),
  );

export const folded = (summary: Content, content: Content): Element =>
  element("details", {}, element("summary", {}, summary), content);

export const facts = (pairs: readonly (readonly [string, Content])[]): Content =>
  pairs.some(([, value]) => value) &&
  element(
    "dl",
    {},
    pairs.map(([label, value]) => value && [element("dt", {}, label), element("dd", {}, value)]),
  );

export const row = (cells: readonly Content[], className?: string): Element =>
  element(
    "tr",
    { class: className },
    cells.map((cell) => element("td", {}, cell)),
  );

/** What is too wide scrolls by itself, also from the keyboard, and does not widen the page. */
export const scrolling = (...content: Content[]): Element => element("div", { class: "scroll", tabindex: 0 }, content);

export function table(headings: readonly string[], rows: readonly Element[], className = "list"): Content {
  const cells = headings.map((heading) => element("th", { scope: "col" }, heading));
  const parts = [element("thead", {}, element("tr", {}, cells)), element("tbody", {}, rows)];
  return rows.length > 0 && scrolling(element("table", { class: className }, parts));
}
