/** No instruction is torn or lost, and none is changed by another. */
import type { StateVariable } from "../../automaton/automaton.js";
import {
  and,
  FALSE,
  ite,
  ne,
  not,
  or,
  some,
  substitute,
  substitution,
  subterms,
  TRUE,
  variable,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { resultsOf, writersOf, type Pipeline, type Stage, type Target } from "../pipeline/index.js";
import { frozen, pruned, type Monitor, type Rule } from "./monitor.js";
import type { Operand } from "./operands.js";
import { operandsOf, taintBit, Tainting } from "./taint.js";
import { isAt, sticky, Token, writtenAddresses } from "./token.js";

const flag = (name: string): Term => variable(`#${name}`, "bool");

const doneFlag = ({ register }: Target): Term => flag(`wrote ${register.variable.name}`);

const differs = (a: Term, b: Term): Term => (a === b ? FALSE : ne(a, b));

/** Whether the instruction in the stage may still have an effect. Fresh inputs stand for what it has yet to read. */
function mayAct(pipeline: Pipeline, stage: Stage): Term {
  const next = pipeline.stages.at(stage.number);
  const loads = new Map([...stage.loads].map(([register, load]) => [register.variable, load]));
  const later = next ? substitute(mayAct(pipeline, next), loads) : FALSE;
  const acts = stage.alone(or(later, ...stage.effects.map(({ enable }) => enable)));
  const operands = operandsOf(pipeline);
  const own = new Set([...stage.registers.map((register) => register.variable), ...pipeline.machine.model.parameters]);
  const isOpen = (term: Term): boolean =>
    term.op === "select" || (term.op === "var" && (!own.has(term) || operands.has(term)));
  const open = subterms([acts], isOpen).filter(isOpen);
  return substitute(
    acts,
    new Map(open.map((term) => [term, variable(`#any ${stage.number} ${term.id}`, term.sort, term)])),
  );
}

class Consistency {
  private readonly token: Token;
  private readonly tainting: Tainting;
  private readonly carriers: ReadonlySet<Register>;
  private readonly ghosts: StateVariable[] = [];
  /** The program counter just after the instruction's fetch. */
  private readonly following: Term;
  /** A wrong value has reached one of the instruction's effects. */
  private readonly isSpoilt: Term;

  constructor(
    private readonly pipeline: Pipeline,
    operands: readonly Operand[],
  ) {
    const { pc } = pipeline.machine;
    this.token = new Token(pipeline);
    this.carriers = new Set(operands.flatMap(({ carriers }) => carriers));
    this.following = variable("#following", "int", pc.variable);
    this.tainting = new Tainting(this.token, (term, stage) =>
      term === pc.variable ? this.isOutOfStep(stage) : undefined,
    );
    this.isSpoilt = this.token.someEffect((effect, stage) => this.tainting.reaches(effect, stage));
  }

  monitor(): Monitor {
    const { pipeline, token } = this;
    const { stages, machine, redirect, writes } = pipeline;
    const targets = [redirect, ...writes].filter((target) => writersOf(pipeline, target).length > 0);
    const rules = [
      ...stages.slice(1).map((stage, index) => this.notTorn(stages[index], stage)),
      ...stages.slice(0, -1).flatMap((stage) => this.notLost(stage, targets)),
      ...targets.map((target) => this.writes(target)),
      ...this.noEarlyWrite(),
      this.inStep(),
      ...this.ownResults(),
    ];
    const prophecies = writtenAddresses(pipeline);
    const ghosts = [
      token.position,
      { variable: this.following, next: ite(isAt(1), machine.pc.next, this.following) },
      ...prophecies.map((one) => frozen(one.variable)),
      ...targets.map((target) => sticky(doneFlag(target), this.acts(target))),
      ...this.tainting.ghosts((register, expected) => this.isAltered(register, expected)),
      ...this.ghosts,
    ];
    return pruned({ rules, ghosts, prophecies, uses: [] });
  }

  /** The operand check answers for the registers that lead to a bypass. */
  private isAltered(register: Register, expected: Term): Term {
    return this.carriers.has(register) ? FALSE : differs(register.next, expected);
  }

  /** An instruction may read the program counter, if that has moved on once for each stage. */
  private isOutOfStep({ number }: Stage): Term {
    const { machine, successor, idle } = this.pipeline;
    const { variable: pc } = machine.pc;
    const step = substitution(idle)(successor);
    let expected = this.following;
    for (let stage = 2; stage < number; stage++) expected = substitute(step, new Map([[pc, expected]]));
    return number === 1 ? FALSE : ne(pc, expected);
  }

  private acts(target: Target): Term {
    return this.token.someEffect((effect) => (effect.target === target ? effect.acts : FALSE));
  }

  /** Whether `now` has held at some time since the instruction was fetched. */
  private once(name: string, now: Term): Term {
    this.ghosts.push(sticky(flag(name), now));
    return or(flag(name), now);
  }

  private notTorn(before: Stage, stage: Stage): Rule {
    const key = `torn ${stage.number}`;
    const entering = some([...before.loads].map(([register, load]) => this.isAltered(register, load)));
    const waiting = some(stage.registers.map((register) => this.isAltered(register, register.variable)));
    const isTorn = or(and(this.token.movesOn(before), entering), and(this.token.stays(stage), waiting));
    return {
      key,
      name: `stage ${stage.number} tears no instruction`,
      kind: "consistency",
      span: stage.registers[0].net.span,
      message: `a register of stage ${stage.number} does not load and hold with the others, or is changed by another instruction`,
      alarm: and(this.isSpoilt, this.once(key, isTorn)),
    };
  }

  private notLost(stage: Stage, targets: readonly Target[]): Rule[] {
    const next = this.pipeline.stages[stage.number];
    if (next.holds === FALSE) return [];
    const matters = stage.number === 1 ? TRUE : or(mayAct(this.pipeline, stage), ...targets.map(doneFlag));
    const message = `an instruction leaves stage ${stage.number} while stage ${next.number} holds`;
    const alarm = and(this.token.leaves(stage), next.holds, matters);
    const name = `stage ${stage.number} loses no instruction`;
    return [
      { key: `lost ${stage.number}`, name, kind: "consistency", span: stage.registers[0].net.span, message, alarm },
    ];
  }

  private writes(target: Target): Rule {
    const { name } = target.register.variable;
    const isWrong = this.token.someEffect(({ target: written, acts, enable, data }, stage) => {
      if (written !== target) return FALSE;
      const isMissed = and(not(stage.holds), enable, not(acts), not(doneFlag(target)));
      return or(isMissed, and(acts, or(not(enable), differs(target.data, data))));
    });
    // Where several stages write, each write must be claimed by one of them.
    const effects = this.pipeline.stages.flatMap((stage) => stage.effects).filter((effect) => effect.target === target);
    const isStray = and(target.enable, not(some(effects.map(({ acts }) => acts))));
    return {
      key: `writes ${name}`,
      name: `each instruction makes its own ${target === this.pipeline.redirect ? "redirect" : "write"} of ${name}`,
      kind: "consistency",
      span: target.register.net.span,
      message: `${name} is not written as the instruction would write it alone`,
      alarm: or(isWrong, isStray),
    };
  }

  private noEarlyWrite(): Rule[] {
    const { stages, writes, machine } = this.pipeline;
    const writing = ({ effects }: Stage): Term =>
      some(effects.filter((e) => writes.includes(e.target)).map((e) => e.acts));
    if (stages.every((stage) => stage.cancelled === FALSE || writing(stage) === FALSE)) return [];
    const written = writes.filter((target) => writersOf(this.pipeline, target).length > 0);
    const isCancelled = (stage: Stage): Term =>
      and(isAt(stage.number), stage.cancelled, or(writing(stage), ...written.map(doneFlag)));
    return [
      {
        key: "early write",
        name: `no instruction writes before an older one redirects ${machine.pc.variable.name}`,
        kind: "hazard",
        storage: machine.pc,
        span: machine.pc.net.span,
        message: "an instruction from the wrong path takes effect before it is cancelled",
        alarm: some(stages.slice(1).map(isCancelled)),
      },
    ];
  }

  private ownResults(): Rule[] {
    const { stages, units } = this.pipeline;
    const takes = stages.map((stage) => {
      const read = variablesOf(...resultsOf(stage).map(stage.alone));
      const taken = units.filter((unit) => read.includes(unit.variable));
      return { stage, taken };
    });
    const [first] = takes.flatMap(({ taken }) => taken);
    if (!first) return [];
    const isForeign = some(takes.map(({ stage, taken }) => and(this.token.isIn(stage), some(taken.map(taintBit)))));
    return [
      {
        key: "units",
        name: "each instruction takes its own result from a unit",
        kind: "consistency",
        span: first.net.span,
        message: "a register outside the stages holds data of another instruction when it is read",
        alarm: and(this.isSpoilt, this.once("foreign result", isForeign)),
      },
    ];
  }

  private inStep(): Rule {
    const { stages, successor, machine } = this.pipeline;
    const { name } = machine.pc.variable;
    const strays = and(this.token.isIn(stages[0]), differs(machine.pc.next, stages[0].alone(successor)));
    const readers = stages.filter((stage) =>
      variablesOf(...resultsOf(stage).map(stage.alone)).includes(machine.pc.variable),
    );
    const misreads = some(readers.map((stage) => and(this.token.isIn(stage), this.isOutOfStep(stage))));
    return {
      key: "in step",
      name: `${name} keeps in step with the instructions`,
      kind: "consistency",
      span: machine.pc.net.span,
      message: `the next value of ${name}, or one that an instruction reads, depends on other instructions`,
      alarm: or(strays, and(this.isSpoilt, this.once("out of step", misreads))),
    };
  }
}

export const consistencyMonitor = (pipeline: Pipeline, operands: readonly Operand[]): Monitor =>
  new Consistency(pipeline, operands).monitor();
