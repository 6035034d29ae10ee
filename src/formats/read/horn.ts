import { parse } from "node:path";
import type { Source } from "../../diagnostics/source.js";
import { all, and, conjuncts, not, substitute, TRUE, variable, variablesOf, type Term } from "../../logic/index.js";
import { problemOf, type Application, type Clause, type Predicate } from "./horn-clauses.js";
import { unreadable, type Problem } from "./problem.js";
import { listOf, malformed, parseScript, spanOf, symbolOf, type Expression } from "./smtlib-syntax.js";
import { sortOf, TermReader, type Callable } from "./smtlib-terms.js";

/** They ask a solver for output, and do not change the problem. */
const IGNORED = /^(set-(logic|info|option)|get-(model|proof|info)|echo)$/;

class HornReader {
  private readonly callables = new Map<string, Callable>();
  private readonly terms = new TermReader(this.callables);
  private readonly predicates = new Map<string, Predicate>();
  /** Within a term, a boolean variable stands for each application of a predicate. */
  private readonly applications = new Map<Term, Application>();
  private readonly clauses: Clause[] = [];

  read(source: Source): Problem {
    let isAsked = false;
    for (const command of parseScript(source)) {
      const name = symbolOf(listOf(command)[0] ?? command);
      if (name === "exit") break;
      if (name === "check-sat") isAsked = true;
      else if (IGNORED.test(name)) continue;
      else if (isAsked) throw unreadable(`${name} after check-sat`, spanOf(command));
      else this.perform(name, command);
    }
    if (this.clauses.every(({ head }) => head)) {
      throw malformed("there is no query to check: no clause has the head false", { source, start: 0, end: 0 });
    }
    return problemOf(parse(source.path).name, this.clauses, this.terms.names);
  }

  private perform(name: string, command: Expression): void {
    switch (name) {
      case "declare-fun": {
        const [, symbol, sorts, result] = listOf(command, 4);
        if (sortOf(result) !== "bool") throw unreadable("a free constant or function", spanOf(symbol));
        return this.declarePredicate(symbol, sorts);
      }
      case "declare-rel": {
        const [, symbol, sorts] = listOf(command, 3);
        return this.declarePredicate(symbol, sorts);
      }
      case "declare-var": {
        const [, symbol, sort] = listOf(command, 3);
        return void this.terms.declare(symbolOf(symbol), sortOf(sort));
      }
      case "define-fun":
        return this.define(command);
      case "assert":
        return this.addClause(not(this.terms.read(listOf(command, 2)[1], "bool", 1)), command);
      case "rule":
        return this.addClause(not(this.terms.read(listOf(command)[1] ?? command, "bool", 1)), command);
      case "query":
        return this.addClause(this.queried(listOf(command)[1] ?? command), command);
      default:
        throw unreadable(`the command ${name}`, spanOf(listOf(command)[0]));
    }
  }

  private introduce(symbol: Expression, callable: Callable): void {
    if (this.callables.has(symbolOf(symbol))) throw malformed(`${symbol.text} is declared twice`, symbol);
    this.callables.set(symbolOf(symbol), callable);
  }

  private declarePredicate(symbol: Expression, sorts: Expression): void {
    const predicate = { name: symbolOf(symbol), sorts: listOf(sorts).map(sortOf) };
    this.introduce(symbol, { ...predicate, apply: (operands, at) => this.applied(predicate, operands, at) });
    this.predicates.set(predicate.name, predicate);
  }

  private applied(predicate: Predicate, operands: readonly Term[], at: Expression): Term {
    for (const operand of operands) this.refusePredicatesIn(operand, "as an argument");
    const standIn = variable(`#application${this.applications.size}`, "bool");
    this.applications.set(standIn, { predicate, operands, span: spanOf(at) });
    return standIn;
  }

  private refusePredicatesIn(term: Term, where: string): void {
    const [application] = variablesOf(term).flatMap((each) => this.applications.get(each) ?? []);
    if (application) throw unreadable(`a predicate ${where}`, application.span);
  }

  private define(command: Expression): void {
    const [, symbol, binders, sort, text] = listOf(command, 5);
    this.terms.within(binders, (formals) => {
      const body = this.terms.read(text, sortOf(sort), 0);
      this.refusePredicatesIn(body, "in define-fun");
      this.introduce(symbol, {
        sorts: formals.map((formal) => formal.sort),
        apply: (operands) => substitute(body, new Map(formals.map((formal, i) => [formal, operands[i]]))),
      });
    });
  }

  /** A query may be just the name of a predicate, whatever its arguments. */
  private queried(goal: Expression): Term {
    const predicate = goal.text === undefined ? undefined : this.predicates.get(goal.text);
    if (!predicate) return this.terms.read(goal, "bool", -1);
    const operands = predicate.sorts.map((sort, i) => variable(`#argument${i}`, sort));
    return this.applied(predicate, operands, goal);
  }

  /** `violation` is the negation of the clause: its body, and not its head. */
  private addClause(violation: Term, command: Expression): void {
    const parts = conjuncts(and(violation, TRUE));
    const bodies = parts.flatMap((part) => this.applications.get(part) ?? []);
    const heads = parts.flatMap((part) => this.applications.get(not(part)) ?? []);
    if (bodies.length > 1) {
      throw unreadable("a non-linear clause", bodies[1].span, "a clause may have one predicate in its body");
    }
    if (heads.length > 1) throw malformed("a Horn clause has at most one predicate as its head", heads[1].span);
    const constraint = all(parts.filter((part) => !this.applications.has(part) && !this.applications.has(not(part))));
    this.refusePredicatesIn(constraint, "that is neither the head nor a conjunct of the body");
    this.clauses.push({ body: bodies[0], constraint, head: heads[0], span: spanOf(command) });
  }
}

/** Reads linear Horn clauses over integers and booleans, as CHC-COMP or Z3's `rule` and `query` write them. */
export const readHorn = (source: Source): Problem => new HornReader().read(source);
