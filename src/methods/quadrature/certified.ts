import { fail } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { atMost, type UpperBound } from "../../number/bound.js";
import { added, multiplied } from "../../number/bulk/arithmetic.js";
import { type Bulk, coarsened, dotOf, gathered, MIRRORED, repeated } from "../../number/bulk/bulk.js";
import { int } from "../../number/ratio.js";
import { errorTerm, exactly, log2Upper, type Real } from "../../number/real.js";
import { enclosedLegendre } from "./enclosed-legendre.js";
import { mirrored } from "./zeros.js";

/**
 * log₂ of a bound on |f| over the complex rectangle centre ± width ± i·height, and Infinity unless f
 * is analytic there.
 */
export type BoundOnBox = (centre: Real, width: Real, height: Real) => number;

/** A Gauss–Legendre order with the bound on its error. */
export interface GaussPlan {
  readonly order: number;
  readonly log2Error: UpperBound;
}

/** Orders come from a short ladder, so that cached nodes are used again. */
export function roundUpOrder(order: number): number {
  const octave = 2 ** Math.floor(Math.log2(Math.max(order, 2)));
  return order <= octave ? octave : order <= 1.5 * octave ? 1.5 * octave : 2 * octave;
}

/** Past this order it is cheaper to bisect than to find the nodes. */
function largestOrder(bits: number): number {
  return roundUpOrder(Math.max(32, Math.min(bits / 2.5, 64 + bits / 8)));
}

const ELLIPSES = [2.3, 3.5, 6, 12, 40, 1024];

/**
 * The lowest order that integrates f over a piece to within the tolerance, if there is one that pays at a
 * precision of `bits`. With |f| ≤ M = 2^height(ρ) inside the Bernstein ellipse ρ, n points err by at most
 * 64M·ρ^(2−2n) / (15(ρ² − 1)) on [−1, 1] (Trefethen, SIAM Review 50, 2008, theorem 4.5).
 */
export function chooseGauss(
  ellipses: readonly number[],
  height: (rho: number) => number,
  log2Half: number,
  log2Tolerance: number,
  bits: number,
): GaussPlan | undefined {
  const limit = largestOrder(bits);
  let best: GaussPlan | undefined;
  let fewest = Infinity;
  for (let i = 0; i < ellipses.length; i++) {
    const rho = ellipses[i];
    const gain = Math.log2(rho);
    if (3 * limit * gain <= bits) continue;
    const size = height(rho) + log2Half + Math.log2(64 / 15 / (rho * rho - 1));
    const needed = Math.max(2, 1 + (size - log2Tolerance) / (2 * gain));
    if (!(needed < fewest)) break;
    fewest = needed;
    const order = roundUpOrder(Math.ceil(needed));
    if (order <= limit) best = { order, log2Error: atMost(size - 2 * (order - 1) * gain, size) };
    if (order <= 8) break;
  }
  return best;
}

/** `chooseGauss` over centre ± half, for a bound on balls. */
export function planGauss(
  R: Arithmetic,
  bound: BoundOnBox,
  centre: Real,
  half: Real,
  log2Tolerance: number,
  bits: number,
): GaussPlan | undefined {
  const axis = (length: number): Real => R.mul(half, exactly((length / 2) * (1 + 2 ** -20)));
  const height = (rho: number): number => bound(centre, axis(rho + 1 / rho), axis(rho - 1 / rho));
  return chooseGauss(ELLIPSES, height, log2Upper(half), log2Tolerance, bits);
}

const DISCS = [2, 3, 6, 16, 128];

/**
 * Like `planGauss`, for the terms of the Taylor series at the centre. With |f| ≤ M on the disc of radius ρ·half,
 * Cauchy's estimate bounds the integral of those from the n-th on by 2·half·M·ρ^−n/(1 − 1/ρ).
 */
export function planSeries(
  R: Arithmetic,
  bound: BoundOnBox,
  centre: Real,
  half: Real,
  log2Tolerance: number,
  limit: number,
): GaussPlan | undefined {
  let best: GaussPlan | undefined;
  for (const rho of DISCS) {
    const radius = R.mul(half, exactly(rho * (1 + 2 ** -20)));
    const size = bound(centre, radius, radius) + log2Upper(half) + 2;
    const order = Math.max(2, Math.ceil((size - log2Tolerance) / Math.log2(rho)));
    if (!(order < (best?.order ?? Infinity))) break;
    best = { order, log2Error: atMost(size - order * Math.log2(rho), size) };
  }
  return best && best.order <= limit ? best : undefined;
}

/** A function that takes all the nodes of a rule at once, so that it may share them out. */
export interface NodeValues {
  atEach(nodes: readonly Real[]): Real[];
  /** A quicker way, which may decline. It asks for the nodes at the precision that it needs. */
  inBulk?(nodes: (R: Arithmetic) => Bulk): Bulk | undefined;
}

/** f at the nodes of the rule of an order on centre ± half. */
export function samplesAt(R: Arithmetic, f: NodeValues, centre: Real, half: Real, order: number): Bulk {
  const quick = f.inBulk?.((S) => {
    const { bits } = S;
    const standard = enclosedLegendre(S, order).inBulk.nodes;
    const offsets = multiplied(standard, repeated(half, order, bits), bits, MIRRORED);
    return added(repeated(centre, order, bits), offsets, 1, bits);
  });
  if (quick) return quick;
  const { nodes } = enclosedLegendre(R, order);
  // A short piece far from 0 needs more bits to tell its nodes apart.
  const placing = R.guarded(log2Upper(centre) - log2Upper(half));
  const [middle, reach] = [placing.ball(centre), placing.ball(half)];
  const offsets = nodes.slice(nodes.length >> 1).map((node) => placing.mul(reach, placing.round(node)));
  const points = mirrored(offsets, nodes.length, (offset) => placing.neg(offset)).map((offset) =>
    placing.add(middle, offset),
  );
  return gathered(f.atEach(points), R.bits + 2 * Math.log2(order));
}

/** Σ weights[i]·samples[i], to the precision of R beside the largest sample. */
export function weightedSum(R: Arithmetic, weights: Bulk, samples: Bulk): Real {
  return dotOf(coarsened(weights, R.bits + 32), samples, R.budget);
}

/** The Gauss–Legendre sum of f over centre ± half. */
export function gaussSum(R: Arithmetic, f: NodeValues, centre: Real, half: Real, order: number): Real {
  const samples = samplesAt(R, f, centre, half, order);
  return R.mul(weightedSum(R, enclosedLegendre(R, order).inBulk.weights, samples), half);
}

const MAX_PIECES = 100_000;

/** Encloses ∫f from a to b, for an f that is analytic around the range. The tolerance holds for each piece. */
export function integrateAnalytic(
  R: Arithmetic,
  f: (x: Real) => Real,
  bound: BoundOnBox,
  [a, b]: readonly [Real, Real],
  log2Tolerance: number,
): Real {
  const atEach: NodeValues["atEach"] = (nodes) =>
    nodes.map((x) => {
      R.budget.spend(32 * R.bits);
      return f(x);
    });
  const pending = [[a, b]];
  let total = R.zero;
  for (let count = 0, piece; (piece = pending.pop()); count++) {
    R.budget.check();
    if (count > MAX_PIECES) fail("unsupported", "an integral needs too many pieces");
    const [low, high] = piece;
    const centre = R.div(R.add(low, high), int(2));
    const half = R.sub(high, centre);
    const plan = planGauss(R, bound, centre, half, log2Tolerance, R.bits);
    if (plan)
      total = R.add(
        total,
        R.widen(gaussSum(R, { atEach }, centre, half, plan.order), errorTerm(plan.log2Error)),
      );
    else pending.push([low, centre], [centre, high]);
  }
  return total;
}
