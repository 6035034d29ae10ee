import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";

/** Computes a value at most once, when it is first asked for. `span` is blamed if the value needs itself. */
export function lazy<T>(span: Span | undefined, compute: () => T): () => T {
  let known: { value: T } | undefined;
  let running = false;
  return () => {
    if (known) return known.value;
    if (running) throw new InputError("this depends on itself", span);
    running = true;
    try {
      known = { value: compute() };
    } finally {
      running = false;
    }
    return known.value;
  };
}

/** The result of `compute`, or the bad input that stopped it. */
export function attempt<T>(compute: () => T): T | InputError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
