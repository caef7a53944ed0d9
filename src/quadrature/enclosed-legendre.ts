import { fail, requireInteger } from "../field/error.js";
import { integerFactorial } from "../field/integer.js";
import { int, ONE, TWO, ZERO } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { around } from "../field/real/ball.js";
import { isZero, type Real } from "../field/real/real.js";
import { LEGENDRE } from "../polynomial/classical.js";
import { orthogonalEvaluator } from "../polynomial/orthogonal.js";
import { PrecisionCache } from "./cache.js";
import { MAX_ORDER, mirrored, orthogonalZeros } from "./zeros.js";

interface EnclosedNode {
  readonly node: Real;
  readonly weight: Real;
}

const cache = /* @__PURE__ */ new PrecisionCache<EnclosedNode[]>();

/** The n-point Gauss–Legendre rule on [−1, 1], nodes rising, as rigorous balls good to about R.bits. */
export function enclosedLegendre(R: Arithmetic, n: number): { nodes: Real[]; weights: Real[] } {
  requireInteger("the number of nodes", n, 1, MAX_ORDER);
  // Callers often come back for a few more bits.
  const bits = 32 * Math.ceil((R.bits * 1.02) / 32);
  const upper = cache.get(`${n}`, bits, n + 1, () => encloseUpperHalf(R.withBits(bits), n));
  const [nodes, weights] = [
    upper.map(({ node }) => R.round(node)),
    upper.map(({ weight }) => R.round(weight)),
  ];
  return { nodes: mirrored(nodes, n, (x) => R.neg(x)), weights: mirrored(weights, n, (w) => w) };
}

function encloseUpperHalf(R: Arithmetic, n: number): EnclosedNode[] {
  const margin = 4 * Math.log2(n) + 8;
  // The certificate is itself a Newton step, so half the bits suffice before it.
  const { zeros } = orthogonalZeros(LEGENDRE, n, (R.bits + margin) / 2, () => R.budget.check());
  // In balls the recurrence widens radii by up to 1 + √2 a step.
  const wide = R.withBits(R.bits + margin + n * Math.log2(1 + Math.SQRT2));
  const evaluate = orthogonalEvaluator<Real>(wide, LEGENDRE, n);
  const leading = wide.scale(int(integerFactorial(2 * n) / integerFactorial(n) ** 2n), -n);
  const enclosed = zeros.map((zero) => {
    R.budget.check();
    const x = zero.lead === 0 ? ZERO : around(zero);
    const { value, slope } = evaluate(x);
    const { node, weight } = certify(wide, n, x, wide.mul(value, leading), wide.mul(slope, leading));
    return { node: R.round(node), weight: R.round(weight) };
  });
  // Disjoint balls that each hold a zero, as many as there are zeros, hold them all.
  const disjoint = enclosed.every(({ node }, i) =>
    i === 0 && n % 2 ? isZero(node) : R.isBelow(enclosed[i - 1]?.node ?? ZERO, node),
  );
  return disjoint ? enclosed : fail("undecided", "the Gauss–Legendre nodes could not be separated");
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
