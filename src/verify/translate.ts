import type { Automaton } from "../automaton/automaton.js";
import { reduce } from "../automaton/reduce/index.js";
import { InputError } from "../diagnostics/diagnostic.js";
import type { Elaboration } from "../elaborate/index.js";
import type { Engine } from "../engine/index.js";
import { exportAutomata, type Translation } from "../formats/export.js";
import { writePsg } from "../formats/psg.js";
import { printRules } from "../formats/rules.js";
import { evaluator, FALSE } from "../logic/index.js";
import { structureOf } from "../psg/graph/index.js";
import type { Roles } from "../psg/machine/index.js";
import type { Property } from "../rules/index.js";
import { Design, parameterFinder, readSources, type Instance } from "./design.js";
import { isClaim } from "./ledger.js";
import { TRANSLATION_FORMATS, type ExportOptions, type TranslateOptions } from "./options.js";
import { pipelineFor } from "./processor.js";
import type { TaskContext } from "./task.js";

/** Each case of the generics is written out in full. */
const MAX_CASES = 64;

type Case = Pick<Instance, "model" | "witness">;

/** The options that pin the integer generics in which the cases differ, at the values of an early case. */
function pinsFor(cases: readonly Case[]): string {
  const values = new Map<string, Set<bigint>>();
  for (const { model, witness } of cases) {
    for (const { name, term, format } of model.generics) {
      if (format.kind === "integer") values.set(name, (values.get(name) ?? new Set()).add(evaluator(witness)(term)));
    }
  }
  const varying = [...values].filter(([, seen]) => seen.size > 1);
  return varying.map(([name, [, second]]) => `-g ${name}=${second}`).join(" ") || "-g";
}

async function allCases<Found extends Case>(
  { sources: { top } }: Design,
  elaboration: Elaboration,
  next: () => Promise<Found | undefined>,
): Promise<Found[]> {
  const cases: Found[] = [];
  for (let found = await next(); found; found = await next()) {
    if (cases.push(found) > MAX_CASES) {
      const hint = `pin those that shape it, as with ${pinsFor(cases)}, or bound them with --assume`;
      throw new InputError(`the generics give ${top.name} more than ${MAX_CASES} different structures`, top.span, hint);
    }
  }
  if (elaboration.remaining.length > 0) {
    throw new InputError("not every case of the generics could be elaborated", top.span, "pin some with -g");
  }
  return cases;
}

const claimsOf = ({ built }: Instance): Property[] => built.properties.filter(isClaim);

/** The part that the properties depend on; or all of it, where nothing can fail. Goals and lemmas are no errors. */
function automatonOf(instance: Instance): Automaton {
  const keys = new Set(claimsOf(instance).map(({ key }) => key));
  const { automaton } = instance.built;
  const errors = automaton.errors.filter(({ key, condition }) => keys.has(key) && condition !== FALSE);
  return errors.length > 0 ? reduce({ ...automaton, errors }).automaton : { ...automaton, errors };
}

type Export = ExportOptions & Partial<Roles>;

function rolesIn({ pc, arch = [], fetch }: Export): Roles {
  if (pc !== undefined && arch.length > 0) return { pc, arch, fetch };
  const hint = "name the program counter and the architectural registers, as in: translate --pc pc --arch regs,flags";
  throw new InputError("--to psg needs --pc and --arch", undefined, hint);
}

export function validateExport(options: Export): void {
  const { to, stats } = options;
  if (!TRANSLATION_FORMATS.includes(to)) throw new InputError(`--to takes one of: ${TRANSLATION_FORMATS.join(", ")}`);
  if (stats && to === "rules") throw new InputError("--stats counts the parts of an automaton, which rules are not");
  if (stats && to === "psg") throw new InputError("--stats counts the parts of an automaton, which psg is not");
  const role = (["pc", "arch", "fetch"] as const).find((name) => options[name] !== undefined);
  if (to === "psg") rolesIn(options);
  else if (role) throw new InputError(`--${role} goes only with --to psg`);
}

/** `notes` says what the caller has left out or guessed. */
export async function translateDesign(
  design: Design,
  options: Export,
  context: TaskContext,
  notes: readonly string[] = [],
): Promise<Translation> {
  const { to, stats } = options;
  const { name } = design.sources.top;
  const elaboration = design.elaborate(context.deadline);
  const allNotes = (): string[] => [
    ...notes,
    ...[...design.unchecked.values()].map(({ property }) => `${property.name} has no monitor, and is left out`),
  ];
  context.progress(`elaborating ${name}`);
  if (to === "rules" || to === "psg") {
    const models = (await allCases(design, elaboration, () => elaboration.next())).map(({ model }) => model);
    if (to === "rules") return { text: models.map((model) => printRules(model)).join("\n"), notes: allNotes() };
    const pipelines = models.map((model) => pipelineFor(model, { ...design.options, ...rolesIn(options) }));
    return writePsg(name, pipelines.map(structureOf));
  }
  const instances = await allCases(design, elaboration, () => design.nextInstance(elaboration));
  const properties = [...new Set(instances.flatMap(claimsOf).map((property) => property.name))];
  context.progress(`writing ${to}`);
  return exportAutomata({ name, properties, notes: allNotes() }, instances.map(automatonOf), { to, stats });
}

export async function translateTask(
  options: TranslateOptions,
  engine: Engine,
  context: TaskContext,
): Promise<Translation> {
  validateExport(options);
  context.progress("reading the design");
  const design = new Design(readSources(options), options, parameterFinder(engine, context.deadline));
  return translateDesign(design, options, context);
}
