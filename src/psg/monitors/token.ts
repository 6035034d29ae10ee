import type { StateVariable } from "../../automaton/automaton.js";
import { and, eq, FALSE, int, ite, leavesOf, not, or, some, variable, ZERO, type Term } from "../../logic/index.js";
import { writersOf, type Effect, type Pipeline, type Stage } from "../pipeline/index.js";
import { PICK, type Prophecy } from "./monitor.js";

/** The stage of what a monitor follows. It is 1 until that is picked, and 0 once it is gone. */
export const POSITION = variable("#position", "int", { min: 0n });

export const isAt = (stage: number): Term => eq(POSITION, int(stage));

export const sticky = (flag: Term, set: Term): StateVariable => ({
  variable: flag,
  initial: FALSE,
  next: or(flag, set),
});

/** The movements of one instruction. */
export class Token {
  constructor(readonly pipeline: Pipeline) {}

  /** It is in the stage, and is not being cancelled. */
  isIn({ number, cancelled }: Stage): Term {
    return and(isAt(number), number === 1 ? and(PICK, this.pipeline.advances) : not(cancelled));
  }

  stays(stage: Stage): Term {
    return and(this.isIn(stage), stage.holds);
  }

  leaves(stage: Stage): Term {
    return and(this.isIn(stage), not(stage.holds));
  }

  /** It leaves the stage, and the next one takes it. */
  movesOn(stage: Stage): Term {
    return and(this.leaves(stage), not(this.pipeline.stages.at(stage.number)?.holds ?? FALSE));
  }

  get position(): StateVariable {
    const { stages } = this.pipeline;
    const after = (stage: Stage): Term => {
      const arrival = ite(this.movesOn(stage), int(stage.number < stages.length ? stage.number + 1 : 0), ZERO);
      return ite(stage.number === 1 ? not(this.isIn(stage)) : this.stays(stage), int(stage.number), arrival);
    };
    const next = stages.reduceRight((rest, stage) => ite(isAt(stage.number), after(stage), rest), ZERO);
    return { variable: POSITION, initial: int(1), next };
  }

  /** A ghost register of the stage after `from`, which loads and holds with the instruction. */
  carried(ghost: Term, from: Stage, loaded: Term, held = ghost): StateVariable {
    if (ghost.sort !== "bool") return { variable: ghost, next: ite(isAt(from.number), loaded, held) };
    const stays = this.stays(this.pipeline.stages[from.number]);
    return { variable: ghost, initial: FALSE, next: or(and(this.movesOn(from), loaded), and(stays, held)) };
  }

  /** Whether, in its present stage, the instruction has an effect of which `holds` is true. */
  someEffect(holds: (effect: Effect, stage: Stage) => Term): Term {
    return some(
      this.pipeline.stages.map((stage) => and(this.isIn(stage), some(stage.effects.map((one) => holds(one, stage))))),
    );
  }
}

function storedAt(memory: Term): Term[] {
  const stores = leavesOf(memory).filter(({ op }) => op === "store");
  return stores.flatMap(({ args: [base, index] }) => [index, ...storedAt(base)]);
}

/** The addresses at which the memories are judged. */
export function writtenAddresses(pipeline: Pipeline): Prophecy[] {
  return pipeline.writes.flatMap((target) => {
    const when = some(writersOf(pipeline, target).map(({ number }) => isAt(number)));
    return target.address ? { variable: target.address, values: storedAt(target.register.next), when } : [];
  });
}
