/** The tokens in one file; this bounds the parser's memory. */
export const MAX_TOKENS = 400_000;

/** Parentheses, statements and declarations inside one another, all counted together. */
export const MAX_NESTING = 200;

/** The depth of an expression's tree, in which a chain such as `a xor b xor c` has one level for each operator. */
export const MAX_EXPRESSION_DEPTH = 1000;

/** The characters of a bit string once expanded, as in `4096x"0"`. */
export const MAX_BIT_STRING_LENGTH = 1 << 20;

/** The digits of a number, and its exponent. */
export const MAX_NUMBER_DIGITS = 4096;
