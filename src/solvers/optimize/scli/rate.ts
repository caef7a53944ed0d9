import { BITS_PER_DIGIT, fail, isList, requireInteger, tabulate } from "../../../base/index.js";
import type { Complex, OrderedField, RealField } from "../../../field/types.js";
import { isBelow, largestOf, realRoot } from "../../../methods/common/ordered.js";
import { requireElement, requireOrdered, requireRealField } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { eigenvalues } from "../../../methods/linear/eigenvalues.js";
import { identity, log2Size, type Matrix, requireSquare } from "../../../methods/linear/matrix.js";
import { addMatrices, multiplyMatrices, scaleMatrix } from "../../../methods/linear/matrix-arithmetic.js";
import { norm } from "../../../methods/linear/norm.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { polynomialRoots } from "../../../methods/roots/polynomial-roots.js";
import type { Curvatures } from "../curvatures.js";
import { goldenSectionIterates } from "../golden-section.js";
import { MAX_MEMORY, requireScheme, requireSpectrum, type ScliScheme } from "./design.js";
import { requireMatrices, scliCompanion, type ScliMatrices } from "./matrices.js";

/** Places at which a range of curvatures is sampled, before the highest is refined. */
const SAMPLES = 64;

function largestModulus<T>(F: RealField<T>, values: readonly Complex<T>[]): T {
  const moduli = values.map(({ re, im }) => norm(F, [re, im]));
  return largestOf(F, moduli);
}

/**
 * The factor by which a scheme shrinks the error at each step, on a quadratic with the given eigenvalues;
 * it diverges unless that is below 1. For `{ mu, L }` it is the worst over that range, found by sampling.
 *
 * It is the rate of the coefficients as they are. Rounding them splits a p-fold root, and so moves the
 * rate by the p-th root of the rounding.
 */
export function scliRate<T>(F: RealField<T>, scheme: ScliScheme<T>, spectrum: Vector<T> | Curvatures<T>): T {
  requireRealField(F, "a rate");
  requireScheme(F, scheme);
  function radius(curvature: T): T {
    const lower = Array.from(scheme.a, (a, j) => F.neg(F.add(F.mul(a, curvature), scheme.b[j])));
    const roots = polynomialRoots(F, [...lower, F.one]);
    if (roots.reason !== "converged")
      fail("unsupported", `the roots of the scheme ended as "${roots.reason}"`);
    const zeros = roots.value.map(({ value }) => value);
    return largestModulus(F, zeros);
  }
  if (isList(spectrum)) {
    requireVector(F, "spectrum", spectrum as Vector<T>);
    return largestOf(F, (spectrum as Vector<T>).map(radius));
  }
  const { mu, L } = (spectrum ?? {}) as { mu: T; L: T };
  requireSpectrum(F, { mu, L });
  const places = tabulate(SAMPLES + 1, (k) => F.add(mu, F.mul(F.sub(L, mu), F.from(k / SAMPLES))));
  const radii = places.map(radius);
  const highest = largestOf(F, radii);
  const k = radii.indexOf(highest);
  const [from, to] = [places[Math.max(k - 1, 0)], places[Math.min(k + 1, SAMPLES)]];
  if (!isBelow(F, from, to)) return highest;
  const peak = [...goldenSectionIterates(F, (curvature) => F.neg(radius(curvature)), from, to)].at(-1);
  return largestOf(F, [highest, radius(peak ?? from)]);
}

/**
 * The least root radius |r^(1/p) − 1| of a real monic polynomial of degree p whose value at 1 is r ≥ 0.
 * For r < 0 it is 1, which is never attained.
 */
export function rootRadiusBound<T>(F: OrderedField<T>, r: T, degree: number): T {
  requireOrdered(F);
  requireElement(F, "r", r);
  requireInteger("degree", degree, 1, MAX_MEMORY);
  return isBelow(F, r, F.zero) ? F.one : F.abs(F.sub(realRoot(F, r, degree), F.one));
}

/** Whether a linear iteration reaches the minimiser of a quadratic, and how fast. */
export interface ScliAnalysis<T> {
  /** The spectral radius of the companion matrix. */
  readonly rate: T;
  /** Whether ΣC[j] = I + N·A, to three quarters of the digits: then the minimiser is a fixed point. */
  readonly isConsistent: boolean;
  /** Whether it reaches the minimiser from every start: it is consistent, and its rate is below 1. */
  readonly converges: boolean;
  /** What the real eigenvalues of −N·A allow as a rate, for any consistent C that commute with A. */
  readonly rateBound: T;
  /** ρ/(1 − ρ) and 1/(1 − ρ), between which lie the steps that shrink the error e-fold. Only if it converges. */
  readonly steps?: readonly [least: T, most: T];
}

/** How an iteration behaves on the quadratic with Hessian A. For random matrices, give their expectations. */
export function scliAnalysis<T>(F: RealField<T>, A: Matrix<T>, matrices: ScliMatrices<T>): ScliAnalysis<T> {
  requireRealField(F, "a rate");
  requireSquare(F, "A", A);
  requireMatrices(F, matrices, A.length);
  const { C, N } = matrices;
  const rate = largestModulus(F, eigenvalues(F, scliCompanion(F, matrices)));
  const pull = scaleMatrix(F, F.neg(F.one), multiplyMatrices(F, N, A));
  const minusIdentity = scaleMatrix(F, F.neg(F.one), identity(F, A.length));
  const defect = [...C, pull].reduce((sum, block) => addMatrices(F, sum, block), minusIdentity);
  const size = Math.max(0, ...C.map((block) => log2Size(F, block)));
  const isConsistent = log2Size(F, defect) <= size - 0.75 * F.digits * BITS_PER_DIGIT;
  const real = eigenvalues(F, pull).filter(({ im }) => F.isZero(im));
  const rateBound = largestOf(F, [F.zero, ...real.map(({ re }) => rootRadiusBound(F, re, C.length))]);
  const converges = isConsistent && isBelow(F, rate, F.one);
  if (!converges) return { rate, isConsistent, converges, rateBound };
  const most = F.div(F.one, F.sub(F.one, rate));
  return { rate, isConsistent, converges, rateBound, steps: [F.mul(rate, most), most] };
}
