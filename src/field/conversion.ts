import { Arithmetic } from "../number/arithmetic.js";
import type { Ball } from "../number/ball.js";
import * as D from "../number/dyadic.js";
import { readNumeral } from "../number/ratio.js";
import type { Real } from "../number/real.js";

const COARSE = /* @__PURE__ */ new Arithmetic(64);

/** The midpoint of x rounded to `digits` significant digits. */
export function formatExact(x: Real, digits: number): string {
  return COARSE.format(x, digits);
}

export function ballOfText(text: string, bits: number): Ball {
  const R = new Arithmetic(bits);
  return R.ball(R.fromNumeral(readNumeral(text)));
}

export function nearestDouble(num: bigint, den: bigint): number {
  if (den === 0n) return Number(num) / 0;
  // Halfway between the two bounds lies on the same side of every tie as the quotient does.
  const [low, high] = ([-1, 1] as const).map((way) => D.divide(D.dyadic(num), D.dyadic(den), 64, way));
  return D.toNumber(D.scale(D.add(low, high, 128), -1));
}

/** An estimate of log₂|x| from its text in exponential notation. */
export function log2OfExponential(text: string): number {
  const [significand, tens] = text.split("e");
  return Math.log2(Math.abs(Number(significand))) + Number(tens) * Math.log2(10);
}
