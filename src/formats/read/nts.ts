import { InputError } from "../../diagnostics/diagnostic.js";
import type { Source, Span } from "../../diagnostics/source.js";
import { all, and, eq, substitute, TRUE, variable, variablesOf, type Term } from "../../logic/index.js";
import { FormulaReader, readType, type Declaration } from "./nts-formula.js";
import { Tokens } from "./nts-tokens.js";
import { primed, unreadable, type Location, type Problem, type Transition } from "./problem.js";

const LOCATION_LISTS = ["states", "initial", "final", "error"];
const MODIFIERS = ["par", "in", "out"];

class NtsReader {
  private readonly tokens: Tokens;
  private readonly formulas: FormulaReader;
  private readonly declared = new Map<string, Declaration>();
  private readonly variables: Term[] = [];
  private readonly locations = new Map<string, Location>();
  private readonly initial = new Set<Location>();
  private readonly errors = new Map<Location, Span>();

  constructor(source: Source) {
    this.tokens = new Tokens(source);
    this.formulas = new FormulaReader(this.tokens, this.declared);
  }

  read(): Problem {
    const { tokens } = this;
    this.skipAnnotations();
    tokens.expect("nts");
    const name = tokens.name();
    tokens.expect(";");
    this.declarations();
    const init = this.init();
    if (tokens.text === "instances") throw unreadable("parallel instances", tokens.span);
    this.skipAnnotations();
    const { span } = tokens;
    const transitions = this.procedure();
    this.skipAnnotations();
    if (tokens.isName) throw unreadable("a second procedure", tokens.span, "inline the calls");
    if (tokens.text) throw tokens.expected("the end of the file");
    if (this.initial.size === 0) throw new InputError("this procedure has no initial location", span);
    if (this.errors.size === 0) throw new InputError("this procedure has no error location to check", span);
    return this.problem(name, init, transitions);
  }

  private problem(name: string, init: Term, stated: readonly Transition[]): Problem {
    const { variables } = this;
    const start = { name: "start", variables: [] };
    const first = substitute(init, new Map(variables.map((each) => [each, primed(each)])));
    const entries = [...this.initial].map((to) => ({ from: start, to, relation: first }));
    const errors = [...this.errors].map(([error, span]) => ({ error, span, location: { ...error } }));
    const exits = errors.map(({ error, location }) => ({ from: error, to: location, relation: TRUE }));
    return { name, variables, start, transitions: [...entries, ...stated, ...exits], goals: errors };
  }

  private skipAnnotations(): void {
    const { tokens } = this;
    while (tokens.accept("@")) {
      while (tokens.text !== ";" && tokens.text !== "") tokens.next();
      tokens.expect(";");
    }
  }

  /** `a : int` and the label in `a : b -> c` differ only after the colon. */
  private isAtDeclaration(): boolean {
    const { tokens } = this;
    if (MODIFIERS.includes(tokens.text)) return true;
    if (!tokens.isName || tokens.text === "init") return false;
    return tokens.lookAhead(() => {
      tokens.next();
      return tokens.accept(":") ? ["int", "bool", "real"].includes(tokens.text) : [",", "["].includes(tokens.text);
    });
  }

  private declarations(): void {
    const { tokens } = this;
    for (this.skipAnnotations(); this.isAtDeclaration(); this.skipAnnotations()) {
      const isParameter = MODIFIERS.includes(tokens.text) && tokens.next() === "par";
      tokens.list(() => this.declareGroup(isParameter));
      tokens.expect(";");
    }
  }

  private declareGroup(isParameter: boolean): void {
    const { tokens } = this;
    const names = tokens.list(() => ({ span: tokens.span, name: tokens.name() }));
    if (tokens.text === "[") throw unreadable("arrays", tokens.span);
    tokens.expect(":");
    const sort = readType(tokens);
    for (const { name, span } of names) {
      if (this.declared.has(name)) throw new InputError(`${name} is declared twice`, span);
      this.declared.set(name, { variable: variable(name, sort), isParameter });
      this.variables.push(variable(name, sort));
    }
  }

  private init(): Term {
    const { tokens } = this;
    const { span } = tokens;
    if (!tokens.accept("init")) return TRUE;
    const init = this.formulas.formula();
    if (variablesOf(init).some(({ name }) => name.endsWith("'"))) {
      throw new InputError("the initial condition cannot speak of next values", tokens.since(span));
    }
    tokens.expect(";");
    return init;
  }

  private procedure(): Transition[] {
    const { tokens } = this;
    tokens.name();
    tokens.expect("{");
    this.declarations();
    while (LOCATION_LISTS.includes(tokens.text)) this.locationList();
    const parameters = [...this.declared.values()].filter(({ isParameter }) => isParameter);
    const frame = all(parameters.map(({ variable }) => eq(primed(variable), variable)));
    const transitions: Transition[] = [];
    while (!tokens.accept("}")) transitions.push(this.transition(frame));
    return transitions;
  }

  private locationList(): void {
    const { tokens } = this;
    const kind = tokens.next();
    for (const { span, location } of tokens.list(() => ({ span: tokens.span, location: this.location() }))) {
      if (kind === "initial") this.initial.add(location);
      if (kind === "error") this.errors.set(location, span);
    }
    tokens.expect(";");
  }

  private location(name = this.tokens.name()): Location {
    let location = this.locations.get(name);
    if (!location) this.locations.set(name, (location = { name, variables: this.variables }));
    return location;
  }

  private transition(frame: Term): Transition {
    const { tokens } = this;
    const { span } = tokens;
    if (!tokens.isName) throw tokens.expected('a transition or "}"');
    const first = tokens.name();
    const from = tokens.accept(":") ? this.location() : this.location(first);
    tokens.expect("->");
    const to = this.location();
    this.skipAnnotations();
    tokens.expect("{");
    const formula = tokens.text === "}" ? TRUE : this.formulas.formula();
    tokens.expect("}");
    return { from, to, relation: frame === TRUE ? formula : and(formula, frame), span: tokens.since(span) };
  }
}

/** Reads a numerical transition system with one procedure. */
export const readNts = (source: Source): Problem => new NtsReader(source).read();
