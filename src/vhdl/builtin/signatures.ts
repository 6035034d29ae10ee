/** The notation in which the built-in subprograms are listed. */
import type { BuiltinSubprogram, Subtype } from "../typed/index.js";
import * as types from "./types.js";

/**
 * Names, parameter names and profiles, each separated by spaces. A profile has one letter a parameter, then `>` and
 * the letter of the result. A parameter whose name ends in `?` has a default.
 */
export type Row = readonly [names: string, parameters: string, profiles: string];

export type Letters = Readonly<Record<string, Subtype>>;

const COMMON_LETTERS: Letters = {
  B: types.BOOLEAN,
  I: types.INTEGER,
  N: types.NATURAL,
  P: types.POSITIVE,
  R: types.REAL,
  D: types.TIME,
  G: types.STRING,
  L: types.STD_ULOGIC,
  V: types.STD_ULOGIC_VECTOR,
  b: types.BIT,
  v: types.BIT_VECTOR,
  i: types.UNIVERSAL_INTEGER,
  r: types.UNIVERSAL_REAL,
};

export const LOGICAL = "and or nand nor xor xnor";
export const ORDERING = "< <= > >=";
export const RELATIONAL = `= /= ${ORDERING}`;
export const MATCHING = "?= ?/= ?< ?<= ?> ?>=";
export const SHIFTS = "sll srl sla sra rol ror";

export const namesOf = ([names]: Row): string[] => names.split(" ");

/** The subprograms called `name` among the rows. */
export function overloadsIn(
  rows: readonly Row[],
  name: string,
  home: string,
  letters: Letters = {},
): BuiltinSubprogram[] {
  const subtypeOf = (letter: string): Subtype => letters[letter] ?? COMMON_LETTERS[letter];
  return rows
    .filter((row) => namesOf(row).includes(name))
    .flatMap(([, parameterNames, profiles]) =>
      profiles.split(" ").map((profile): BuiltinSubprogram => {
        const [inputs, result] = profile.split(">");
        const names = parameterNames.split(" ");
        const parameters = [...inputs].map((letter, at) => ({
          name: names[at].replace("?", ""),
          subtype: subtypeOf(letter),
          optional: names[at].endsWith("?"),
        }));
        return { kind: "builtin", name, package: home, parameters, result: subtypeOf(result).type };
      }),
    );
}
