/** The entry point of the thread in which Spacer works, since a call of it cannot be interrupted in any other way. */
import { parentPort, workerData } from "node:worker_threads";
import { Validator } from "../../../engine/prove/validate.js";
import { pack, unpack, type Packed } from "../../../logic/index.js";
import { loadZ3, solveClauses } from "../../../smt/index.js";
import { certificateOf } from "../encode.js";
import type { SpacerJob } from "./spacer.js";

/** In Z3's resource units, of which about a million take a second. It also keeps the memory within bounds. */
const EFFORT = 100e6;

function solve({ automaton, error, formals, clauses, places, values }: SpacerJob): void {
  const invariants = solveClauses(formals, clauses, EFFORT);
  if (!invariants) return;
  const certificate = certificateOf({ places, values }, new Map(invariants.entries()));
  const validator = new Validator(automaton);
  if (validator.accepts(certificate, error)) parentPort?.postMessage(pack(validator.completed(certificate)));
}

void loadZ3().then(() => solve(unpack(workerData as Packed<SpacerJob>)));
