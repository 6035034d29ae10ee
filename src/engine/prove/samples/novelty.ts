import type { StateVariable } from "../../../automaton/automaton.js";
import type { Slot } from "../../simulate/compile.js";

const MAX_TRAITS = 112;
const SMALL_RANGE = 16;

type Trait = (slots: readonly Slot[]) => boolean;

/** Yes-or-no questions about a state: its flags, which numbers are zero or equal to their neighbours, and small counts. */
function traitsOf(states: readonly StateVariable[]): Trait[] {
  const slotsOf = (sort: string): number[] => [...states.keys()].filter((slot) => states[slot].variable.sort === sort);
  const numbers = slotsOf("int");
  const above =
    (slot: number, limit: number): Trait =>
    (slots) =>
      (slots[slot] as number) > limit;
  const thresholds = (slot: number): Trait[] => {
    const [min, max] = [Number(states[slot].variable.min), Number(states[slot].variable.max)];
    return max - min <= SMALL_RANGE
      ? Array.from({ length: max - min }, (_, i) => above(slot, min + i))
      : [above(slot, 0)];
  };
  const equalities = numbers.slice(1).map(
    (slot, i): Trait =>
      (slots) =>
        slots[slot] === slots[numbers[i]],
  );
  return [...slotsOf("bool").map((slot) => above(slot, 0)), ...numbers.flatMap(thresholds), ...equalities].slice(
    0,
    MAX_TRAITS,
  );
}

/**
 * Tells the states in which three traits meet for the first time. Going on from those reaches the corners of a
 * protocol, such as its slowest handshake, which plain random runs miss.
 */
export class Novelty {
  private readonly traits: readonly Trait[];
  private readonly words: number;
  /** For each two answers, the answers that were seen with both. */
  private readonly seen: Int32Array;
  /** Of the state last shown: `2 * trait` for no and `2 * trait + 1` for yes. */
  private readonly answers: Int32Array;
  private readonly mask: Int32Array;

  constructor(states: readonly StateVariable[]) {
    this.traits = traitsOf(states);
    const { length } = this.traits;
    this.words = Math.ceil(length / 16);
    this.seen = new Int32Array(4 * length * length * this.words);
    this.answers = new Int32Array(length).fill(-1);
    this.mask = new Int32Array(this.words);
  }

  /** A hash of all answers about the state last shown. */
  get situation(): number {
    return this.mask.reduce((hash, word) => Math.imul(hash ^ word ^ (hash >>> 15), 0x01000193), 0);
  }

  /** Notes a state, and tells whether it is novel. */
  show(slots: readonly Slot[]): boolean {
    const { traits, answers, mask } = this;
    const changed: number[] = [];
    mask.fill(0);
    for (let i = 0; i < traits.length; i++) {
      const answer = 2 * i + (traits[i](slots) ? 1 : 0);
      if (answers[i] !== answer) changed.push((answers[i] = answer));
      mask[answer >> 5] |= 1 << answer;
    }
    // Any three answers that did not change were noted with the state before.
    const isNovel = changed.some((answer) => this.note(answer));
    if (isNovel) for (const answer of answers) this.note(answer);
    return isNovel;
  }

  private note(answer: number): boolean {
    const { answers, mask, seen, words } = this;
    let fresh = 0;
    for (let i = 0; i < answers.length; i++) {
      const at = (2 * answers.length * answer + answers[i]) * words;
      // The order of the other two does not matter, so the words before this answer's own are left out.
      for (let word = answers[i] >> 5; word < words; word++) {
        fresh |= mask[word] & ~seen[at + word];
        seen[at + word] |= mask[word];
      }
    }
    return fresh !== 0;
  }
}
