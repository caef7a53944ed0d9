import { Cache, fail, requireInteger, tabulate } from "../../base/index.js";
import { Arithmetic } from "../../number/arithmetic.js";
import type { Ball } from "../../number/ball.js";
import { type Bulk, gathered } from "../../number/bulk/bulk.js";
import { int, ONE, TWO, ZERO } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import { sqrt } from "../../number/roots.js";
import { isZero } from "../../number/sign.js";
import { nearLegendreZero } from "./legendre-zero.js";
import { MAX_ORDER, mirrored } from "./zeros.js";

interface EnclosedNode {
  readonly node: Real;
  readonly weight: Real;
}

/** A Gauss–Legendre rule on [−1, 1], nodes rising, as rigorous balls. */
export interface EnclosedRule {
  readonly nodes: readonly Ball[];
  readonly weights: readonly Ball[];
  readonly inBulk: { readonly nodes: Bulk; readonly weights: Bulk };
  /** The weights that give the orthonormal coefficient of Pₙ₋₁ from the same samples. */
  topWeights(): Bulk;
}

const cache = /* @__PURE__ */ new Cache<EnclosedRule>();

/** The n-point rule, good to at least R.bits. */
export function enclosedLegendre(R: Arithmetic, n: number): EnclosedRule {
  requireInteger("the number of nodes", n, 1, MAX_ORDER);
  // Callers often come back for a few more bits.
  const bits = 64 * Math.ceil((R.bits * 1.02 + 32) / 64);
  return cache.fetch(`${n}`, R.bits, 5 * n, () => encloseRule(R.withBits(bits), n), bits);
}

function encloseRule(R: Arithmetic, n: number): EnclosedRule {
  const upper = encloseUpperHalf(R, n);
  const upperNodes = upper.map(({ node }) => R.ball(node));
  const nodes = mirrored(upperNodes, n, (x) => R.ball(R.neg(x)));
  const upperWeights = upper.map(({ weight }) => R.ball(weight));
  const weights = mirrored(upperWeights, n, (w) => w);
  // The rule outlives the request, and with it the request's deadline.
  const S = new Arithmetic(R.bits);
  let top: Bulk | undefined;
  // Pₙ₋₁ at the nodes is ±√((1 − x²)/w), up to a factor that makes the coefficient orthonormal.
  const topWeight = (x: Ball, i: number): Ball => {
    const size = sqrt(S, S.mul(S.sub(ONE, S.square(x)), weights[i]));
    return S.ball(i % 2 ? S.neg(size) : size);
  };
  const inBulk = { nodes: gathered(nodes, R.bits), weights: gathered(weights, R.bits) };
  return { nodes, weights, inBulk, topWeights: () => (top ??= gathered(nodes.map(topWeight), S.bits)) };
}

function encloseUpperHalf(R: Arithmetic, n: number): EnclosedNode[] {
  const wide = R.guarded(6 * Math.log2(n) + 8);
  const count = Math.ceil(n / 2);
  const enclosed = tabulate(count, (i) => {
    R.budget.check();
    if (i === 0 && n % 2) return certify(wide, n, ZERO, ZERO, locate(wide, n, count - 1).slope);
    const { x, value, slope } = locate(wide, n, count - 1 - i);
    return certify(wide, n, x, value, slope);
  });
  // Disjoint balls that each hold a zero, as many as there are zeros, hold them all.
  const disjoint = enclosed.every(({ node }, i) =>
    i === 0 && n % 2 ? isZero(node) : R.isBelow(enclosed[i - 1]?.node ?? ZERO, node),
  );
  if (!disjoint) fail("undecided", "the Gauss–Legendre nodes could not be separated");
  return enclosed.map(({ node, weight }) => ({ node: R.round(node), weight: R.round(weight) }));
}

function locate(R: Arithmetic, n: number, index: number): { x: Real; value: Real; slope: Real } {
  return nearLegendreZero(R, n, index) ?? fail("undecided", "a Gauss–Legendre node could not be found");
}

/**
 * The zero of Legendre's Pₙ next to the exact point x, and its weight, by one interval Newton step from
 * Pₙ(x) and Pₙ′(x). On [−1, 1], |Pₙ⁽ᵏ⁾| ≤ Pₙ⁽ᵏ⁾(1) ≤ n^2k.
 */
function certify(R: Arithmetic, n: number, x: Real, value: Real, slope: Real): EnclosedNode {
  const derivativeBound = (k: bigint): Real => int(BigInt(n) ** (2n * k));
  const oneLessSquare = (t: Real): Real => R.mul(R.sub(ONE, t), R.add(ONE, t));
  const reach = R.high(R.scale(R.abs(R.div(value, slope)), 1));
  const step = R.neg(R.div(value, R.widen(slope, R.mul(reach, derivativeBound(2n)))));
  if (!isZero(value) && !(R.isBelow(R.abs(step), reach) && R.isBelow(R.add(x, reach), ONE)))
    fail("undecided", "a Gauss–Legendre node could not be enclosed");
  // Legendre's equation gives Pₙ″(x), and Taylor's theorem carries the slope to the zero.
  const bend = R.div(R.sub(R.mul(R.scale(x, 1), slope), R.mul(int(n * (n + 1)), value)), oneLessSquare(x));
  const slopeAtZero = R.widen(R.add(slope, R.mul(step, bend)), R.mul(R.square(reach), derivativeBound(3n)));
  const node = R.add(x, step);
  return { node, weight: R.div(TWO, R.mul(oneLessSquare(node), R.square(slopeAtZero))) };
}
