import { periodOfWave } from "../../algebra/asymptotic/waves.js";
import { enclose } from "../../algebra/exact/constant.js";
import { tabulate, unless } from "../../base/index.js";
import { traitsOf } from "../../functions/traits.js";
import { isClosed } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { runningProducts } from "../../number/bulk/arithmetic.js";
import { bulk } from "../../number/bulk/bulk.js";
import { log } from "../../number/exponential.js";
import { lcm, log2Integer } from "../../number/integer.js";
import { int, ratio } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import { analyse, calmOf } from "../core/analysis.js";
import { MOST_IN_BULK } from "../core/bulk-sampler.js";
import { Sampler } from "../core/sampler.js";
import { type Extrapolation, limitOnLadder, type Sequence } from "../tails/extrapolate.js";
import { ladderOfSums, ladderOverPeriods, ladderWidth, type Rungs } from "../tails/ladder.js";
import { ROUNDING_BITS, runningSums, type Summed, type Tail, type TailStrategy } from "./tail.js";

/** Past this radius, Euler–Maclaurin is quicker than sampling far enough out. */
const NEAR_RADIUS = 300;
/** Enough terms of the expansion to see every rung that matters. */
const LADDER_ORDER = 10;
const MAX_PERIOD = 24n;

function along(
  tail: Tail,
  R: Arithmetic,
  ladder: Rungs,
  period = 1,
  sequence: Extrapolation["sequence"] = (S, log2Tolerance) => runningSums(tail, S, log2Tolerance),
): Summed | undefined {
  const { context, analysis, onset } = tail;
  const result = limitOnLadder(context.K, R, {
    sequence,
    ladder,
    period,
    radius: 2 ** onset,
    earliest: Math.max(Number(tail.start), 2 ** calmOf(analysis.frame, 1.7 * R.bits, onset)),
    isRandomAccess: tail.isRandomAccess,
    size: tail.size,
  });
  return result && { value: result.limit, method: result.method, strength: "estimated" };
}

const MAX_DENOMINATOR = 4n;

/**
 * The ladder of the part that does not oscillate. Where the terms show none, it can only lie in the rest.
 * A root that is not linear in the term brings all its powers, though the first few terms may not show them.
 */
export function smoothLadder({ context: { S, K }, analysis: { frame, expansion } }: Tail): Rungs | undefined {
  const { terms, rest } = expansion;
  const seen = terms.filter((term) => !term.wave).map((term) => term.scale);
  const scales = seen.length || !rest ? seen : [rest.scale];
  const q = frame.hasHarmonics && frame.denominator <= MAX_DENOMINATOR ? Number(frame.denominator) : 1;
  const filled = scales.flatMap((scale) =>
    tabulate(q, (j) => S.times(scale, S.make([K.number(ratio(-j, q))]))),
  );
  const falling = filled.sort((a, b) => S.compare(b, a));
  const ladder = ladderOfSums(S, falling);
  return ladder?.length ? ladder : undefined;
}

function isSmooth({ analysis: { frame, expansion } }: Tail): boolean {
  return !frame.isRough && !expansion.terms.some((term) => term.wave);
}

/** One rung of powers, near the origin: the enhanced Neville transformation in O(n) operations. */
export const byNeville: TailStrategy = (tail, R) => {
  const ladder = isSmooth(tail) && tail.start < NEAR_RADIUS ? smoothLadder(tail) : undefined;
  return ladder && ladderWidth(ladder) === 1 ? along(tail, R, ladder) : undefined;
};

/** value(n) is the product of the factors from `start` to n − 1, which must stay near 1. */
function partialProducts(factors: Sampler, start: bigint, R: Arithmetic, log2Tolerance: number): Sequence {
  const S = R.withBits(ROUNDING_BITS - log2Tolerance);
  const products: Real[] = [S.ball(S.one)];
  const times = (product: Real, n: bigint): Real => S.mul(product, factors.at(S, int(n)));
  return {
    run(n, count, stride) {
      const first = Number(n - start);
      const length = first + (count - 1) * stride;
      const terms = length <= 4 * MOST_IN_BULK && factors.bulks.terms(S, start, length, -S.bits);
      const all = terms && unless(["undecided"], () => runningProducts(terms, S.bits));
      if (!all) return undefined;
      const values = tabulate(count, (i) => all.values[first + i * stride]);
      return bulk(values, all.places, all.size, all.error);
    },
    value(n) {
      while (products.length <= n - start)
        products.push(times(products[products.length - 1], start + BigInt(products.length - 1)));
      return products[Number(n - start)];
    },
    change(n, count, from) {
      let growth = S.one;
      for (let i = 0; i < count; i++) growth = times(growth, n + BigInt(i));
      return S.mul(from, S.sub(growth, S.one));
    },
  };
}

/** A sum of logarithms in whole powers of 1/n: the partial products follow the same ladder, and need no logarithm. */
export const nevilleOnProducts: TailStrategy = (tail, R) => {
  const { context, body, start, size } = tail;
  const isModest = size > -64 && size + log2Integer(start) < 2 && start < NEAR_RADIUS && tail.isRandomAccess;
  const base = traitsOf(body).logBase?.(...body.args);
  if (!base || !isClosed(base) || !isModest) return undefined;
  const ladder = isSmooth(tail) ? smoothLadder(tail) : undefined;
  if (!ladder || ladderWidth(ladder) > 1 || context.K.integerOf(ladder[0].exponent) === undefined)
    return undefined;
  const factors = new Sampler(context, { ...tail, body: body.args[0] });
  const S = R.guarded(8 - size);
  const product = along({ ...tail, size: 0 }, S, ladder, 1, (T, log2Tolerance) =>
    partialProducts(factors, start, T, log2Tolerance),
  );
  return (
    product && {
      ...product,
      value: S.div(log(S, product.value), enclose(S, context.K.call("log", context.constant(base)))),
    }
  );
};

/** The common period of the waves, if it is short. */
export function periodOfWaves({ context: { S }, analysis }: Tail): number | undefined {
  let period = 1n;
  for (const wave of analysis.frame.waves) {
    const own = periodOfWave(S, wave);
    if (!own) return undefined;
    period = lcm(period, own);
  }
  return period <= MAX_PERIOD ? Number(period) : undefined;
}

/** Any ladder, for terms that exist at the integers only. Periodic ones are sampled once a period. */
export const byRichardson: TailStrategy = (tail, R) => {
  const period = periodOfWaves(tail);
  if (tail.analysis.frame.isRough || !period) return undefined;
  const { expansion } = analyse(tail.context, tail.body, "integers", () => undefined, LADDER_ORDER);
  const ladder = ladderOverPeriods(tail.context.S, expansion);
  return ladder && along(tail, R, ladder, period);
};
