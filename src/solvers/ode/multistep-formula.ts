import { badArgument, fail, integerPower, requireInteger, tabulate } from "../../base/index.js";
import { complex } from "../../field/complex.js";
import { rational as Q, type Rational } from "../../field/rational.js";
import type { Complex, Field, OrderedField, RealField } from "../../field/types.js";
import { requireElement, requireField, requireRealField } from "../../methods/common/requirements.js";
import { log2Rounding } from "../../methods/common/rounding.js";
import { undeterminedWeights } from "../../methods/differences/weights.js";
import { evaluatePolynomial } from "../../methods/polynomial/arithmetic.js";
import { polynomialRoots } from "../../methods/roots/polynomial-roots.js";

/** The points that a formula for y[k + 1] reads, as offsets from k. */
export interface MultistepShape {
  /** Where it reads y: 0, −1, … */
  readonly states: readonly number[];
  /** Where it reads f. An offset of 1 makes it implicit. */
  readonly slopes: readonly number[];
  /** 1 for y′ = f(t, y), the default; 2 for y″ = f(t, y). */
  readonly derivative?: 1 | 2;
}

/** y[k + 1] = Σ states[j]·y[k − j] + h^derivative·Σ slopes[j]·f[k + 1 − j]. */
export interface MultistepFormula<T> {
  readonly states: readonly T[];
  readonly slopes: readonly T[];
  readonly derivative: 1 | 2;
  readonly order: number;
  /** The C with exact − computed ≈ C·hᵐ·y⁽ᵐ⁾ in one step, where m = order + derivative. */
  readonly errorConstant: T;
}

const SHAPES = {
  leapfrog: { states: [-1], slopes: [0] },
  milne: { states: [-3], slopes: [0, -1, -2] },
  simpson: { states: [-1], slopes: [1, 0, -1] },
  hamming: { states: [0, -2], slopes: [1, 0, -1] },
  stormer: { states: [0, -1], slopes: [0], derivative: 2 },
  "milne-stormer": { states: [0, -2, -3], slopes: [0, -1, -2], derivative: 2 },
  numerov: { states: [0, -1], slopes: [1, 0, -1], derivative: 2 },
} satisfies Record<string, MultistepShape>;

const downFrom = (first: number, count: number): number[] => tabulate(count, (j) => first - j);

const FAMILIES = {
  "adams-bashforth": (order) => ({ states: [0], slopes: downFrom(0, order) }),
  "adams-moulton": (order) => ({ states: [0], slopes: downFrom(1, order) }),
  bdf: (order) => ({ states: downFrom(0, order), slopes: [1] }),
} satisfies Record<string, (order: number) => MultistepShape>;

/** A preset, a family with its order (`"adams-moulton-4"`), or any shape. */
export type MultistepMethod =
  | "leapfrog"
  | "milne"
  | "simpson"
  | "hamming"
  | "stormer"
  | "milne-stormer"
  | "numerov"
  | `${"adams-bashforth" | "adams-moulton" | "bdf"}-${number}`
  | MultistepShape;

const MAX_REACH = 40;

function readShape(method: MultistepMethod): MultistepShape {
  if (typeof method === "object" && method !== null) return method;
  if (Object.hasOwn(SHAPES, method)) return SHAPES[method as keyof typeof SHAPES];
  const [, family, order] = /^(.*)-(\d+)$/.exec(method) ?? [];
  if (!Object.hasOwn(FAMILIES, family)) {
    const names = [...Object.keys(SHAPES), ...Object.keys(FAMILIES).map((name) => `${name}-N`)];
    badArgument("the formula", method, `one of ${names.join(", ")}`);
  }
  requireInteger(`the order of ${family}`, Number(order), 1, MAX_REACH);
  return FAMILIES[family as keyof typeof FAMILIES](Number(order));
}

/** The exact weights that give y at an offset from y and its derivative at others, rounded to F. */
export function offsetWeights<T>(
  F: Field<T>,
  { states, slopes, derivative = 1 }: MultistepShape,
  target: number,
): { weights: T[]; degree: number; constant: T } {
  const data = [
    ...states.map((at) => ({ at: Q.from(at) })),
    ...slopes.map((at) => ({ at: Q.from(at), derivative })),
  ];
  const formula = undeterminedWeights(Q, data, { at: Q.from(target) });
  if (!formula) fail("invalid", "no consistent formula reads only these points");
  const inField = (x: Rational): T => F.fromRatio(Q.toRatio(x).num, Q.toRatio(x).den);
  return {
    weights: formula.weights.map(inField),
    degree: formula.degree,
    constant: inField(formula.errorTerms[0]?.constant ?? Q.zero),
  };
}

/** The linear multistep formula of the highest order on a shape. Its weights are derived exactly. */
export function multistepFormula<T>(F: Field<T>, method: MultistepMethod): MultistepFormula<T> {
  requireField(F);
  const shape = readShape(method);
  const { states, slopes, derivative = 1 } = shape;
  requireInteger("derivative", derivative, 1, 2);
  for (const [name, offsets, most] of [
    ["states", states, 0],
    ["slopes", slopes, 1],
  ] as const) {
    if (!Array.isArray(offsets) || offsets.length === 0) badArgument(name, offsets, "a non-empty array");
    offsets.forEach((offset, j) => requireInteger(`${name}[${j}]`, offset, -MAX_REACH, most));
  }
  const { weights, degree, constant } = offsetWeights(F, shape, 1);
  if (degree < derivative) fail("invalid", "no consistent formula reads only these points");
  const spread = (offsets: readonly number[], first: number, skipped: number): T[] =>
    downFrom(first, first + 1 - Math.min(...offsets)).map((at) =>
      offsets.includes(at) ? weights[skipped + offsets.indexOf(at)] : F.zero,
    );
  return {
    states: spread(states, 0, 0),
    slopes: spread(slopes, 1, states.length),
    derivative,
    order: degree + 1 - derivative,
    errorConstant: constant,
  };
}

/** How many past points a formula reads. */
export function reachOf<T>({ states, slopes }: MultistepFormula<T>): number {
  return Math.max(states.length, slopes.length - 1);
}

/** The polynomials ρ and σ, constant first, with ρ(E)·y = h^derivative·σ(E)·f for the shift E. */
function characteristicPolynomials<T>(F: Field<T>, formula: MultistepFormula<T>): [rho: T[], sigma: T[]] {
  const reach = reachOf(formula);
  const reversed = (terms: readonly T[]): T[] => tabulate(reach + 1, (k) => terms[reach - k] ?? F.zero);
  return [reversed([F.one, ...formula.states.map((weight) => F.neg(weight))]), reversed(formula.slopes)];
}

/**
 * The factors by which the modes of a formula grow in one step on f = λ·y, at z = h^derivative·λ, with repeats.
 * One of them follows the solution (two, for y″); the others are parasitic, and must lie in the unit disc.
 */
export function characteristicRoots<T>(
  F: OrderedField<T>,
  method: MultistepMethod,
  z: T | Complex<T>,
): Complex<T>[] {
  requireField(F);
  const C = complex(F);
  const point = typeof z === "object" && z !== null && "re" in z ? z : C.of(z);
  requireElement(C, "z", point);
  const [rho, sigma] = characteristicPolynomials(C, multistepFormula(C, method));
  const characteristic = rho.map((term, k) => C.sub(term, C.mul(point, sigma[k])));
  const outcome = polynomialRoots(F, characteristic);
  if (outcome.reason !== "converged") fail("unsupported", "the characteristic roots did not converge");
  return outcome.value.flatMap(({ value, multiplicity }) => tabulate(multiplicity, () => value));
}

/**
 * The H for which a formula integrates f = e^(iωt) to H·e^(iωt) on steps h. The true factor is (iω)^−derivative.
 * `undefined` at a resonance, such as ω = 0.
 */
export function frequencyResponse<T>(
  F: RealField<T>,
  method: MultistepMethod,
  omega: T,
  h: T,
): Complex<T> | undefined {
  requireRealField(F, "a frequency response");
  requireElement(F, "omega", omega);
  requireElement(F, "h", h);
  const C = complex(F);
  const formula = multistepFormula(C, method);
  const shift = C.exp(C.of(F.zero, F.mul(omega, h)));
  const [rho, sigma] = characteristicPolynomials(C, formula).map((p) => evaluatePolynomial(C, p, shift));
  if (C.log2Abs(rho) <= log2Rounding(F, 2)) return undefined;
  return C.div(C.mul(integerPower(C, C.of(h), formula.derivative), sigma), rho);
}
