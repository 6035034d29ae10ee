/** Lines up the nets of a signal with a value for that signal. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { add, slice, substitute, variablesOf, ZERO, type Term } from "../../logic/index.js";
import type { Signal } from "../../rules/model.js";
import { termOf, toList, toMemory, toNumbers } from "../values/columns.js";
import { numberOf } from "../values/parts.js";
import { constrained, formatOf, indexesOf, indexText } from "../values/shape.js";
import { expect, type Host, type Shape, type Value } from "../values/value.js";
import type { Nets } from "./nets.js";

/** A net with its part of a value: a scalar, a metavalue or a vector, or for a memory an array term. */
export type Pair = readonly [net: Term, value: Value | Term];

/** It leaves out the nets whose part is the net itself. */
export function pairsOf(host: Host, nets: Value, value: Value): Pair[] {
  if (nets === value) return [];
  switch (nets.kind) {
    case "record":
      return nets.fields.flatMap((field, i) => pairsOf(host, field, expect(value, "record").fields[i]));
    case "list": {
      const { items } = toList(host, expect(value, "list", "memory"));
      return nets.items.flatMap((item, i) => pairsOf(host, item, items[i]));
    }
    case "memory": {
      const { columns } = toMemory(host, expect(value, "list", "memory"));
      return nets.columns.flatMap((column, i): Pair[] => (columns[i] === column ? [] : [[column, columns[i]]]));
    }
    default: {
      const net = termOf(host, nets);
      return net.op !== "var" || (value.kind === "scalar" && value.term === net) ? [] : [[net, value]];
    }
  }
}

/** The nets that a value is made of. */
export function netsOf(host: Host, value: Value): Term[] {
  if (value.kind === "memory") return [...value.columns];
  if (value.kind === "record" || value.kind === "list") {
    return (value.kind === "record" ? value.fields : value.items).flatMap((part) => netsOf(host, part));
  }
  return variablesOf(...toNumbers(host, value));
}

const isLevel = (bits: Term | string): boolean => typeof bits !== "string" || bits === "L" || bits === "H";

/** What is `'U'` or `'-'` in an initial value stays the net itself: any value. */
function initialTerm(host: Host, nets: Nets, [net, value]: Pair): Term {
  if ("op" in value) {
    const choices = variablesOf(value).filter(
      (variable) => variable.sort === "array" && nets.slots.get(variable)?.net.role === "choice",
    );
    return substitute(value, new Map(choices.map((choice) => [choice, net])));
  }
  if (value.kind !== "vector") return value.kind === "metavalue" && !isLevel(value.literal) ? net : termOf(host, value);
  let from = ZERO;
  const parts = value.parts.map(({ width, bits }) => {
    const part = { width, bits: isLevel(bits) ? bits : slice(net, from, width, value.extent.length) };
    from = add(from, width);
    return part;
  });
  return numberOf(host, parts);
}

export function initialise(host: Host, nets: Nets, current: Value, initial: Value, span: Span): void {
  for (const pair of pairsOf(host, current, initial)) {
    const [net] = pair;
    const term = initialTerm(host, nets, pair);
    if (variablesOf(term).some((variable) => variable !== net && !host.statics.isStatic(variable))) {
      throw unsupported(
        "an initial value that is computed from signals or from unknown bits",
        span,
        "make it a constant",
      );
    }
    if (term !== net) nets.amend(net, { initial: term });
  }
}

/** Of a larger array, a waveform shows nothing. */
const MAX_SHOWN = 64;

/** The scalars and vectors of a signal, as a waveform shows them. */
export function signalsOf(host: Host, signal: Omit<Signal, "term" | "format">, shape: Shape, value: Value): Signal[] {
  const within = (suffix: string, part: Shape, inner: Value): Signal[] =>
    signalsOf(host, { ...signal, name: signal.name + suffix }, part, inner);
  if (shape.kind === "record")
    return shape.fields.flatMap((field, i) => within(`.${shape.names[i]}`, field, expect(value, "record").fields[i]));
  if (value.kind === "real" || value.kind === "memory") return [];
  if (shape.kind === "scalar" || value.kind !== "list")
    return [{ ...signal, term: termOf(host, value), format: formatOf(shape) }];
  if (value.items.length > MAX_SHOWN && !signal.mode) return [];
  return indexesOf(host.statics, constrained(shape)).flatMap((index, i) =>
    within(`(${indexText(shape, index)})`, shape.element, value.items[i]),
  );
}
