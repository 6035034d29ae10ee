/** Exact integer operations. They give the term operators their meaning. */

/** The limits of a 32-bit `integer`. */
export const INTEGER_HIGH = 2n ** 31n - 1n;
export const INTEGER_LOW = -(2n ** 31n);

/** The widest vector whose value is ever computed. */
export const MAX_BITS = 1n << 22n;

/** A value needs more than `MAX_BITS` bits. */
export class TooLarge extends Error {}

export const magnitude = (x: bigint): bigint => (x < 0n ? -x : x);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

/** Rounds down. Division by zero gives 0. */
export function floorDiv(x: bigint, by: bigint): bigint {
  if (by === 0n) return 0n;
  const quotient = x / by;
  return x % by !== 0n && x < 0n !== by < 0n ? quotient - 1n : quotient;
}

/** Has the sign of the divisor, like VHDL's `mod`. Modulo zero gives `x`. */
export const floorMod = (x: bigint, by: bigint): bigint => x - by * floorDiv(x, by);

/** A negative exponent counts as 0, as the length of a null vector does. */
export function powerOfTwo(exponent: bigint): bigint {
  if (exponent > MAX_BITS) throw new TooLarge(`2**${exponent} is too large to compute`);
  return exponent <= 0n ? 1n : 1n << exponent;
}

/** The number of binary digits of `x`; 0 where `x <= 0`. */
export const lengthInBits = (x: bigint): bigint => (x <= 0n ? 0n : BigInt(x.toString(2).length));

export const isPowerOfTwo = (x: bigint): boolean => x > 0n && (x & (x - 1n)) === 0n;

export function bitsOf(x: bigint, low: bigint, width: bigint): bigint {
  const shifted = low > 0n ? x >> low : x;
  return shifted >= 0n && width > MAX_BITS ? shifted : shifted & (powerOfTwo(width) - 1n);
}

export const toGray = (x: bigint): bigint => (x <= 0n ? 0n : x ^ (x >> 1n));

export function fromGray(code: bigint): bigint {
  let x = code <= 0n ? 0n : code;
  for (let shift = 1n; x >> shift > 0n; shift *= 2n) x ^= x >> shift;
  return x;
}

export const onesIn = (x: bigint): bigint => (x <= 0n ? 0n : BigInt(x.toString(2).replaceAll("0", "").length));

export function reverseBits(x: bigint, width: bigint): bigint {
  const digits = bitsOf(x, 0n, width);
  if (digits === 0n) return 0n;
  return BigInt(`0b${[...digits.toString(2)].reverse().join("")}`) * powerOfTwo(width - lengthInBits(digits));
}
