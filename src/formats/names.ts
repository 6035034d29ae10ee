import type { Term } from "../logic/index.js";

const MAX_LENGTH = 60;

/** Text that is safe in a comment of any format: one line of ASCII that cannot continue onto the next. */
export function commentText(text: string): string {
  return text.replace(/[^ -~]|[\\?%]|(?<=\*)\/|(?<=\/)\*/gu, (character) =>
    [...Buffer.from(character)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );
}

function identifier(name: string): string {
  const words =
    name
      .replaceAll("2 ** ", "pow2 ")
      .replaceAll(" - ", " minus ")
      .replaceAll(" + ", " plus ")
      .match(/[A-Za-z0-9]+/g) ?? [];
  const text = words.join("_").slice(0, MAX_LENGTH);
  return /^[A-Za-z]/.test(text) ? text : `v${text}`;
}

/** Gives each variable an identifier of its own that is as near to its name as the format allows. */
export class Names {
  private readonly taken: Set<string>;
  private readonly given = new Map<Term, string>();
  private temporaries = 0;

  /** `reserved` has the format's words, with spaces between them. */
  constructor(
    reserved: string,
    private readonly styled: (identifier: string) => string = (text) => text,
  ) {
    this.taken = new Set(reserved.split(/\s+/));
  }

  /** An identifier that nothing else has. */
  fresh(name: string): string {
    const stem = this.styled(identifier(name));
    let text = stem;
    for (let count = 1; this.taken.has(text); count++) text = `${stem}_${count}`;
    this.taken.add(text);
    return text;
  }

  /** An identifier for an intermediate result. */
  temporary(): string {
    return this.fresh(`t${++this.temporaries}`);
  }

  readonly of = (variable: Term): string => {
    const text = this.given.get(variable) ?? this.fresh(variable.name);
    this.given.set(variable, text);
    return text;
  };

  /** The identifiers so far that differ from their names, each with that name. */
  changed(): [string, string][] {
    return [...this.given].flatMap(([{ name }, text]): [string, string][] => (name === text ? [] : [[text, name]]));
  }
}
