import { type BulkOrReal, bulks } from "../../algebra/bulks.js";
import { reals } from "../../algebra/reals.js";
import { fail } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import type { Algebra } from "../../language/compile.js";
import { type NodeValues, roundUpOrder, samplesAt, weightedSum } from "../../methods/quadrature/certified.js";
import { enclosedLegendre } from "../../methods/quadrature/enclosed-legendre.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { boundOfSum } from "../../number/bound.js";
import { magnitudes } from "../../number/bulk/arithmetic.js";
import { type Bulk, coarsened, dotOf, mirroredExactly } from "../../number/bulk/bulk.js";
import { HALF, int } from "../../number/ratio.js";
import { errorTerm, estimate, log2Upper, midpoint, type Real } from "../../number/real.js";
import type { BulkFormula } from "../core/bulk-sampler.js";
import type { Sampler } from "../core/sampler.js";

/** The bits that a node gains on a piece as long as its distance from the singularities, with a margin. */
const BITS_PER_NODE = 4.7;
const MAX_PIECES = 2000;
const SAFETY_BITS = 6;

/**
 * Gauss–Legendre on an analytic f, with an error estimate from the same samples: their highest Legendre
 * coefficient, which has half the digits of the rule.
 */
export function checkedGauss(
  R: Arithmetic,
  f: NodeValues,
  centre: Real,
  half: Real,
  order: number,
): { value: Real; log2Error: number } {
  const samples = samplesAt(R, f, centre, half, order);
  const rule = enclosedLegendre(R, order);
  const sum = weightedSum(R, rule.inBulk.weights, samples);
  const top = weightedSum(R, rule.topWeights(), samples);
  const norm = log2Upper(dotOf(coarsened(rule.inBulk.weights, 64), magnitudes(samples)));
  return {
    value: R.mul(sum, half),
    log2Error: norm > -Infinity ? 2 * log2Upper(top) - norm + log2Upper(half) : norm,
  };
}

/** x and dx/dt as functions of t. */
type Change = (A: Algebra<BulkOrReal>, t: BulkOrReal) => { x: BulkOrReal; slope: BulkOrReal };

/** f(x)·dx/dt at nodes t, to within 2^log2Tolerance. One bound for all nodes loses about `lostBits`. */
function substituted(
  sampler: Sampler,
  R: Arithmetic,
  log2Tolerance: number,
  lostBits: number,
  change: Change,
): NodeValues {
  return {
    inBulk(nodes) {
      const weighted = ({ A, at }: BulkFormula): Bulk => {
        // Nodes that are taken as exact have no rounding for the formula to magnify.
        const { x, slope } = change(A, mirroredExactly(nodes(R)));
        return A.mul(at(x as Bulk), slope) as Bulk;
      };
      return sampler.bulks.sample(R, weighted, log2Tolerance, "smallest", lostBits);
    },
    atEach(nodes) {
      const A = bulks(FUNCTIONS, R, reals(FUNCTIONS, R));
      const changes = nodes.map((t) => {
        R.budget.spend(32 * R.bits);
        return change(A, t) as { x: Real; slope: Real };
      });
      const points = changes.map(({ x, slope }) => ({
        x: midpoint(x),
        log2Tolerance: log2Tolerance - log2Upper(slope),
      }));
      return sampler.atAll(R, points).map((value, i) => R.mul(midpoint(changes[i].slope), value));
    },
  };
}

/**
 * ∫ f(x) dx from start to infinity in the variable t = (start/x)^(1/q), for an f that is a convergent series in
 * x^(−1/q) from start/2^q on. The integrand is then analytic for |t| < 2. Undefined if the check fails.
 */
export function integrateAlgebraically(
  sampler: Sampler,
  R: Arithmetic,
  start: Real,
  q: bigint,
  size: number,
): Real | undefined {
  const S = R.guarded(24);
  const tolerance = size - R.bits - SAFETY_BITS;
  const f = substituted(sampler, S, tolerance - 4, 48 * Number(q), (A, t) => {
    const x = A.div(midpoint(start), A.pow(t, int(q)));
    return { x, slope: A.div(A.mul(x, int(q)), t) };
  });
  const order = roundUpOrder(Math.ceil(R.bits / BITS_PER_NODE) + 4);
  const { value, log2Error } = checkedGauss(S, f, HALF, HALF, order);
  return log2Error > tolerance ? undefined : S.widen(value, errorTerm(tolerance + SAFETY_BITS / 2));
}

/**
 * ∫ f(x) dx from x = start to start·e^span, in the variable u = log(x/start), for an f that is past the onset of
 * its asymptotics. Its singularities then lie to the left of u = −margin, so pieces may double in length, and
 * the order follows from their shape. `heightFrom` gives log₂ of about the largest x·|f(x)| from a point on.
 */
export function integrateLogarithmically(
  sampler: Sampler,
  R: Arithmetic,
  start: Real,
  span: Real,
  margin: Real,
  size: number,
  heightFrom: (log2X: number) => number,
): Real {
  const pending: [Real, Real][] = [];
  for (let low = R.zero; R.isBelow(low, span);) {
    const next = R.add(R.scale(low, 1), margin);
    const high = R.isBelow(next, span) ? next : span;
    pending.unshift([low, high]);
    low = high;
  }
  const S = R.guarded(16 + Math.max(0, log2Upper(span)));
  const change: Change = (A, u) => {
    const x = A.mul(midpoint(start), A.call("exp", u));
    return { x, slope: x };
  };
  let [total, error] = [R.zero, -Infinity];
  for (let count = 0, piece; (piece = pending.pop()); count++) {
    if (count > MAX_PIECES) fail("unsupported", "the far part of the integrand does not settle");
    const [low, high] = piece;
    const half = S.scale(S.sub(high, low), -1);
    const centre = S.add(low, half);
    const tolerance = size - R.bits - SAFETY_BITS;
    const height = Math.min(heightFrom(log2Upper(start) + estimate(low) * Math.LOG2E), size + R.bits);
    const needed = Math.max(16, height + log2Upper(half) - tolerance);
    // Bits that the integrand has lost by decay are bought with a faster decay, which takes some of them back.
    const order = roundUpOrder(
      Math.ceil(Math.min(R.bits, needed + (R.bits - needed) / 4) / BITS_PER_NODE) + 4,
    );
    const W = R.withBits(needed + 16 + Math.max(0, log2Upper(span)));
    const f = substituted(sampler, W, tolerance - log2Upper(half) - 4, 8 * estimate(half), change);
    const { value, log2Error } = checkedGauss(W, f, centre, half, order);
    if (log2Error > tolerance) pending.push([centre, high], [low, centre]);
    else [total, error] = [S.add(total, value), boundOfSum(error, log2Error)];
  }
  return R.widen(total, errorTerm(boundOfSum(error + SAFETY_BITS / 2, size - R.bits - SAFETY_BITS)));
}
