/** Monitors that tell whether bits are sampled as they change: in the same step, or in the step after. */
import {
  add,
  all,
  and,
  areNeighbours,
  bitwise,
  bool,
  contains,
  eq,
  FALSE,
  ge,
  indicator,
  int,
  isConstant,
  ite,
  leavesOf,
  mapLeaves,
  mod,
  ne,
  not,
  ONE,
  ones,
  or,
  pow2,
  select,
  slice,
  some,
  substitute,
  TRUE,
  ungray,
  variable,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { monitorNet } from "../../monitors/nets.js";
import { RUNNING, type Driven, type Net } from "../../rules/index.js";
import type { Circuit, Load } from "./circuit.js";
import type { Transfer } from "./find.js";
import { widthOf, type Bits } from "./uses.js";

/** The values of a source before and after something acts on it. */
type Change = (source: Driven) => readonly [Term, Term];

function valueOf(net: Net, whole: Term, { word, from, width }: Bits): Term {
  const value = word ? select(whole, word) : whole;
  const size = widthOf(net);
  if (value.sort === "bool") return indicator(value);
  return from === ZERO && width === size ? value : slice(value, from, width, size);
}

function differs({ source, bits }: Pick<Transfer, "source" | "bits">, change: Change): Term {
  const [old, now] = change(source).map((whole) => valueOf(source.net, whole, bits));
  return mapLeaves(now, (leaf) => (leaf === old ? FALSE : ne(leaf, old)));
}

/**
 * The number of bits that differ, or 2 where it may be more than 1. Gray codes of generic width are compared as counts,
 * which a proof finds far easier. A failure is confirmed at a fixed width, where the number is exact.
 */
function distance(old: Term, now: Term, width: Term): Term {
  if (isConstant(width) || now.op !== "gray" || now.args[1] !== width) {
    return ones(bitwise("bitxor", old, now, width), width);
  }
  const [from, to] = [ungray(old, width), now.args[0]];
  return ite(areNeighbours(from, to, width), indicator(ne(from, to)), int(2));
}

function changedBits(transfer: Transfer, change: Change): Term {
  const { source, bits, where } = transfer;
  if (bits.width === ONE) return indicator(and(where, differs(transfer, change)));
  const encoded = (value: Term): Term => (source.net.variable.min < 0 ? mod(value, pow2(bits.width)) : value);
  const [old, now] = change(source).map((whole) => valueOf(source.net, whole, bits));
  const count = mapLeaves(now, (leaf) => distance(encoded(old), encoded(leaf), bits.width));
  return ite(where, count, ZERO);
}

/** The address of a memory that has one write port. */
function onlyAddress([memory, next]: readonly [Term, Term]): Term | undefined {
  const writes = leavesOf(next).filter((leaf) => leaf !== memory);
  const address = writes.at(0)?.args[1];
  return writes.every(({ op, args }) => op === "store" && args[0] === memory && args[1] === address)
    ? address
    : undefined;
}

/** Builds the monitors of all crossings of one design. */
export class Motion {
  readonly nets: Net[] = [];
  private readonly shadows = new Map<Driven, Term>();

  constructor(private readonly circuit: Circuit) {}

  /** The conditions of a load that come from its own domain. */
  ownConditions({ conditions, edge }: Load): Term[] {
    const domain = edge && this.circuit.domains.ofEdge(edge);
    return conditions.filter((condition) => this.circuit.foreignIn(condition, domain).length === 0);
  }

  takes(load: Load): Term {
    return and(load.edge?.variable ?? TRUE, load.where, ...this.ownConditions(load));
  }

  /** Two bits of a bus change in one step, unless a reset keeps its first flip-flops from sampling them. */
  tears(transfers: readonly Transfer[]): Term {
    const keyOf = ({ source, bits, where }: Transfer): string =>
      [source.net.variable, bits.word, bits.from, bits.width, where].map((term) => term?.id).join();
    // A guard on the destination's word admits one word at a time, but all of them load together.
    const everyWord = transfers.map((transfer) => (transfer.word ? { ...transfer, where: TRUE } : transfer));
    const distinct = [...new Map(everyWord.map((transfer) => [keyOf(transfer), transfer])).values()];
    const isBus = ge(add(...distinct.map(({ bits }) => bits.width)), int(2));
    const isOneBitOfEachCopy = transfers.every(
      ({ source, register }) => source.net.isReplicated && register.net.isReplicated && source === distinct[0].source,
    );
    if (isBus === FALSE || isOneBitOfEachCopy) return FALSE;
    const several = (change: Change): Term =>
      and(isBus, ge(add(...distinct.map((each) => changedBits(each, change))), int(2)));
    const [ticks, taken] = [this.ticks(transfers), some(transfers.map((transfer) => this.takes(transfer)))];
    const now = and(ticks, several(this.atEdge));
    const forced = and(taken, several(this.betweenEdges));
    if (transfers.some((transfer) => this.ownConditions(transfer).length === 0)) return or(now, forced);
    return or(and(taken, or(now, this.remembered(transfers, now))), forced);
  }

  /** The destination takes bits that change in that step, or did in the one before. */
  collides(transfer: Transfer): Term {
    const { source } = transfer;
    const ticks = this.ticks([transfer]);
    const isFixed = this.circuit.isStatic(transfer.bits.from);
    const bits = isFixed ? transfer.bits : { ...transfer.bits, from: ZERO, width: widthOf(source.net) };
    const now = and(ticks, this.alters(source, bits));
    const before = bits.word ? this.justWritten(transfer, bits, bits.word) : this.remembered([transfer], now);
    return and(this.takes(transfer), or(now, before, differs({ source, bits }, this.betweenEdges)));
  }

  /** The destination holds a word that it took as that word changed. */
  spoiled(transfer: Transfer): Term {
    const collides = and(RUNNING, this.collides(transfer));
    return this.flag((self) => ite(this.takes(transfer), collides, self));
  }

  /**
   * Whether an edge of the source changes the bits. While generics are symbolic, any write to a memory counts, which keeps
   * its data out of the proof. A failure is confirmed at fixed generics, where the word must really change.
   */
  private alters(source: Driven, bits: Bits): Term {
    const { word } = bits;
    if (!word || this.circuit.model.parameters.length === 0) return differs({ source, bits }, this.atEdge);
    const [old, now] = this.atEdge(source).map((memory) => select(memory, word));
    return mapLeaves(now, (leaf) => bool(leaf !== old));
  }

  private readonly atEdge: Change = (source) => {
    const [edge, ...others] = this.circuit.domains.edgesOf(source);
    const value = others.length > 0 ? source.update : this.circuit.domains.updateAt(source, edge);
    return [source.net.variable, this.circuit.resolve(value)];
  };

  /** What an asynchronous reset that is on now has done since the last edge. */
  private readonly betweenEdges: Change = (source) => {
    const { net, settled } = source;
    if (settled === net.variable) return [settled, settled];
    const old = this.shadows.get(source) ?? this.shadow(source);
    return [old, substitute(settled, new Map([[net.variable, old]]))];
  };

  /** A copy of the register that changes only at edges. */
  private shadow(source: Driven): Term {
    const copy = this.copy(source.net, some(this.circuit.model.edges.map((edge) => edge.variable)), source.update);
    this.shadows.set(source, copy);
    return copy;
  }

  /** A register of the net's type, which loads the value at those ticks. */
  private copy(net: Net, ticks: Term, value: Term): Term {
    const copy = variable(`#copy.${this.nets.length}.${net.variable.name}`, net.variable.sort, net.variable);
    const initial = net.initial && substitute(net.initial, new Map([[net.variable, copy]]));
    this.nets.push({
      ...net,
      variable: copy,
      role: "signal",
      initial,
      update: ite(ticks, value, copy),
      isMonitor: true,
    });
    return copy;
  }

  private ticks(transfers: readonly Transfer[]): Term {
    return some(transfers.flatMap(({ source }) => this.circuit.domains.edgesOf(source).map((edge) => edge.variable)));
  }

  private flag(update: (self: Term) => Term): Term {
    const flag = variable(`#moving.${this.nets.length}`, "bool");
    this.nets.push(monitorNet(flag, update(flag)));
    return flag;
  }

  /** The event came at the source's latest tick, and the destination has not ticked since. */
  private remembered(transfers: readonly Transfer[], event: Term): Term {
    const idle = all(transfers.flatMap(({ edge }) => (edge ? not(edge.variable) : [])));
    return this.flag((self) => ite(this.ticks(transfers), and(RUNNING, event), and(idle, self)));
  }

  /** It notes the word that is written, or any one of several. If some word is taken too early, that one can be. */
  private justWritten(transfer: Transfer, bits: Bits, taken: Term): Term {
    const { source } = transfer;
    const word = onlyAddress(this.atEdge(source)) ?? this.circuit.wordOf(source.net, "written");
    const changes = this.alters(source, { ...bits, word });
    const noted = this.atLatestTick(word, this.ticks([transfer]));
    return and(this.remembered([transfer], changes), eq(noted, taken));
  }

  /** It keeps what the term is made from, since a proof can relate a copy of a pointer to the other pointers. */
  private atLatestTick(term: Term, ticks: Term): Term {
    const copies = new Map<Term, Term>();
    for (const net of [...this.circuit.model.nets, ...this.circuit.words.values()]) {
      if (contains(term, net.variable)) copies.set(net.variable, this.copy(net, ticks, net.variable));
    }
    return substitute(term, copies);
  }
}
