import { headline } from "../failure-text.js";
import { element, type Content, type Element } from "../markup.js";
import { assertLine } from "../region-text.js";
import type { FailedProperty, PropertyInfo } from "../report.js";
import { code, facts, faint, line, paragraph, scrolling } from "./parts.js";
import { programParts, staleCycle } from "./pipeline.js";
import { waveform } from "./waveform.js";

/** The lines around the property, or else the one line or option that states it. */
export function sourceBlock({ location, source, excerpt }: PropertyInfo): Content {
  if (!source) return location && paragraph(faint(location));
  const lines = excerpt?.lines.map((text, i) => {
    const number = excerpt.firstLine + i;
    const isOwn = location.endsWith(`:${number}`);
    const gutter = element("span", { class: "gutter" }, `${isOwn ? "▶ " : ""}${number}`);
    return element(isOwn ? "mark" : "span", {}, gutter, text, "\n");
  });
  const listing = element("pre", {}, lines ?? element("span", { class: "option" }, source));
  return element("div", { class: "source" }, line(location), scrolling(listing));
}

export function safeRegion(safeWhen: string | undefined, subject: string): Content {
  if (safeWhen === undefined) return undefined;
  const claim = [element("strong", {}, `${subject} proved when `), code(safeWhen)];
  const assertion = element("pre", {}, assertLine(safeWhen));
  return element("div", { class: "region" }, line(claim, ". To refuse other generics, add:"), assertion);
}

/** Where and how one property fails. `shownRegion` is the condition that the page has given for the whole design. */
export function failureCard(failure: FailedProperty, id: string, shownRegion?: string): Element {
  const { message, source, trace, path, vcd, testbench, notes, safeWhen } = failure;
  return element(
    "article",
    { id },
    element("h3", {}, headline(failure)),
    message && !source?.includes(message) && paragraph(message),
    safeWhen !== shownRegion && safeRegion(safeWhen, "This property is"),
    !path && sourceBlock(failure),
    programParts(failure),
    trace && waveform(trace, staleCycle(failure)),
    facts([["waveform", code(vcd)], ["test bench", code(testbench)], ...notes.map((note) => ["note", note] as const)]),
  );
}
