import type { ElementaryField, OrderedField } from "../field/types.js";
import { safeScale, withRoots } from "./scalars.js";
import { conjugation, requireShape, type Vector, vectors } from "./vector.js";

/** The Euclidean norm, with no early overflow or underflow. In a complex field its imaginary part is 0. */
export function norm<T>(F: ElementaryField<T>, x: Vector<T>): T {
  withRoots(F, "the Euclidean norm");
  requireShape("the vector", x);
  const V = vectors(F);
  const scale = safeScale(F, V.log2Abs(x));
  const scaled = scale === F.one ? x : V.scale(scale, x);
  const squares = V.inner(scaled, scaled);
  // A ball around a sum of squares may reach below 0.
  return F.div(F.sqrt("abs" in F ? (F as unknown as OrderedField<T>).abs(squares) : squares), scale);
}

/** |x| as an element of F. */
export function modulus<T>(F: ElementaryField<T>, x: T): T {
  return "abs" in F ? (F as unknown as OrderedField<T>).abs(x) : norm(F, [x]);
}

/** x/|x|, and 1 at 0. */
export function phase<T>(F: ElementaryField<T>, x: T): T {
  return F.isZero(x) ? F.one : F.div(x, modulus(F, x));
}

/** x/‖x‖, for x ≠ 0. */
export function normalized<T>(F: ElementaryField<T>, x: Vector<T>): Vector<T> {
  const length = norm(F, x);
  return x.map((entry) => F.div(entry, length));
}

/** The multiple of x, of the same length, whose largest entry is positive. Among near equals the first counts. */
export function withPositiveLead<T>(F: ElementaryField<T>, x: Vector<T>): Vector<T> {
  let lead = x[0];
  for (const entry of x) if (F.log2Abs(entry) > F.log2Abs(lead) + 1e-6) lead = entry;
  return vectors(F).scale(conjugation(F)(phase(F, lead)), x);
}
