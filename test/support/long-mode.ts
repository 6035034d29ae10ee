/** A seeded test runs a quick slice, or COUNT cases from SEED on. */
import { afterAll } from "vitest";

const { SEED = "0", COUNT } = process.env;

export const isLongMode = COUNT !== undefined;

/** `share` scales COUNT for a test whose cases cost much more or less than the others'. */
export const seedsOf = (quick: number, share = 1): number[] =>
  Array.from({ length: isLongMode ? Math.ceil(Number(COUNT) * share) : quick }, (_, index) => Number(SEED) + index);

/** Prints in the long mode only. */
export function log(line: string): void {
  if (isLongMode) process.stdout.write(`${line}\n`);
}

/** Gives a function that counts events. The long mode prints the counts after the file's tests. */
export function counter(title: string): (...events: string[]) => void {
  const counts = new Map<string, number>();
  afterAll(() => [...counts].sort().forEach(([event, count]) => log(`${title}: ${count} ${event}`)));
  return (...events) => events.forEach((event) => counts.set(event, (counts.get(event) ?? 0) + 1));
}
