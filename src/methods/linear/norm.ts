import type { ElementaryField, Field, OrderedField } from "../../field/types.js";
import { quotient } from "../common/checked.js";
import { conjugation } from "../common/kinds.js";
import { withRoots } from "../common/requirements.js";
import { safeScale } from "../common/sizes.js";
import { requireKind } from "./arguments.js";
import { type Vector, vectors } from "./vector.js";

/** The Euclidean norm, with no early overflow or underflow. In a complex field its imaginary part is 0. */
export function norm<T>(F: ElementaryField<T>, x: Vector<T>): T {
  withRoots(F, "the Euclidean norm");
  requireKind(F, "the vector", x);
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

/** The multiple of x, of the same length, whose largest entry is positive. */
export function withPositiveLead<T>(F: ElementaryField<T>, x: Vector<T>): Vector<T> {
  return vectors(F).scale(conjugation(F)(phase(F, leadOf(F, x))), x);
}

/** The multiple of x whose largest entry is 1; `undefined` if x is 0 or not finite. */
export function withUnitLead<T>(F: Field<T>, x: Vector<T>): Vector<T> | undefined {
  const lead = leadOf(F, x);
  if (!(vectors(F).log2Abs(x) < Infinity) || quotient(F, lead, lead) === undefined) return undefined;
  return x.map((entry) => F.div(entry, lead));
}

/** The largest entry. Among near equals the first counts, so that rounding does not choose. */
function leadOf<T>(F: Field<T>, x: Vector<T>): T {
  let [lead, size] = [x[0], F.log2Abs(x[0])];
  for (const entry of x) if (F.log2Abs(entry) > size + 1e-6) [lead, size] = [entry, F.log2Abs(entry)];
  return lead;
}
