/** An instruction uses the value that the instructions before it leave in a storage, be it read or bypassed. */
import type { StateVariable } from "../../automaton/automaton.js";
import {
  all,
  and,
  eq,
  FALSE,
  ite,
  le,
  leavesOf,
  int,
  ne,
  or,
  print,
  select,
  some,
  substitution,
  TRUE,
  variable,
  variablesOf,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { writersOf, type Pipeline, type Stage, type Target } from "../pipeline/index.js";
import { isTied } from "../pipeline/targets.js";
import { frozen, pruned, type Monitor, type Prophecy, type Read, type Rule, type Use } from "./monitor.js";
import type { Operand } from "./operands.js";
import { taintBit, Tainting } from "./taint.js";
import { isAt, POSITION, sticky, Token, writtenAddresses } from "./token.js";

const LONGEST_ADDRESS = 40;

/** The ghosts of one read. */
interface Watch extends Read {
  /** For a memory: the one address that is watched. */
  readonly address?: Term;
  /** The instruction has read at that address. */
  readonly matched: Term;
  /** What the older instructions have left there so far. */
  readonly latest: Term;
  /** A prophecy of what they will have left in the end. */
  readonly right: Term;
}

function watchOf(read: Read, index: number): Watch {
  const like = (name: string, term: Term): Term => variable(`#${name} ${index}`, term.sort, term);
  const address = read.value.op === "select" ? variable(`#address ${index}`, "int") : undefined;
  const [latest, right] = [like("latest", read.value), like("right", read.value)];
  return { ...read, address, matched: variable(`#matched ${index}`, "bool"), latest, right };
}

const twinOf = ({ variable: original }: Register): Term => variable(`#twin ${original.name}`, original.sort, original);

class OperandCheck {
  private readonly token: Token;
  private readonly watches: readonly Watch[];
  private readonly tainting: Tainting;
  /** For each stage: a term's value if the reads gave the right values. */
  private readonly ideals: readonly Rewriter[];
  private readonly uses: Use[] = [];

  constructor(
    private readonly pipeline: Pipeline,
    private readonly operand: Operand,
    private readonly number: number,
  ) {
    this.token = new Token(pipeline);
    this.watches = operand.reads.map(watchOf);
    this.ideals = pipeline.stages.map((stage) => {
      const reads = this.watches
        .filter((watch) => watch.stage === stage)
        .map(({ value, right }) => [value, right] as const);
      const twins = operand.carriers.map((carrier) => [carrier.variable, twinOf(carrier)] as const);
      const replace = substitution(new Map([...reads, ...twins]));
      return (term) => replace(stage.alone(term));
    });
    this.tainting = new Tainting(this.token, (term, stage, inherited) => this.staleness(term, stage, inherited));
  }

  monitor(): Monitor {
    const { pipeline, token, watches } = this;
    const cases = [...pipeline.writes, pipeline.redirect].map((target) => this.hazardCase(target));
    const prophecies = [...watches.flatMap((watch) => this.propheciesOf(watch)), ...writtenAddresses(pipeline)];
    const ghosts = [
      token.position,
      ...prophecies.map((one) => frozen(one.variable)),
      ...watches.flatMap((watch) => this.ghostsOf(watch)),
      ...this.twins(),
      ...this.tainting.ghosts(),
      ...cases.map(({ ghost }) => ghost),
    ];
    const whole = pruned({ rules: cases.map(({ rule }) => rule), ghosts, prophecies, uses: this.uses });
    return { ...whole, rules: whole.rules.filter(({ alarm }) => alarm !== FALSE) };
  }

  private ideal(term: Term, stage: Stage): Term {
    return this.ideals[stage.number - 1](term);
  }

  private readsWatched({ address, value, stage }: Watch): Term {
    return address ? eq(this.ideal(value.args[1], stage), address) : TRUE;
  }

  /** The reads up to this stage were at the watched addresses. */
  private isWatched(stage: Stage): Term {
    const made = this.watches.filter((watch) => watch.address && watch.stage.number <= stage.number);
    return all(made.map((watch) => (watch.stage === stage ? this.readsWatched(watch) : watch.matched)));
  }

  private staleness(term: Term, stage: Stage, inherited: () => Term): Term | undefined {
    const { carriers, bypasses } = this.operand;
    const isCarrier = stage.registers.some((register) => register.variable === term && carriers.includes(register));
    if (isCarrier || bypasses.some((bypass) => bypass.term === term && bypass.stage === stage)) {
      const watch = this.watches.find((one) => one.stage.number <= stage.number) ?? this.watches[0];
      const right = this.ideal(term, stage);
      const isStale = and(this.isWatched(stage), ne(term, right));
      this.note(watch, stage, { isStale, taken: term, right }, !isCarrier);
      return or(isStale, ...this.unitsBehind(right).map(taintBit));
    }
    const isRead = term.op === "select" || term.op === "var";
    const watch = isRead
      ? this.watches.find((one) => one.stage === stage && one.value === stage.alone(term))
      : undefined;
    if (!watch) return undefined;
    const isStale = and(watch.address ? eq(term.args[1], watch.address) : TRUE, ne(term, watch.right));
    this.note(watch, stage, { isStale, taken: term, right: watch.right }, bypasses.length === 0);
    return or(isStale, inherited());
  }

  private note({ source, address }: Watch, stage: Stage, use: Omit<Use, "storage">, isLast: boolean): void {
    const isStale = and(this.token.isIn(stage), use.isStale);
    this.uses[isLast ? "unshift" : "push"]({ ...use, storage: source.register, address, isStale });
  }

  /** A twin is computed from the real values of units, so it is as doubtful as they are. */
  private unitsBehind(right: Term): Register[] {
    const read = variablesOf(right, ...this.twins().map(({ next }) => next));
    return this.pipeline.units.filter(({ variable: unit }) => read.includes(unit));
  }

  private twins(): StateVariable[] {
    return this.pipeline.stages.flatMap((stage) =>
      [...stage.loads]
        .filter(([register]) => this.operand.carriers.includes(register))
        .map(([register, load]) => this.token.carried(twinOf(register), stage, this.ideal(load, stage))),
    );
  }

  private ghostsOf(watch: Watch): StateVariable[] {
    const { source, address, latest, stage } = watch;
    const watched = substitution(new Map(address && source.address ? [[source.address, address]] : []));
    const written = address ? select(source.register.next, address) : source.register.next;
    const writers = writersOf(this.pipeline, source);
    const byOlder = writers.map(({ number, effects }) =>
      and(
        le(POSITION, int(number - 1)),
        some(effects.filter(({ target }) => target === source).map(({ acts }) => acts)),
      ),
    );
    const isBeforeAll = le(POSITION, int((writers.at(0)?.number ?? 2) - 1));
    const next = ite(or(isBeforeAll, watched(some(byOlder))), written, latest);
    const matched = sticky(watch.matched, and(this.token.leaves(stage), this.readsWatched(watch)));
    return [{ variable: latest, next }, matched];
  }

  private propheciesOf(watch: Watch): Prophecy[] {
    const { address, value, stage, latest, right, source } = watch;
    const final = {
      variable: right,
      values: [latest],
      when: isAt(writersOf(this.pipeline, source).at(-1)?.number ?? 2),
    };
    if (!address) return [final];
    return [{ variable: address, values: [this.ideal(value.args[1], stage)], when: this.token.isIn(stage) }, final];
  }

  /** No value is right at an address to which bubbles write what they like. */
  private comesTrue({ source, address, latest, right }: Watch): Term {
    return or(eq(latest, right), address && source.dump && !isTied(source) ? eq(address, source.dump) : FALSE);
  }

  /** A stale value counts once all older instructions have written, and none of them can cancel the reader. */
  private hazardCase(target: Target): { rule: Rule; ghost: StateVariable } {
    const { pipeline, token, watches } = this;
    const { name } = target.register.variable;
    const reached = variable(`#reached ${name}`, "bool");
    const reaches = token.someEffect((effect, stage) =>
      effect.target === target ? this.tainting.reaches(effect, stage) : FALSE,
    );
    const involved = [target, pipeline.redirect, ...watches.map(({ source }) => source)];
    const last = pipeline.stages.findLast(({ effects }) => effects.some((effect) => involved.includes(effect.target)));
    const alarm = and(or(reached, reaches), last ? token.isIn(last) : FALSE, ...watches.map((w) => this.comesTrue(w)));
    const [read] = watches;
    const storage = read.source.register;
    const what = watches.map(({ value }) => this.nameOf(value)).join(", ");
    const rule: Rule = {
      key: `operand ${this.number} ${name}`,
      name: `${what}, read in stage ${read.stage.number}, is up to date for ${name}`,
      kind: "hazard",
      storage,
      ends: { read, target },
      span: (pipeline.machine.wiresOf(read.value).at(0) ?? storage.net).span,
      message: `a stale value of ${storage.variable.name} reaches ${name}`,
      alarm,
    };
    return { rule, ghost: sticky(reached, reaches) };
  }

  /** As in `regs(rs1)`. A long address gives way to its last field. */
  private nameOf(value: Term): string {
    const wireName = (term: Term): string | undefined =>
      term === value || term.op === "var" ? undefined : this.pipeline.machine.wiresOf(term).at(0)?.variable.name;
    if (value.op !== "select") return print(value);
    const [memory, address] = value.args;
    const text = print(address, wireName);
    const short = `... ${print(leavesOf(address).at(-1) as Term, wireName)}`.slice(0, LONGEST_ADDRESS);
    return `${memory.name}(${text.length > LONGEST_ADDRESS ? short : text})`;
  }
}

export const operandMonitor = (pipeline: Pipeline, operand: Operand, number: number): Monitor =>
  new OperandCheck(pipeline, operand, number).monitor();
