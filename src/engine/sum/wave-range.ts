import { unless } from "../../base/index.js";
import { windowLength } from "../../methods/accelerate/window.js";
import { log2Integer } from "../../number/integer.js";
import { errorTerm, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { Sampler } from "../core/sampler.js";
import { sizeOfTerms, termsOf } from "./tail.js";
import { addTerms, type Shortcut } from "./term-by-term.js";
import { lowestFrequency, smoothed } from "./windowed.js";

const MAX_WINDOW = 100_000;

/**
 * A long finite sum of pure waves with smooth amplitudes. Their windowed partial sums are constant, so only
 * the two ends of the range need sampling; that they are constant is checked at each end.
 */
export const sumWavesOverRange: Shortcut = (context, formula, R, first, last, known) => {
  const analysis = unless(["undecided", "complex"], () =>
    analyse(context, formula.body, "integers", () => undefined),
  );
  if (!analysis) return undefined;
  const { frame, expansion } = analysis;
  if (
    frame.isRough ||
    frame.hasHarmonics ||
    expansion.terms.length === 0 ||
    expansion.terms.some((term) => !term.wave)
  )
    return undefined;
  // A steady part that hides at either end would add up over the whole range.
  const leverage = log2Integer(last - first);
  const S = R.guarded(32 + leverage);
  const onset = integerAbove(onsetOf(analysis));
  const start = onset > first ? onset : first;
  const lowest = Math.min(...[start, last].map((n) => lowestFrequency(context, frame, n)));
  const width = lowest > 1e-5 ? windowLength(lowest, S.digits + 1) : Infinity;
  if (width > MAX_WINDOW || last - start < 8 * width) return undefined;

  const sampler = new Sampler(context, formula);
  const at = termsOf(sampler);
  const head = addTerms(sampler, R, first, start - 1n, known);
  const size = sizeOfTerms(R, at, last + 1n, sizeOfTerms(R, at, start, head.size));
  /** The sum of all terms from n on, in the sense of the window. */
  function onwards(n: bigint): Real {
    const sums = smoothed({ at, start: n, size, isRandomAccess: true }, S, size - S.bits, lowest);
    const [near, far] = [width / 8, width / 2].map((offset) =>
      sums.value(sums.earliest + BigInt(Math.ceil(offset))),
    );
    return S.widen(far, errorTerm(log2Upper(S.sub(near, far)) + 12 + leverage));
  }
  const value = S.add(head.value, S.sub(onwards(start), onwards(last + 1n)));
  if (log2Radius(value) > size - R.bits + 8) return undefined;
  context.ledger.record("Gaussian window on the partial sums", "estimated");
  return { value, size };
};
