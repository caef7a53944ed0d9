// Richardson's method on terms far out, for sequences L + Σ c·(log n)ˡ/nʲ. The iterates of a map near a neutral fixed
// point have l ≤ j: see N. G. de Bruijn, Asymptotic Methods in Analysis (1958), chapter 8.
import { sumOf, tabulate } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { pow } from "../../number/exponential.js";
import { binomialRow } from "../../number/integer.js";
import { int, ONE, ratio, TWO } from "../../number/ratio.js";
import { errorTerm, estimate, log2Upper, midpoint, type Real } from "../../number/real.js";

export type Samples = (R: Arithmetic, n: number) => Real;

const LEAST_FIRST_INDEX = 1024;
/** Past this, a fit takes several seconds. */
const MAX_FIRST_INDEX = 25_000;
const TRIAL_DEPTH = 5;
/** Where the model is right, each level of depth gains more bits than this. */
const LEAST_GAIN = 5;
const SAFETY_BITS = 10;

/** The sequence at a point between the integers, by the barycentric formula on the `row.length` nearest. */
function interpolated(R: Arithmetic, at: (n: number) => Real, row: readonly bigint[], x: Real): Real {
  const first = Math.round(estimate(x) - row.length / 2);
  const weights = row.map((choose, i) => R.div(int(i % 2 ? -choose : choose), R.sub(x, int(first + i))));
  return R.div(
    sumOf(
      R,
      weights.map((weight, i) => R.mul(weight, at(first + i))),
    ),
    sumOf(R, weights),
  );
}

/**
 * At points in geometric progression with ratio q, Richardson's step for q^−j removes n^−j times the highest power
 * of log n. Gives the limits from an octave of points at `first`, and from those a quarter octave further out.
 */
function limitsFrom(
  R: Arithmetic,
  samples: Samples,
  exponents: readonly number[],
  root: number,
  first: number,
): Real[] {
  const perOctave = exponents.length;
  const lost = exponents.reduce(
    (bits, j) => bits + Math.log2(1 / Math.tanh((j * Math.LN2) / (2 * root * perOctave))),
    0,
  );
  const S = R.guarded(lost + 64);
  // Interpolation on m points around n errs by about (m/(2e·n))^m.
  let width = 8;
  while (width * Math.log2((4 * first) / width) < S.bits && width < first) width += 8;
  const known = new Map<number, Real>();
  const at = (n: number): Real => known.get(n) ?? (known.set(n, midpoint(samples(S, n))).get(n) as Real);
  const [row, q] = [binomialRow(width), pow(S, TWO, ratio(1, perOctave))];
  let x: Real = S.add(int(first), S.div(q, int(3)));
  let values = tabulate(exponents.length + 1 + Math.ceil(perOctave / 4), () => {
    R.budget.check();
    return interpolated(S, at, row, (x = S.mul(x, q)));
  });
  for (const j of exponents) {
    const gain = S.inverse(S.sub(pow(S, q, ratio(j, root)), ONE));
    values = values.slice(1).map((value, i) => S.add(value, S.mul(gain, S.sub(value, values[i]))));
  }
  return [values[0], values[values.length - 1]];
}

/** The parts n^(−j/root)·(log n)ˡ that a sequence is taken to have. */
export interface FarModel {
  readonly root: number;
  /** The j of each part up to n^−depth. */
  exponents(depth: number): number[];
  /** The depth that should give so many bits, and the index from which a depth is of use. */
  depthFor(bits: number): number;
  firstFor(depth: number): number;
}

/** With l ≤ j/root. A depth D gains about D² bits, provided that the first index grows exponentially with it. */
export function withLogarithms(root: number): FarModel {
  const exponents = (depth: number): number[] =>
    tabulate(depth * root, (i) => tabulate(Math.floor((i + 1) / root) + 1, () => i + 1)).flat();
  return {
    root,
    exponents,
    depthFor: (bits) => Math.ceil(Math.sqrt(bits / 0.85)),
    firstFor: (depth) => 2 ** ((1.6 * exponents(depth).length) / (depth + 3)),
  };
}

/** With no logarithms, and so far out that another solution which fades only like exp(−√n) is gone. */
export const POWERS_OF_ROOT: FarModel = {
  root: 2,
  exponents: (depth) => tabulate(2 * depth, (i) => i + 1),
  depthFor: (bits) => Math.ceil(bits / 11) + 1,
  firstFor: (depth) => 50 * depth ** 2,
};

/**
 * The limit to within 2^(size − R.bits), or as near to that as is affordable; undefined if the samples do not fit.
 * A part that the model lacks shows as a difference between the two limits.
 */
export function limitFromFarTerms(
  R: Arithmetic,
  samples: Samples,
  model: FarModel,
  turn: number,
  size: number,
): Real | undefined {
  const { root, exponents, depthFor, firstFor } = model;
  const wanted = depthFor(R.bits);
  let best: Real | undefined;
  for (let depth of new Set([TRIAL_DEPTH, wanted, wanted + 2])) {
    while (firstFor(depth) > MAX_FIRST_INDEX) depth--;
    const first = Math.ceil(Math.max(LEAST_FIRST_INDEX, 8 * turn, firstFor(depth)));
    const [near, far] = limitsFrom(R, samples, exponents(depth), root, first);
    const miss = Math.max(log2Upper(R.sub(near, far)) + SAFETY_BITS, size - R.bits);
    if (size - miss < Math.min(R.bits, LEAST_GAIN * depth)) break;
    best = R.widen(far, errorTerm(miss));
    if (size - miss >= R.bits || firstFor(depth + 1) > MAX_FIRST_INDEX) break;
  }
  return best;
}
