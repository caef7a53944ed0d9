import { BITS_PER_DIGIT, catching, TendstoError } from "../base/index.js";
import { bitsFor } from "../field/bigfloat.js";
import { MAX_BITS } from "../number/arithmetic.js";
import { accuracy, log2Radius, log2Upper, type Real } from "../number/real.js";
import { holdsZero } from "../number/sign.js";
import type { Computation, Context } from "./core/context.js";
import { sureDigits } from "./report.js";

/** The narrowest ball reached, and why it stopped short if it did. */
export interface Refined {
  readonly value?: Real;
  readonly isZero?: boolean;
  readonly obstacle?: TendstoError;
}

const GUARD_BITS = 16;
/** From here on, cheaper passes come first: they find the cancellation, and give a timeout digits to keep. */
const STAGED_DIGITS = 250;
/** After a pass this slow over a sum that looks like 0, the next would take over a second. */
const ZERO_SECONDS = 0.3;

function stages(digits: number): number[] {
  return digits < STAGED_DIGITS ? [digits] : [...stages(Math.max(30, Math.ceil(digits / 8))), digits];
}

/**
 * Raises the precision until the digits are sure. A ball that keeps holding 0 ends as zero: a closed form
 * at about 4·digits + 200, a costly one at no less than 2·digits.
 */
export function refine(
  context: Context,
  compute: Computation,
  digits: number,
  isCostly: boolean,
  onDigits: (digits: number) => void,
): Refined {
  const { K, ledger } = context;
  const { budget } = K.coarse;
  let best: Real | undefined;
  const stop = (obstacle: TendstoError): Refined => ({ ...(best && { value: best }), obstacle });
  let loss = 0;
  for (const wanted of stages(digits)) {
    const goal = bitsFor(wanted);
    for (let bits = goal + GUARD_BITS + loss, idle = 0; ;) {
      const R = K.coarse.withBits(Math.min(bits, MAX_BITS));
      const began = budget.elapsed();
      const value = catching(["undecided", "unsupported", "timeout"], () => compute(R));
      const deepest = bitsFor(4 * digits + 200) + K.giveUpBits() - K.zeroBits;
      // A huge number is no use as the argument of a sine until all of its integer part is known.
      const isSpent = R.bits >= Math.max(deepest, K.spread < MAX_BITS / 4 ? K.spread + 2 * goal : 0);
      if (value instanceof TendstoError) {
        if (value.code !== "undecided" || isSpent || (isCostly && R.bits > 4 * goal)) return stop(value);
        bits *= 2;
        continue;
      }
      const hasImproved = !best || log2Radius(value) < log2Radius(best) - 8;
      // One idle pass proves nothing: the last one may have given far more than was asked.
      idle = hasImproved ? 0 : idle + 1;
      if (!best || log2Radius(value) <= log2Radius(best)) best = value;
      onDigits(Math.min(digits, sureDigits(best)));
      if (sureDigits(best) >= wanted) {
        loss = Math.max(0, R.bits - accuracy(best) - GUARD_BITS / 2);
        break;
      }
      const isTiny = holdsZero(best) && log2Upper(best) < -digits * BITS_PER_DIGIT - 1;
      const isSlow = isCostly && budget.elapsed() - began > ZERO_SECONDS;
      const isDeep = isSlow
        ? Math.min(R.bits, -log2Upper(best)) >= 2 * bitsFor(digits)
        : R.bits >= (isCostly ? 4 : 1) * deepest;
      if (isTiny && (isDeep || ledger.shortfall)) return { value: best, isZero: true };
      if (ledger.shortfall) return stop(new TendstoError("unsupported", ledger.shortfall));
      if ((isCostly ? idle > 1 : idle > 0 && isSpent) || R.bits >= MAX_BITS) {
        return stop(
          new TendstoError(
            "undecided",
            "more precision does not narrow the result: it may sit on a jump, or need more digits than the limit allows",
          ),
        );
      }
      const toTiny = Math.min(log2Radius(best) + goal, 3 * R.bits);
      bits =
        R.bits +
        GUARD_BITS +
        (holdsZero(best)
          ? Math.max(R.bits, toTiny)
          : Math.max(goal + 2 - accuracy(best), hasImproved ? 0 : R.bits));
    }
  }
  return best ? { value: best } : {};
}
