/** Choosing among the subprograms of one name. Operators are calls too. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { locationOf, type Span } from "../../diagnostics/source.js";
import { memoised } from "../../memoised.js";
import { implicitOperations, isUniversal, mayBeImplicit } from "../builtin/implicit.js";
import { builtinPackage } from "../builtin/packages.js";
import { STANDARD_VECTORS } from "../builtin/types.js";
import { resultType, sameProfile, type Overloadable } from "../names/overloading.js";
import { isOverloadable, type Denotation } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import { keyOf } from "../syntax/identifier.js";
import type { Expression, ProcedureCall, Subprogram, Type } from "../typed/index.js";
import { checkSignal, checkTarget } from "./objects.js";
import { cheapest, describe, distinct, LAST_RESORT, mismatch, quote } from "./operand.js";
import type { Operand, Overloads, Reader, Reading } from "./operand.js";
import { twinFor } from "./resolved-vectors.js";

export interface Argument {
  readonly formal?: ast.Identifier;
  /** Absent for `open`. */
  readonly operand?: Operand;
}

export interface CallSite {
  readonly overloads: Overloads;
  readonly actuals: readonly Argument[];
  readonly span: Span;
}

interface Match {
  readonly callee: Subprogram;
  readonly cost: number;
  /** Of two homographs the explicit hides the implicit, and a design's own hides one that VHDL-2008 added. */
  readonly precedence: number;
  readonly readings: readonly (Reading | undefined)[];
}

/** What an option's value may use although the design does not import it. */
const SPARE_PACKAGES = ["std_logic_1164", "numeric_std"];

export function spareDeclarations(key: string): Denotation[] {
  return SPARE_PACKAGES.flatMap((name) => builtinPackage(name).members(key));
}

export function overloadsOf(reader: Reader, name: ast.Identifier, visible: readonly Overloadable[]): Overloads {
  const spare = (reader.dialect === "option" ? spareDeclarations(name.key) : []).flatMap((found): Overloadable[] =>
    found.kind === "subprogram" && !visible.includes(found) ? [{ ...found, spare: true }] : [],
  );
  return { kind: "overloads", name, candidates: [...visible, ...spare] };
}

export function argumentsOf(reader: Reader, associations: readonly ast.Association[]): Argument[] {
  return associations.map(({ formal, actual, span }, at) => {
    if (formal && formal.kind !== "simple")
      throw unsupported("associating a part or a conversion of a parameter", span);
    if (!formal && associations[at - 1]?.formal)
      throw new InputError("a positional argument follows a named one", span);
    if (actual.kind === "range" || actual.kind === "subtypeIndication") {
      throw new InputError("a range cannot be an argument", actual.span);
    }
    return { formal: formal?.identifier, operand: actual.kind === "open" ? undefined : reader.operand(actual) };
  });
}

/** The operands in the order of the parameters, or why they cannot be put so. */
function arrange(callee: Subprogram, actuals: readonly Argument[]): (Operand | undefined)[] | string {
  const { parameters } = callee;
  if (actuals.length > parameters.length) return "it has too many arguments";
  const operands = new Map<number, Operand | undefined>();
  for (const [position, { formal, operand }] of actuals.entries()) {
    const at = formal ? parameters.findIndex(({ name }) => keyOf(name) === formal.key) : position;
    if (at < 0) return `there is no parameter ${formal?.text}`;
    if (operands.has(at)) return `${formal?.text} is given twice`;
    operands.set(at, operand);
  }
  const absent = parameters.find((parameter, at) => {
    return !operands.get(at) && !("class" in parameter ? parameter.value : parameter.optional);
  });
  return absent ? `${absent.name} is not given` : parameters.map((_, at) => operands.get(at));
}

function match(callee: Subprogram, actuals: readonly Argument[], precedence = 0, surcharge = 0): Match[] {
  const operands = arrange(callee, actuals);
  if (typeof operands === "string") return [];
  const readings: (Reading | undefined)[] = [];
  for (const [at, operand] of operands.entries()) {
    const reading = operand?.as(callee.parameters[at].subtype.type);
    if (operand && !reading) return [];
    readings.push(reading);
  }
  return [
    { callee, readings, precedence, cost: readings.reduce((sum, reading) => sum + (reading?.cost ?? 0), surcharge) },
  ];
}

function explicitMatches({ overloads, actuals }: CallSite): Match[] {
  return overloads.candidates.flatMap((found) =>
    found.kind === "subprogram"
      ? match(found.subprogram, actuals, found.subprogram.kind === "user" ? 2 : 1, found.spare ? LAST_RESORT : 0)
      : [],
  );
}

function best(matches: readonly Match[]): Match[] {
  const hidden = ({ callee, precedence }: Match): boolean =>
    matches.some((other) => other.precedence > precedence && sameProfile(other.callee, callee));
  return cheapest(matches.filter((one) => !hidden(one)));
}

function signatureOf(callee: Subprogram): string {
  const parameters = callee.parameters.map(({ subtype }) => subtype.name ?? subtype.type.name).join(", ");
  return `(${parameters}) of ${callee.kind === "user" ? locationOf(callee.span) : callee.package}`;
}

function checkClass(callee: Subprogram, at: number, actual: Expression): void {
  const parameter = callee.kind === "user" ? callee.parameters[at] : undefined;
  if (parameter?.class === "signal") checkSignal(actual);
  if (parameter && parameter.mode !== "in") checkTarget(actual, parameter.class === "signal" ? "signal" : "variable");
}

function ambiguousCall(callees: readonly Subprogram[], span: Span): InputError {
  const choices = callees.slice(0, 4).map(signatureOf);
  const hint = "qualify an operand, as in unsigned'(…), or import only one of the packages";
  return new InputError(`${quote(span)} is ambiguous: it may be ${choices.join(" or ")}`, span, hint);
}

function buildCall(matches: readonly Match[], span: Span): Pick<ProcedureCall, "callee" | "actuals"> {
  const [first] = matches;
  const callees = matches.map(({ callee }) => callee);
  const areTwins = matches.every(
    ({ callee, readings }) =>
      sameProfile(callee, first.callee) && readings.every((one, at) => !one === !first.readings[at]),
  );
  if (!areTwins) throw ambiguousCall(callees, span);
  const actuals = first.readings.map((reading) => reading?.build());
  const callee = callees.length === 1 ? first.callee : twinFor(callees, actuals);
  if (!callee) throw ambiguousCall(callees, span);
  actuals.forEach((actual, at) => actual && checkClass(callee, at, actual));
  return { callee, actuals };
}

/** Why the only subprogram of a name does not fit. */
function misfit(callee: Subprogram, { actuals, span }: CallSite): InputError | undefined {
  const operands = arrange(callee, actuals);
  if (typeof operands === "string") return new InputError(`this call of ${callee.name} is wrong: ${operands}`, span);
  for (const [at, operand] of operands.entries()) {
    const { type } = callee.parameters[at].subtype;
    if (operand && !operand.as(type)) return mismatch(operand, type);
  }
  return undefined;
}

function importHint({ overloads, actuals }: CallSite): string | undefined {
  const home = ["std_logic_1164", "numeric_std", "numeric_std_unsigned", "math_real"].find((name) =>
    builtinPackage(name)
      .members(overloads.name.key)
      .some((found) => found.kind === "subprogram" && match(found.subprogram, actuals).length > 0),
  );
  if (home === "numeric_std_unsigned") return `convert the vector with unsigned(…), or add "use ieee.${home}.all;"`;
  return home && `add "use ieee.${home}.all;"`;
}

export function noMatch(site: CallSite, what: "function" | "procedure"): InputError {
  const { name, candidates } = site.overloads;
  const refused = candidates.find((found) => found.kind === "refused");
  if (refused) return refused.error(site.span);
  const [only] = candidates;
  const isOperator = name.key.startsWith('"');
  const precise = !isOperator && candidates.length === 1 && only.kind === "subprogram" && misfit(only.subprogram, site);
  const given = site.actuals.map(({ operand }) => (operand ? describe(operand) : "open"));
  const message = `there is no ${isOperator ? "operator" : what} ${name.text} for (${given.join(", ")})`;
  return precise || new InputError(message, isOperator ? name.span : site.span, importHint(site));
}

/** Refuses a name of which nothing can be used, before its arguments give rise to some other error. */
export function checkUsable({ name, candidates }: Overloads, span: Span): void {
  const [first] = candidates;
  if (!mayBeImplicit(name.key) && first?.kind === "refused" && candidates.every(({ kind }) => kind === "refused"))
    throw first.error(span);
}

export function procedureCall(site: CallSite): Pick<ProcedureCall, "callee" | "actuals"> {
  const matches = best(explicitMatches(site).filter(({ callee }) => !resultType(callee)));
  if (matches.length === 0) throw noMatch(site, "procedure");
  return buildCall(matches, site.span);
}

/** The call as an operand, which has no type if no function fits. */
export function functionCall(site: CallSite): Operand {
  const { overloads, actuals, span } = site;
  const name = overloads.name.key.replaceAll('"', "");
  const explicit = explicitMatches(site);
  const implicit = memoised((type: Type) => implicitOperations(type, name).flatMap((callee) => match(callee, actuals)));
  const owners = distinct(actuals.flatMap(({ operand }) => operand?.types ?? []));
  // Elements that are joined suggest the predefined array of such elements.
  if (name === "&" && owners.flatMap(implicit).length === 0) owners.push(...STANDARD_VECTORS.map(({ type }) => type));
  const matchesWith = (types: readonly Type[]): Match[] => [...explicit, ...types.flatMap(implicit)];
  const types = distinct(matchesWith(owners).flatMap(({ callee }) => resultType(callee) ?? []));

  const as = memoised((type: Type): Reading | undefined => {
    const matches = best(matchesWith(distinct([...owners, type])).filter(({ callee }) => resultType(callee) === type));
    if (matches.length > 0) {
      return { cost: matches[0].cost, build: () => ({ kind: "call", ...buildCall(matches, span), type, span }) };
    }
    const universal = types.find((other) => isUniversal(other) && other.kind === type.kind && other !== type);
    return universal && converted(as(universal), type, span);
  });
  return { span, types, as, description: types.length === 0 ? `a ${overloads.name.text} of other types` : undefined };
}

/** A universal result, such as that of dividing two times, as a value of `type`. */
function converted(reading: Reading | undefined, type: Type, span: Span): Reading | undefined {
  if (!reading) return undefined;
  return {
    cost: reading.cost + LAST_RESORT,
    build: () => ({ kind: "conversion", subtype: { kind: "subtype", type }, operand: reading.build(), type, span }),
  };
}

export function operatorSite(
  reader: Reader,
  operator: string,
  at: Span,
  operands: readonly Operand[],
  span: Span,
): CallSite {
  const name = { key: `"${operator}"`, text: `"${operator}"`, span: at };
  const overloads = overloadsOf(reader, name, reader.scope.lookup(name).filter(isOverloadable));
  return { overloads, actuals: operands.map((operand) => ({ operand })), span };
}

export function operation(site: CallSite): Operand {
  const call = functionCall(site);
  // The context may yet give a type to a concatenation, or to operands that have none of their own.
  const undecided =
    site.overloads.name.key === '"&"' || site.actuals.every(({ operand }) => operand?.types.length === 0);
  if (call.types.length === 0 && !undecided) throw noMatch(site, "function");
  return call;
}
