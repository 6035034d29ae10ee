/** Queues of any depth and width as automata, each with a monitor that counts the words and follows one. */
import type { Automaton, ErrorCondition, StateVariable, Variable } from "../../../src/automaton/automaton.js";
import * as t from "../../../src/logic/index.js";

type Term = t.Term;

export const flag = (name: string): Term => t.variable(name, "bool");
export const natural = (name: string): Term => t.variable(name, "int", { min: 0n });
export const positive = (name: string): Term => t.variable(name, "int", { min: 1n });
const counted = (x: Term, up: Term, down: Term): Term => t.sub(t.add(x, t.indicator(up)), t.indicator(down));
const wrapped = (x: Term, size: Term): Term => t.ite(t.eq(t.offset(x, 1), size), t.ZERO, t.offset(x, 1));

const [WIDTH, DEPTH, AW] = ["WIDTH", "DEPTH", "AW"].map(positive);
const [running, reset, write, read, pick] = ["running", "reset", "write", "read", "pick"].map(flag);
const [writeClock, readClock] = ["write clock", "read clock"].map(flag);
const dataIn = natural("data in");
const memory = t.variable("memory", "array", { min: 0n });
const WORD = { low: t.ZERO, high: t.allOnes(WIDTH), width: WIDTH };
const clear = t.or(reset, t.not(running));

interface Queue {
  readonly size: Term;
  readonly capacity: Term;
  readonly states: StateVariable[];
  readonly push: Term;
  readonly pop: Term;
  readonly dataOut: Term;
  readonly full: Term;
  readonly empty: Term;
  readonly lag?: number;
  readonly clocks?: Term[];
  readonly isStack?: boolean;
}

/** It powers up with any value, and is cleared by the reset. */
function register(variable: Term, next: Term, high?: Term, when = clear): StateVariable {
  const zero = variable.sort === "bool" ? t.FALSE : t.ZERO;
  return { variable, next: t.ite(when, zero, next), ...(high && { low: t.ZERO, high }) };
}

function ram(length: Term, next: Term): StateVariable {
  return { variable: memory, ...WORD, indexes: { low: t.ZERO, high: t.offset(length, -1) }, next };
}

/** Counts the rounds without activity, up to `lag`. */
function quietRounds(lag: number, clocks: Term[], activity: Term): { states: StateVariable[]; settled: Term } {
  const quiet = t.variable("quiet", "int", { min: 0n, max: BigInt(lag) });
  const ticked = clocks.map((_, i) => flag(`ticked ${i}`));
  const roundEnds = t.all(clocks.map((clock, i) => t.or(clock, ticked[i])));
  const more = t.ite(t.and(roundEnds, t.lt(quiet, t.int(lag))), t.offset(quiet, 1), quiet);
  const states = [
    register(quiet, more, t.int(lag), activity),
    ...ticked.map((bit, i) => register(bit, t.or(bit, clocks[i]), undefined, t.or(activity, roundEnds))),
  ];
  return lag === 0 ? { states: [], settled: t.TRUE } : { states, settled: t.eq(quiet, t.int(lag)) };
}

function monitored(queue: Queue): Automaton {
  const { push, pop, capacity, lag = 0, clocks = [], isStack } = queue;
  const [count, ahead, word] = ["count", "ahead", "word"].map((name) => t.variable(name, "int"));
  const tracking = flag("tracking");
  const [starts, leaves] = [t.and(push, pick, t.not(tracking)), t.and(tracking, pop, t.eq(ahead, t.ZERO))];
  const { states: lagStates, settled } = quietRounds(lag, clocks, t.or(clear, push, pop));
  const start = isStack ? t.ZERO : counted(count, t.FALSE, pop);
  const states = [
    register(count, counted(count, push, pop)),
    register(tracking, t.or(starts, t.and(tracking, t.not(leaves)))),
    register(ahead, t.ite(starts, start, t.ite(tracking, counted(ahead, isStack ? push : t.FALSE, pop), ahead))),
    { variable: word, next: t.ite(starts, dataIn, word) },
    ...lagStates,
  ].map((state) => ({ ...state, initial: state.variable.sort === "bool" ? t.FALSE : t.ZERO }));
  const conditions = {
    underflow: t.and(pop, t.le(count, t.ZERO)),
    overflow: t.and(push, t.not(pop), t.ge(count, capacity)),
    full: t.and(settled, t.xor(queue.full, t.eq(count, capacity))),
    empty: t.and(settled, t.xor(queue.empty, t.eq(count, t.ZERO))),
    order: t.and(leaves, t.ne(queue.dataOut, word)),
  };
  const errors: ErrorCondition[] = Object.entries(conditions).map(([key, bad]) => ({
    key,
    condition: t.and(t.not(clear), bad),
  }));
  const inputs: Variable[] = [reset, write, read, pick, ...clocks].map((variable) => ({ variable }));
  return {
    parameters: [queue.size, WIDTH],
    legal: t.TRUE,
    states: [{ variable: running, initial: t.FALSE, next: t.or(running, clear) }, ...queue.states, ...states],
    inputs: [...inputs, { variable: dataIn, ...WORD }],
    init: t.TRUE,
    guard: clocks.length > 0 ? t.some(clocks) : t.TRUE,
    errors,
  };
}

const [head, tail, level] = ["head", "tail", "level"].map(natural);

/** Two pointers and a level. With `prefetch`, the oldest word waits in a register. */
export function ringQueue(prefetch: boolean): Automaton {
  const [valid, out] = [flag("valid"), natural("out")];
  const [full, drained] = [t.eq(level, DEPTH), t.eq(level, t.ZERO)];
  const push = t.and(write, t.not(full));
  const fetch = t.and(t.not(drained), prefetch ? t.or(read, t.not(valid)) : read);
  const last = t.offset(DEPTH, -1);
  const states = [
    ram(DEPTH, t.ite(push, t.store(memory, head, dataIn), memory)),
    register(head, t.ite(push, t.mod(t.offset(head, 1), DEPTH), head), last),
    register(tail, t.ite(fetch, wrapped(tail, DEPTH), tail), last),
    register(level, counted(level, push, fetch), DEPTH),
  ];
  const common = { size: DEPTH, push, full };
  const oldest = t.select(memory, tail);
  if (!prefetch) return monitored({ ...common, states, capacity: DEPTH, pop: fetch, dataOut: oldest, empty: drained });
  states.push(register(valid, t.or(fetch, t.and(valid, t.not(read)))), {
    variable: out,
    ...WORD,
    next: t.ite(fetch, oldest, out),
  });
  const lagging = { lag: 1, empty: t.not(valid) };
  return monitored({
    ...common,
    ...lagging,
    states,
    capacity: t.offset(DEPTH, 1),
    pop: t.and(read, valid),
    dataOut: out,
  });
}

/** A ring of which only the cell at the parameter `K` is kept, so the data is checked only there. */
export function oneCellQueue(): Automaton {
  const [K, cell] = ["K", "cell"].map(natural);
  const ring = ringQueue(false);
  const states = ring.states.map((state) =>
    state.variable === memory
      ? { variable: cell, ...WORD, next: t.ite(t.and(state.next.args[0], t.eq(head, K)), dataIn, cell) }
      : state,
  );
  const atCell = (condition: Term): Term =>
    t.and(t.eq(tail, K), t.substitute(condition, new Map([[t.select(memory, tail), cell]])));
  const errors = ring.errors.map(({ key, condition }) => ({
    key,
    condition: key === "order" ? atCell(condition) : condition,
  }));
  return { ...ring, parameters: [...ring.parameters, K], legal: t.lt(K, DEPTH), states, errors };
}

/** A shift register that is read at its fill level, or a stack. */
export function pointerlessQueue(kind: "shift" | "stack"): Automaton {
  const [full, empty] = [t.eq(level, DEPTH), t.eq(level, t.ZERO)];
  const push = t.and(write, t.not(full));
  const pop = t.and(read, t.not(empty), kind === "stack" ? t.not(write) : t.TRUE);
  const shifted = t.lambda(t.ite(t.eq(t.INDEX, t.ZERO), dataIn, t.select(memory, t.offset(t.INDEX, -1))));
  const states = [
    ram(DEPTH, t.ite(push, kind === "stack" ? t.store(memory, level, dataIn) : shifted, memory)),
    register(level, counted(level, push, pop), DEPTH),
  ];
  const dataOut = t.select(memory, t.offset(level, -1));
  return monitored({
    size: DEPTH,
    capacity: DEPTH,
    states,
    push,
    pop,
    dataOut,
    full,
    empty,
    isStack: kind === "stack",
  });
}

/** Pointers with a lap bit. Each reaches the other side through `stages` registers, on a clock of its own. */
export function lapQueue(stages: number): Automaton {
  const bits = t.offset(AW, 1);
  const [size, last] = [t.pow2(bits), t.allOnes(bits)];
  const clocks = stages > 0 ? [writeClock, readClock] : [];
  const [writes = t.TRUE, reads = t.TRUE] = clocks;
  const chain = (pointer: Term): Term[] => [
    pointer,
    ...Array.from({ length: stages }, (_, i) => natural(`${pointer.name} ${i}`)),
  ];
  const copies = (links: Term[], clock: Term): StateVariable[] =>
    links.slice(1).map((link, i) => register(link, t.ite(clock, links[i], link), last));
  const [heads, tails] = [chain(head), chain(tail)];
  const address = (pointer: Term): Term => t.slice(pointer, t.ZERO, AW, bits);
  const lap = (pointer: Term): Term => t.bitAt(pointer, AW, bits);
  const full = t.and(t.eq(address(head), address(tails[stages])), t.xor(lap(head), lap(tails[stages])));
  const empty = t.eq(tail, heads[stages]);
  const [push, pop] = [t.and(writes, write, t.not(full)), t.and(reads, read, t.not(empty))];
  const states = [
    ram(t.pow2(AW), t.ite(push, t.store(memory, address(head), dataIn), memory)),
    register(head, t.ite(push, wrapped(head, size), head), last),
    ...copies(heads, reads),
    register(tail, t.ite(pop, wrapped(tail, size), tail), last),
    ...copies(tails, writes),
  ];
  const dataOut = t.select(memory, address(tail));
  return monitored({ size: AW, capacity: t.pow2(AW), states, push, pop, dataOut, full, empty, lag: stages, clocks });
}
