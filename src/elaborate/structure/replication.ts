/**
 * A `for` generate whose copies each handle one bit, as synchronisers often do. One copy is built, at an arbitrary
 * index, and each bit in it then becomes a vector with one bit for each copy.
 */
import {
  allOnes,
  bitAt,
  concat,
  contains,
  indicator,
  int,
  isConstant,
  mapLeaves,
  ONE,
  slice,
  sub,
  substitution,
  variablesOf,
  ZERO,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { Net } from "../../rules/model.js";
import { isSet, Lanes } from "../code/lanes.js";
import { atAnyIndex } from "../code/loop-summary.js";
import { NoSummary } from "../interruptions.js";
import type { Extent } from "../values/value.js";
import type { Behaviour, Design, Drive } from "./design.js";
import type { Site } from "./site.js";

const MAX_LOCAL_BITS = 16n;

/** Bit `position` of a boolean or of a vector of `width` bits. */
const bitOf = (term: Term, position: number, width: Term): Term =>
  term.sort === "bool" ? term : isSet(mapLeaves(term, (leaf) => slice(leaf, int(position), ONE, width)));

function widthOf({ variable, format }: Net): number {
  if (variable.sort === "bool") return 1;
  const isSmall = variable.sort === "int" && format.kind === "vector" && isConstant(format.width);
  if (!isSmall || format.width.value > MAX_LOCAL_BITS) throw new NoSummary();
  return Number(format.width.value);
}

class Replicas {
  /** For each net of the copy, the vectors that stand for its bits, from the right. */
  private readonly vectors = new Map<Term, Term[]>();
  readonly inLanes: Rewriter;

  constructor(
    private readonly design: Design,
    private readonly lanes: Lanes,
    locals: readonly Net[],
  ) {
    const { width } = lanes;
    const replacements = new Map<Term, Term>();
    for (const net of locals) {
      const { variable, role, span, isVariable, isBuffer } = net;
      if (role !== "signal" || design.sharedNets.has(variable)) throw new NoSummary();
      const vector = {
        role,
        span,
        isVariable,
        isBuffer,
        isReplicated: true,
        low: ZERO,
        high: allOnes(width),
        format: { kind: "vector", width, signed: false },
      } as const;
      const name = (bit: number): string => (variable.sort === "bool" ? variable.name : `${variable.name}'bit${bit}`);
      design.nets.remove(variable);
      const vectors = Array.from({ length: widthOf(net) }, (_, bit) => design.nets.add(name(bit), "int", vector));
      const bits = vectors.map((whole) => bitAt(whole, sub(lanes.index, lanes.from), width));
      this.vectors.set(variable, vectors);
      replacements.set(
        variable,
        variable.sort === "bool" ? bits[0] : bits.reduce((low, bit, i) => concat(indicator(bit), low, int(i)), ZERO),
      );
    }
    this.inLanes = substitution(replacements);
    for (const { variable, initial } of locals) {
      for (const { net, update } of initial ? this.drivesOf({ net: variable, update: initial }) : []) {
        if (update !== net) design.nets.amend(net, { initial: update });
      }
    }
  }

  /** Whether the term is the same in every copy. */
  isCommon(term: Term): boolean {
    return !variablesOf(term).some((name) => name === this.lanes.index || this.vectors.has(name));
  }

  behaviourOf(behaviour: Behaviour): Behaviour {
    const checks = behaviour.checks.map((check) => ({
      ...check,
      violation: this.design.statics.simplify(check.violation),
    }));
    if (!checks.every(({ violation }) => this.isCommon(violation))) throw new NoSummary();
    return { ...behaviour, checks, drives: behaviour.drives.flatMap((drive) => this.drivesOf(drive)) };
  }

  private drivesOf({ net, update, stretch }: Drive): Drive[] {
    const { lanes } = this;
    const vectors = this.vectors.get(net);
    if (!vectors) return [this.outsideDrive({ net, update, stretch })];
    const { from, width } = stretch ?? { from: ZERO, width: int(vectors.length) };
    if (!isConstant(from) || !isConstant(width)) throw new NoSummary();
    return vectors
      .slice(Number(from.value), Number(from.value + width.value))
      .map((vector, bit) => ({ net: vector, update: lanes.vectorOf(bitOf(this.inLanes(update), bit, width)) }));
  }

  /** Each copy must drive one bit of its own. */
  private outsideDrive({ net, update, stretch }: Drive): Drive {
    const { index, extent } = this.lanes;
    if (stretch?.width !== ONE || !contains(stretch.from, index)) throw new NoSummary();
    const written = new Lanes(index, extent, stretch.from);
    const { from, width } = written;
    const isWhole = width === this.design.nets.slotOf(net).extent?.length;
    return {
      net,
      update: written.vectorOf(isSet(this.inLanes(update))),
      stretch: isWhole ? undefined : { from, width },
    };
  }
}

/** Where it returns false, the design holds a half-built copy, and the pass must start again. */
export function replicate({ design, context }: Site, extent: Extent, copy: (index: Term) => void): boolean {
  const { nets, behaviours, signals, directives, trouble, choices } = design;
  const known = {
    nets: nets.slots.size,
    behaviours: behaviours.length,
    signals: signals.length,
    directives: directives.length,
  };
  return atAnyIndex(context, extent, (lanes) => {
    copy(lanes.index);
    if (design.trouble !== trouble || design.choices !== choices || directives.length > known.directives)
      throw new NoSummary();
    const replicas = new Replicas(
      design,
      lanes,
      [...nets.slots.values()].slice(known.nets).map(({ net }) => net),
    );
    if (!design.edges.all.every(({ clock }) => replicas.isCommon(clock))) throw new NoSummary();
    const replicated = behaviours.slice(known.behaviours).map((behaviour) => replicas.behaviourOf(behaviour));
    return () => {
      behaviours.splice(known.behaviours, Infinity, ...replicated);
      signals.splice(known.signals);
      design.gates.rewrite(replicas.inLanes);
    };
  });
}
