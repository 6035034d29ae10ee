/** Turns each crossing into one check. docs/cdc.md says when a crossing passes. */
import { groupBy } from "../../group-by.js";
import { and, FALSE, some, TRUE, variablesOf, type Term } from "../../logic/index.js";
import { isFatal, type Check, type Driven, type Model } from "../../rules/index.js";
import type { Domains } from "../domains.js";
import { Circuit } from "./circuit.js";
import { findCrossings, signalOf, type Crossing, type Transfer } from "./find.js";
import { Motion } from "./motion.js";
import { resetFaults } from "./reset.js";
import { always, synchroniserFaults, type Fault } from "./synchroniser.js";

/** What a crossing is if its check is never violated, and why it is faulty if it is. */
interface Claim {
  readonly scheme: "synchronised" | "held";
  readonly merit: string;
  readonly message: string;
  readonly violation: Term;
}

export interface Judged extends Claim {
  readonly crossing: Crossing;
  readonly name: string;
}

const SEVERAL_BITS = "several bits can change at once";

/** At fixed generics, a small memory is the nets `m(0)`, `m(1)` and so on. */
const isMemory = ({ net }: Driven): boolean =>
  net.indexes !== undefined || (net.variable.sort === "int" && /\(-?\d+\)$/.test(net.variable.name));

function together(claims: readonly Claim[]): Claim {
  const certain = claims.find(({ violation }) => violation === TRUE);
  const blamed = certain ? [certain] : claims.filter(({ violation }) => violation !== FALSE);
  return {
    ...(claims.find(({ scheme }) => scheme === "held") ?? claims[0]),
    message: [...new Set(blamed.map(({ message }) => message))].join(", or "),
    violation: some(claims.map(({ violation }) => violation)),
  };
}

class Judge {
  readonly motion: Motion;

  constructor(
    private readonly circuit: Circuit,
    private readonly valid: Term | undefined,
  ) {
    this.motion = new Motion(circuit);
  }

  /** The copies of a source are signals of their own, unless one register gathers them into a bus. */
  claimFor({ paths }: Crossing): Claim {
    if (new Set(paths.map(({ destination }) => signalOf(destination))).size === 1) return this.claimForSignal(paths);
    const copies = groupBy(paths, ({ source }) => signalOf(source));
    return together([...copies.values()].map((own) => this.claimForSignal(own)));
  }

  private claimForSignal(paths: Crossing["paths"]): Claim {
    const transfers = paths.flatMap((path) => path.transfers);
    if (paths.some(({ isClocking }) => isClocking)) return this.synchronised(always("it gates or makes a clock"), "");
    if (transfers.some(({ edge }) => !edge)) {
      const faults = paths.flatMap(({ source, destination }) => resetFaults(this.circuit, source, destination));
      return this.synchronised(faults, "a reset synchroniser");
    }
    const faults = transfers.flatMap((transfer) => synchroniserFaults(this.circuit, transfer));
    const isMiswired = faults.some(({ where }) => where === TRUE) || transfers.every(({ route }) => route !== "wire");
    if (!isMiswired) {
      const tears = this.motion.tears(transfers);
      return this.synchronised(
        faults,
        `two flip-flops${tears === FALSE ? "" : ", and one bit changes at a time"}`,
        tears,
      );
    }
    return transfers.some((transfer) => this.isSelective(transfer))
      ? this.held(transfers, faults)
      : this.synchronised(faults, "two flip-flops");
  }

  private isSelective(transfer: Transfer): boolean {
    return (
      this.motion.ownConditions(transfer).length > 0 || (isMemory(transfer.source) && transfer.route === "selected")
    );
  }

  private synchronised(faults: readonly Fault[], merit: string, tears: Term = FALSE): Claim {
    const certain = faults.find(({ where }) => where === TRUE);
    const possible = faults.filter(({ where }) => where !== FALSE).map(({ reason }) => reason);
    const message = certain?.reason ?? [...new Set(possible), ...(tears === FALSE ? [] : [SEVERAL_BITS])].join(", or ");
    return { scheme: "synchronised", merit, message, violation: some([...faults.map(({ where }) => where), tears]) };
  }

  private held(transfers: readonly Transfer[], faults: readonly Fault[]): Claim {
    if (transfers.every(({ source }) => isMemory(source))) return this.readPort(transfers);
    const { reason } = faults.find(({ where }) => where === TRUE) ?? faults[0];
    return {
      scheme: "held",
      merit: "still whenever it is taken",
      message: `${reason}, and it can change as it is taken`,
      violation: some(transfers.map((transfer) => this.collision(transfer))),
    };
  }

  private collision(transfer: Transfer): Term {
    return this.isSelective(transfer) ? this.motion.collides(transfer) : transfer.where;
  }

  /** The read port of a RAM may load a word that is being written, as long as nothing uses that word. */
  private readPort(transfers: readonly Transfer[]): Claim {
    const violations = transfers.map((transfer) => {
      const used = this.isSelective(transfer) ? this.usage(transfer.register) : TRUE;
      return used === TRUE ? this.collision(transfer) : and(used, this.motion.spoiled(transfer));
    });
    const shown = transfers.find(({ register }) => this.circuit.outputs(register).length > 0);
    const advice =
      shown && !this.valid ? `; if ${signalOf(shown.register)} is ignored then, say when it counts with --valid` : "";
    const message = `a word can be read as it is written${advice}`;
    return {
      scheme: "held",
      merit: "each word that is used was still when it was read",
      message,
      violation: some(violations),
    };
  }

  /** When the value of a register matters. */
  private usage(register: Driven): Term {
    if (register.net.indexes || this.circuit.clockings(register).length > 0) return TRUE;
    return some([
      ...this.circuit.allLoads(register, "second").map((load) => this.motion.takes(load)),
      ...this.circuit.outputs(register).map(({ guards }) => and(this.valid ?? TRUE, ...guards)),
    ]);
  }
}

/** The design's own assertions go. Its fatal checks stay, since they end a run. */
const stays = (check: Check): boolean =>
  isFatal(check) || check.kind === "error" || check.kind === "lemma" || check.purpose === "start";

export interface Conditions {
  readonly reset?: Term;
  /** A word from a memory counts at an output port only while this holds. */
  readonly valid?: Term;
}

/** Replaces the design's assertions by a check for each crossing. */
export function monitorCrossings(
  model: Model,
  domains: Domains,
  { reset, valid }: Conditions = {},
): { model: Model; judged: Judged[] } {
  const circuit = new Circuit(model, domains, reset);
  const judge = new Judge(circuit, valid);
  const judged = findCrossings(circuit).map((crossing) => ({
    ...judge.claimFor(crossing),
    crossing,
    name: `${crossing.source} -> ${crossing.destination}`,
  }));
  // The engine works in this order, and held crossings take it longest.
  const ordered = judged.toSorted((a, b) => Number(a.scheme === "held") - Number(b.scheme === "held"));
  const checks = ordered.map(({ name, crossing, message, violation }): Check => {
    const { span } = crossing.paths[0].destination.net;
    return {
      key: `#crossing.${name}`,
      name,
      kind: "crossing",
      span,
      message,
      violation,
      isStructural: circuit.isStatic(violation),
    };
  });
  const read = new Set(
    variablesOf(
      ...checks.map(({ violation }) => violation),
      ...judge.motion.nets.flatMap(({ update }) => update ?? []),
    ),
  );
  const words = [...circuit.words.values()].filter(({ variable }) => read.has(variable));
  const nets = [...model.nets, ...words, ...judge.motion.nets];
  return { model: { ...model, nets, checks: [...model.checks.filter(stays), ...checks] }, judged };
}
