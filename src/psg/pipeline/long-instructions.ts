/** An instruction of several words would not be itself if it ran alone, so such a design is refused. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import { contains, leavesOf, variablesOf, type Term } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import { readerOf } from "./alone.js";
import { assuming } from "./entailment.js";
import { loadingOf } from "./loading.js";
import type { Outline } from "./outline.js";

export function refuseLongInstructions({ machine, advances, registers, writes, redirect }: Outline): void {
  const { fetch, visible } = machine;
  const flow = assuming(advances);
  const loadOf = ({ next, variable }: Register): Term => loadingOf(flow(next), variable).data ?? variable;

  const isEarlierWord = readerOf(new Set(registers[1].map(({ variable }) => variable)));
  const joinsWords = registers[1]
    .map((register) => leavesOf(loadOf(register)))
    .some((leaves) => leaves.some((leaf) => contains(leaf, fetch.variable)) && leaves.some(isEarlierWord));

  const placed = new Set([...registers.flat(), ...visible]);
  const loose = machine.registers.filter((register) => !placed.has(register));
  const sources = loose.map((register) => ({ register, read: variablesOf(loadOf(register)) }));
  const copies = new Set([fetch.variable]);
  for (const copy of copies)
    for (const { register, read } of sources) if (read.includes(copy)) copies.add(register.variable);
  const results = [
    ...registers.slice(2).flat().map(loadOf),
    ...writes.flatMap(({ enable, data }) => [enable, data]).map(flow),
    redirect.data,
  ];

  if (!joinsWords && !results.some(readerOf(copies))) return;
  const hint = "each instruction must be one word, which stage 2 takes";
  throw unsupported("an instruction reads the word that is being fetched after it", fetch.span, hint);
}
