import {
  badArgument,
  BITS_PER_DIGIT,
  fail,
  integerPower,
  type Interruptible,
  tabulate,
} from "../../../base/index.js";
import { type BigFloat, bigfloat } from "../../../field/bigfloat.js";
import { complex } from "../../../field/complex.js";
import { type Rational, rational } from "../../../field/rational.js";
import type { Complex, OrderedField } from "../../../field/types.js";
import { GUARD_DIGITS } from "../../common/guard.js";
import { isEnclosing } from "../../common/kinds.js";
import { converted } from "../../common/ordered.js";
import { requireCall } from "../../common/requirements.js";
import { requireVector } from "../../linear/arguments.js";
import { lu } from "../../linear/lu.js";
import { vectors } from "../../linear/vector.js";
import type { Polynomial } from "../../polynomial/arithmetic.js";
import { evaluateAtComplex } from "../../polynomial/transforms.js";
import { type PolynomialRoot, polynomialRoots } from "../../roots/polynomial-roots.js";

/** The sequence amplitude(k)·root^k. The amplitude has as many coefficients as the root's multiplicity. */
export interface Mode<T> {
  readonly root: Complex<T>;
  readonly amplitude: Complex<T>[];
}

const MAX_DOUBLINGS = 6;

/** The amplitudes that give the first terms, from the confluent Vandermonde system. */
function fitted<T>(
  F: OrderedField<T>,
  roots: readonly PolynomialRoot<T>[],
  initial: readonly T[],
  options: Interruptible,
): Mode<T>[] | undefined {
  const C = complex(F);
  const row = (k: number): Complex<T>[] =>
    roots.flatMap(({ value, multiplicity }) =>
      tabulate(multiplicity, (j) => C.mul(C.from(BigInt(k) ** BigInt(j)), integerPower(C, value, k))),
    );
  const solution = lu(C, tabulate(initial.length, row), options)?.solve(initial.map((y) => C.of(y)));
  const rest = solution && [...solution];
  return (
    rest && roots.map(({ value, multiplicity }) => ({ root: value, amplitude: rest.splice(0, multiplicity) }))
  );
}

/**
 * The solution of Σ c[j]·y[k+j] = 0 with these first terms, as a sum of modes: one for each distinct
 * characteristic root. Neither the first nor the last coefficient may be 0.
 *
 * The data count as exact. The precision rises until the amplitudes hold the field's digits against
 * the largest of them, and a part below that is 0. In an exact field the roots must be fractions,
 * real or complex; otherwise the result is `undefined`.
 */
export function recurrenceModes<T>(
  F: OrderedField<T>,
  coefficients: Polynomial<T>,
  initial: readonly T[],
  options: Interruptible = {},
): Mode<T>[] | undefined {
  requireCall(F, options);
  if (typeof F?.compare !== "function" || isEnclosing(F))
    badArgument("the field", F?.name, "a real one without radii");
  requireVector(F, "initial", initial);
  requireVector(F, "the coefficients", coefficients, initial.length + 1);
  if ([0, initial.length].some((j) => F.isZero(coefficients[j])))
    fail("invalid", "neither the first nor the last coefficient may be 0; drop it and lower the order");
  const exact = Array.from(coefficients, (c) => converted(F, rational, c));
  const rootsTo = (digits: number): PolynomialRoot<Rational>[] => {
    const outcome = polynomialRoots(rational, exact, { ...options, digits });
    return outcome.reason === "converged"
      ? outcome.value
      : fail("unsupported", "the characteristic roots could not be separated");
  };
  const into = <S, U>(from: OrderedField<S>, to: OrderedField<U>, { re, im }: Complex<S>): Complex<U> => ({
    re: converted(from, to, re),
    im: converted(from, to, im),
  });

  if (F.digits === Infinity) {
    // A root that is a fraction is the simplest one nearby, at twice the length of the coefficients.
    const length = exact.reduce((total, c) => total + rational.format(c).length, 0);
    const roots = rootsTo(4 * length + GUARD_DIGITS);
    if (!roots.every(({ value }) => complex(rational).isZero(evaluateAtComplex(rational, exact, value))))
      return undefined;
    const inField = roots.map((root) => ({ ...root, value: into(rational, F, root.value) }));
    return fitted(F, inField, initial, options);
  }

  let previous: Complex<BigFloat>[] | undefined;
  for (let doubling = 0; doubling <= MAX_DOUBLINGS; doubling++) {
    const W = bigfloat((F.digits + GUARD_DIGITS) * 2 ** doubling);
    const roots = rootsTo(W.digits).map((root) => ({ ...root, value: into(rational, W, root.value) }));
    const start = Array.from(initial, (y) => converted(F, W, y));
    const modes = fitted(W, roots, start, options);
    const amplitudes = modes?.flatMap((mode) => mode.amplitude);
    if (modes && amplitudes && previous) {
      const V = vectors(complex(W));
      const floor = V.log2Abs(amplitudes) - (F.digits + GUARD_DIGITS / 2) * BITS_PER_DIGIT;
      const part = (x: BigFloat): T => (W.log2Abs(x) <= floor ? F.zero : converted(W, F, x));
      if (V.log2Abs(V.sub(amplitudes, previous)) <= floor)
        return modes.map(({ root, amplitude }) => ({
          root: into(W, F, root),
          amplitude: amplitude.map(({ re, im }) => ({ re: part(re), im: part(im) })),
        }));
    }
    previous = amplitudes;
  }
  return undefined;
}
