import { derivative } from "../../asymptotic/calculus.js";
import { sumOfTrees } from "../../expression/build.js";
import { unless } from "../../field/error.js";
import { int } from "../../field/ratio.js";

import { errorTerm, log2Upper } from "../../field/real/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { hasSampledPart, Sampler } from "../core/sampler.js";
import { integrateToInfinity } from "../integral/infinite.js";
import { integrateBySurvey } from "../integral/survey.js";
import { simpleParts } from "../model/parts.js";
import { boundaryCorrection, eulerMaclaurinShape } from "./corrections.js";
import { sumRange } from "./range.js";
import type { TailStrategy } from "./tail.js";
import { lowestFrequency } from "./windowed.js";
import { addTerms } from "./term-by-term.js";

/** Waves slower than this are smooth from one integer to the next. */
const MAX_FREQUENCY = 0.05;
const SAFETY_BITS = 4;

/**
 * The tail as an integral plus corrections at its start, for any term that is smooth between the integers.
 * The corrections at two different cuts are checked against the terms that lie between them.
 */
export const eulerMaclaurin: TailStrategy = (tail, R) => {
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
  const [atNear, atFar] = [near, far].map((n) =>
    boundaryCorrection(context, body, R, n, order, size - S.bits),
  );
  const between = addTerms(sampler, S, near, far - 1n, size).value;
  const bridge = integrateBySurvey(context, tail, S, () => [int(near), int(far)], size).value;
  const miss = log2Upper(S.sub(S.add(bridge, S.sub(atNear, atFar)), between)) + SAFETY_BITS;
  if (miss > size - R.bits) return undefined;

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
  return eulerMaclaurin({ ...tail, ...formula, sampler: new Sampler(context, formula) }, R);
};
