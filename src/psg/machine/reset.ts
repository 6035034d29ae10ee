/** The way from power-up to the first fetch. */
import { forcedInputs } from "../../automaton/build/reset.js";
import { initialOf } from "../../automaton/build/power-up.js";
import type { Reset } from "../../automaton/build/index.js";
import { InputError } from "../../diagnostics/diagnostic.js";
import { FALSE, isConstant, not, substitute, substitution, TRUE, variablesOf, type Term } from "../../logic/index.js";
import type { Net, Netlist } from "../../rules/index.js";
import type { Machine } from "./machine.js";

type Values = ReadonlyMap<Term, Term>;

export interface Start {
  readonly reset: Machine["reset"];
  readonly prologue: readonly Values[];
  /** The registers whose values are known after it. */
  readonly known: Values;
  /** The reset input and its delayed copies, as they stay from then on. */
  readonly released: Values;
}

interface Circuit {
  readonly netlist: Netlist;
  readonly pc: Net;
  readonly next: ReadonlyMap<Net, Term>;
  /** Whether a term depends on the generics alone. */
  isFixed(term: Term): boolean;
}

/** More cycles of reset add nothing that is known of a pipeline. */
const MOST_CYCLES = 16;

function namedReset({ netlist }: Circuit, condition: Term): Machine["reset"] {
  const { levels, whole } = forcedInputs(netlist, condition);
  const input = netlist.free.find(({ variable }) => levels.has(variable));
  if (input && whole && levels.size === 1)
    return { input, level: levels.get(input.variable) as Term, isGuessed: false };
  throw new InputError("--reset: for a processor it must name the level of one input", undefined, `as in "rst = '1'"`);
}

/** The input that by itself sends the program counter to a fixed address, if there is just one. */
function guessedReset({ netlist, pc, next, isFixed }: Circuit): Machine["reset"] {
  const found = netlist.free
    .filter(({ variable }) => variable.sort === "bool")
    .flatMap((input) => [TRUE, FALSE].map((level) => ({ input, level, isGuessed: true })))
    .filter(({ input, level }) => isFixed(substitute(next.get(pc) as Term, new Map([[input.variable, level]]))));
  return found.length === 1 ? found[0] : undefined;
}

function nextValues({ next }: Circuit, inputs: Values): Values {
  const apply = substitution(inputs);
  return new Map([...next].map(([{ variable }, value]) => [variable, apply(value)]));
}

function knownAfter({ isFixed }: Circuit, known: Values, step: Values): Values {
  const apply = substitution(known);
  return new Map([...step].map(([variable, value]) => [variable, apply(value)] as const).filter(([, v]) => isFixed(v)));
}

/** The flags that only delay the reset, with the levels at which they end. */
function delayedCopies(running: Values, resetting: Values): Map<Term, Term> {
  const settled = new Map<Term, Term>();
  for (let size = -1; size < settled.size;) {
    size = settled.size;
    for (const [variable, value] of running) {
      const isCopy = variablesOf(resetting.get(variable) as Term).every((read) => settled.has(read));
      const level = variable.sort === "bool" && isCopy ? substitute(value, settled) : variable;
      if (isConstant(level)) settled.set(variable, level);
    }
  }
  return settled;
}

export function startOf(circuit: Circuit, given: Reset | undefined): Start {
  const { pc, next, isFixed } = circuit;
  const reset = given ? namedReset(circuit, given.condition) : guessedReset(circuit);
  const initials = [...next.keys()].map((net) => [net.variable, initialOf(net)] as const);
  const atPowerUp = new Map(initials.filter((entry): entry is [Term, Term] => entry[1] !== undefined));
  if (!reset) return { reset, prologue: [], known: atPowerUp, released: new Map() };

  const off = new Map([[reset.input.variable, not(reset.level)]]);
  const resetting = nextValues(circuit, new Map([[reset.input.variable, reset.level]]));
  const running = nextValues(circuit, off);
  const prologue = Array<Values>(Math.min(given?.cycles ?? 1, MOST_CYCLES)).fill(resetting);
  // A later reset may be one cycle long, and finds the registers in any state.
  let known = given?.once
    ? prologue.reduce((values, step) => knownAfter(circuit, values, step), atPowerUp)
    : knownAfter(circuit, new Map(), resetting);
  const copies = isFixed(resetting.get(pc.variable) as Term)
    ? new Map<Term, Term>()
    : delayedCopies(running, resetting);
  const isSettled = (): boolean => [...copies].every(([variable, level]) => known.get(variable) === level);
  for (; !isSettled(); known = knownAfter(circuit, known, running)) prologue.push(running);
  return { reset, prologue, known, released: new Map([...off, ...copies]) };
}
