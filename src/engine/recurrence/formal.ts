// The dominant formal solution n!^q·rⁿ·n^α·(1 + c₁/n + …) of a linear recurrence with rational coefficients.
// See J. Wimp and D. Zeilberger, J. Math. Anal. Appl. 111 (1985), 162–176.
import { type Constant, ratioOf, splitMultiple } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import { type RationalFunction, rationalFunctionOf } from "../../algebra/rational-functions.js";
import type { Scalars } from "../../algebra/scalars.js";
import { taylor } from "../../algebra/taylor.js";
import { sumOf, tabulate } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import type { Series } from "../../field/types.js";
import { FUNCTIONS } from "../../functions/table.js";
import {
  binder,
  minus,
  negate,
  number,
  over,
  plus,
  power,
  sumOfTrees,
  times,
  variable,
} from "../../language/build.js";
import { isVariable, operatorOf, type Tree } from "../../language/tree.js";
import { freeVariables } from "../../language/walk.js";
import { polynomialRoots } from "../../methods/roots/polynomial-roots.js";
import { fromNumber, toRatio } from "../../number/dyadic.js";
import { type Ratio, ratio, ZERO } from "../../number/ratio.js";
import { estimate } from "../../number/real.js";
import type { Context } from "../core/context.js";
import { INDEX } from "./system.js";

/** The coefficient of the term `lag` back. */
interface Coefficient extends RationalFunction {
  readonly lag: number;
}

export interface FormalSolution {
  readonly coefficients: readonly Coefficient[];
  readonly q: number;
  readonly r: Constant;
  readonly alpha: Constant;
  /** About the factor by which the other solutions fall behind at each step; at least ½. */
  readonly fading: number;
}

/** Roots whose sizes are closer than this do not part within reach. */
const MAX_FADING = 0.98;

const hasTerms = (tree: Tree): boolean => freeVariables(tree).some((name) => name !== INDEX);

/** The factor of one term in a tree, if that is written as a linear form in the terms. */
function factorOf(tree: Tree, name: string): Tree | undefined {
  if (!hasTerms(tree)) return undefined;
  if (isVariable(tree)) return number(Number(freeVariables(tree)[0] === name));
  const operator = operatorOf(tree);
  const [left, right] = tree.args;
  const [x, y] = operator ? tree.args.map((operand) => factorOf(operand, name)) : [];
  if (operator === "negate") return x && negate(x);
  if (operator === "+" || operator === "-") return x && y && (operator === "+" ? plus : minus)(x, y);
  if (x && !hasTerms(right) && operator !== "^") return (operator === "*" ? times : over)(x, right);
  return y && !hasTerms(left) && operator === "*" ? times(left, y) : undefined;
}

const degreeOfCoefficient = ({ num, den }: RationalFunction): number => num.length - den.length;

/** With u = 1/n and t(n) = n!^q·rⁿ·n^α, the series of each coefficient times t(n − lag)/t(n). */
function weights<T>(
  A: Scalars<T>,
  coefficients: readonly Coefficient[],
  q: number,
  r: T,
  alpha: T,
  length: number,
): Series<T>[] {
  const S = taylor(FUNCTIONS, A, length);
  const reversed = (p: readonly bigint[]): Series<T> => p.map((c) => A.int(c)).reverse();
  const back = (steps: number): Series<T> => [A.int(1), A.int(-steps)];
  return coefficients.map((coefficient) => {
    const { num, den, lag } = coefficient;
    const zeros = tabulate(q * lag - degreeOfCoefficient(coefficient), () => A.int(0));
    let weight = S.mul(S.pow(back(lag), [alpha]), [...zeros, ...reversed(num)]);
    weight = S.div(S.div(weight, reversed(den)), [tabulate(lag, () => r).reduce((x, y) => A.mul(x, y))]);
    for (let i = 0; i < lag * Math.abs(q); i++) weight = (q > 0 ? S.div : S.mul)(weight, back(i % lag));
    return S.P.coefficients(weight);
  });
}

/** The first of 1, c₁, c₂, …. Each cancels the lowest power of u that those before it leave in the recurrence. */
export function formalSeries<T>(
  A: Scalars<T>,
  { coefficients, q }: FormalSolution,
  r: T,
  alpha: T,
  count: number,
): T[] {
  const { P } = taylor(FUNCTIONS, A, count + 1);
  let shifted = weights(A, coefficients, q, r, alpha, count + 1);
  const residual = tabulate(count + 1, () => A.int(0));
  return tabulate(count, (j) => {
    const image = sumOf(P, shifted);
    const c = j === 0 ? A.int(1) : A.neg(A.div(residual[j + 1], image[1]));
    for (let i = 2; i + j <= count; i++) residual[i + j] = A.add(residual[i + j], A.mul(c, image[i]));
    // Each weight over 1 − lag·u, as far as it still matters.
    shifted = shifted.map((weight, i) => {
      const lag = A.int(coefficients[i].lag);
      let last = A.int(0);
      return weight.slice(0, count + 1 - j).map((w) => (last = A.add(w, A.mul(last, lag))));
    });
    return c;
  });
}

/** The root of rᵈ = Σ limits[i]·rᵈ⁻¹⁻ⁱ that is larger than all others, if there is one. */
function dominantRoot(
  context: Context,
  limits: readonly Ratio[],
): { r: Constant; fading: number } | undefined {
  const { K } = context;
  const polynomial = [...limits.map((c) => -estimate(c)).reverse(), 1];
  if (!polynomial.every((c) => Math.abs(c) < 1e100 && (c === 0 || Math.abs(c) > 1e-100))) return undefined;
  const outcome = polynomialRoots(float64, polynomial);
  if (!("value" in outcome)) return undefined;
  const roots = outcome.value.flatMap(({ value, multiplicity }) => tabulate(multiplicity, () => value));
  const [top, next] = roots
    .map(({ re, im }) => ({ re, size: Math.hypot(re, im) }))
    .sort((a, b) => b.size - a.size);
  const fading = Math.max(0.5, (next?.size ?? 0) / top.size);
  if (!(fading < MAX_FADING)) return undefined;
  const [first, second] = limits.map((c) => K.number(c));
  if (limits.length === 1) return { r: first, fading };
  if (limits.length === 2) {
    const gap = K.call("sqrt", K.add(K.mul(first, first), K.mul(K.int(4), second)));
    return { r: K.div((top.re > 0 ? K.add : K.sub).call(K, first, gap), K.int(2)), fading };
  }
  const x = variable("r");
  const lower = sumOfTrees(limits.map((c, i) => times(number(c), power(x, number(limits.length - 1 - i)))));
  const ends = [0.995, 1.005].map((share) => number(toRatio(fromNumber(Math.fround(top.re * share)))));
  return {
    r: context.constant(binder("root", minus(power(x, number(limits.length)), lower), "r", ...ends)),
    fading,
  };
}

/** The exact constants, with a + b√d cleared from each divisor, so that equal numbers of that form look equal. */
export function withSurdsCleared(K: Constants): Scalars<Constant> {
  function div(x: Constant, y: Constant): Constant {
    const conjugate = K.sub(y, K.mul(K.int(2), splitMultiple(y, K.one)[1]));
    const norm = K.mul(y, conjugate);
    return ratioOf(norm)?.num ? K.div(K.mul(x, conjugate), norm) : K.div(x, y);
  }
  // Every other member is K's own, bound to it so that what it notes is not lost on a copy.
  return new Proxy(K, {
    get: (_, key) => (key === "div" ? div : (Reflect.get(K, key) as () => unknown).bind(K)),
  });
}

/** `names` are those of the terms 1, 2, … back. Undefined unless one solution of this form outgrows all others. */
export function formalSolution(
  context: Context,
  formula: Tree,
  names: readonly string[],
): FormalSolution | undefined {
  const { K } = context;
  const coefficients: Coefficient[] = [];
  if (!freeVariables(formula).every((name) => name === INDEX || names.includes(name))) return undefined;
  for (const [i, name] of names.entries()) {
    const factor = factorOf(formula, name);
    const f = factor && rationalFunctionOf(context.fold(factor));
    if (!f || f.alternates) return undefined;
    if (f.num.length > 0) coefficients.push({ ...f, lag: i + 1 });
  }
  const q = Math.max(...coefficients.map((c) => degreeOfCoefficient(c) / c.lag));
  if (!Number.isInteger(q)) return undefined;
  const leading = coefficients.filter((c) => degreeOfCoefficient(c) === q * c.lag);
  const limits = tabulate(leading[leading.length - 1].lag, (i) => {
    const { num, den } = leading.find(({ lag }) => lag === i + 1) ?? {};
    return num && den ? ratio(num[num.length - 1], den[den.length - 1]) : ZERO;
  });
  const root = dominantRoot(context, limits);
  if (!root) return undefined;
  const A = withSurdsCleared(K);
  const plain = weights(A, coefficients, q, root.r, K.zero, 2);
  const pace = sumOf(
    K,
    plain.map(([w], i) => K.mul(w, K.int(coefficients[i].lag))),
  );
  return {
    ...root,
    coefficients,
    q,
    alpha: A.div(
      sumOf(
        K,
        plain.map(([, w]) => w),
      ),
      pace,
    ),
  };
}
