/** The operators of terms as C functions on 64 bits, each after those that it calls. */
export const C_FUNCTIONS: Readonly<Record<string, string>> = {
  op_add: "(word a, word b) { word r; if (__builtin_add_overflow(a, b, &r)) too_large(); return r; }",
  op_mul: "(word a, word b) { word r; if (__builtin_mul_overflow(a, b, &r)) too_large(); return r; }",
  op_div:
    "(word a, word b) { return b == 0 ? 0 : b == -1 ? op_mul(a, b) : a / b - (a % b != 0 && (a < 0) != (b < 0)); }",
  op_mod: "(word a, word b) { return b == 0 ? a : b == -1 ? 0 : a % b + (a % b != 0 && (a < 0) != (b < 0) ? b : 0); }",
  op_pow2: "(word n) { if (n > 62) too_large(); return n <= 0 ? 1 : 1LL << n; }",
  op_bitlen: "(word x) { word n = 0; for (; x > 0; x /= 2) n++; return n; }",
  op_slice:
    "(word x, word low, word n) { x = low > 62 ? -(x < 0) : op_div(x, op_pow2(low)); return n > 62 && x >= 0 ? x : op_mod(x, op_pow2(n)); }",
  op_concat: "(word high, word low, word n) { return op_add(op_mul(high, op_pow2(n)), low); }",
  op_gray: "(word x) { return x <= 0 ? 0 : x ^ (x >> 1); }",
  op_ungray: "(word x) { word r = 0; for (; x > 0; x /= 2) r ^= x; return r; }",
  op_reverse:
    "(word x, word n) { word r = 0; for (x = op_slice(x, 0, n); x > 0; x /= 2) r += x % 2 * op_pow2(--n); return r; }",
  op_ones: "(word x) { word n = 0; for (; x > 0; x /= 2) n += x % 2; return n; }",
};

/** How many operands the function of an operator takes. */
export function arityOf(name: string): number {
  return C_FUNCTIONS[name].split(")")[0].split(",").length;
}

/** The definitions of the functions that the code calls, directly or not. */
export function functionsFor(code: string): string[] {
  return Object.entries(C_FUNCTIONS).reduceRight<string[]>(
    (later, [name, rest]) =>
      [code, ...later].some((text) => text.includes(`${name}(`)) ? [`static word ${name}${rest}`, ...later] : later,
    [],
  );
}
