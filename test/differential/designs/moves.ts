import type { Built } from "../../../src/automaton/build/index.js";
import { FALSE } from "../../../src/logic/index.js";
import type { Inputs } from "./trial.js";

/** A step of the simulator, in the automaton's terms. */
interface Move {
  readonly moved: ReadonlyMap<string, bigint>;
  /** Each step of the automaton is a cycle of its one clock, and this step has no such edge. */
  readonly isIdle: boolean;
}

export function movesOf({ automaton, clocks, before }: Built, steps: readonly Inputs[]): Move[] {
  const isInput = (name: string): boolean => automaton.inputs.some(({ variable }) => variable.name === name);
  return steps.map((inputs, i) => {
    const moved = new Map(Object.entries(inputs));
    let isIdle = false;
    for (const { variable } of clocks.map(({ net }) => net)) {
      const { name } = variable;
      // A clock whose level is no state returns to rest between steps.
      const rest = before(variable) === FALSE ? 0n : 1n;
      const ticks = inputs[name] !== rest && (steps[i - 1]?.[name] ?? 0n) === rest;
      moved.delete(name);
      if (isInput(`${name}#next`)) moved.set(`${name}#next`, inputs[name]);
      else if (isInput(name)) moved.set(name, ticks ? 1n - rest : rest);
      else isIdle = !ticks;
    }
    return { moved, isIdle };
  });
}
