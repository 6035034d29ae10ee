import type { Table } from "../../logic/index.js";
import type { Word } from "./dialect.js";

/** An array as compiled code describes it: nothing is written until the step is taken. */
export type Draft =
  | Memory
  | { readonly base: Draft; readonly index: Word; readonly element: Word }
  | { readonly fill: Word }
  | { readonly at: (index: Word) => Word };

/** A sparse array, so that its length costs nothing. */
export class Memory {
  constructor(
    readonly fill: Word,
    readonly cells = new Map<Word, Word>(),
  ) {}

  static of({ fill, cells }: Table, word: (value: bigint) => Word): Memory {
    return new Memory(word(fill), new Map([...cells].map(([index, element]) => [word(index), word(element)])));
  }

  read(index: Word): Word {
    return this.cells.get(index) ?? this.fill;
  }

  /** Performs the stores of a draft, whatever their base. */
  write(draft: Draft): void {
    if (!("base" in draft)) return;
    this.write(draft.base);
    if (draft.element === this.fill) this.cells.delete(draft.index);
    else this.cells.set(draft.index, draft.element);
  }

  /** A new memory with the contents from which the stores of `draft` start, unless this one is that. */
  baseOf(draft: Draft, indexes: () => readonly Word[]): Memory {
    if (draft instanceof Memory) return draft === this ? this : new Memory(draft.fill, new Map(draft.cells));
    if ("base" in draft) return this.baseOf(draft.base, indexes);
    if ("fill" in draft) return new Memory(draft.fill);
    return new Memory(this.fill, new Map(indexes().map((index) => [index, draft.at(index)])));
  }

  toTable(): Table {
    const cells = [...this.cells].map(([index, element]) => [BigInt(index), BigInt(element)] as const);
    return { fill: BigInt(this.fill), cells: new Map(cells) };
  }
}

export interface ArraySlot {
  readonly slot: number;
  indexes(): readonly Word[];
}

/** Gives each array its next value. All copies are made before any memory is written. */
export function writeAll(arrays: readonly ArraySlot[], slots: unknown[], draftOf: (slot: number) => Draft): void {
  const bases = arrays.map(({ slot, indexes }) => (slots[slot] as Memory).baseOf(draftOf(slot), indexes));
  arrays.forEach(({ slot }, i) => {
    bases[i].write(draftOf(slot));
    slots[slot] = bases[i];
  });
}
