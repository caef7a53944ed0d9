import { badArgument, fail, requireInteger } from "../../base/index.js";
import { complex } from "../../field/complex.js";
import type { Complex, RealField } from "../../field/types.js";
import type { Interval } from "../../methods/approximate/interval.js";
import { withoutOverflow } from "../../methods/common/checked.js";
import { larger, smaller } from "../../methods/common/ordered.js";
import { requireElement } from "../../methods/common/requirements.js";
import type { StoppingOptions } from "../../methods/iterate/driver.js";
import type { Integration } from "../../methods/quadrature/integration.js";
import { crossing } from "./crossing.js";
import { expectation } from "./expectation.js";
import { atomOf, type Law, lazily } from "./law.js";
import { modeOf } from "./mode.js";
import type { Workspace } from "./workspace.js";

/**
 * The limiting distribution of the eigenvalues of a sample covariance matrix. Values are computed on
 * demand and to the field's precision, up to the effect of moving x by a rounding, which grows near an edge.
 */
export interface SpectralDensity<T> {
  /** The intervals that hold the continuous part, ascending. */
  readonly support: readonly Interval<T>[];
  /** The mass at 0: 1 − 1/ratio if the ratio is above 1, else 0. */
  readonly atom: T;
  /** The density of the continuous part; 0 at the edges and outside. */
  density(x: T): T;
  /** The mass at and below x, the atom included. Its error is small against 1, not against itself. */
  distribution(x: T): T;
  /** The least x at which the distribution reaches p, for 0 ≤ p ≤ 1; at 0, the least eigenvalue. */
  quantile(p: T): T;
  /** The mean of x^order, for an order from 0 to 1000, from a recurrence and not by quadrature. */
  moment(order: number): T;
  /** The mean of g(x), by quadrature. g(0) is used if there is an atom. */
  expectation(g: (x: T) => T, options?: StoppingOptions): Integration<T>;
  /** Where the density is highest. */
  mode(): T;
  /** The mean of 1/(x − z); on the real axis, its limit from above. */
  stieltjes(z: Complex<T>): Complex<T>;
  /** How often the self-consistent equation has been evaluated so far. */
  readonly evaluations: number;
}

const MAX_ORDER = 1000;

/** The `SpectralDensity` of a law, with a method's own members. */
export function spectralDensity<T, Own>(
  F: RealField<T>,
  space: Workspace<T>,
  law: Law<T>,
  own: Own,
): SpectralDensity<T> & Own {
  const { W, raise, lower } = space;
  const atom = atomOf(W, law.ratio);
  const support = lazily(() =>
    Object.freeze(law.support().map(([low, high]) => Object.freeze([lower(low), lower(high)] as const))),
  );
  const signOf = (x: T): number => {
    requireElement(F, "x", x);
    return F.compare(x, F.zero);
  };
  return Object.freeze({
    ...own,
    atom: lower(atom),
    get support() {
      return support();
    },
    get evaluations() {
      return law.evaluations;
    },
    density: (x) => (signOf(x) > 0 ? lower(law.at(raise(x)).density) : F.zero),
    distribution(x) {
      if (signOf(x) <= 0) return signOf(x) < 0 ? F.zero : lower(atom);
      const mass = law.at(raise(x)).distribution;
      return lower(larger(W, smaller(W, mass, W.one), atom));
    },
    quantile(p) {
      requireElement(F, "p", p);
      if (F.compare(p, F.zero) < 0 || F.compare(p, F.one) > 0) badArgument("p", F.format(p), "from 0 to 1");
      return lower(quantile(law, raise(p), W.from(`1e-${F.digits}`)));
    },
    moment(order) {
      requireInteger("order", order, 0, MAX_ORDER);
      return order === 0 ? F.one : withoutOverflow(F, "the moment", lower(law.moment(order)));
    },
    expectation: (g, options = {}) => expectation(F, space, law, g, options),
    mode: () => lower(modeOf(law)),
    stieltjes: (z) => reflected(F, space, law.ratio, z, law.stieltjes),
  } satisfies SpectralDensity<T>) as SpectralDensity<T> & Own;
}

/** A transform at any z, from its values in the upper half-plane. */
export function reflected<T>(
  F: RealField<T>,
  space: Workspace<T>,
  ratio: T,
  z: Complex<T>,
  transform: (z: Complex<T>) => Complex<T>,
): Complex<T> {
  const C = complex(F);
  requireElement(C, "z", z);
  if (C.isZero(z) && space.W.compare(ratio, space.W.one) >= 0)
    fail("undefined", "the transform is infinite at 0");
  const turn = F.compare(z.im, F.zero) < 0 ? C.conjugate : (w: Complex<T>) => w;
  return turn(space.lowerComplex(transform(space.raiseComplex(turn(z)))));
}

/** A p within `slack` of the mass below a gap counts as that mass, so that rounding does not choose the side. */
function quantile<T>(law: Law<T>, p: T, slack: T): T {
  const { F } = law;
  const support = law.support();
  let below = atomOf(F, law.ratio);
  if (!F.isZero(below) && F.compare(p, F.add(below, slack)) <= 0) return F.zero;
  if (F.isZero(p)) return support[0][0];
  for (let k = 0; ; k++) {
    const [low, high] = support[k];
    const isLast = k + 1 === support.length;
    const upTo = isLast ? F.one : law.at(F.div(F.add(high, support[k + 1][0]), F.from(2))).distribution;
    const excess = F.sub(upTo, p);
    if (isLast ? F.isZero(excess) : F.compare(F.abs(excess), slack) <= 0) return high;
    if (F.compare(excess, F.zero) > 0)
      return crossing(F, (x) => F.sub(law.at(x).distribution, p), low, high, [F.sub(below, p), excess]);
    below = upTo;
  }
}
