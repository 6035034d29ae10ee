import { qualifiedName } from "../failure-text.js";
import type { Content, Element } from "../markup.js";
import type { PropertyReport, Report } from "../report.js";
import { COVER_TEXTS } from "../text.js";
import { counted, listed } from "../words.js";
import { sourceBlock } from "./failure.js";
import { badge, bullets, code, faint, folded, headed, line, link, row, stated, table } from "./parts.js";

/** The anchor of each failure that has a card. */
export type Anchors = ReadonlyMap<PropertyReport, string>;

const HEADINGS = ["Verdict", "Property", "Details"];
const ORDER = ["failed", "unknown", "proved"];
const MAX_REGISTERS_SHOWN = 12;

function details(property: PropertyReport): Content {
  const place = stated(property.location, property.source);
  if (property.verdict === "proved") return place;
  if (property.verdict === "failed") {
    const { genericsText, safeWhen } = property;
    const region = safeWhen && ["; proved when ", code(safeWhen)];
    return [genericsText && line("fails with ", code(genericsText), region), place];
  }
  const { reason, established, excerpt } = property;
  return [line(reason), established && line(established), excerpt ? folded(place, sourceBlock(property)) : place];
}

function named(name: string, anchor: string | undefined): Content {
  return anchor ? link(anchor, name) : name;
}

function propertyTable(properties: readonly PropertyReport[], anchors: Anchors): Content {
  const sorted = properties.toSorted((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict));
  const rowOf = (property: PropertyReport): Element =>
    row([badge(property.verdict), named(qualifiedName(property), anchors.get(property)), details(property)]);
  return table(HEADINGS, sorted.map(rowOf));
}

/** The checks that nobody wrote are folded away, unless they fail. */
export function propertyTables({ properties, crossings, lemmas = [] }: Report, anchors: Anchors): Content {
  const own = properties.filter(({ kind, verdict }) => !(crossings && kind === "crossing" && verdict !== "unknown"));
  const isFolded = ({ implicit, verdict }: PropertyReport): boolean => implicit === true && verdict !== "failed";
  const groups = (["unknown", "proved"] as const).map((verdict) => {
    const group = own.filter((property) => isFolded(property) && property.verdict === verdict);
    const kinds = listed([...new Set(group.map(({ kind }) => kind))]);
    const reasons = new Set(group.flatMap((property) => (property.verdict === "unknown" ? property.reason : [])));
    const summary = [badge(verdict), ` ${counted(group.length, `${kinds} check`)} `, faint(listed([...reasons], 2))];
    return group.length > 0 && folded(summary, propertyTable(group, anchors));
  });
  const listing = own.filter((property) => !isFolded(property));
  return [
    propertyTable(listing, anchors),
    groups,
    headed("Lemmas, which have no part in the verdict", propertyTable(lemmas, anchors)),
  ];
}

export function coverTable({ covers }: Report): Content {
  const rows = covers.map(({ name, status, location }) => row([name, COVER_TEXTS[status], faint(location)]));
  return headed("Covers", table(["Cover", "Finding", "Place"], rows));
}

export function crossingTables({ domains = [], crossings = [], properties }: Report, anchors: Anchors): Content {
  const domainRows = domains.map(({ name, clocks, registers }) =>
    row([code(name), listed(clocks), listed(registers, MAX_REGISTERS_SHOWN)]),
  );
  const crossingRows = crossings.map(({ name, verdict, kind, from, to, reason, sourceLocation, location }) => {
    const property = properties.find((each) => each.name === name);
    const path = [line(named(name, property && anchors.get(property))), line(faint(`${from} → ${to}`))];
    return row([badge(verdict, kind), path, [line(reason), line(faint(`${sourceLocation} → ${location}`))]]);
  });
  return [
    headed("Clock domains", table(["Domain", "Clock inputs", "Registers"], domainRows)),
    headed("Crossings", table(["Verdict", "Crossing", "Reason"], crossingRows)),
  ];
}

export function proofParts({ properties, lemmas = [] }: Report): Content {
  const proved = [...properties, ...lemmas].filter((property) => property.verdict === "proved");
  const list = (texts: readonly string[]): Content => bullets([...new Set(texts)].map(code));
  return [
    headed("Invariant", list(proved.flatMap(({ invariant = [] }) => invariant))),
    headed("Certificates", list(proved.flatMap(({ certificate = [] }) => certificate))),
  ];
}
