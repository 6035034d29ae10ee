import { InputError } from "../../diagnostics/diagnostic.js";
import { not, type Term } from "../../logic/index.js";
import type { Machine, Register } from "../machine/index.js";
import { counterOf } from "./counter.js";
import { holdConditions, holdsOf } from "./holding.js";
import { bubbleValues, quietInputs, unitsAmong } from "./idle.js";
import type { Pipeline } from "./pipeline.js";
import { registersByStage } from "./placement.js";
import { writesTo } from "./targets.js";

/** All that is known of a pipeline before its stages are looked at one by one. */
export interface Outline extends Omit<Pipeline, "stages"> {
  readonly registers: readonly (readonly Register[])[];
  readonly holds: readonly Term[];
}

export function outlineOf(machine: Machine): Outline {
  const counter = counterOf(machine);
  const { advances, redirect } = counter;
  const bubbles = bubbleValues(machine);
  const writes = machine.visible.map((register) => writesTo(register, bubbles));
  const targets = [redirect, ...writes];
  const registers = registersByStage(machine, advances, targets, bubbles);
  const { pc } = machine;
  if (registers.length < 2 || registers.some((stage) => stage.length === 0)) {
    const why = `no chain of registers carries the word at ${pc.variable.name} to a write of a visible storage`;
    throw new InputError(`no pipeline found: ${why}`, pc.net.span, "check --pc, --arch and --fetch");
  }
  const staged = new Set(registers.flat());
  const others = machine.registers.filter((register) => bubbles.has(register.variable) && !staged.has(register));
  const units = unitsAmong(others, machine, advances);
  const enables = targets.map(({ enable }) => enable);
  const loads = registers
    .slice(1)
    .flat()
    .reverse()
    .map((register) => not(holdsOf(register)));
  const idle = new Map([...bubbles, ...quietInputs(machine, advances, loads, enables, bubbles)]);
  for (const { variable } of units) idle.delete(variable);
  const holds = [not(advances), ...holdConditions(machine, registers, advances, targets, idle)];
  return { machine, ...counter, writes, idle, units, registers, holds };
}
