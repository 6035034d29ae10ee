/** Gives each net its one driver. A vector whose parts have different drivers is cut into several nets. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { locationOf } from "../../diagnostics/source.js";
import { groupBy } from "../../group-by.js";
import {
  add,
  allOnes,
  and,
  contains,
  eq,
  indicator,
  isConstant,
  le,
  lt,
  mapLeaves,
  offset,
  ONE,
  print,
  rewriter,
  slice,
  sub,
  substitution,
  subterms,
  variable,
  ZERO,
  leavesOf,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { Net } from "../../rules/model.js";
import { Restart } from "../interruptions.js";
import { indexFromRight } from "../values/extent.js";
import { extract, numberOf, type Stretch } from "../values/parts.js";
import type { Extent, Part } from "../values/value.js";
import type { Behaviour, Design, Drive } from "./design.js";
import { grayWire, type Assigned } from "./gray-wires.js";
import type { Slot } from "./nets.js";

type Driver = Drive & { readonly by: Behaviour };

/** A stretch of a vector that becomes a net. */
interface Piece extends Stretch {
  readonly driver?: Driver;
}

const originOf = (driver?: Driver): Partial<Net> => ({ process: driver?.by.id, assignments: driver?.assignments });

/** The elements of a memory can be told apart only once it is no memory. */
export function takeApart(design: Design, { net, owner }: Slot): void {
  if (!net.indexes || design.notes.elementwise.has(owner)) return;
  design.notes.elementwise.add(owner);
  throw new Restart();
}

/** The common case, in which comparing each pair would take too long: plain numbers that follow one another. */
function arePlainlyApart(drivers: readonly Driver[]): boolean {
  const fixed = drivers.flatMap(({ stretch }) =>
    stretch && isConstant(stretch.from) && isConstant(stretch.width)
      ? { from: stretch.from.value, end: stretch.from.value + stretch.width.value }
      : [],
  );
  fixed.sort((a, b) => Number(a.from - b.from));
  return fixed.length === drivers.length && fixed.every(({ from }, i) => i === 0 || fixed[i - 1].end <= from);
}

function checkExclusive(design: Design, slot: Slot, drivers: readonly Driver[]): void {
  if (arePlainlyApart(drivers)) return;
  const overlap = (a?: Stretch, b?: Stretch): boolean =>
    !a ||
    !b ||
    design.statics.decide(
      and(lt(a.from, add(b.from, b.width)), lt(b.from, add(a.from, a.width)), lt(ZERO, a.width), lt(ZERO, b.width)),
    );
  drivers.forEach((second, i) => {
    const first = drivers.slice(0, i).find((other) => overlap(other.stretch, second.stretch));
    if (!first) return;
    takeApart(design, slot);
    throw new InputError(
      `${slot.net.variable.name} has two drivers`,
      second.by.span,
      `the other is at ${locationOf(first.by.span)}; assign it in one process`,
    );
  });
}

/** From the right, the stretches that are driven and the gaps between them. */
function piecesOf(design: Design, length: Term, drivers: readonly Driver[]): Piece[] {
  const { statics } = design;
  const driven = drivers.map((driver) => ({ from: ZERO, width: length, ...driver.stretch, driver }));
  const ordered = driven.toSorted((a, b) => (statics.decide(le(add(a.from, a.width), b.from)) ? -1 : 1));
  const pieces: Piece[] = [];
  let end = ZERO;
  for (const piece of [...ordered, { from: length, width: ZERO }]) {
    if (!statics.proves(eq(piece.from, end))) pieces.push({ from: end, width: sub(piece.from, end) });
    if (piece.width !== ZERO) pieces.push(piece);
    end = add(piece.from, piece.width);
  }
  return pieces;
}

/** The stretches that a concatenation is made of, from the right. */
function partsOf(update: Term, from: Term, width: Term): Assigned[] {
  if (update.op !== "concat") return [{ from, width, update }];
  const [high, low, split] = update.args;
  return [...partsOf(low, from, split), ...partsOf(high, add(from, split), sub(width, split))];
}

function nameOfPiece(name: string, extent: Extent, { from, width }: Stretch): string {
  const [right, left] = [from, offset(add(from, width), -1)].map((position) => print(indexFromRight(extent, position)));
  return width === ONE ? `${name}(${right})` : `${name}(${left} ${extent.descending ? "downto" : "to"} ${right})`;
}

/** A slice goes into a decision tree that holds bits of `net` unchanged, so that it stays plain which bits those are. */
function slicedThrough(term: Term, net: Term): Term {
  const [x, from, width, n] = term.args;
  if (term.op !== "slice" || x.op !== "ite" || !contains(term, net)) return term;
  const holds = leavesOf(x).some((leaf) => leaf.op === "var" || leaf.op === "slice");
  return holds ? mapLeaves(x, (leaf) => slice(leaf, from, width, n)) : term;
}

export class Wiring {
  readonly nets: readonly Net[];
  /** From terms over whole signals to terms over `nets`. */
  readonly rewrite: Rewriter;
  /** The signal from which each net was cut. */
  readonly wholes = new Map<Term, Slot>();
  private readonly cuts = new Map<Term, Part[]>();
  private readonly pending: (() => Net)[] = [];

  /** The vectors in `bitwise` are cut into single bits. */
  constructor(
    private readonly design: Design,
    behaviours: readonly Behaviour[],
    private readonly bitwise: ReadonlySet<Term>,
  ) {
    const all = behaviours.flatMap((by) => by.drives.map((drive): Driver => ({ ...drive, by })));
    const drivers = groupBy(all, ({ net }) => net);
    for (const slot of [...design.nets.slots.values()]) this.wire(slot, drivers.get(slot.net.variable) ?? []);
    const replacements = new Map([...this.cuts].map(([whole, parts]) => [whole, numberOf(design, parts)]));
    const [replace, seen] = [substitution(replacements), new Set<Term>()];
    this.rewrite = (root) => {
      for (const term of subterms([root], (part) => seen.has(part))) {
        const pieces = seen.has(term) ? undefined : this.piecesRead(term);
        if (pieces) replacements.set(term, pieces);
        seen.add(term);
      }
      return replace(root);
    };
    this.nets = this.pending.map((net) => net());
  }

  /** A static slice of a vector that was cut comes straight from the pieces, however many others there are. */
  private piecesRead({ op, args: [whole, from, width] }: Term): Term | undefined {
    const { design } = this;
    const parts = op === "slice" ? this.cuts.get(whole) : undefined;
    return parts && design.statics.isStatic(from) ? numberOf(design, extract(design, parts, from, width)) : undefined;
  }

  private wire(slot: Slot, drivers: readonly Driver[]): void {
    const { net, extent } = slot;
    checkExclusive(this.design, slot, drivers);
    const code = extent && this.asGrayCode(net.variable, extent, drivers);
    const inPieces = this.bitwise.has(net.variable) || (!code && drivers.some(({ stretch }) => stretch));
    if (extent && inPieces) return this.cut(slot, extent, drivers);
    const driver = code ? { ...drivers[0], update: code } : drivers.at(0);
    this.wholes.set(net.variable, slot);
    this.pending.push(() => {
      const given = driver?.update ?? net.update;
      const update = given && this.rewrite(given);
      const sliced = update && extent ? rewriter((term) => slicedThrough(term, net.variable))(update) : update;
      return { ...net, ...originOf(driver), update: sliced };
    });
  }

  private asGrayCode(net: Term, { length }: Extent, drivers: readonly Driver[]): Term | undefined {
    const { design } = this;
    const stretches = piecesOf(design, length, drivers).flatMap(({ from, width, driver }) =>
      driver ? partsOf(driver.update, from, width) : [undefined],
    );
    const complete = stretches.filter((stretch) => stretch !== undefined);
    return complete.length === stretches.length ? grayWire(design, net, length, complete) : undefined;
  }

  private cut(slot: Slot, extent: Extent, drivers: readonly Driver[]): void {
    const { net } = slot;
    const { statics } = this.design;
    const bitsOf = (piece: Piece): Piece[] =>
      Array.from({ length: Number(statics.constantOf(piece.width)) }, (_, i) => ({
        ...piece,
        from: offset(piece.from, i),
        width: ONE,
      }));
    const stretches = piecesOf(this.design, extent.length, drivers);
    const parts = (this.bitwise.has(net.variable) ? stretches.flatMap(bitsOf) : stretches).map((piece) => {
      const { from, width, driver } = piece;
      const high = allOnes(width);
      const name = nameOfPiece(net.variable.name, extent, piece);
      const term = variable(name, width === ONE ? "bool" : "int", { min: 0n, max: high.max });
      const asNet = (bits: Term): Term => (width === ONE ? mapLeaves(bits, (leaf) => eq(leaf, ONE)) : bits);
      const part = (whole: Term, start: Term, n: Term): Term =>
        asNet(mapLeaves(whole, (leaf) => slice(leaf, sub(from, start), width, n)));
      this.wholes.set(term, slot);
      this.pending.push(() => {
        const initial = net.initial && part(this.rewrite(net.initial), ZERO, extent.length);
        const update =
          driver &&
          part(this.rewrite(driver.update), driver.stretch?.from ?? ZERO, driver.stretch?.width ?? extent.length);
        const shape =
          width === ONE
            ? ({ format: { kind: "bit" }, low: undefined, high: undefined } as const)
            : ({ format: { kind: "vector", width, signed: false }, high } as const);
        return {
          ...net,
          ...shape,
          variable: term,
          initial: initial === term ? undefined : initial,
          update,
          ...originOf(driver),
        };
      });
      return { width, bits: width === ONE ? indicator(term) : term };
    });
    this.cuts.set(net.variable, parts);
  }
}
