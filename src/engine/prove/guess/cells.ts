/** Finds where in a memory a register's word is kept, as a linear form over the counters. */
import type { StateVariable } from "../../../automaton/automaton.js";
import { add, eq, linear, ite, lt, ZERO, select, sub, type Term } from "../../../logic/index.js";
import { lengthOf } from "../system.js";
import { membersOf, spread } from "../samples/bits.js";
import type { Table } from "../samples/table.js";

const MAX_SIGHTINGS = 150;
const MAX_OFFSET = 4;
const MAX_FORMS = 3;
const MIN_COVER = 0.45;
const MIN_SHARE = 0.1;

/** A row in which exactly one cell holds the word. */
interface Sighting {
  readonly row: number;
  readonly index: number;
  readonly length: number;
}

interface Form {
  readonly terms: readonly Term[];
  readonly signs: readonly number[];
}

function sightingsOf(array: Term, word: Term, length: Term, premise: Term, table: Table): Sighting[] {
  const [words, lengths, memories] = [table.column(word), table.column(length), table.memories(array)];
  // In a very short memory all forms look alike.
  const shortest = lengths.some((cells) => cells > 2) ? 3 : 2;
  const sightings = spread(membersOf(table.where(premise)), 10 * MAX_SIGHTINGS).flatMap((row) => {
    const places = [...memories[row].cells].filter(([, element]) => element === words[row]);
    if (places.length !== 1 || lengths[row] < shortest || memories[row].fill === words[row]) return [];
    return [{ row, index: Number(places[0][0]), length: Number(lengths[row]) }];
  });
  // Narrow words meet by chance.
  const telling = sightings.filter(({ row }) => words[row] > 3);
  return spread(telling.length > sightings.length / 8 ? telling : sightings, MAX_SIGHTINGS);
}

/** All signed sums of up to three terms. */
function formsOver(terms: readonly Term[], most: number): Form[] {
  const forms: Form[] = [{ terms: [], signs: [] }];
  for (const term of terms) {
    for (const { terms, signs } of forms.filter((form) => form.terms.length < most)) {
      forms.push(...[1, -1].map((sign) => ({ terms: [...terms, term], signs: [...signs, sign] })));
    }
  }
  return forms;
}

/** For each sighting, how far the word is from where the form points, the shorter way round. */
function offsetsOf({ terms, signs }: Form, sightings: readonly Sighting[], table: Table): number[] {
  const columns = terms.map((term) => table.column(term));
  return sightings.map(({ row, index, length }) => {
    let gap = index;
    for (let i = 0; i < columns.length; i++) gap -= signs[i] * Number(columns[i][row]);
    return gap - length * Math.round(gap / length);
  });
}

/** Cheaper for a solver than `mod`, and the same within one length of the array. */
const wrap = (x: Term, length: Term): Term => ite(lt(x, ZERO), add(x, length), ite(lt(x, length), x, sub(x, length)));

function histogram(offsets: readonly number[]): number[] {
  const counts = new Array<number>(2 * MAX_OFFSET + 1).fill(0);
  for (const gap of offsets) if (Math.abs(gap) <= MAX_OFFSET) counts[gap + MAX_OFFSET]++;
  return counts;
}

/** Conditions `memory(position) = word` that often hold under a premise. */
export function cellConditions(
  memory: StateVariable,
  word: Term,
  premise: Term,
  counters: readonly Term[],
  table: Table,
): Term[] {
  if (!memory.indexes) return [];
  const { low } = memory.indexes;
  const length = lengthOf(memory);
  let sightings = sightingsOf(memory.variable, word, length, premise, table);
  const least = Math.max(4, MIN_SHARE * sightings.length);
  const forms = formsOver(counters, counters.length <= 8 ? 3 : 2);
  const conditions: Term[] = [];
  for (let found = 0; found < MAX_FORMS && sightings.length >= least; found++) {
    const merits = forms.map(
      (form) => Math.max(...histogram(offsetsOf(form, sightings, table))) * (1 - 0.05 * form.terms.length),
    );
    const best = forms[merits.indexOf(merits.reduce((a, b) => Math.max(a, b)))];
    const offsets = offsetsOf(best, sightings, table);
    const counts = histogram(offsets);
    const most = Math.max(...counts);
    const hits = counts.reduce((sum, count) => sum + (count < most / 8 ? 0 : count));
    if (most < least || hits < MIN_COVER * sightings.length) break;
    for (const [i, count] of counts.entries()) {
      if (count < most / 8) continue;
      const position = linear(BigInt(i - MAX_OFFSET), best.terms, best.signs.map(BigInt));
      const wrapped = add(low, wrap(sub(position, low), length));
      conditions.push(...[position, wrapped].map((at) => eq(select(memory.variable, at), word)));
    }
    sightings = sightings.filter((_, i) => counts[offsets[i] + MAX_OFFSET] !== most);
  }
  return conditions;
}
