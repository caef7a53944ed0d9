import { ratioOf } from "../../algebra/exact/constant.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { rational } from "../../field/rational.js";
import { taylorOf, vanishingFactors } from "../../functions/traits.js";
import { number, plus, times, variable } from "../../language/build.js";
import { degreeOf } from "../../language/shape.js";
import type { Tree } from "../../language/tree.js";
import { trimPolynomial } from "../../methods/polynomial/arithmetic.js";
import { factorsByMultiplicity } from "../../methods/roots/multiplicities.js";
import type { Context } from "../core/context.js";

/** A tree whose zeros are zeros of the whole, wherever that has a value. */
export interface RootFactor {
  readonly tree: Tree;
  /** A polynomial that it divides, and which is therefore 0 with it. */
  readonly multiple?: Tree;
}

const MAX_DEGREE = 100;

/** Splits f so that a root that is multiple, or sits on a kink, only by the way f is written becomes simple. */
export function factorsWithZeros(context: Context, tree: Tree, name: string): RootFactor[] {
  return vanishingFactors(context.K, tree).flatMap(
    (part) => squareFree(context, part, name) ?? [{ tree: part }],
  );
}

/** The square-free factors of a polynomial with rational coefficients, if it has a multiple root. */
function squareFree(context: Context, tree: Tree, name: string): RootFactor[] | undefined {
  const { K } = context;
  const degree = degreeOf(tree);
  if (!(degree >= 2 && degree <= MAX_DEGREE)) return undefined;
  const exact = unless(NO_ENCLOSURE, () => taylorOf(K, tree, degree + 1).map(ratioOf));
  if (!exact?.every((c) => c !== undefined)) return undefined;
  const coefficients = exact.map(({ num, den }) => rational.fromRatio(num, den));
  const p = trimPolynomial(rational, coefficients);
  const overComplex = p.map((re) => ({ re, im: rational.zero }));
  const factors = factorsByMultiplicity(overComplex, { check: () => K.check() });
  if (factors.every(({ multiplicity }) => multiplicity === 1)) return undefined;
  return factors.map(({ factor }) => ({
    tree: factor
      .map(({ re }) => number(rational.toRatio(re)))
      .reduceRight((inner, c) => plus(times(inner, variable(name)), c)),
    multiple: tree,
  }));
}
