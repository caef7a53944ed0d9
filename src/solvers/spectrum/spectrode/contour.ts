import { badArgument, BITS_PER_DIGIT, fail, log2Sum } from "../../../base/index.js";
import { complex } from "../../../field/complex.js";
import type { Complex, RealField } from "../../../field/types.js";
import type { Interval } from "../../../methods/approximate/interval.js";
import { smaller } from "../../../methods/common/ordered.js";
import { requireElement } from "../../../methods/common/requirements.js";
import { log2Rounding, nearlyAllDigits } from "../../../methods/common/rounding.js";
import { drive, type Estimate, type StoppingOptions } from "../../../methods/iterate/driver.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import type { Integration } from "../../../methods/quadrature/integration.js";
import { solveAt } from "../continuation.js";
import { settledNearZero } from "../expectation.js";
import type { Workspace } from "../workspace.js";
import type { PopulationLaw } from "./law.js";
import type { SourceLaw } from "./population.js";

/** A smooth closed curve: its point z and the derivative dz at each angle from 0 to 2π. */
export type Path<T> = (angle: T) => { readonly z: Complex<T>; readonly dz: Complex<T> };

/** Options of `contourIntegral` and `statisticMean`. */
export interface ContourOptions<T> extends StoppingOptions {
  /**
   * The ends of a circle's diameter on the real axis, or a path; either must avoid the support. Default: a
   * counterclockwise oval around the support with |arg z| ≤ 1, or at a ratio of 1 a circle that also holds 0.
   */
  readonly contour?: Interval<T> | Path<T>;
}

const FIRST_NODES = 16;

/** ∮ integrand(z, u) dz by the trapezoid rule, which doubles its digits with its nodes. The integrand works in the workspace. */
export function aroundSupport<T>(
  F: RealField<T>,
  space: Workspace<T>,
  population: SourceLaw<T>,
  law: PopulationLaw<T>,
  integrand: (z: Complex<T>, u: Complex<T>) => Complex<T>,
  options: ContourOptions<T>,
): Integration<Complex<T>> {
  const { F: W, C } = population;
  const path = pathOf(F, space, law.support(), options);
  let [evaluations, log2Norm] = [0, Infinity];
  const turn = W.mul(W.from(2), W.pi());

  function* estimates(): Generator<Estimate<Complex<T>> | undefined> {
    let [total, sizes] = [C.zero, -Infinity];
    let previous: Complex<T> | undefined;
    for (let count = FIRST_NODES; ; count *= 2) {
      const step = W.div(turn, W.from(count));
      // Each node starts Newton's method for the next.
      let u: Complex<T> | undefined;
      for (let k = previous ? 1 : 0; k < count; k += previous ? 2 : 1) {
        options.check?.();
        const { z, dz } = path(W.mul(step, W.from(k)));
        if (C.isZero(z)) fail("invalid", "the contour must not pass through 0");
        const mirror = W.compare(z.im, W.zero) < 0 ? C.conjugate : (w: Complex<T>) => w;
        u = solveAt(population, mirror(z), u && [u]).y[0];
        const term = C.mul(integrand(z, mirror(u)), dz);
        evaluations++;
        if (!(C.log2Abs(term) < Infinity)) return yield undefined;
        [total, sizes] = [C.add(total, term), log2Sum(sizes, C.log2Abs(term))];
      }
      const value = C.mul(total, C.of(step));
      log2Norm = sizes + W.log2Abs(step);
      const log2Error = previous ? C.log2Abs(C.sub(value, previous)) : Infinity;
      yield { value: space.lowerComplex(value), log2Error, log2Floor: log2Rounding(F, log2Norm) + 1 };
      previous = value;
    }
  }

  const defaults = {
    digits: nearlyAllDigits(F),
    minSteps: 3,
    maxSteps: 9 + Math.ceil(Math.log2(F.digits / 15 + 1)),
  };
  const outcome = drive(complex(F), estimates(), options, defaults);
  const log10Norm = log2Norm / BITS_PER_DIGIT;
  return settledNearZero(F, { ...outcome, evaluations, log10Norm }, log10Norm, options);
}

function pathOf<T>(
  F: RealField<T>,
  space: Workspace<T>,
  support: readonly Interval<T>[],
  { contour }: ContourOptions<T>,
): Path<T> {
  const { W, raise, lower, raiseComplex } = space;
  const C = complex(F);
  if (typeof contour === "function")
    return (angle) => {
      const point = contour(lower(angle));
      requireElement(C, "the contour's z", point?.z);
      requireElement(C, "the contour's dz", point.dz);
      return { z: raiseComplex(point.z), dz: raiseComplex(point.dz) };
    };
  const [low, high] = [support[0][0], support[support.length - 1][1]];
  if (contour === undefined)
    return W.isZero(low) ? circle(W, W.div(high, W.from(-4)), W.mul(high, W.from(1.25))) : oval(W, low, high);
  requireVector(F, "contour", contour, 2);
  const [left, right] = contour.map(raise);
  if (W.compare(left, right) >= 0) badArgument("contour", contour, "two ascending points");
  for (const x of [left, right])
    if (W.isZero(x) || support.some(([a, b]) => W.compare(a, x) <= 0 && W.compare(x, b) <= 0))
      badArgument("a crossing of the contour", F.format(lower(x)), "outside the support, and not 0");
  return circle(W, left, right);
}

function ellipse<T>(F: RealField<T>, centre: T, across: T, up: T): Path<T> {
  return (angle) => {
    const [cos, sin] = [F.cos(angle), F.sin(angle)];
    return {
      z: { re: F.add(centre, F.mul(across, cos)), im: F.mul(up, sin) },
      dz: { re: F.neg(F.mul(across, sin)), im: F.mul(up, cos) },
    };
  };
}

function circle<T>(F: RealField<T>, left: T, right: T): Path<T> {
  const radius = F.div(F.sub(right, left), F.from(2));
  return ellipse(F, F.add(left, radius), radius, radius);
}

/** An ellipse in log z with its foci at the ends: unlike a circle, it stays clear of 0 however small the lower end is. */
function oval<T>(F: RealField<T>, low: T, high: T): Path<T> {
  const C = complex(F);
  const focus = F.div(F.log(F.div(high, low)), F.from(2));
  const up = smaller(F, focus, F.one);
  const exponent = ellipse(F, focus, F.sqrt(F.add(F.mul(focus, focus), F.mul(up, up))), up);
  return (angle) => {
    const point = exponent(angle);
    const z = C.mul(C.of(low), C.exp(point.z));
    return { z, dz: C.mul(z, point.dz) };
  };
}
