const double = /* @__PURE__ */ new Float64Array([1]);
const words = /* @__PURE__ */ new Int32Array(double.buffer);
/** Which word holds the sign and the exponent: that depends on the processor. */
const HIGH = words[0] === 0 ? 1 : 0;

/** The e with 2^(e−1) ≤ |x| < 2^e, for a normal double x. */
export function exponentOf(x: number): number {
  double[0] = x;
  return ((words[HIGH] >> 20) & 0x7ff) - 1022;
}

const POWERS = new Float64Array(2098);
for (let i = 0, power = Number.MIN_VALUE; i < POWERS.length; i++, power *= 2) POWERS[i] = power;

/** 2ⁿ for an integer n: exact, else 0 or Infinity. */
export function twoTo(n: number): number {
  return n < -1074 ? 0 : n > 1023 ? Infinity : POWERS[n + 1074];
}
