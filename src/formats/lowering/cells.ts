import type { Automaton, ErrorCondition, StateVariable, Variable } from "../../automaton/automaton.js";
import { indexesOf } from "../../automaton/values.js";
import {
  and,
  eq,
  int,
  isConstant,
  ite,
  maximum,
  not,
  or,
  rewriter,
  select,
  some,
  subterms,
  variable,
  within,
  type Term,
} from "../../logic/index.js";

/** A memory of a fixed size up to this keeps all its cells. */
export const MAX_CELLS = 64n;

interface Cell extends Variable {
  readonly index: Term;
}

interface Memory {
  readonly declared: Variable;
  readonly cells: readonly Cell[];
  /** The parameter that says which cell is kept, unless all are. */
  readonly address?: Term;
}

function element({ variable: array, low, high }: Variable, name: string): Variable {
  return { variable: variable(`${array.name}(${name})`, "int", array), low, high };
}

function memoryOf(declared: Variable): Memory {
  const { low, high } = declared.indexes ?? {};
  if (low && high && isConstant(low) && isConstant(high) && high.value - low.value < MAX_CELLS) {
    const indexes = indexesOf(declared, ({ value }) => value);
    return { declared, cells: indexes.map((index) => ({ ...element(declared, `${index}`), index: int(index) })) };
  }
  const address = variable(`${declared.variable.name}#address`, "int", { min: low?.min });
  return { declared, address, cells: [{ ...element(declared, "#address"), index: address }] };
}

/** Even a memory with no cells leaves the address a value, so that no run is lost. */
function addressRange({ address, declared: { indexes } }: Memory): Term[] {
  return address && indexes ? [within(address, indexes.low, maximum(indexes.low, indexes.high))] : [];
}

/** The address is any one, so a run that fails on reading a cell is also a run in which that cell is the kept one. */
function focused(error: ErrorCondition, memories: readonly Memory[]): ErrorCondition {
  const focus = (condition: Term): Term => {
    const reads = subterms([condition]).filter(({ op }) => op === "select");
    const hits = memories.flatMap(({ address, declared: { variable: array, indexes } }) => {
      const index = reads.find(({ args }) => args[0] === array)?.args[1];
      return address && index ? or(eq(index, address), not(within(index, indexes?.low, indexes?.high))) : [];
    });
    return and(condition, ...hits);
  };
  const { condition } = error;
  return { ...error, condition: some((condition.op === "or" ? condition.args : [condition]).map(focus)) };
}

/** Replaces each memory by its cells, or by one of them. A read of a cell that is not kept gives any value. */
export function withoutMemories(automaton: Automaton): { automaton: Automaton; notes: string[] } {
  const arrays = [...automaton.states, ...automaton.inputs].filter(({ variable }) => variable.sort === "array");
  const memories = arrays.map(memoryOf);
  const memoryAt = (array: Term): Memory | undefined => memories.find(({ declared }) => declared.variable === array);
  const otherCells: Variable[] = [];
  const read = rewriter((term) => {
    const memory = term.op === "select" ? memoryAt(term.args[0]) : undefined;
    if (!memory) return term;
    const other = element(memory.declared, `#other${otherCells.length + 1}`);
    otherCells.push(other);
    return memory.cells.reduce((rest, cell) => ite(eq(term.args[1], cell.index), cell.variable, rest), other.variable);
  });
  const split = (state: StateVariable): StateVariable[] =>
    memoryAt(state.variable)?.cells.map(({ index, ...cell }) => ({
      ...cell,
      initial: state.initial && select(state.initial, index),
      next: read(select(state.next, index)),
    })) ?? [{ ...state, next: read(state.next) }];
  const behaviour = {
    parameters: [...automaton.parameters, ...memories.flatMap(({ address }) => address ?? [])],
    legal: and(automaton.legal, ...memories.flatMap(addressRange)),
    states: automaton.states.flatMap(split),
    init: read(automaton.init),
    guard: read(automaton.guard),
    errors: automaton.errors.map((error) => ({ ...error, condition: read(focused(error, memories).condition) })),
  };
  const inputs = automaton.inputs.flatMap((input): readonly Variable[] => memoryAt(input.variable)?.cells ?? [input]);
  const notes = memories
    .filter(({ address }) => address)
    .map(
      ({ declared }) => `the memory ${declared.variable.name} is one cell at any address; the others read as any value`,
    );
  return { automaton: { ...behaviour, inputs: [...inputs, ...otherCells] }, notes };
}
