import { badArgument, fail, integerPower, requireInteger, sumOf, tabulate } from "../../../base/index.js";
import type { OrderedField, RealField } from "../../../field/types.js";
import { withoutOverflow } from "../../../methods/common/checked.js";
import { requireElement, requireOrdered, requireRange } from "../../../methods/common/requirements.js";
import {
  evaluatePolynomial,
  multiplyPolynomials,
  scalePolynomial,
  subtractPolynomials,
} from "../../../methods/polynomial/arithmetic.js";
import { MAX_CONSTRAINED_ORDER } from "./constrained.js";
import { type OptimalRate, optimalRate, type OptimalRateOptions } from "./constrained-optimum.js";

/** Weights of ℓ₁ norm `bound` can shrink the residual of a linear cycle by the factor `rate`. */
export interface RateKnot<T> {
  readonly bound: T;
  readonly rate: T;
}

/** How far a problem and its solver are from the linear, exact case. */
export interface CertificateOptions<T> {
  /** α: the Lipschitz constant of the map's nonlinear part. Default: 0. */
  readonly nonlinearity?: T;
  /** For gradient steps, in place of α: η‖∇f(x₀)‖/L², with η the Lipschitz constant of the Hessian. */
  readonly gradientNonlinearity?: T;
  /** δ: by how much ‖Rc‖ misses its minimum, as a share of the first residual. Default: 0. */
  readonly suboptimality?: T;
  /** As in `knots`. */
  readonly count?: number;
}

/** Facts about ρ̃(C), the least maximum on [0, ρ] of a polynomial of degree k with p(1) = 1 and ‖p‖₁ ≤ C. */
export interface ConstrainedRates<T> {
  /** p_ε, the Chebyshev polynomial of [−ε, ρ] scaled to 1 at 1, with its ℓ₁ norm and its maximum there. */
  chebyshev(epsilon: T): RateKnot<T> & { readonly coefficients: readonly T[] };
  /** ρ·tan²(π/4k): up to this ε, p_ε attains ρ̃. Needs a field with functions. */
  optimalUpTo(): T;
  /** By rising bound: plain iteration, C₀, p_ε for `count` (default 3) halvings of ε from ρ, and ε = 0. */
  knots(count?: number): RateKnot<T>[];
  /** An upper bound on ρ̃(bound), from the lines through those knots. Exact up to C₀ and from the last knot on. */
  upperBound(bound: T, count?: number): T;
  /** The cruder bound from the one line through the first knot and the last. */
  chordBound(bound: T): T;
  /** ρ̃(bound) itself, between two close ends. */
  optimum(bound: T, options?: OptimalRateOptions): OptimalRate<T>;
  /** A factor by which one extrapolation is sure to shrink the residual: `upperBound` + 3αkC + δ. */
  certificate(bound: T, options?: CertificateOptions<T>): T;
  /** The values of the two options below which the certificate at a knot beats the ρᵏ of plain iteration. */
  thresholds(knot: RateKnot<T>): { readonly nonlinearity: T; readonly gradientNonlinearity: T };
}

const MAX_KNOTS = 200;

/**
 * What constrained Anderson acceleration of order k guarantees on a map that contracts by ρ and whose linear
 * part is symmetric, with its spectrum in [0, ρ]. Exact in an exact field, but for `optimum`.
 *
 * @see M. Barré, A. Taylor and A. d'Aspremont, arXiv:2010.15482, §2 to §4.
 */
export function constrainedRates<T>(F: OrderedField<T>, rho: T, order: number): ConstrainedRates<T> {
  requireOrdered(F);
  requireElement(F, "rho", rho);
  if (F.compare(rho, F.zero) <= 0 || F.compare(rho, F.one) >= 0)
    badArgument("rho", F.format(rho), "in (0, 1)");
  requireInteger("order", order, 1, MAX_CONSTRAINED_ORDER);
  const two = F.from(2);
  const plainRate = integerPower(F, rho, order);
  const drift = (bound: T): T => F.mul(F.from(3 * order), bound);

  function requireNonNegative(name: string, x: T): void {
    requireElement(F, name, x);
    if (F.compare(x, F.zero) < 0) badArgument(name, F.format(x), "at least 0");
  }

  function chebyshev(epsilon: T): ReturnType<ConstrainedRates<T>["chebyshev"]> {
    requireNonNegative("epsilon", epsilon);
    const width = F.add(rho, epsilon);
    const argument = [F.div(F.sub(epsilon, rho), width), F.div(two, width)];
    // The value at 1 has its own recurrence: as the sum of the coefficients it would cancel.
    const [p, [peak]] = [argument, [evaluatePolynomial(F, argument, F.one)]].map((x) =>
      chebyshevOf(F, x, order),
    );
    const rate = F.div(F.one, withoutOverflow(F, "the Chebyshev polynomial", peak));
    const coefficients = scalePolynomial(F, rate, p);
    const bound = withoutOverflow(F, "the Chebyshev polynomial", sumOf(F, coefficients.map(F.abs)));
    return { coefficients, bound, rate };
  }

  function knots(count = 3): RateKnot<T>[] {
    requireInteger("count", count, 0, MAX_KNOTS);
    const rest = F.sub(two, plainRate);
    const listed = [
      { bound: F.one, rate: plainRate },
      { bound: F.div(F.add(two, plainRate), rest), rate: F.div(plainRate, rest) },
    ];
    // At order 1 the second knot is already the last, and at order 2 it is that of ε = ρ.
    const halvings = tabulate(count, (i) => F.div(rho, integerPower(F, two, i))).slice(order === 2 ? 1 : 0);
    if (order > 1) listed.push(...[...halvings, F.zero].map(chebyshev));
    return listed.map(({ bound, rate }) => ({ bound, rate }));
  }

  /** The broken line through the knots, and beyond them the last rate: no bound lowers it further. */
  function interpolated(points: RateKnot<T>[], bound: T): T {
    requireRange(F, "bound", bound, "at least 1");
    const index = points.findIndex((knot) => F.compare(knot.bound, bound) > 0);
    if (index < 0) return points[points.length - 1].rate;
    const [from, to] = [points[index - 1], points[index]];
    const share = F.div(F.sub(to.bound, bound), F.sub(to.bound, from.bound));
    return F.add(to.rate, F.mul(share, F.sub(from.rate, to.rate)));
  }

  return {
    chebyshev,
    knots,
    optimalUpTo() {
      if (!("tan" in F)) fail("invalid", `optimalUpTo needs tan, which ${F.name} does not have`);
      const R = F as RealField<T>;
      return F.mul(rho, integerPower(F, R.tan(F.div(R.pi(), F.from(4 * order))), 2));
    },
    upperBound: (bound, count) => interpolated(knots(count), bound),
    chordBound: (bound) => interpolated([{ bound: F.one, rate: plainRate }, chebyshev(F.zero)], bound),
    optimum(bound, options) {
      requireRange(F, "bound", bound, "at least 1");
      return optimalRate(F, rho, order, bound, options);
    },
    certificate(bound, options = {}) {
      const { nonlinearity = F.zero, gradientNonlinearity = F.zero, suboptimality = F.zero } = options;
      const rate = interpolated(knots(options.count), bound);
      for (const [name, x] of Object.entries({ nonlinearity, gradientNonlinearity, suboptimality }))
        requireNonNegative(name, x);
      const alpha = F.add(nonlinearity, F.mul(gradientNonlinearity, F.mul(F.from(order), bound)));
      return sumOf(F, [rate, F.mul(alpha, drift(bound)), suboptimality]);
    },
    thresholds(knot) {
      requireRange(F, "bound", knot?.bound, "at least 1");
      requireElement(F, "the knot's rate", knot.rate);
      const nonlinearity = F.div(F.sub(plainRate, knot.rate), drift(knot.bound));
      return { nonlinearity, gradientNonlinearity: F.div(nonlinearity, F.mul(F.from(order), knot.bound)) };
    },
  };
}

/** Tₙ of a polynomial. */
function chebyshevOf<T>(F: OrderedField<T>, x: T[], n: number): T[] {
  const doubled = scalePolynomial(F, F.from(2), x);
  let [previous, current] = [[F.one], x];
  for (let k = 1; k < n; k++)
    [previous, current] = [
      current,
      subtractPolynomials(F, multiplyPolynomials(F, doubled, current), previous),
    ];
  return current;
}
