import { BITS_PER_DIGIT, fail, log2Sum, tabulate } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import { pade, type PadeApproximant } from "../../methods/approximate/pade.js";
import { differentiatePolynomial, evaluatePolynomial } from "../../methods/polynomial/arithmetic.js";
import { expSinh } from "../../methods/quadrature/double-exponential.js";
import { dyadic } from "../../number/dyadic.js";
import { integerFactorial } from "../../number/integer.js";
import type { TermList } from "./terms.js";
import type { Approximate, TableEstimate } from "./types.js";
import { zerosOf } from "./zeros.js";

/** The cost grows with the cube of the terms, so later ones are not used. */
export const MOST_BOREL_TERMS = 80;
const LEAST_TERMS = 6;
const DIGITS = 36;
/** The shares of the terms from which approximants are made: the late ones give the error, the early ones test it. */
const [LATE_SHARES, EARLY_SHARES] = [
  [1, 0.97, 0.93, 0.85, 0.77, 0.7],
  [0.5, 0.4, 0.33],
];
/** Approximants that creep towards the sum are some way from it still. */
const LOG2_SAFETY = 2;
/** The late approximants must be this many bits closer than the early; more if B is entire, and its integral may diverge. */
const [CLOSING_BITS, ENTIRE_CLOSING_BITS] = [1, 4];
const MOST_ORDER = 8;

/** One approximant's integral. The error is that of the quadrature, and the ambiguity from its poles. */
interface Attempt extends Approximate {
  readonly count: number;
  /** Where the path of integration meets them. */
  readonly poles: readonly number[];
}

/**
 * The Borel sum ∫₀^∞ e⁻ᵗ·B(tᵐ) dt, where Padé approximants continue B(x) = Σ termₖ·xᵏ/(mk)!, and m is 1 unless the
 * terms grow like a higher power of k!. Fails as `unsupported` where a singularity of B lies on the path.
 *
 * @see S. Graffi, V. Grecchi and B. Simon, Phys. Lett. B 32 (1970), 631–634.
 */
export function borelSum(terms: TermList): TableEstimate {
  const length = Math.min(terms.length, MOST_BOREL_TERMS);
  if (length < LEAST_TERMS) fail("unsupported", `${length} terms are too few: give ${LEAST_TERMS} at least`);
  const F = bigfloat(Math.min(terms.F.digits, 100) + length);
  const power = factorialPower(terms, length);
  const order = power > 1 && power < MOST_ORDER ? Math.ceil(power - 0.4) : 1;
  const attempt = (count: number, excess: number, shake: (row: number) => number = () => 0): Attempt => {
    const coefficients = tabulate(count, (k) => {
      const noise = dyadic(BigInt(shake(k)), Math.ceil(terms.log2Noise(k)));
      return F.div(F.add(terms.term(k), noise), F.from(integerFactorial(order * k)));
    });
    const below = Math.floor((count - 1 + excess) / 2);
    return {
      count,
      ...laplace(
        F,
        pade(F, coefficients, count - 1 - below, below, { check: terms.check }),
        order,
        terms.check,
      ),
    };
  };
  const countsAt = (shares: number[]): number[] => [
    ...new Set(shares.map((share) => Math.max(2, Math.floor(share * length)))),
  ];
  const all = countsAt(LATE_SHARES).flatMap((count, i) => [
    attempt(count, 1),
    ...(i < 2 ? [attempt(count, count % 2 ? 2 : 0)] : []),
  ]);
  requireClearPath(all);

  // A pole beside a zero is a defect of one approximant. Those that it spoils most are left out.
  const typical = all.map(({ log2Error }) => log2Error).sort((a, b) => a - b)[all.length >> 1];
  const late = all.filter(({ log2Error }) => log2Error <= typical + 8);
  const [best] = late;
  const distance = ({ value }: Attempt): number => F.log2Abs(F.sub(value, best.value));
  const spread = Math.max(...late.map(distance));
  const shaken = [() => 1, (k: number) => (k % 2 ? -1 : 1)].map((shake) =>
    distance(attempt(best.count, 1, shake)),
  );
  const floor = log2Sum(Math.max(typical, best.log2Error), Math.max(...shaken)) + 1;
  const early = Math.max(...countsAt(EARLY_SHARES).map((count) => distance(attempt(count, 1))));
  const log2Error = log2Sum(spread + LOG2_SAFETY, floor);
  if (
    spread > Math.max(early - (power > 0.5 ? CLOSING_BITS : ENTIRE_CLOSING_BITS), floor + 2) ||
    !(log2Error < Math.max(F.log2Abs(best.value), ...tabulate(2, (k) => F.log2Abs(terms.term(k)))))
  )
    fail(
      "unsupported",
      "the Borel–Padé approximants do not close in on a value; give more terms or more digits",
    );
  const method = `Borel–Padé summation of ${length} terms${order > 1 ? `, divided by (${order}k)!` : ""}`;
  return { value: best.value, log2Error, method };
}

/** The m for which the terms grow like k!ᵐ. The largest of neighbouring terms stands for them. */
function factorialPower({ F, term }: TermList, length: number): number {
  const ends = [1, 2, 3].map((third) => length - 1 - (3 - third) * Math.floor(length / 3));
  const peaks = ends.map((end) =>
    tabulate(Math.min(3, end + 1), (i) => end - i).reduce((a, b) =>
      F.log2Abs(term(b)) > F.log2Abs(term(a)) ? b : a,
    ),
  );
  const bend = (size: (k: number) => number): number =>
    (size(peaks[2]) - size(peaks[1])) / (peaks[2] - peaks[1]) -
    (size(peaks[1]) - size(peaks[0])) / (peaks[1] - peaks[0]);
  return bend((k) => F.log2Abs(term(k))) / bend((k) => F.log2Abs(F.from(integerFactorial(k))));
}

/** A pole this near the positive axis, as a share of its distance, is on it: a double pole splits into such a pair. */
const NEAR_AXIS = 0.02;
const LOG2_CANCELLED = -16;

function laplace(
  F: RealField<BigFloat>,
  approximant: PadeApproximant<BigFloat>,
  order: number,
  check: () => void,
): Omit<Attempt, "count"> {
  const { numerator, denominator } = approximant;
  const onPath = zerosOf(denominator, 20, check).filter(
    ({ re, im }) => Math.abs(F.toNumber(im)) < NEAR_AXIS * F.toNumber(re),
  );
  const poles = onPath.map(({ re }) => F.toNumber(re) ** (1 / order));
  const slope = differentiatePolynomial(F, denominator);
  // Going above or below a pole changes the integral by π times its residue.
  const ambiguities = onPath.map(({ re }, i) => {
    const residue =
      F.log2Abs(evaluatePolynomial(F, numerator, re)) - F.log2Abs(evaluatePolynomial(F, slope, re));
    return 2 + residue - (order - 1) * Math.log2(poles[i]) - poles[i] * Math.LOG2E;
  });
  const ambiguity = ambiguities.reduce(log2Sum, -Infinity);
  const R = bigfloat(DIGITS + 8);
  const integrand = (t: BigFloat): BigFloat =>
    R.mul(R.exp(R.neg(t)), approximant.at(R.pow(t, R.from(order))) ?? R.zero);
  // A pole that a zero all but cancels comes from the rounding of the terms.
  const rise = differentiatePolynomial(F, numerator);
  const isUncancelled = (x: BigFloat): boolean =>
    F.log2Abs(evaluatePolynomial(F, numerator, x)) >
    F.log2Abs(F.mul(x, evaluatePolynomial(F, rise, x))) + LOG2_CANCELLED;
  const places = Number.isFinite(ambiguity) ? { places: -ambiguity / BITS_PER_DIGIT } : {};
  const outcome = expSinh(R, integrand, R.zero, { digits: DIGITS, ...places, maxSteps: 7, check });
  const value = (outcome.reason === "converged" ? outcome.value : outcome.best) ?? R.zero;
  const rounding = (outcome.log10Norm - DIGITS) * BITS_PER_DIGIT;
  return {
    value,
    poles: poles.filter((_, i) => isUncancelled(onPath[i].re)),
    log2Error: [ambiguity, outcome.log10Error * BITS_PER_DIGIT, rounding].reduce(log2Sum),
  };
}

/** A pole that most approximants have in about one place stands for a singularity. */
function requireClearPath(attempts: readonly Attempt[]): void {
  const sharers = (pole: number): number =>
    attempts.filter(({ poles }) => poles.some((other) => Math.abs(other - pole) < 0.1 * pole)).length;
  const shared = attempts
    .flatMap(({ poles }) => poles)
    .filter((pole) => sharers(pole) > 0.7 * attempts.length);
  if (shared.length === 0) return;
  const place = Number(Math.min(...shared).toPrecision(3));
  fail(
    "unsupported",
    `the Borel transform has a pole on the path of integration, near t = ${place}, so the series has no Borel sum`,
  );
}
