import { badArgument, fail, type Interruptible, requireFunction, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { checkedResult } from "../../methods/common/callbacks.js";
import { isFiniteIn } from "../../methods/common/checked.js";
import { isEnclosing, realPart, realSign } from "../../methods/common/kinds.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";

/** Options of the polynomial extrapolators. */
export interface PolynomialMethodOptions<T> extends Interruptible {
  /** Replaces Σ conj(a[i])·b[i] in the polynomial methods. It must be positive definite, and linear in b. */
  readonly innerProduct?: (a: Vector<T>, b: Vector<T>) => T;
  /**
   * For `mmpe`: at least `order` independent vectors, or a function of n that gives them, which makes the
   * method GMPE. Default: unit vectors, at the entries that partial pivoting picks.
   */
  readonly testVectors?: readonly Vector<T>[] | ((n: number) => readonly Vector<T>[]);
}

/** Options of the epsilon algorithms on vectors. */
export interface TopologicalOptions<T> extends Interruptible {
  /** For `tea` and `stea`: the y of ⟨y, x⟩ = Σ y[i]·x[i]. Default: the conjugate of the first difference. */
  readonly functional?: Vector<T>;
  /** For `stea`: which of the four equivalent coefficients to use. Default: 3. */
  readonly form?: 1 | 2 | 3 | 4;
  /** For `stea` and `sea`: the threshold of Wynn's singular rule, as in `wynnEpsilon`. */
  readonly singularDigits?: number;
}

/** Options of the J transformation. */
export interface JOptions<T> extends Interruptible {
  /**
   * For `j`: the remainder estimate Ωₙ of Sₙ, the iterate of index n + 1. `"t"` is the step that led to it,
   * and `"u"`, the default, is n + 1 times that.
   */
  readonly remainder?: "t" | "u" | ((n: number, step: Vector<T>) => Vector<T>);
  /** For `j`: the scalar δ at position n of a level, both from 0. Default: −1/((n + 1)(n + 2)). */
  readonly delta?: (n: number, level: number) => T;
}

/** What the extrapolators take. Each reads its own keys and ignores the rest. */
export interface ExtrapolatorOptions<T>
  extends PolynomialMethodOptions<T>, TopologicalOptions<T>, JOptions<T> {}

/** Refuses options that do not suit vectors of `dimension` entries, whichever method will read them. */
export function requireMethodOptions<T>(
  F: Field<T>,
  options: ExtrapolatorOptions<T>,
  order: number,
  dimension: number,
): void {
  const { functional, form, singularDigits, testVectors, remainder } = options;
  if (functional !== undefined) requireVector(F, "functional", functional, dimension);
  if (form !== undefined) requireInteger("form", form, 1, 4);
  if (singularDigits !== undefined && !(singularDigits > 0))
    badArgument("singularDigits", singularDigits, "positive");
  if (testVectors !== undefined && typeof testVectors !== "function")
    requireTestVectors(F, testVectors, order, dimension);
  if (remainder !== undefined && remainder !== "t" && remainder !== "u" && typeof remainder !== "function")
    badArgument("remainder", remainder, '"t", "u" or a function');
  for (const name of ["innerProduct", "delta"] as const)
    if (options[name] !== undefined && typeof options[name] !== "function")
      badArgument(name, options[name], "a function");
}

/** The inner product to use. A caller's has its results checked. */
export function innerProductOf<T>(
  F: Field<T>,
  given: PolynomialMethodOptions<T>["innerProduct"],
): (a: Vector<T>, b: Vector<T>) => T {
  if (given === undefined) return vectors(F).inner;
  requireFunction("innerProduct", given);
  return (a, b) => {
    const product = checkedResult(F, "innerProduct", given(a, b));
    if (a === b && !isEnclosing(F) && isFiniteIn(F, product) && realSign(F, realPart(F, product)) < 0)
      fail("invalid", `innerProduct must be positive definite, but gave a square of ${F.format(product, 6)}`);
    return product;
  };
}

export function requireTestVectors<T>(
  F: Field<T>,
  testVectors: readonly Vector<T>[],
  order: number,
  dimension: number,
): void {
  if (!Array.isArray(testVectors)) badArgument("testVectors", testVectors, "an array of vectors");
  if (testVectors.length < order)
    badArgument("the number of testVectors", testVectors.length, `at least ${order}, the order`);
  testVectors.forEach((q, i) => requireVector(F, `testVectors[${i}]`, q, dimension));
}
