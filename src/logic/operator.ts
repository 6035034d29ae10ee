/**
 * A vector of width `n` is an integer in `[0, 2**n)`. An operator that takes `n` may rely on its operands being so.
 * `integers.ts` defines the operators on values.
 */
export type Operator =
  | "const" // `value`; a boolean is 0 or 1
  | "var" // `name`
  | "not"
  | "and"
  | "or"
  | "xor"
  | "ite" // condition, then, else; of any sort
  | "le" // a linear form with no constant, a constant
  | "eq" // the same
  | "sum" // `value` plus `coefficients` times `args`
  | "mul"
  | "div" // rounds down
  | "mod" // has the sign of the divisor
  | "pow2"
  | "bitlen"
  | "slice" // x, lowest bit, width, n
  | "concat" // high part, low part, width of the low part
  | "bitand" // x, y, n
  | "bitor"
  | "bitxor"
  | "gray" // x, n
  | "ungray"
  | "reverse"
  | "ones"
  | "select" // an array variable, index
  | "store" // array, index, element
  | "lambda"; // the element at `INDEX`
