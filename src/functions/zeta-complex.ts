// ζ(s, a) along a complex path: its parts, and their expansions.
import { asRest } from "../algebra/asymptotic/bounds.js";
import { direction, eventualSign } from "../algebra/asymptotic/compose.js";
import { erratic, reciprocal, timesSign } from "../algebra/asymptotic/elementary.js";
import type { ComplexExpansion, ComplexFrame } from "../algebra/complex/frame.js";
import { isClosedPair } from "../algebra/complex/pairs.js";
import type { Pair, PairAlgebra } from "../algebra/complex/readings.js";
import type { Constant } from "../algebra/exact/constant.js";
import { tabulate } from "../base/index.js";
import { bernoulli } from "../number/bernoulli.js";
import { HALF, ratio } from "../number/ratio.js";
import { complexRegularZeta } from "../special/complex/zeta.js";
import { regularZetaTaylor } from "../special/zeta-taylor.js";
import { dirichletTail } from "./dirichlet.js";
import { gammaPoles } from "./gamma.js";
import type { FunctionRecord } from "./record.js";
import { REGULAR_ZETA } from "./zeta-series.js";

/** An order further from 0 than this is too costly to expand. */
const MAX_ORDER = 200;

/** ζ(s, a) for a fixed s, as a grows to the right of the imaginary axis, by Euler–Maclaurin summation. */
function atLargeOffset(
  E: ComplexFrame,
  s: ComplexExpansion,
  a: ComplexExpansion,
): ComplexExpansion | undefined {
  const { frame } = E;
  const { K } = frame;
  const [real, imaginary] = E.constantOf(s)?.map((c) => K.estimate(c)) ?? [NaN, NaN];
  if (!(Math.abs(real) < MAX_ORDER) || !E.grows(a) || (eventualSign(frame, a.re) ?? -1) < 0) return undefined;
  frame.ramification = undefined;
  const count = Math.ceil(frame.order / 2) + 1 + Math.max(0, Math.ceil(1 - real / 2));
  const shifted = (n: number): ComplexExpansion => E.add(s, E.constant(K.int(n)));
  let factor = E.mul(s, E.constant(K.number(HALF)));
  const coefficients = tabulate(count, (k) => {
    const scale = E.constant(K.number(ratio(1, (2 * k + 1) * (2 * k + 2))));
    if (k) factor = E.mul(E.mul(factor, scale), E.mul(shifted(2 * k - 1), shifted(2 * k)));
    return E.mul(factor, E.constant(K.number(bernoulli(2 * k + 2))));
  });
  // Johansson's bound for one term more, and that term. Here |a + t|² ≥ |a|² + t², and arg(a + t) lies within π/2 of arg a.
  const rising = (2 * count + 2) * (Math.log2(Math.hypot(real, imaginary) + 2 * count + 2) - 2.65);
  const inverse = E.inverse(a);
  const series = E.series(coefficients, E.mul(inverse, inverse), 5 + rising + 2.27 * Math.abs(imaginary), 0);
  const main = E.add(E.mul(a, E.inverse(shifted(-1))), E.constant(K.number(HALF)));
  return E.mul(E.exp(E.neg(E.mul(s, E.log(a)))), E.add(main, E.mul(inverse, series)));
}

/** As Re s grows: the first terms of the series, and the real series' bound on the others. */
function farRight(E: ComplexFrame, s: ComplexExpansion, offset: Constant): ComplexExpansion {
  const { frame } = E;
  const { K } = frame;
  const rest = { terms: [], rest: asRest(frame.S, dirichletTail(frame, s.re, offset)) };
  const term = (k: number): ComplexExpansion =>
    E.exp(E.mul(s, E.constant(K.neg(K.call("log", K.add(offset, K.int(k)))))));
  return tabulate(frame.order, term).reduce((sum, next) => E.add(sum, next), { re: rest, im: rest });
}

/**
 * Up a line to the right of 0, only a bound is known. It holds with or without the pole: |ζ(s)| ≤ ζ(Re s), and
 * |ζ(s) − 1/(s − 1)| ≤ 1 + |s|/Re s.
 */
function upTheLine(E: ComplexFrame, s: ComplexExpansion, a: ComplexExpansion): ComplexExpansion | undefined {
  const { frame } = E;
  const { K } = frame;
  const [line, offset] = [frame.constantOf(s.re), E.constantOf(a)];
  const isRiemann = offset && K.integerOf(offset[0]) === 1n && K.isZero(offset[1]);
  if (!line || K.trySign(line) !== 1 || !isRiemann || !E.grows(s)) return undefined;
  frame.requireBelow(reciprocal(frame, s.im), 0);
  const excess = K.sub(line, K.one);
  const size =
    K.trySign(excess) === 1
      ? frame.constant(K.add(K.int(2), K.div(K.one, excess)))
      : frame.add(frame.int(3), frame.times(timesSign(frame, s.im, s.im), K.div(K.one, line)));
  const bound = frame.mul(size, erratic(frame, 0));
  return { re: bound, im: bound };
}

export function expandComplexZeta(
  E: ComplexFrame,
  s: ComplexExpansion,
  a = E.constant(E.frame.K.one),
): ComplexExpansion | undefined {
  const { K } = E.frame;
  const offset = E.constantOf(a);
  if (!offset) return atLargeOffset(E, s, a);
  const isPositiveOffset = K.isZero(offset[1]) && K.trySign(offset[0]) === 1;
  return isPositiveOffset && direction(E.frame, s.re) > 0 ? farRight(E, s, offset[0]) : upTheLine(E, s, a);
}

/** ζ(s, a) − 1/(s − 1). No text can spell it. */
export const REGULAR_ZETA_RECORD: FunctionRecord = {
  name: "regular zeta",
  parameters: "s, a",
  definition: "ζ(s, a) without its pole",
  enclose: (R, s, a) => regularZetaTaylor(R, s, a, 1)[0],
  series: ({ A, P }, s, a) =>
    a.length > 1 ? undefined : P.compose(A.coefficients(REGULAR_ZETA, P.length, s[0], a[0]), s),
  singularities: (_, a) => [gammaPoles(a)],
  exponentialOrder: 1,
  complex: {
    enclose: (C, s, a) => complexRegularZeta(C, 1, s, a)[0],
    expansion: upTheLine,
    has: "no singularity",
  },
};

/** A path that may meet the pole has it set apart, so that the analysis sees it. */
export function splitZeta(P: PairAlgebra, s: Pair, a = P.int(1)): Pair | undefined {
  const distance = P.sub(s, P.int(1));
  const isClear = isClosedPair(s) || P.parts(distance).some((part) => P.lowest(P.T.call("abs", part)) > 0);
  return isClear ? undefined : P.add(P.byKernel(REGULAR_ZETA_RECORD.name, s, a), P.div(P.int(1), distance));
}
