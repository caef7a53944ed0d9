import { type Constant, enclose } from "../../algebra/exact/constant.js";
import { unless } from "../../base/index.js";
import { taylorOf, traitsOf } from "../../functions/traits.js";
import { productOfTrees } from "../../language/build.js";
import { degreeOf, factorsOf } from "../../language/shape.js";
import type { Tree } from "../../language/tree.js";
import { hasSampledPart } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import { errorTerm, log2Upper, type Real } from "../../number/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import type { Far } from "./part.js";
import { integrateBySurvey } from "./survey.js";

const SAFETY_BITS = 8;
/** With a later onset, in radians, the cells between zeros are the shorter way. */
const MAX_RADIANS = 2000;

/**
 * The antiderivative of A·g that vanishes far out, for g″ = −ω²g, from `length` derivatives of A at x:
 * Σ (−1)ᵐ·(A⁽²ᵐ⁺¹⁾g − A⁽²ᵐ⁾g′)/ω²ᵐ⁺². The series is asymptotic, and its terms fall until about the ωx-th.
 */
function antiderivative(
  { context }: Far,
  R: Arithmetic,
  amplitude: Tree,
  wave: Tree,
  rate: Constant,
  x: bigint,
  length: number,
): Real {
  const unit = R.inverse(enclose(R, rate));
  const seriesOf = (tree: Tree, terms: number): readonly Real[] =>
    taylorOf(context.reals(R), tree, terms, int(x), unit);
  const [g, slope] = seriesOf(wave, 2);
  const sums = [R.zero, R.zero];
  let factorial = 1n;
  seriesOf(amplitude, length).forEach((coefficient, j) => {
    factorial *= BigInt(j || 1);
    sums[j % 2] = R.add(sums[j % 2], R.mul(coefficient, int(j & 2 ? -factorial : factorial)));
  });
  return R.mul(unit, R.sub(R.mul(sums[1], g), R.mul(sums[0], slope)));
}

/**
 * A smooth amplitude times a sinusoid of a linear phase, by repeated integration by parts. The series
 * at two cuts are checked against the integral between them. Undefined for any other form, or if that fails.
 */
export function integrateByParts(far: Far, R: Arithmetic): Real | undefined {
  const { context, body, start, size } = far;
  const { K } = context;
  const factors = factorsOf(body);
  const wave = factors.find(
    (factor) => traitsOf(factor).wave === "sinusoid" && degreeOf(factor.args[0]) === 1,
  );
  if (!wave || hasSampledPart(body)) return undefined;
  const amplitude = productOfTrees(factors.filter((_, i) => i !== factors.indexOf(wave)));
  return unless(["unsupported", "undecided", "complex"], () => {
    const analysis = analyse(context, amplitude, "reals", () => undefined);
    if (analysis.frame.waves.size > 0 || analysis.frame.isRough) return undefined;
    const [, rate = K.zero] = taylorOf(K, wave.args[0], 2);
    const frequency = Math.abs(K.estimate(rate));
    const settled = Math.max(2 * 2 ** onsetOf(analysis), 2 ** far.from);
    if (!(frequency > 0 && settled * frequency < MAX_RADIANS)) return undefined;
    // At 1.2 radians for each bit, term j is about j!/(1.2·bits)^j, and 0.3 terms for each bit suffice.
    const radians = 1.2 * (R.bits + 2 * SAFETY_BITS);
    const [near, distant] = [1, 1.1].map((factor) =>
      integerAbove(Math.log2(settled + (factor * radians) / frequency + factor)),
    );
    const length = 2 * Math.ceil(0.125 * radians) + 4;
    const S = R.guarded(32);
    const [atNear, atDistant] = [near, distant].map((x) =>
      antiderivative(far, S.guarded(length), amplitude, wave, rate, x, length),
    );
    const T = R.guarded(2 * SAFETY_BITS);
    const between = integrateBySurvey(context, far, T, () => [int(near), int(distant)], size).value;
    const miss = log2Upper(S.sub(S.sub(atDistant, atNear), between)) + SAFETY_BITS;
    if (distant <= near || miss > size - R.bits) return undefined;
    const head = integrateBySurvey(context, far, R, (W) => [enclose(W, start), int(near)], size).value;
    context.ledger.record("repeated integration by parts", "estimated");
    return S.widen(S.sub(S.add(head, between), atDistant), errorTerm(miss));
  });
}
