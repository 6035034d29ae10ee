/** Lemmas so common that asking the solver for each in turn would be a waste. */
import { all, eq, implies, le, mod, not, subterms, TRUE, ZERO, type Term } from "../../../logic/index.js";
import { areDisjoint, countOf, intersection, type Bits } from "../samples/bits.js";
import type { Table } from "../samples/table.js";
import type { Counters } from "./counters.js";
import type { Features } from "./features.js";
import { distance } from "./rings.js";

export interface Seed {
  readonly claim: Term;
  /** Whether it is the strongest of many alike that the samples allow, so that a weaker one may be the true one. */
  readonly isHunch: boolean;
}

const MAX_FLAGS = 100;
/** Fewer samples than this show nothing. */
const MIN_SUPPORT = 12;

/** The implications from flags to `conclusions` that hold under a premise and follow from no two others. */
function implications(
  premise: Term,
  flags: readonly Term[],
  conclusions: readonly Term[],
  table: Table,
): [Term, Term][] {
  const literals = flags.flatMap((flag) => [flag, not(flag)]);
  const rowsOf = (literal: Term): Bits => intersection(table.where(premise), table.where(literal));
  const isContingent = (literal: Term): boolean =>
    [literal, not(literal)].every((each) => countOf(rowsOf(each)) >= MIN_SUPPORT);
  const targets = [...literals, ...conclusions].filter(isContingent);
  const implied = new Map(
    literals.filter(isContingent).map((a) => {
      const rows = rowsOf(a);
      return [a, new Set(targets.filter((b) => b !== a && areDisjoint(rows, table.where(not(b)))))] as const;
    }),
  );
  const isStrict = (a: Term, b: Term): boolean => implied.get(a)?.has(b) === true && !implied.get(b)?.has(a);
  return [...implied].flatMap(([a, ends]) =>
    [...ends]
      .filter((b) => ![...ends].some((middle) => isStrict(a, middle) && isStrict(middle, b)))
      .map((b): [Term, Term] => [a, b]),
  );
}

/** That each copy of a pointer lags behind the register that it copies. */
function lags({ rings }: Counters): Term[] {
  return rings.flatMap(({ size, sources, pointers }) =>
    [...sources].flatMap(([copy, source]) => {
      let origin = source;
      for (let i = 0; i < sources.size; i++) origin = sources.get(origin) ?? origin;
      const isChain = origin !== source && [copy, source, origin].every((pointer) => pointers.includes(pointer));
      return isChain ? [le(distance(copy, source, size), distance(copy, origin, size))] : [];
    }),
  );
}

/** Where one generic must divide another, a counter may well move in multiples of it. */
export function multiples(legal: Term, { numbers }: Features): Term[] {
  const divisors = subterms([legal]).flatMap(({ op, args }) => (op === "mod" && args[1].op === "var" ? [args[1]] : []));
  const counters = numbers.filter(({ op }) => op === "var");
  return divisors.flatMap((divisor) => counters.map((counter) => eq(mod(counter, divisor), ZERO)));
}

/** Each holds in all samples. */
export function seedsOf(
  { flags, phases, numbers }: Features,
  counters: Counters,
  equations: readonly Term[],
  table: Table,
): Seed[] {
  const holds = (lemma: Term): boolean => table.share(not(lemma)) === 0;
  /** With no more premise than it needs. */
  const guarded = (lemma: Term): Term[] => [lemma, implies(all(phases), lemma)].filter(holds).slice(0, 1);
  const zeros = numbers.filter(({ op }) => op === "var").map((number) => eq(number, ZERO));
  const pairs = [...new Set([TRUE, all(phases)])].flatMap((premise) =>
    implications(premise, flags.slice(0, MAX_FLAGS), zeros, table),
  );
  const hunches = new Set(pairs.flatMap(([a, b]) => guarded(implies(a, b))));
  const claims = new Set([...hunches, ...[...lags(counters), ...equations].flatMap(guarded)]);
  return [...claims].map((claim) => ({ claim, isHunch: hunches.has(claim) }));
}
