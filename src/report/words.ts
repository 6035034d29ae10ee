/** With thousands separators, whatever the locale. */
export const grouped = (count: bigint | number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** `1 cycle`, `1,023 cycles`. */
export function counted(count: bigint | number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${Number(count) === 1 ? singular : plural}`;
}

/** `a, b and c`. With a limit, the rest are counted. */
export function listed(items: readonly string[], limit = Infinity): string {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** A user's text must not break a line of ours, nor send a terminal commands. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");

/** The text as one word of a shell's command. */
export function shellWord(text: string): string {
  if (/^[\w+,./:=@-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** The text as a string of Graphviz. */
export const dotString = (text: string): string =>
  `"${oneLine(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;

export const shortened = (text: string, limit: number): string =>
  text.length > limit ? `${text.slice(0, limit)}...` : text;

/** The names, with the repeats numbered from 2 so that no two are equal. */
export function distinctNames(names: readonly string[], numbered: (name: string, copy: number) => string): string[] {
  const taken = new Set<string>();
  for (const name of names) {
    let candidate = name;
    for (let copy = 2; taken.has(candidate); copy++) candidate = numbered(name, copy);
    taken.add(candidate);
  }
  return [...taken];
}
