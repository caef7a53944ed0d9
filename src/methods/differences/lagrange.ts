import { integerPower, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { integerFactorial } from "../../number/integer.js";
import { roundedProduct, withoutOverflow } from "../common/checked.js";
import { requireElement, requireField } from "../common/requirements.js";
import type { Vector } from "../linear/vector.js";
import { readNodes } from "./arguments.js";

/**
 * The Lagrange polynomials of distinct nodes, as a function that gives all their values at x in O(n)
 * operations. It uses the first barycentric form, which is backward stable outside the nodes too.
 */
export function lagrangeBasis<T>(F: Field<T>, nodes: Vector<T>): (x: T) => T[] {
  requireField(F);
  const points = readNodes(F, "nodes", nodes);
  const products = points.map((x, j) => scaledProduct(F, without(gapsFrom(F, x, points), j)));
  const unit = products.reduce((least, { exponent }) => Math.min(least, exponent), Infinity);
  const denominators = products.map(({ mantissa, exponent }) =>
    withoutOverflow(F, "a barycentric weight", shifted(F, mantissa, exponent - unit)),
  );
  return (x) => {
    requireElement(F, "x", x);
    const gaps = gapsFrom(F, x, points);
    const sizes = gaps.map((gap) => F.log2Abs(gap));
    const nearest = sizes.reduce((best, size, j) => (size < sizes[best] ? j : best), 0);
    if (F.isZero(gaps[nearest])) return points.map((_, j) => (j === nearest ? F.one : F.zero));
    // The nearest gap is never a divisor, so x may be a ball around a node, or a hair from one.
    const { mantissa, exponent } = scaledProduct(F, without(gaps, nearest));
    const common = withoutOverflow(F, "a Lagrange polynomial", shifted(F, mantissa, exponent - unit));
    return gaps.map((gap, j) =>
      F.div(j === nearest ? common : F.mul(common, F.div(gaps[nearest], gap)), denominators[j]),
    );
  };
}

/**
 * The weights with f⁽ᵒʳᵈᵉʳ⁾(at) ≈ Σ weights[j]·f(nodes[j]), on any distinct nodes, real or complex. They are
 * the derivatives of the Lagrange polynomials: exact below degree n for n nodes, in O(n²·order) operations.
 * `undeterminedWeights` gives the same weights with their error term.
 */
export function stencil<T>(F: Field<T>, nodes: Vector<T>, order: number, at: T = F.zero): T[] {
  requireField(F);
  const points = readNodes(F, "nodes", nodes);
  requireInteger(`the order of a derivative from ${points.length} nodes`, order, 0, points.length - 1);
  requireElement(F, "at", at);
  const offsets = gapsFrom(F, at, points);
  const factorial = F.from(integerFactorial(order));
  return points.map((node, j) => {
    let [taylor, exponent] = [[F.one], 0];
    for (const [k, offset] of offsets.entries()) {
      if (k === j) continue;
      const gap = F.sub(node, points[k]);
      const lower = [F.zero, ...taylor];
      taylor = lower.slice(0, order + 1).map((c, i) => {
        return F.div(i < taylor.length ? F.add(c, F.mul(offset, taylor[i])) : c, gap);
      });
      const excess = excessBits(F, Math.max(...taylor.map((c) => F.log2Abs(c))));
      if (excess !== 0) [taylor, exponent] = [taylor.map((c) => shifted(F, c, -excess)), exponent + excess];
    }
    return withoutOverflow(F, "a weight", F.mul(shifted(F, taylor[order], exponent), factorial));
  });
}

const gapsFrom = <T>(F: Field<T>, x: T, points: readonly T[]): T[] => points.map((y) => F.sub(x, y));

const without = <T>(items: readonly T[], index: number): T[] => items.toSpliced(index, 1);

/** A product as mantissa·2^exponent, because a long one leaves the range of doubles and of fixed point. */
function scaledProduct<T>(F: Field<T>, factors: readonly T[]): { mantissa: T; exponent: number } {
  let [mantissa, exponent] = [F.one, 0];
  for (const factor of factors) {
    mantissa = F.mul(mantissa, factor);
    const excess = excessBits(F, F.log2Abs(mantissa));
    mantissa = roundedProduct(F, shifted(F, mantissa, -excess), F.one);
    exponent += excess;
  }
  return { mantissa, exponent };
}

const MANTISSA_BITS = 64;

/** The shift that brings a number back between 1 and 2^MANTISSA_BITS. */
function excessBits<T>(F: Field<T>, log2Size: number): number {
  const isInRange = log2Size >= 0 && log2Size <= MANTISSA_BITS;
  if (F.digits === Infinity || isInRange || !Number.isFinite(log2Size)) return 0;
  return Math.round(log2Size - MANTISSA_BITS / 2);
}

/** x·2^bits, in two steps so that no power of 2 overflows before the result does. */
function shifted<T>(F: Field<T>, x: T, bits: number): T {
  if (bits === 0) return x;
  return [Math.floor(bits / 2), Math.ceil(bits / 2)].reduce((y, half) => {
    const power = integerPower(F, F.from(2), Math.abs(half));
    return half < 0 ? F.div(y, power) : F.mul(y, power);
  }, x);
}
