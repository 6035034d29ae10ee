import { groupBy } from "../../group-by.js";
import {
  all,
  and,
  conjuncts,
  contains,
  eq,
  FALSE,
  implies,
  ite,
  leavesOf,
  not,
  some,
  substitution,
  TRUE,
  variablesOf,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import { isFatal, RUNNING, type Driven, type Model, type Netlist, type Property } from "../../rules/index.js";
import type { StateVariable, Variable } from "../automaton.js";
import { AsynchronousResets } from "./asynchronous.js";
import { Confiner, freshVariableOf, variableOf } from "./bounds.js";
import type { Built, Reset } from "./built.js";
import { judge, processesBehind, type Judgement } from "./checks.js";
import { clockInputs, type ClockInput } from "./clocks.js";
import { environmentOf, type Environment } from "./environment.js";
import { initialOf, partialMemories, powerUpCondition } from "./power-up.js";
import { drivenInputs, forcedInputs, resetStates } from "./reset.js";
import { changes, takeStep, type Step } from "./step.js";

const START: Property = { key: "#start", name: "a run can start", kind: "cover", purpose: "start" };
const SETTLES: Property = {
  key: "#settles",
  name: "clocks settle",
  kind: "assert",
  message: "clocks that are made by their own registers keep each other moving",
};

interface Failure {
  readonly property: Property;
  readonly stable: Term;
  readonly atEdge: Term;
}

/** Puts the parts of one symbolic step together. */
export class Builder {
  private readonly clocks: readonly ClockInput[];
  private readonly step: Step;
  private readonly environment: Environment;
  private readonly judgements: readonly Judgement[];
  private readonly fatalByProcess: ReadonlyMap<number | undefined, readonly Judgement[]>;
  private readonly asynchronous: AsynchronousResets;
  private readonly confiner: Confiner;
  private readonly running: Term;
  /** The last touch to every term: it ties the reset's inputs to `running`. */
  private readonly bind: Rewriter;
  private readonly duringReset = substitution(new Map([[RUNNING, FALSE]]));
  private readonly afterReset = substitution(new Map([[RUNNING, TRUE]]));

  constructor(
    private readonly model: Model,
    private readonly netlist: Netlist,
    private readonly reset: Reset | undefined,
  ) {
    const storage = netlist.storage.map(({ net }) => net);
    this.clocks = clockInputs(model, netlist);
    this.step = takeStep(model, netlist, this.clocks);
    this.environment = environmentOf(model, netlist, this.clocks, this.step);
    this.judgements = judge(model.checks, netlist, this.step);
    const fatal = this.judgements.filter(({ check }) => isFatal(check));
    this.fatalByProcess = groupBy(fatal, ({ check }) => check.process);
    this.asynchronous = new AsynchronousResets(netlist, this.step.before, model.parameters);
    this.confiner = new Confiner([...netlist.free, ...storage]);
    this.running = reset ? RUNNING : TRUE;
    const driven = reset ? drivenInputs(netlist, this.clocks, reset) : new Map([[RUNNING, TRUE]]);
    this.bind = substitution(new Map([...driven, ...partialMemories(storage).values]));
  }

  build(): Built {
    const { model, step, bind, running } = this;
    const storage = this.netlist.storage.map(({ net }) => net);
    const stored = this.netlist.storage.map((driven) => this.storageState(driven));
    const failures = this.failures();
    const errors = failures.map(({ property, stable, atEdge }) => ({
      key: property.key,
      condition: some([stable, atEdge]),
      ...(property.kind === "lemma" && { isLemma: true }),
    }));
    const states = [...stored, ...this.ownStates(), ...partialMemories(storage).states];
    const init = and(powerUpCondition(storage), this.resetLevels());
    const nextOf = new Map(stored.map((state) => [state.variable, state.next]));
    return {
      automaton: {
        parameters: model.parameters,
        legal: model.legal,
        states,
        inputs: this.inputs(),
        init,
        guard: this.guard(),
        errors,
      },
      properties: failures.map(({ property }) => property),
      clocks: this.clocks.map((clock) => ({ net: clock.net, ticks: changes(clock) })),
      storage,
      running,
      before: (term) => bind(step.before.read(term)),
      after: (term) => nextOf.get(term) ?? bind(step.after.read(term)),
      failsBeforeEdges: (key) => failures.find(({ property }) => property.key === key)?.stable ?? FALSE,
    };
  }

  private inputs(): Variable[] {
    const clocks = new Map(this.clocks.map((clock) => [clock.net, clock]));
    const inputs = this.netlist.free.flatMap((net) => {
      const clock = clocks.get(net);
      if (clock?.isState) return { ...freshVariableOf(net), variable: clock.after };
      return contains(clock?.after ?? this.bind(net.variable), net.variable) ? freshVariableOf(net) : [];
    });
    return [...inputs, ...this.confiner.spares.values()];
  }

  /** The levels of clocks, and the progress of the reset. */
  private ownStates(): StateVariable[] {
    const levels = this.clocks
      .filter((clock) => clock.isState)
      .map(({ net, after }) => ({ ...freshVariableOf(net), next: after }));
    const progress = this.reset ? resetStates(this.model, this.netlist, this.clocks, this.step, this.reset) : [];
    return [...levels, ...progress.map((state) => ({ ...state, next: this.bind(state.next) }))];
  }

  /** A reset on which a clock depends is on from the very start, so that it makes no edge by coming on. */
  private resetLevels(): Term {
    const levels = this.reset ? [...forcedInputs(this.netlist, this.reset.condition).levels] : [];
    const held = levels.filter(([input]) => this.clocks.some((clock) => clock.isState && clock.net.variable === input));
    return all(held.map(([input, level]) => eq(input, level)));
  }

  private storageState(driven: Driven): StateVariable {
    const { net } = driven;
    const next = this.bind(this.asynchronous.hoist(this.step.after.read(net.variable), net.variable));
    return { ...variableOf(net), initial: initialOf(net), next: this.confined(driven, next) };
  }

  /** Fatal checks keep storage in range, but not during the reset, nor in states that are passed without being judged. */
  private confined(driven: Driven, next: Term): Term {
    const { net, update } = driven;
    if (next.sort === "bool") return next;
    const behind = processesBehind(this.netlist, update);
    const suspects = [...new Set([undefined, net.process, ...behind])].flatMap(
      (process) => this.fatalByProcess.get(process) ?? [],
    );
    if (suspects.length === 0) return next;
    if (this.loadsUnjudged(driven)) return this.confiner.confine(net, next);
    if (!this.reset || suspects.every(({ violated }) => this.duringReset(this.bind(violated)) === FALSE)) return next;
    const early = this.duringReset(next);
    const confined = this.confiner.confine(net, early);
    return confined === early ? next : ite(RUNNING, this.afterReset(next), confined);
  }

  private loadsUnjudged({ net, update, settled }: Driven): boolean {
    const { waves, before, after } = this.step;
    if (this.clocks.some((clock) => !clock.direct) && this.environment.judged !== TRUE) return true;
    if (waves.slice(1).some((wave) => wave.sample(update, net.variable) !== net.variable)) return true;
    const others = variablesOf(settled).filter((read) => read !== net.variable);
    if (others.every((read) => before.read(read) === after.read(read))) return false;
    return leavesOf(settled).some(
      (leaf) => leaf !== net.variable && (this.readsNets(leaf) || this.confiner.confine(net, leaf) !== leaf),
    );
  }

  private readsNets(term: Term): boolean {
    return variablesOf(term).some((read) => !this.model.parameters.includes(read));
  }

  /** A condition that only counts once the reset is over. */
  private counted(condition: Term): Term {
    return this.afterReset(this.bind(this.asynchronous.hoist(condition)));
  }

  private guard(): Term {
    const { allowed, judged } = this.environment;
    const assumed = conjuncts(allowed).map((part) => {
      const bound = this.bind(this.asynchronous.hoist(part));
      return ite(this.running, this.afterReset(bound), this.duringReset(bound));
    });
    const mendable = this.clocks.some((clock) => !clock.direct);
    const fatal = this.judgements.filter(({ check }) => isFatal(check)).map(({ violated }) => violated);
    const endings = [...fatal.map((violated) => (mendable ? and(judged, violated) : violated)), this.step.restless];
    return all([...assumed, ...endings.map((ending) => implies(this.running, not(this.counted(ending))))]);
  }

  /** One for each property. */
  private failures(): Failure[] {
    const { judged, allowed } = this.environment;
    const ways: Failure[] = [];
    const add = (property: Property, stable: Term, atEdge: Term): void => void ways.push({ property, stable, atEdge });
    const under = (premise: Term, condition: Term): Term =>
      and(this.running, this.counted(premise), this.counted(condition));
    for (const { check, stable, atEdge } of this.judgements) {
      if (check.kind === "elaboration") add(check, this.bind(stable), FALSE);
      else add(check, under(judged, stable), under(allowed, atEdge));
    }
    if (this.step.restless !== FALSE) add(SETTLES, FALSE, and(this.bind(allowed), this.bind(this.step.restless)));
    if (this.model.assumptions.length > 0) {
      const ticks = this.clocks.length > 0 ? some(this.clocks.map(changes)) : TRUE;
      add(START, FALSE, under(and(judged, allowed), ticks));
    }
    return [...groupBy(ways, ({ property }) => property.key).values()].map((alike) => ({
      property: alike[0].property,
      stable: some(alike.map(({ stable }) => stable)),
      atEdge: some(alike.map(({ atEdge }) => atEdge)),
    }));
  }
}
