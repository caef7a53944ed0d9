import { fail } from "../../base/index.js";
import { minus, number, variable } from "../../language/build.js";
import { substitute } from "../../language/walk.js";
import type { Constant } from "../exact/constant.js";
import { expandTree } from "./algebra.js";
import { asRest, borderScale, isSteep, tailOf } from "./bounds.js";
import { type Frame, NeedsMoreTerms } from "./frame.js";
import { termsToTree } from "./to-tree.js";
import type { Expansion, Scale, Summand } from "./types.js";
import { frequencyOf, waveTerm } from "./waves.js";

/** The derivative of log(scale). */
function logDerivative(frame: Frame, { powers, growth }: Scale): Summand[] {
  const { S, K } = frame;
  const plain = powers.flatMap((coefficient, level) =>
    K.isZero(coefficient) ? [] : [{ coefficient, scale: borderScale(S, level) }],
  );
  return S.collect([...plain, ...derivative(frame, growth)]);
}

/** The exact derivative of a sum of terms. */
export function derivative(frame: Frame, terms: readonly Summand[]): Summand[] {
  const { S, K } = frame;
  const parts = terms.flatMap(({ coefficient, scale, wave }) => {
    const times = (factors: readonly Summand[]): Summand[] =>
      factors.map((factor) => ({
        coefficient: K.mul(coefficient, factor.coefficient),
        scale: S.times(scale, factor.scale),
        wave,
      }));
    const ofScale = times(logDerivative(frame, scale));
    if (!wave) return ofScale;
    const { phase, isSine } = wave;
    const ofWave = times(derivative(frame, phase)).flatMap((term) =>
      waveTerm(frame, phase, !isSine, isSine ? term.coefficient : K.neg(term.coefficient), term.scale),
    );
    return [...ofScale, ...ofWave];
  });
  return S.collect(parts);
}

/** The term divided by re + i·im, reading its wave as the real or imaginary part of e^(i·phase). */
function overComplex(frame: Frame, term: Summand, re: Constant, im: Constant, scale: Scale): Summand[] {
  const { K } = frame;
  const { coefficient, wave } = term;
  if (!wave) return [{ coefficient: K.div(coefficient, re), scale }];
  const share = K.div(coefficient, K.add(K.mul(re, re), K.mul(im, im)));
  const turned = K.mul(share, wave.isSine ? K.neg(im) : im);
  return [
    { coefficient: K.mul(share, re), scale, wave },
    ...waveTerm(frame, wave.phase, !wave.isSine, turned, scale),
  ];
}

/** Terms whose derivative, or backward difference, is this term to first order. */
function firstGuess(frame: Frame, term: Summand): Summand[] {
  const { K, S } = frame;
  const [growth, turning] = [logDerivative(frame, term.scale), derivative(frame, term.wave?.phase ?? [])].map(
    (terms) => terms.at(0),
  );
  const [rate = borderScale(S, 0)] = [growth, turning]
    .flatMap((part) => (part ? [part.scale] : []))
    .sort((a, b) => S.compare(b, a));
  const at = (part: Summand | undefined): Constant =>
    part && S.compare(part.scale, rate) === 0 ? part.coefficient : K.zero;
  const [re, im] = [at(growth), at(turning)];
  const speed = S.trend(rate);
  if (frame.isDiscrete && speed > 0) {
    const isRising = growth?.scale === rate && K.sign(re) > 0 && (!term.wave || frequencyOf(S, term.wave));
    return isRising ? [term] : fail("unsupported", "a nested sum oscillates ever faster");
  }
  if (frame.isDiscrete && speed === 0) {
    const fall = K.call("exp", K.neg(re));
    const real = K.sub(K.one, K.mul(fall, K.call("cos", im)));
    return overComplex(frame, term, real, K.mul(fall, K.call("sin", im)), term.scale);
  }
  if (S.compare(rate, borderScale(S, 0)) > 0)
    return overComplex(frame, term, re, im, S.over(term.scale, rate));
  // Slowly varying: the integral of t/border at the first level where that is no constant.
  for (let level = 0; level < S.levels.length; level++) {
    const scale = S.over(term.scale, borderScale(S, level));
    const rise = logDerivative(frame, scale).at(0);
    const pace = [rise, turning]
      .flatMap((part) => (part ? [part.scale] : []))
      .sort((a, b) => S.compare(b, a))[0];
    if (!pace || S.compare(pace, borderScale(S, level)) < 0) continue;
    const [real, imaginary] = [rise, turning].map((part) =>
      part?.scale === pace ? part.coefficient : K.zero,
    );
    return overComplex(frame, term, real, imaginary, S.over(term.scale, pace));
  }
  return fail("unsupported", "logarithms are nested too deeply");
}

/**
 * A G with G′ = f, or on the integers G(x) − G(x − 1) = f(x). Its constant is such that it has no
 * constant term, so for a convergent f it is minus the tail.
 */
export function accumulate(frame: Frame, f: Expansion): Expansion {
  const { S } = frame;
  const found: Summand[] = [];
  let residual = f;
  for (let scales = 0; residual.terms.length > 0 && scales < frame.order; scales++) {
    const group = residual.terms.filter((term) => term.scale === residual.terms[0].scale);
    if (frame.isDiscrete && isSteep(S, group[0].scale)) break;
    const guess = S.collect(group.flatMap((term) => firstGuess(frame, term)));
    found.push(...guess);
    residual = frame.sub(
      residual,
      frame.isDiscrete ? backwardDifference(frame, guess) : frame.build(derivative(frame, guess)),
    );
  }
  const left = asRest(S, residual);
  const tail = left && tailOf(S, left, frame.order + 1);
  if (left && !tail) throw new NeedsMoreTerms();
  return frame.build(found, tail && [tail]);
}

function backwardDifference(frame: Frame, terms: readonly Summand[]): Expansion {
  const before = substitute(termsToTree(frame.S, terms, "x"), "x", minus(variable("x"), number(1)));
  return frame.sub({ terms }, expandTree(frame, before));
}
