import { lengthInBits } from "../logic/index.js";

/** A seeded source of random choices, so that a search can be repeated. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** In `[0, 1)`. */
  fraction(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (Math.imul(this.state, 0x2545f491) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Both ends included. */
  between(low: bigint, high: bigint): bigint {
    const size = high - low + 1n;
    if (size <= 1n << 24n) return low + BigInt(this.below(Number(size)));
    let bits = 0n;
    for (let needed = lengthInBits(size) + 8n; needed > 0n; needed -= 24n) {
      bits = (bits << 24n) | BigInt(this.below(2 ** 24));
    }
    return low + (bits % size);
  }
}
