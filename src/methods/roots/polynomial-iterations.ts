import { badArgument, fail, tabulate } from "../../base/index.js";
import type { Field, OrderedField, RealField } from "../../field/types.js";
import { isFiniteIn, quotient, roundedMul } from "../common/checked.js";
import { isFloat64 } from "../common/kinds.js";
import { requireElement, requireField, requireRealField } from "../common/requirements.js";
import type { Iterates } from "../iterate/sequence.js";
import { requireVector } from "../linear/arguments.js";
import { type Vector, vectors } from "../linear/vector.js";
import { evaluatePolynomial, type Polynomial, shiftPolynomial } from "../polynomial/arithmetic.js";
import { withDegree, withSquaredRoots } from "../polynomial/transforms.js";
import { orbit } from "./orbit.js";

/**
 * Bairstow's method: pairs [u, v] that tend to a factor z² − uz − v of p, so complex roots come in real
 * arithmetic. Of order 2 if the factor shares no root with the rest of p.
 */
export function bairstowIterates<T>(F: Field<T>, p: Polynomial<T>, start: Vector<T>): Iterates<Vector<T>> {
  requireField(F);
  const a = withDegree(F, p, 2);
  requireVector(F, "start", start, 2);
  const times = roundedMul(F);
  function step(factor: Vector<T>): Vector<T> | undefined {
    const [u, v] = factor;
    const divided = (q: readonly T[]): T[] =>
      q.reduceRight(
        (rest, c) => [F.add(c, F.add(times(u, rest[0]), times(v, rest[1]))), ...rest],
        [F.zero, F.zero],
      );
    const b = divided(a);
    if (F.isZero(b[0]) && F.isZero(b[1])) return factor;
    const c = divided(b);
    const cross = (w: T, x: T, y: T, z: T): T => F.sub(F.mul(w, x), F.mul(y, z));
    const determinant = cross(c[2], c[2], c[1], c[3]);
    const du = quotient(F, cross(b[0], c[3], b[1], c[2]), determinant);
    const dv = quotient(F, cross(b[1], c[1], b[0], c[2]), determinant);
    return du === undefined || dv === undefined ? undefined : factor.map((x, i) => F.add(x, i ? dv : du));
  }
  return orbit(vectors(F), start, step, (factor) => factor);
}

/**
 * Rutishauser's quotient-difference scheme, row by row. If the roots differ in modulus, the rows tend
 * to them, largest first, at the ratios of neighbouring moduli. Breakdown: a zero coefficient or a zero
 * entry, which shifting p avoids.
 */
export function quotientDifferenceIterates<T>(F: Field<T>, p: Polynomial<T>): Iterates<Vector<T>> {
  requireField(F);
  const a = withDegree(F, p, 1).reverse();
  const n = a.length - 1;
  type Row = { readonly q: readonly T[]; readonly e?: readonly T[] };
  function step({ q: previous, e: known }: Row): Row | undefined {
    const e = known ?? tabulate(n - 1, (k) => quotient(F, a[k + 2], a[k + 1]));
    if (!e.every((entry): entry is T => entry !== undefined)) return undefined;
    const q = previous.map((entry, k) => F.add(entry, F.sub(e[k] ?? F.zero, e[k - 1] ?? F.zero)));
    const next = e.map((entry, k) => quotient(F, F.mul(entry, q[k + 1]), q[k]));
    return next.every((entry): entry is T => entry !== undefined) ? { q, e: next } : undefined;
  }
  const first = tabulate(n, (k) => (k ? F.zero : F.neg(F.div(a[1], a[0]))));
  return orbit<Row, Vector<T>>(vectors(F), { q: first }, step, ({ q }) => q);
}

/** 2^this is the largest power of a root that is formed, whose exponent every field but `fixed` can hold. */
const MAX_SQUARINGS = 40;

/**
 * Graeffe's method: the moduli of the roots, largest first, as read off after each squaring. Of order
 * 2 if they are distinct. It ends after 40 squarings, or in `float64` when a coefficient leaves its range.
 */
export function graeffeIterates<T>(F: RealField<T>, p: Polynomial<T>): Iterates<Vector<T>> {
  requireRealField(F, "Graeffe's method");
  if (F.rounding === "absolute") badArgument("the field", F.name, "one with a floating point");
  let q = withDegree(F, p, 1);
  function* moduli(): Iterates<Vector<T>> {
    for (let count = 1; count <= MAX_SQUARINGS; count++) {
      if (isFloat64(F) && q.some((c) => !F.isZero(c) && F.log2Abs(c) < -480)) return;
      q = withSquaredRoots(F, q);
      if (!q.every((c) => isFiniteIn(F, c))) return;
      const ratios = q.slice(1).map((c, k) => (F.isZero(q[k]) ? F.zero : quotient(F, q[k], c)));
      const isWhole = ratios.every((ratio): ratio is T => ratio !== undefined);
      yield isWhole ? ratios.map((ratio) => F.nthroot(F.abs(ratio), 2 ** count)).reverse() : undefined;
    }
  }
  return moduli();
}

/**
 * Horner's method: a root of p between `start` and `start` + 1, where p must change sign, with one
 * more decimal each time and never above the root. In an exact field each is right; others run out.
 */
export function hornerDigits<T>(F: OrderedField<T>, p: Polynomial<T>, start: T): Generator<T> {
  requireField(F);
  requireElement(F, "start", start);
  let q = shiftPolynomial(F, withDegree(F, p, 1), start);
  const signAt = (digit: number): number =>
    Math.sign(F.compare(evaluatePolynomial(F, q, F.from(digit)), F.zero));
  const first = signAt(0);
  if (first !== 0 && first !== -signAt(1))
    fail("invalid", `p must change sign between ${F.format(start)} and ${F.format(F.add(start, F.one))}`);
  function* digits(): Generator<T> {
    const ten = F.from(10);
    for (let [root, unit, place] = [start, F.one, 1]; place <= F.digits; place++) {
      let scale = F.one;
      q = q.map((c, k) => F.div(c, k ? (scale = F.mul(scale, ten)) : scale));
      let digit = 0;
      while (digit < 9 && signAt(digit) !== 0 && signAt(digit + 1) !== -first) digit++;
      q = shiftPolynomial(F, q, F.from(digit));
      unit = F.div(unit, ten);
      yield (root = F.add(root, F.mul(unit, F.from(digit))));
    }
  }
  return digits();
}
