import { InputError } from "../../diagnostics/diagnostic.js";
import { ROLES, type Probe, type Queue, type Role } from "../../monitors/index.js";
import type { Model } from "../../rules/index.js";
import type { Expression } from "../../vhdl/typed/index.js";
import { RESET_PROBE, type Sources } from "../design.js";
import { ROLE_OPTIONS, type FifoOptions } from "./options.js";

const CONDITIONS: readonly Role[] = ["push", "pop", "full", "empty"];

/** The expressions that the options give to the queue's roles. */
export class Roles {
  readonly probes = new Map<string, Expression>();

  constructor(
    { libraries, top }: Sources,
    private readonly options: FifoOptions,
  ) {
    for (const role of ROLES.filter((role) => role !== "reset")) {
      const [option, text] = [`--${role}`, options[ROLE_OPTIONS[role]]];
      if (text === undefined) continue;
      this.probes.set(option, libraries[CONDITIONS.includes(role) ? "condition" : "expression"](top, option, text));
    }
  }

  /** Their values in one case of the generics. A case that cannot be elaborated has none. */
  queueIn(model: Model): Queue | undefined {
    const { readLatency = 0, lag = 0, lifo = false } = this.options;
    const roles: Partial<Record<Role, Probe>> = {};
    for (const role of ROLES) {
      const key = role === "reset" ? RESET_PROBE : `--${role}`;
      const [probe, span] = [model.probes.get(key), this.probes.get(key)?.span];
      if (probe?.term.sort === "array") throw new InputError(`${key} takes a scalar or a vector`, span);
      if (probe) roles[role] = { ...probe, span };
    }
    const { push, pop } = roles;
    return push && pop && { roles: { ...roles, push, pop }, readLatency, lag, lifo };
  }
}
