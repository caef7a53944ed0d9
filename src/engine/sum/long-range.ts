import { fail, Heap } from "../../base/index.js";
import { boundOfSum } from "../../number/bound.js";
import { log2Integer } from "../../number/integer.js";
import { int, ratio } from "../../number/ratio.js";
import { errorTerm, log2Upper } from "../../number/real.js";
import { DiscBound } from "../core/disc-bound.js";
import { Sampler } from "../core/sampler.js";
import { integrateBySurvey } from "../integral/survey.js";
import { boundaryCorrection, eulerMaclaurinShape } from "./corrections.js";
import { addTerms, type Shortcut } from "./term-by-term.js";

/** The integers from `low` up to but not including `high`. */
interface Piece {
  readonly low: bigint;
  readonly high: bigint;
  /** log₂ of a bound on the piece's sum. */
  readonly priority: number;
}

const MAX_PIECES = 6000;
const MAX_ROUGH_TERMS = 3_000_000;

/**
 * A long finite sum, with a rigorous bound. Bisection sorts the range into pieces that are negligible, pieces
 * with no singularity near, which Euler–Maclaurin turns into an integral, and short rough ones, which are added up.
 */
export const sumBySurvey: Shortcut = (context, formula, R, first, last, known) => {
  const sampler = new Sampler(context, formula);
  const bound = new DiscBound(context, formula.body);
  const { radius, order } = eulerMaclaurinShape(R);
  const coarse = R.withBits(64 + Math.max(log2Integer(first), log2Integer(last), 0));
  // By Cauchy, the remainder for each term is at most 4·order!/(2π·radius)^order times the bound on the discs.
  let gain = 2;
  for (let j = 1; j <= order; j++) gain += Math.log2(j / (6.28 * radius));

  const queue = new Heap<Piece>();
  const add = (low: bigint, high: bigint): void => {
    const range = sampler.range(coarse, coarse.hull(int(low), int(high - 1n)));
    queue.push({ low, high, priority: range ? log2Upper(range) + log2Integer(high - low) : Infinity });
  };
  add(first, last + 1n);
  const [smooth, rough]: Piece[][] = [[], []];
  let [size, error, roughTerms] = [known, -Infinity, 0];
  for (let count = 0, piece; (piece = queue.pop()); count++) {
    if (count > MAX_PIECES || roughTerms > MAX_ROUGH_TERMS)
      fail("unsupported", "the terms have no smooth shape");
    const { low, high, priority } = piece;
    const [length, middle] = [high - low, (low + high) >> 1n];
    if (priority < size - R.bits - 12 || priority === -Infinity) {
      error = boundOfSum(error, priority);
      continue;
    }
    const sample = log2Upper(sampler.at(R.withBits(64), int(middle), size - 8));
    size = Math.max(size, sample);
    if (length <= 2 * radius) {
      rough.push(piece);
      roughTerms += Number(length);
      continue;
    }
    const remainder =
      gain + bound.height(ratio(low + high, 2), ratio(length + BigInt(2 * radius), 2)) + log2Integer(length);
    if (remainder < Math.max(size, sample + log2Integer(length)) - R.bits - 8) {
      smooth.push(piece);
      error = boundOfSum(error, remainder);
      size = Math.max(size, sample + log2Integer(length) - 4);
    } else {
      add(low, middle);
      add(middle, high);
    }
  }

  const S = R.guarded(16);
  let value = S.widen(S.zero, errorTerm(error));
  for (const { low, high } of joined(rough)) {
    const part = addTerms(sampler, R, low, high - 1n, size);
    [value, size] = [S.add(value, part.value), part.size];
  }
  for (const { low, high } of joined(smooth)) {
    const [atLow, atHigh] = [low, high].map((n) =>
      boundaryCorrection(context, formula.body, R, n, order, size - S.bits),
    );
    const integral = integrateBySurvey(context, formula, S, () => [int(low), int(high)], size);
    value = S.add(value, S.add(integral.value, S.sub(atLow, atHigh)));
  }
  if (smooth.length > 0) context.ledger.record("Euler–Maclaurin", bound.isGuess ? "estimated" : "proven");
  return { value, size };
};

/** Neighbouring pieces as single runs. */
function joined(pieces: readonly Piece[]): { low: bigint; high: bigint }[] {
  const runs: { low: bigint; high: bigint }[] = [];
  for (const { low, high } of [...pieces].sort((a, b) => (a.low < b.low ? -1 : 1))) {
    const last = runs.at(-1);
    if (last?.high === low) last.high = high;
    else runs.push({ low, high });
  }
  return runs;
}
