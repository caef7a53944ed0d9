import { badArgument, BITS_PER_DIGIT, log2Sum, unless } from "../../../base/index.js";
import { type BigFloat, bigfloat } from "../../../field/bigfloat.js";
import type { OrderedField } from "../../../field/types.js";
import { GUARD_DIGITS } from "../../../methods/common/guard.js";
import { converted } from "../../../methods/common/ordered.js";
import { requireCall, requireOrdered, requireRange } from "../../../methods/common/requirements.js";
import { stepOfSize } from "../../../methods/common/sizes.js";
import { toleranceOf } from "../../../methods/common/tolerance.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../../../methods/iterate/driver.js";
import type { Iterates } from "../../../methods/iterate/sequence.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { mapEntries, type Matrix, requireMatrix } from "../../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { simplestBetween } from "../../../number/ratio.js";
import { projectOnBall } from "../proximal.js";
import {
  type PairProblem,
  type RegressionOptions,
  solveBySplitting,
  splittingIterates,
  type SplittingOptions,
} from "./splitting.js";

/** An operator that is known at some points: images[i] belongs to points[i]. */
export interface OperatorSamples<T> {
  readonly points: Matrix<T>;
  readonly images: Matrix<T>;
}

function requireSamples<T>(
  F: OrderedField<T>,
  samples: OperatorSamples<T>,
  contraction: T,
  least: number,
): void {
  requireOrdered(F);
  requireMatrix(F, "points", samples?.points);
  if (samples.points.length < least)
    badArgument("the number of points", samples.points.length, `at least ${least}`);
  requireMatrix(F, "images", samples.images, { rows: samples.points.length });
  requireRange(F, "contraction", contraction, "in (0, 1)");
}

/** (ζ·‖x − y‖)². */
function squaredReach<T>(F: OrderedField<T>, contraction: T, x: Vector<T>, y: Vector<T>): T {
  const V = vectors(F);
  const reach = V.scale(contraction, V.sub(x, y));
  return V.dot(reach, reach);
}

function pairProblem<T>(F: OrderedField<T>, samples: OperatorSamples<T>, contraction: T): PairProblem<T> {
  requireSamples(F, samples, contraction, 2);
  const { points, images } = samples;
  const [V, half] = [vectors(F), F.fromRatio(1n, 2n)];
  const radii = points.map((x, j) =>
    points.slice(0, j).map((y) => F.div(squaredReach(F, contraction, x, y), F.from(4))),
  );
  return {
    observed: images,
    project(i, j, first, second) {
      const middle = V.scale(half, V.add(first, second));
      const drawn = projectOnBall(F, first, middle, radii[j][i]);
      return drawn === first ? [first, second] : [drawn, V.sub(V.add(middle, middle), drawn)];
    },
  };
}

/**
 * Operator regression: the images nearest to the given ones, in least squares, that come from a map with
 * ‖tᵢ − tⱼ‖ ≤ contraction·‖xᵢ − xⱼ‖. It asks for two thirds of the field's digits; a pass costs ℓ² vectors.
 * In an exact field it asks for 20 digits, and gives the simplest fractions within them.
 */
export function fitOperator<T>(
  F: OrderedField<T>,
  samples: OperatorSamples<T>,
  contraction: T,
  options: RegressionOptions<T> = {},
): Outcome<OperatorSamples<T>> {
  requireCall(F, options);
  const problem = pairProblem(F, samples, contraction);
  const toFit = (images: Matrix<T>): OperatorSamples<T> => ({ points: samples.points, images });
  if (F.digits < Infinity) return solveBySplitting(F, problem, options, toFit);
  // An irrational projection is an error here, and no fault of the caller's.
  const brief = { ...options, maxSteps: Math.min(options.maxSteps ?? EXACT_PASSES, EXACT_PASSES) };
  const exact = unless(["invalid"], () => solveBySplitting(F, problem, brief, toFit));
  return exact?.reason === "converged" ? exact : fitByFloats(F, samples, contraction, options);
}

/** Fractions lengthen with every pass, so an exact field takes only this many, and then asks for that many digits. */
const [EXACT_PASSES, EXACT_FIELD_DIGITS] = [8, 20];

/** The fit in binary floats, with each entry as the simplest fraction within its error. */
function fitByFloats<T>(
  F: OrderedField<T>,
  { points, images }: OperatorSamples<T>,
  contraction: T,
  options: RegressionOptions<T>,
): Outcome<OperatorSamples<T>> {
  const { digits = EXACT_FIELD_DIGITS, penalty = F.one, relaxation = F.one } = options;
  const G = bigfloat(Math.ceil(Math.max(digits, options.places ?? 0)) + GUARD_DIGITS);
  const raise = (x: T): BigFloat => converted(F, G, x);
  const samples = { points: mapEntries(points, raise), images: mapEntries(images, raise) };
  const settings = { ...options, digits, penalty: raise(penalty), relaxation: raise(relaxation) };
  const outcome = fitOperator(G, samples, raise(contraction), settings);
  const slack = stepOfSize(
    G,
    outcome.log10Error < Infinity ? outcome.log10Error * BITS_PER_DIGIT : -Infinity,
  );
  function lower(x: BigFloat): T {
    const { num, den } = simplestBetween(G.toRatio(G.sub(x, slack)), G.toRatio(G.add(x, slack)));
    return F.fromRatio(num, den);
  }
  const lowered = (fit: OperatorSamples<BigFloat>): OperatorSamples<T> => ({
    points,
    images: mapEntries(fit.images, lower),
  });
  const log10Error = outcome.log10Error + Math.log10(1 + Math.sqrt(images.length * images[0].length));
  return outcome.reason === "converged"
    ? { ...outcome, log10Error, value: lowered(outcome.value) }
    : { ...outcome, log10Error, best: outcome.best && lowered(outcome.best) };
}

/** The iterates behind `fitOperator`: all the images, end to end. They can rest and then go on. */
export function operatorRegressionIterates<T>(
  F: OrderedField<T>,
  samples: OperatorSamples<T>,
  contraction: T,
  options: SplittingOptions<T> = {},
): Iterates<Vector<T>> {
  requireCall(F, options);
  return splittingIterates(F, pairProblem(F, samples, contraction), options);
}

/** Options of `interpolateOperator`. */
export interface OperatorInterpolationOptions<T> extends Pick<StoppingOptions, "maxSteps" | "check"> {
  /** The guess from which to start. Default: the image of the nearest point. */
  readonly start?: Vector<T>;
  /** The result may miss a ball by 10^−places. Default: a quarter of the field's digits, against the largest radius. */
  readonly places?: number;
  /** @deprecated Use `places`. This is the same bound, as an element of the field. */
  readonly tolerance?: T;
}

/**
 * An image for a new point x that keeps a fitted operator a contraction: it lies in each ball of centre
 * images[i] and radius contraction·‖x − points[i]‖. There are many such; cyclic projections find one near
 * the start. `log10Error` is how far it may lie outside a ball. Two balls that are apart are `"infeasible"`.
 */
export function interpolateOperator<T>(
  F: OrderedField<T>,
  fit: OperatorSamples<T>,
  contraction: T,
  x: Vector<T>,
  options: OperatorInterpolationOptions<T> = {},
): Outcome<Vector<T>, "infeasible"> {
  requireCall(F, options);
  const [tolerance, { start, maxSteps, check }] = [toleranceOf(F, options, "places"), options];
  requireSamples(F, fit, contraction, 1);
  const { points, images } = fit;
  requireVector(F, "x", x, points[0].length);
  if (start !== undefined) requireVector(F, "start", start, images[0].length);
  if (tolerance !== undefined) requireRange(F, "tolerance", tolerance, "positive");
  const V = vectors(F);
  const squares = points.map((point) => squaredReach(F, contraction, x, point));
  const radii = squares.map((square) => F.log2Abs(square) / 2);
  const allowed =
    tolerance === undefined ? Math.max(...radii) - (F.digits * BITS_PER_DIGIT) / 4 : F.log2Abs(tolerance);
  const areApart = (i: number, j: number): boolean =>
    V.log2Abs(V.sub(images[i], images[j])) > log2Sum(log2Sum(radii[i], radii[j]), allowed + 1) + 1e-9;
  if (radii.some((_, i) => radii.slice(0, i).some((__, j) => areApart(i, j))))
    return { reason: "infeasible", best: undefined, log10Error: Infinity, steps: 0 };

  function* cycles(): Generator<Estimate<Vector<T>>> {
    for (let value = start ?? images[radii.indexOf(Math.min(...radii))]; ;) {
      // The point has been in every ball, so it misses none by more than its whole path.
      let path = -Infinity;
      for (const [i, center] of images.entries()) {
        const next = projectOnBall(F, value, center, squares[i]);
        [value, path] = [next, log2Sum(path, V.log2Abs(V.sub(next, value)))];
      }
      yield { value, log2Error: path, log2Floor: -Infinity };
    }
  }
  const places = -allowed / BITS_PER_DIGIT;
  return drive(V, cycles(), { places, maxSteps, check }, { digits: Infinity, maxSteps: 20_000 });
}
