import { fail, unless } from "../../base/index.js";
import type { Complex, ComplexField, RealField } from "../../field/types.js";
import { log2Unit } from "../../methods/common/rounding.js";
import { powerOfTwo } from "../../methods/common/sizes.js";
import { solveLinear } from "../../methods/linear/solve.js";
import { vectors } from "../../methods/linear/vector.js";

/** y = g(y, z) to first order. Its rows may be combined, in all members alike. */
export interface FirstOrder<T> {
  /** g − y. */
  readonly residual: readonly Complex<T>[];
  /** I − ∂g/∂y. */
  readonly matrix: readonly (readonly Complex<T>[])[];
  /** ∂g/∂z. */
  readonly drift: readonly Complex<T>[];
  /** Ones. */
  readonly load: readonly Complex<T>[];
}

/**
 * The self-consistent equation of a spectrum. Above the real axis just one solution has all its parts in
 * the upper half-plane, and on the axis at most one has, so a solution found by any route verifies itself.
 */
export interface SelfConsistency<T> {
  readonly F: RealField<T>;
  readonly C: ComplexField<T>;
  /** A bound on the spectrum. */
  readonly reach: T;
  /** The solution, roughly, for a z that is far from the spectrum. */
  asymptote(z: Complex<T>): Complex<T>[];
  linearize(z: Complex<T>, y: readonly Complex<T>[]): FirstOrder<T>;
}

export interface Solution<T> {
  readonly y: readonly Complex<T>[];
  /** False on the real axis outside the support, where y is real. */
  readonly isComplex: boolean;
}

/** An imaginary part is believed once it is this many bits larger than its last change. */
const MARGIN_BITS = 4;

/** The solution at z, in the closed upper half-plane, if Newton's method reaches it from the guess. */
export function solveFrom<T>(
  equation: SelfConsistency<T>,
  z: Complex<T>,
  guess: readonly Complex<T>[],
  isRough = false,
): Solution<T> | undefined {
  const { F, C } = equation;
  const [V, unit] = [vectors(C), log2Unit(F)];
  const height = (y: readonly Complex<T>[]): number => vectors(F).log2Abs(y.map(({ im }) => im));
  let [y, previous] = [guess, Infinity];
  for (let k = 0; k < 16 + 2 * Math.log2(F.digits); k++) {
    const local = unless(["undefined"], () => equation.linearize(z, y));
    const step = local && solveChecked(C, local.matrix, local.residual);
    if (!step) return undefined;
    y = y.map((part, i) => C.add(part, step[i]));
    const size = V.log2Abs(step) - V.log2Abs(y);
    const isNoise = size <= unit + 3 || (size > previous - 1 && size < unit / 2);
    // The step after this one would be about step³/previous².
    const isLast = k > 0 && size < unit / 2 && 3 * size - 2 * previous < unit - 10;
    const isComplex = height(y) > height(step) + MARGIN_BITS;
    if (isComplex && (isNoise || isLast || (isRough && V.log2Abs(step) < height(y) - 2 * MARGIN_BITS))) {
      const isBelow = F.isZero(z.im) && F.compare(y[0].im, F.zero) < 0;
      const upper = isBelow ? y.map(C.conjugate) : y;
      return upper.every(({ im }) => F.compare(im, F.zero) > 0) ? { y: upper, isComplex } : undefined;
    }
    if (isNoise && F.isZero(z.im))
      return isStable(equation, local) ? { y: y.map(({ re }) => C.of(re)), isComplex } : undefined;
    if (!isNoise && k >= 3 && size >= previous) return undefined;
    previous = size;
  }
  return undefined;
}

/** The solution at z, in the closed upper half-plane: from the guess, or else down a vertical line from far above. */
export function solveAt<T>(
  equation: SelfConsistency<T>,
  z: Complex<T>,
  guess?: readonly Complex<T>[],
): Solution<T> {
  const direct = guess && solveFrom(equation, z, guess);
  if (direct) return direct;
  const { F, C } = equation;
  let height = F.mul(F.from(4), F.add(equation.reach, F.add(F.abs(z.re), z.im)));
  let y: readonly Complex<T>[] = equation.asymptote(C.of(z.re, height));
  // Each step divides the height by 2^stride.
  for (let k = 0, stride = 2; k < 2000 + 20 * F.digits && stride > 2 ** -12; k++) {
    const lower = F.mul(height, stride < 1 ? F.from(1 - stride / 2) : powerOfTwo(F, -stride));
    const isThere = F.compare(lower, z.im) <= 0;
    const found = solveFrom(equation, isThere ? z : C.of(z.re, lower), y, !isThere);
    if (found && isThere) return found;
    stride = found ? Math.min(2 * stride, 16) : stride / 2;
    if (found) [y, height] = [found.y, lower];
    const log2Closeness = F.log2Abs(height) - F.log2Abs(F.isZero(z.re) ? equation.reach : z.re);
    const arrived = found && log2Closeness < 0 ? solveFrom(equation, z, y) : undefined;
    if (arrived) return arrived;
    // Only at an edge, to within rounding, is the solution still undecided this close to the axis.
    if (log2Closeness < log2Unit(F) + (found ? 0 : 2 * MARGIN_BITS) && !F.isZero(z.re))
      return F.isZero(z.im) ? { y: y.map(({ re }) => C.of(re)), isComplex: false } : { y, isComplex: true };
  }
  return fail(
    "unsupported",
    `rounding hides the spectrum at ${F.format(z.re, 6)}; use more digits than ${F.name} has`,
  );
}

/** dy/dz at a solution; `undefined` at an edge. */
export function velocity<T>(
  equation: SelfConsistency<T>,
  z: Complex<T>,
  y: readonly Complex<T>[],
): Complex<T>[] | undefined {
  const { matrix, drift } = equation.linearize(z, y);
  return solveChecked(equation.C, matrix, drift);
}

/** On the real axis ∂g/∂y has no negative entry, and the true solution is the one at which it contracts. */
function isStable<T>({ F, C }: SelfConsistency<T>, { matrix, load }: FirstOrder<T>): boolean {
  const response = solveChecked(C, matrix, load);
  return response?.every(({ re }) => F.compare(re, F.zero) > 0) ?? false;
}

function solveChecked<T>(
  C: ComplexField<T>,
  matrix: FirstOrder<T>["matrix"],
  rhs: readonly Complex<T>[],
): Complex<T>[] | undefined {
  if (![rhs, ...matrix].every((row) => row.every((entry) => C.log2Abs(entry) < Infinity))) return undefined;
  if (rhs.length === 1) return C.isZero(matrix[0][0]) ? undefined : [C.div(rhs[0], matrix[0][0])];
  return unless(["unsupported"], () => solveLinear(C, matrix, rhs, { allowNoisyPivots: true }));
}
