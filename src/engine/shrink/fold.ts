import type { Stretch } from "../../automaton/automaton.js";
import { repeated } from "../../automaton/runs.js";
import { valueKey } from "../../automaton/values.js";

const MAX_PERIOD = 6;

function keyOf(stretches: readonly Stretch[]): string {
  const one = (stretch: Stretch): string =>
    "inputs" in stretch
      ? [...stretch.inputs.values()].map(valueKey).join()
      : `${stretch.times}(${keyOf(stretch.body)})`;
  return stretches.map(one).join(";");
}

const asLoop = (stretch: Stretch): { times: bigint; body: readonly Stretch[] } =>
  "inputs" in stretch ? { times: 1n, body: [stretch] } : stretch;

/** Joins the last stretches of `done` into one loop if they repeat each other or the loop before them. */
function foldEnd(done: Stretch[]): boolean {
  for (let period = 1; period <= MAX_PERIOD && period < done.length; period++) {
    const tail = done.slice(-period);
    const { times, body } = period === 1 ? asLoop(tail[0]) : { times: 1n, body: tail };
    const before = asLoop(done[done.length - period - 1]);
    if (keyOf(before.body) === keyOf(body))
      done.splice(-period - 1, period + 1, ...repeated(body, before.times + times));
    else if (period > 1 && keyOf(done.slice(-2 * period, -period)) === keyOf(tail)) {
      done.splice(-2 * period, 2 * period, ...repeated(tail, 2n));
    } else continue;
    return true;
  }
  return false;
}

/** The same steps, with repetitions as loops. All inputs must list their variables in the same order. */
export function folded(steps: readonly Stretch[]): Stretch[] {
  const done: Stretch[] = [];
  for (const stretch of steps) {
    for (const part of "inputs" in stretch ? [stretch] : repeated(folded(stretch.body), stretch.times)) {
      done.push(part);
      while (foldEnd(done));
    }
  }
  return done;
}
