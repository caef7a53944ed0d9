import { derivative } from "../../algebra/asymptotic/calculus.js";
import { unless } from "../../base/index.js";
import { sumOfTrees } from "../../language/build.js";
import { hasSampledPart } from "../../language/walk.js";
import { dotOf, sliced, totalOf } from "../../number/bulk/bulk.js";
import { int } from "../../number/ratio.js";
import { errorTerm, log2Upper, type Real } from "../../number/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { Sampler } from "../core/sampler.js";
import { hasCheapSeries } from "../integral/by-series.js";
import { integrateToInfinity } from "../integral/infinite.js";
import { integrateBySurvey } from "../integral/survey.js";
import { simpleParts } from "../tails/parts.js";
import { correctionWeights } from "./central-differences.js";
import { boundaryCorrection, eulerMaclaurinShape } from "./corrections.js";
import { sumRange } from "./range.js";
import type { TailStrategy } from "./tail.js";
import { lowestFrequency } from "./windowed.js";

/** Waves slower than this are smooth from one integer to the next. */
const MAX_FREQUENCY = 0.05;
const SAFETY_BITS = 4;
/** From here on, a series with a short recurrence costs less than the weights of the differences. */
const SERIES_BITS = 1000;

/**
 * The tail as an integral plus corrections at its start, for any term that is smooth between the integers.
 * The corrections at two different cuts are checked against the terms that lie between them.
 */
export const byEulerMaclaurin: TailStrategy = (tail, R) => {
  const { context, body, sampler, size } = tail;
  const { K, S: scales } = context;
  if (hasSampledPart(body)) return undefined;
  const analysis = unless(["complex"], () => analyse(context, body, "reals", () => undefined));
  if (!analysis) return undefined;
  const { frame } = analysis;
  const isSlow = [...frame.waves].every((wave) => {
    const [rate] = derivative(frame, wave.phase);
    return (
      scales.trend(rate.scale) < 0 ||
      (scales.trend(rate.scale) === 0 && Math.abs(K.estimate(rate.coefficient)) < MAX_FREQUENCY)
    );
  });
  if (frame.isRough || !isSlow) return undefined;

  const S = R.guarded(16);
  const { radius, order } = eulerMaclaurinShape(R);
  const onset = integerAbove(onsetOf(analysis));
  const far = (4n * onset > tail.start ? 4n * onset : tail.start) + BigInt(radius + (radius >> 2));
  const near = far - BigInt(radius >> 2);
  const reach = Math.ceil(R.bits / 7) + 4;
  const span = Number(far - near);
  const terms = sampler.run(S.guarded(8), near - BigInt(reach), span + 2 * reach + 1, size - S.bits - 8);
  const between = totalOf(sliced(terms, reach, reach + span));
  const bridge = integrateBySurvey(context, tail, S, () => [int(near), int(far)], size).value;
  const byDifferences = (n: bigint): Real =>
    dotOf(correctionWeights(S, reach), sliced(terms, Number(n - near)), R.budget);
  const bySeries = (n: bigint): Real => boundaryCorrection(context, body, R, n, order, size - S.bits);
  const checked = (correction: (n: bigint) => Real): { atFar: Real; miss: number } | undefined => {
    const atFar = correction(far);
    const miss = log2Upper(S.sub(S.add(bridge, S.sub(correction(near), atFar)), between)) + SAFETY_BITS;
    return miss > size - R.bits ? undefined : { atFar, miss };
  };
  const prefersSeries = R.bits > SERIES_BITS && hasCheapSeries(body);
  const found = (prefersSeries ? undefined : checked(byDifferences)) ?? checked(bySeries);
  if (!found) return undefined;
  const { atFar, miss } = found;

  const head = sumRange(context, tail, S, tail.start, near - 1n, size).value;
  const integral = integrateToInfinity(context, tail, K.int(far))(S, size).value;
  const value = S.widen(S.add(S.add(head, between), S.add(atFar, integral)), errorTerm(miss));
  return { value, method: "Euler–Maclaurin", strength: "estimated" };
};

/** Waves too slow for a window. Their frequencies are first taken modulo 2π, which changes no term. */
export const slowWaves: TailStrategy = (tail, R) => {
  const { context, analysis } = tail;
  const hasLinearWave = [...analysis.frame.waves].some((wave) => wave.phase[0].scale === context.S.levels[0]);
  if (!hasLinearWave || lowestFrequency(context, analysis.frame, tail.start) > MAX_FREQUENCY)
    return undefined;
  const formula = { body: sumOfTrees(simpleParts(context, tail, "integers")), variable: tail.variable };
  return byEulerMaclaurin({ ...tail, ...formula, sampler: new Sampler(context, formula) }, R);
};
