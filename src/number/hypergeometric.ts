import { requireFewTerms } from "../base/index.js";
import type { Arithmetic } from "./arithmetic.js";
import { toBigInt } from "./integer.js";
import { int } from "./ratio.js";
import { isRatio, isShortRatio, type Real } from "./real.js";
import { fromScaled } from "./scaled.js";

/** Over a run of terms, the ratios multiply to p/q and the terms add up to t/q. */
interface Run {
  readonly p: Real;
  readonly q: Real;
  readonly t: Real;
}

const LEAF_TERMS = 16;

/**
 * Σ weight(j)·t_j over j < count, with t_0 = 1 and t_{j+1} = t_j·ratio(j), by binary splitting.
 * Also gives t_count, from which the caller bounds the tail.
 */
export function sumByRatios(
  R: Arithmetic,
  count: number,
  ratio: (j: number) => Real,
  weight?: (j: number) => bigint,
): { sum: Real; next: Real } {
  const join = (a: Run, b: Run): Run => ({
    p: R.mul(a.p, b.p),
    q: R.mul(a.q, b.q),
    t: R.add(R.mul(a.t, b.q), R.mul(a.p, b.t)),
  });

  function leaf(from: number, to: number): Run {
    let [p, q, t] = [1n, 1n, 0n];
    for (let j = from; j < to; j++) {
      const step = ratio(j);
      if (!isRatio(step) || !isShortRatio(step)) return roundedLeaf(from, to);
      t = (t + (weight ? p * weight(j) : p)) * step.den;
      p *= step.num;
      q *= step.den;
    }
    return { p: int(p), q: int(q), t: int(t) };
  }

  function roundedLeaf(from: number, to: number): Run {
    let [p, t] = [R.one, R.zero];
    for (let j = from; j < to; j++) {
      t = R.add(t, weight ? R.mul(p, int(weight(j))) : p);
      p = R.mul(p, ratio(j));
    }
    return { p, q: R.one, t };
  }

  function split(from: number, to: number): Run {
    R.budget.check();
    if (to - from <= LEAF_TERMS) return leaf(from, to);
    const middle = Math.floor((from + to) / 2);
    return join(split(from, middle), split(middle, to));
  }

  const { p, q, t } = split(0, count);
  return { sum: R.div(t, q), next: R.div(p, q) };
}

/** Up to here, stepping in scaled integers beats binary splitting. */
const MAX_STEPPING_BITS = 40_000;

/**
 * 1 + Σ Π (rise·k)/(start + slope·k) over k = 1, 2, …, for whole numbers with rise ≤ slope·31/32. Undefined
 * where `sumByRatios` is the better way. As many steps as fit in a double share one short division.
 */
export function sumByLinearRatios(
  R: Arithmetic,
  rise: number,
  start: number,
  slope: number,
): Real | undefined {
  if (R.bits > MAX_STEPPING_BITS || !(32 * rise <= 31 * slope && start + 32 * slope * R.bits < 2 ** 45))
    return undefined;
  const places = R.bits + 64;
  const negligible = 1n << 56n;
  let term = 1n << toBigInt(places);
  let sum = term;
  let k = 1;
  while (term > negligible) {
    if (R.bits > 4000) R.budget.spend(R.bits / 16);
    let p = 1;
    let q = 1;
    let t = 0;
    // t/q stays below 31, so t is exact too.
    for (let den = start + slope * k; q * den < 2 ** 48; den = start + slope * ++k) {
      p *= rise * k;
      t = t * den + p;
      q *= den;
    }
    const unit = term / BigInt(q);
    sum += unit * BigInt(t);
    term = unit * BigInt(p);
  }
  R.budget.spend((k * R.bits) / 64);
  // Each truncation lowers a term by under 2^48 units, which the terms after it magnify at most 64 times.
  return fromScaled(R, sum, places, Math.log2(64 * (k * 2 ** 48 + 2 ** 56)));
}

/** An estimate of how many terms it takes to fall 2^−bits below the largest, given log₂ of each ratio. */
export function termsNeeded(R: Arithmetic, log2Ratio: (j: number) => number): number {
  let count = 0;
  for (let size = 0; size > -R.bits - 4; count++) {
    R.budget.spend(16);
    requireFewTerms(count);
    size = Math.min(0, size + log2Ratio(count));
  }
  return count;
}
