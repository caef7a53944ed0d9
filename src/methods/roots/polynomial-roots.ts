import {
  badArgument,
  BITS_PER_DIGIT,
  type Interruptible,
  log2Sum,
  requireInteger,
} from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import { complex } from "../../field/complex.js";
import { type Rational, rational } from "../../field/rational.js";
import { MAX_DIGITS } from "../../field/through-balls.js";
import type { Complex, OrderedField } from "../../field/types.js";
import * as D from "../../number/dyadic.js";
import { type Ratio, simplestBetween } from "../../number/ratio.js";
import { withoutOverflow } from "../common/checked.js";
import { isEnclosing, roundsAbsolutely } from "../common/kinds.js";
import { requireCall, requireElement } from "../common/requirements.js";
import type { Outcome } from "../iterate/driver.js";
import { trimPolynomial } from "../polynomial/arithmetic.js";
import type { RootDisc } from "./aberth.js";
import { factorsByMultiplicity } from "./multiplicities.js";
import { type Effort, type ExactPolynomial, simpleRoots } from "./simple-roots.js";

/** One distinct root of a polynomial. */
export interface PolynomialRoot<T> {
  /** For real coefficients, `im` is exactly 0 at a real root, and the others come in exact pairs. */
  readonly value: Complex<T>;
  readonly multiplicity: number;
  /** log₁₀ of a bound on the distance from `value` to the root. */
  readonly log10Error: number;
}

/** Options of `polynomialRoots`. */
export interface PolynomialRootOptions extends Interruptible {
  /** Digits of each root, against its modulus. Default: all that the field holds, and 30 in an exact field. */
  readonly digits?: number;
  /** The most sweeps over the roots. Default: 5000. */
  readonly maxSteps?: number;
}

const MAX_DEGREE = 5000;
const GUARD_DIGITS = 6;

/**
 * The distinct roots of p, by real and then imaginary part. F is the real field of the answer's
 * parts; each coefficient, constant first, is an element of F or a `{ re, im }` of two.
 *
 * The coefficients count as exact, and the work is done at whatever precision they need, so the
 * multiplicities are exact and the errors are bounds. Rounding a coefficient beforehand splits a
 * multiple root, and can move any root far: to avoid that, use `rational`, where each part is the
 * simplest fraction within its error.
 */
export function polynomialRoots<T>(
  F: OrderedField<T>,
  p: readonly (T | Complex<T>)[],
  options: PolynomialRootOptions = {},
): Outcome<PolynomialRoot<T>[]> {
  requireCall(F, options);
  const exact = exactCoefficients(F, p);
  const { digits = F.digits < Infinity ? Math.max(F.digits, 1) : 30, maxSteps = 5000, check } = options;
  if (!(digits > 0 && digits <= MAX_DIGITS)) badArgument("digits", digits, `from 1 to ${MAX_DIGITS}`);
  requireInteger("maxSteps", maxSteps, 1);
  const effort: Effort = { sweeps: 0, maxSweeps: maxSteps, check };

  const zeros = exact.findIndex(({ re, im }) => re.n !== 0n || im.n !== 0n);
  const origin = { value: { re: F.zero, im: F.zero }, multiplicity: zeros, log10Error: -Infinity };
  const roots: PolynomialRoot<T>[] = zeros > 0 ? [origin] : [];
  let isComplete = true;
  for (const { factor, multiplicity } of factorsByMultiplicity(exact.slice(zeros), options)) {
    const { discs, isDone } = simpleRoots(factor, digits + GUARD_DIGITS, effort);
    isComplete &&= isDone;
    for (const disc of discs) {
      const { value, log2Error } = inField(F, isDone ? disc : { ...disc, log2Radius: -Infinity });
      roots.push({ value, multiplicity, log10Error: isDone ? log2Error / BITS_PER_DIGIT : Infinity });
    }
  }
  roots.sort(({ value: z }, { value: w }) => F.compare(z.re, w.re) || F.compare(z.im, w.im));
  const counts = { log10Error: Math.max(...roots.map((root) => root.log10Error)), steps: effort.sweeps };
  if (!isComplete) return { reason: "budget", best: roots, ...counts };
  const isHeld = roots.every((root) => holdsDigits(F, root, options.digits ?? digits - 1));
  return isHeld
    ? { reason: "converged", value: roots, ...counts }
    : { reason: "stalled", best: roots, ...counts };
}

function exactCoefficients<T>(F: OrderedField<T>, p: readonly (T | Complex<T>)[]): ExactPolynomial {
  if (typeof F?.compare !== "function" || isEnclosing(F))
    badArgument(
      "the field",
      F?.name,
      "float64, bigfloat, decimal, fixed or rational, also for complex coefficients",
    );
  if (!Array.isArray(p)) badArgument("p", p, "an array of coefficients, constant first");
  const part = (x: T, k: number): Rational => {
    requireElement(F, `p[${k}]`, x);

    const { num, den } = F.toRatio(x);
    return rational.fromRatio(num, den);
  };
  const coefficients = Array.from(p, (c, k) =>
    typeof c === "object" && c !== null && "im" in c
      ? { re: part(c.re, k), im: part(c.im, k) }
      : { re: part(c, k), im: rational.zero },
  );
  const trimmed = trimPolynomial(complex(rational), coefficients);
  if (trimmed.length === 0) badArgument("p", 0, "a nonzero polynomial");
  requireInteger("the degree", trimmed.length - 1, 0, MAX_DEGREE);
  return trimmed;
}

const COARSE = /* @__PURE__ */ bigfloat(15);

/** The element of complex(F) that stands for a disc, and how far it can be from any point of the disc. */
function inField<T>(
  F: OrderedField<T>,
  { centre, log2Radius }: RootDisc<BigFloat>,
): { value: Complex<T>; log2Error: number } {
  const radius = log2Radius > -Infinity ? D.dyadic(1n, Math.ceil(log2Radius)) : D.NOUGHT;
  const simplest = (x: BigFloat): Ratio =>
    simplestBetween(
      D.toRatio(D.add(x, D.neg(radius), D.width(x) + 64)),
      D.toRatio(D.add(x, radius, D.width(x) + 64)),
    );
  let log2Error = log2Radius;
  const [re, im] = [centre.re, centre.im].map((x) => {
    if (D.log2Abs(x) <= log2Radius) {
      log2Error = log2Sum(log2Error, D.log2Abs(x));
      return F.zero;
    }
    const found = D.toRatio(x);
    const chosen = F.digits === Infinity ? simplest(x) : found;
    const part = withoutOverflow(F, "a root", F.fromRatio(chosen.num, chosen.den));
    const { num, den } = F.toRatio(part);
    const moved = COARSE.fromRatio(num * found.den - found.num * den, den * found.den);
    log2Error = log2Sum(log2Error, COARSE.log2Abs(moved));
    return part;
  });
  // A bit to spare covers the rounding of the logarithms, and of whoever checks them.
  return { value: { re, im }, log2Error: log2Error + 0.125 };
}

/** False where F cannot hold the digits: too many were asked for, or the root underflows. */
function holdsDigits<T>(
  F: OrderedField<T>,
  { value, log10Error }: PolynomialRoot<T>,
  digits: number,
): boolean {
  const size = Math.max(F.log2Abs(value.re), F.log2Abs(value.im)) / BITS_PER_DIGIT;
  return log10Error <= (roundsAbsolutely(F) ? Math.max(size, 0) : size) - digits + 0.1;
}
