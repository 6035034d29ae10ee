import { locationOf } from "../diagnostics/source.js";
import { conjuncts, contains, FALSE, type Term } from "../logic/index.js";
import {
  Netlist,
  rulesOf,
  type Check,
  type Driven,
  type Format,
  type Generic,
  type Model,
  type Net,
  type Rule,
} from "../rules/index.js";
import { Notation } from "./notation.js";

function typeText(notation: Notation, format: Format, low?: Term, high?: Term): string {
  switch (format.kind) {
    case "vector":
      return `${format.signed ? "signed " : ""}vector of width ${notation.write(format.width)}`;
    case "enumeration":
      return `(${format.literals.join(", ")})`;
    case "integer":
      if (!low && !high) return "integer";
      return `integer range ${low ? notation.write(low) : "integer'low"} to ${high ? notation.write(high) : "integer'high"}`;
    default:
      return format.kind;
  }
}

function declaration(notation: Notation, { variable, format, low, high, indexes }: Net): string {
  const array = indexes ? `array (${notation.write(indexes.low)} to ${notation.write(indexes.high)}) of ` : "";
  return `${variable.name} : ${array}${typeText(notation, format, low, high)}`;
}

function genericText(notation: Notation, { name, term, format }: Generic): string {
  const bound = term.op === "var" && format.kind === "integer" ? ` range ${term.min} to ${term.max}` : "";
  return `${name} : ${typeText(notation, format)}${term.name === name ? bound : ` = ${notation.write(term, format)}`}`;
}

function conditionText(notation: Notation, conditions: readonly Term[]): string {
  const enclosed = (term: Term): boolean => conditions.length > 1 && / (or|xor|when) /.test(notation.write(term));
  return conditions.map((term) => (enclosed(term) ? `(${notation.write(term)})` : notation.write(term))).join(" and ");
}

function assignmentText(notation: Notation, { variable, format }: Net, value: Term): string {
  const [memory, index, element] = value.args;
  if (value.op !== "store" || memory !== variable) return `${variable.name} := ${notation.write(value, format)}`;
  return `${variable.name}(${notation.write(index)}) := ${notation.write(element, format)}`;
}

function netLines(notation: Notation, { net, kind }: Driven, rules: readonly Rule[]): string[] {
  const { variable, initial, format } = net;
  const start = initial
    ? `${contains(initial, variable) ? "in part " : ""}${notation.write(initial, format)}`
    : "any value";
  const heading = `${kind} ${declaration(notation, net)}${kind === "wire" ? "" : `, initially ${start}`}`;
  const ruleText = ({ conditions, value }: Rule): string =>
    `  ${conditions.length > 0 ? `${conditionText(notation, conditions)} -> ` : ""}${assignmentText(notation, net, value)}`;
  return [heading, ...rules.map(ruleText)];
}

function checkLines(notation: Notation, { name, kind, span, violation, purpose }: Check): string[] {
  const heading = `${name} (${purpose ?? kind}${span ? `, ${locationOf(span)}` : ""})`;
  const outcome = kind === "cover" ? "reached" : "fails";
  if (violation === FALSE) return [`${heading}: never ${outcome}`];
  return [heading, `  ${conditionText(notation, conjuncts(violation)) || "true"} -> ${outcome}`];
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ["", title, ...lines.map((line) => `  ${line}`)] : [];

/** The behavioural rules as text. PSL appears once `monitorPsl` has turned it into rules. */
export function printRules(model: Model): string {
  const netlist = new Netlist(model);
  const driven = model.nets.flatMap((net) => netlist.driverOf(net.variable) ?? []);
  const rules = driven.map((net) => rulesOf(netlist, net));
  const notation = new Notation(model, [
    ...conjuncts(model.legal),
    ...model.assumptions,
    ...model.generics.map(({ term }) => term),
    ...model.checks.flatMap(({ violation }) => conjuncts(violation)),
    ...model.nets.flatMap((net) => net.initial ?? []),
    ...rules.flat().flatMap(({ conditions, value }) => [...conditions, value]),
  ]);
  const free = (role: Net["role"]): string[] =>
    model.nets.filter((net) => net.role === role).map((net) => declaration(notation, net));
  return [
    `entity ${model.name}`,
    ...section(
      "generics",
      model.generics.map((generic) => genericText(notation, generic)),
    ),
    ...section(
      "legal where",
      conjuncts(model.legal).map((term) => notation.write(term)),
    ),
    ...section("inputs", free("input")),
    ...section("free choices", free("choice")),
    ...section("abbreviations", notation.definitions()),
    ...section(
      "rules",
      driven.flatMap((net, i) => netLines(notation, net, rules[i])),
    ),
    ...section(
      "assumptions",
      model.assumptions.map((term) => notation.write(term)),
    ),
    ...section(
      "checks",
      model.checks.flatMap((check) => checkLines(notation, check)),
    ),
    "",
  ].join("\n");
}
