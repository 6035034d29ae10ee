import { element, written } from "../markup.js";
import { outcomeOf, type TaskResult } from "../results.js";
import { wordFor } from "./parts.js";
import { STYLE_SHEET } from "./style-sheet.js";
import { entriesOf, overallText, summarySection } from "./summary.js";
import { taskSection } from "./task.js";
import { bricksFor } from "./wavedrom.js";

/** The page runs no script and loads nothing, and the browser holds it to that. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** The results as one page that needs no other file. */
export function formatHtml(results: readonly TaskResult[]): string {
  const entries = entriesOf(results);
  const summaryId = results.length === 1 ? undefined : "summary";
  const title = summaryId ? overallText(results) : `${results[0].name}: ${wordFor(outcomeOf(results[0]))}`;
  const main = element(
    "main",
    {},
    element("h1", {}, "genproof report"),
    summaryId && summarySection(entries, summaryId),
    entries.map(({ result, id }) => ["\n", taskSection(result, id, summaryId)]),
  );
  const head = [
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("title", {}, `${title} – genproof`),
  ];
  return [
    '<!DOCTYPE html>\n<html lang="en">',
    `<head>${head.map(written).join("")}<style>${STYLE_SHEET}</style></head>`,
    written(element("body", {}, bricksFor(main), main)),
    "</html>\n",
  ].join("\n");
}
