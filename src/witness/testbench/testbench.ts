import { basename } from "node:path";
import { oneLine } from "../../report/words.js";
import type { LibrarySource } from "../../vhdl/index.js";
import { keyOf } from "../../vhdl/syntax/identifier.js";
import type { DesignEntity, Expression, ObjectDeclaration, Type } from "../../vhdl/typed/index.js";
import { safeName } from "../files.js";
import type { Trace } from "../trace.js";
import { literal, type Setting } from "../values.js";
import { ghdlCommands } from "./commands.js";
import { constraintOf } from "./constraints.js";
import type { Declared, EntityText } from "./interface.js";
import { indented, Stimulus } from "./stimulus.js";

export interface Subject {
  readonly top: DesignEntity;
  readonly text: EntityText;
  readonly pins: ReadonlyMap<ObjectDeclaration, Expression>;
  readonly sources: readonly LibrarySource[];
}

export interface Bench {
  /** The file's name, without `.vhd`, names the entity. */
  readonly path: string;
  readonly settings: readonly Setting[];
  /** Sentences for the header. */
  readonly description: readonly string[];
  /** A condition that the design itself does not check. It holds in the last state before any failing edge. */
  readonly condition?: string;
  /** What to report when it does. */
  readonly complaint: string;
}

const stringLiteral = (text: string): string => `"${oneLine(text).replaceAll('"', '""')}"`;

const literalsOf = (type: Type): readonly string[] => (type.kind === "enumeration" ? type.literals : []);

/** `-g` takes a string without its quotes. */
function pinText(pin: Expression): string {
  if (pin.kind === "string" && pin.type.kind === "array") {
    const literals = literalsOf(pin.type.element.type);
    return stringLiteral(pin.positions.map((at) => (literals[at].startsWith("'") ? literals[at][1] : " ")).join(""));
  }
  if (pin.kind === "literal" && pin.type.kind !== "physical") {
    return literalsOf(pin.type)[Number(pin.value)] ?? String(pin.value);
  }
  if (pin.kind === "real") return pin.value.toExponential().replace(/^(-?\d)e/, "$1.0e");
  return pin.span.source.text;
}

/** Whether a condition can be written outside the design: it names nothing that the architecture declares. */
export function isVisibleOutside({ region }: DesignEntity, condition: string): boolean {
  const inner = new Set(
    [...region.declarations.map(({ name }) => name), ...region.statements.map(({ label }) => label)].flatMap((name) =>
      name === undefined ? [] : keyOf(name),
    ),
  );
  const names = condition.match(/(?<![.\p{L}\d_])(?:\p{L}[\p{L}\d_]*|\\[^\\]*\\)/gu) ?? [];
  return !names.some((name) => inner.has(keyOf(name)));
}

function declarations(
  { top, text, pins }: Subject,
  settings: readonly Setting[],
  stimulus: Stimulus,
  fresh: (name: string) => string,
): string[] {
  const values = new Map([
    ...[...pins].map(([generic, pin]) => [generic.name, pinText(pin)] as const),
    ...settings.map(({ name, value, format }) => [name, literal(value, format)] as const),
  ]);
  const lengths = new Map(settings.map(({ name, value }) => [name, value]));
  const constant = ({ name, subtype, initial }: Declared, position: number): string => {
    const constraint = constraintOf(name, top.generics[position].subtype.type, lengths);
    return `constant ${name} : ${subtype}${constraint} := ${values.get(name) ?? initial};`;
  };
  const signal = ({ name, subtype }: Declared, position: number): string[] => {
    const constraint = constraintOf(name, top.ports[position].subtype.type, lengths);
    const initial = stimulus.initialValue(name);
    const declare = (mark: string): string =>
      `signal ${name} : ${mark}${constraint}${initial === undefined ? "" : ` := ${initial}`};`;
    if (!constraint || !subtype.endsWith(")")) return [declare(subtype)];
    // A second constraint cannot follow the port's own.
    const partial = fresh(`port${position + 1}_t`);
    return [`subtype ${partial} is ${subtype};`, declare(partial)];
  };
  return [...text.generics.map(constant), ...text.ports.flatMap(signal)];
}

function instantiation(label: string, { top, text }: Subject): string[] {
  const map = (keyword: string, formals: readonly Declared[]): string[] => {
    const lines = formals.map(({ name }, i) => `${name} => ${name}${i < formals.length - 1 ? "," : ")"}`);
    return lines.length > 0 ? [`${keyword} map (`, ...indented(lines)] : [];
  };
  const lines = [
    `${label} : entity work.${top.name}(${top.architecture})`,
    ...indented([...map("generic", text.generics), ...map("port", text.ports)]),
  ];
  return [...lines.slice(0, -1), `${lines.at(-1)};`];
}

/** The condition has lines of its own, because it may end in a comment. */
function errorCheck(condition: string, complaint: string): string[] {
  const report = `report ${stringLiteral(complaint)} severity failure;`;
  return ["if", ...indented(condition.split("\n")), "then", ...indented([report]), "end if;"];
}

/** A self-contained VHDL-2008 test bench that drives the design through the run. */
export function testbenchOf(trace: Trace, subject: Subject, bench: Bench): Buffer {
  const { path, settings, description, condition, complaint } = bench;
  const { text, top, sources } = subject;
  const entity = basename(path, ".vhd");
  const taken = new Set([...text.generics, ...text.ports].map(({ name }) => keyOf(name)));
  const fresh = (name: string): string => safeName(name, (candidate) => taken.has(candidate));
  const stimulus = new Stimulus(trace, top.ports, (depth) => fresh(`repeat${depth + 1}`));
  const header = [
    ...description,
    "",
    "To run it, from the folder in which genproof ran:",
    ...indented(ghdlCommands(sources, { library: top.library, path, entity })),
  ];
  const steps = stimulus.statements();
  const check = condition === undefined ? [] : errorCheck(condition, complaint);
  const process = [...steps.toSpliced(steps.length - Number(trace.failsAtEdge), 0, ...check), "wait;"];
  const body = [
    ...text.context,
    "",
    `entity ${entity} is`,
    "end entity;",
    "",
    `architecture replay of ${entity} is`,
    ...indented(declarations(subject, settings, stimulus, fresh)),
    "begin",
    ...indented([...instantiation(fresh("dut"), subject), ""]),
    ...indented([`${fresh("stimulus")} : process`, "begin", ...indented(process), "end process;"]),
    "end architecture;",
  ];
  // VHDL is Latin-1, but the paths in the header are the file system's.
  return Buffer.concat([
    Buffer.from(header.map((line) => `${`-- ${oneLine(line)}`.trimEnd()}\n`).join(""), "utf8"),
    Buffer.from(`${body.join("\n").replace(/[^\0-\xff]/gu, "?")}\n`, "latin1"),
  ]);
}
