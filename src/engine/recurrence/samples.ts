// The limit of a sequence that only its terms can tell about, taken past its horizon.
import { catching, fail, TendstoError, unless } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int, MINUS_ONE, type Ratio, ratio } from "../../number/ratio.js";
import { errorTerm, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import type { Computation, Context, Lambda } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { firstOf, type Strategy } from "../core/strategy.js";
import { limitOnLadder } from "../tails/extrapolate.js";
import { type FarModel, limitFromFarTerms, POWERS_OF_ROOT, withLogarithms } from "./far-terms.js";
import { type Horizon, horizonOf } from "./horizon.js";
import { watchOver } from "./watch.js";

const MAX_TURN = 2 ** 15;
const MAX_HORIZON_BITS = 20_000;
const TRIAL_BITS = 64;
const MAX_INDEX = 2 ** 19;
/** A sequence that gains no more than this many bits over its last doubling is slow, and is first tried on ladders. */
const SLOW_GAIN = 24;
/** Three steps of this ratio more than double the index. */
const [STEP, QUIET_STEPS] = [1.3, 3];

interface Sequence extends Horizon {
  readonly context: Context;
  /** The first index past the turn. */
  readonly first: number;
  /** log₂ of the size against which accuracy is measured. */
  readonly size: number;
  at(R: Arithmetic, n: number | bigint, log2Tolerance?: number): Real;
  /** Whether no part is heading for a switch at this index. */
  readonly isClear: (R: Arithmetic, n: number) => boolean;
}

interface Found {
  readonly limit: Real;
  readonly method: string;
}

type Model = Strategy<[sequence: Sequence, R: Arithmetic], Found>;

/** Follows the terms until they stand still, or until `isSlow` says of their last gain that they will not in time. */
function atRest(isSlow: (n: number, gain: number, needed: number) => boolean): Model {
  return ({ at, first, size, turn, isRough, isClear }, R) => {
    const tolerance = size - R.bits;
    const S = R.guarded(8);
    const term = (n: number): Real => at(S, n, tolerance - 8);
    const changes: number[] = [];
    let [value, quiet] = [term(first), 0];
    const distance = (n: number): number => log2Upper(S.sub(term(n), value));
    const found = (): Found => ({
      limit: S.widen(value, errorTerm(tolerance + 4)),
      method: "direct iteration",
    });
    for (let n = first; n < MAX_INDEX;) {
      n = Math.ceil(n * STEP);
      const change = catching(["unsupported"], () => Math.max(distance(n), distance(n + 1)));
      // Terms that square at each step soon leave the range of exponents.
      if (change instanceof TendstoError)
        return quiet > 0 && n < 100 && isClear(R, Math.floor(n / STEP)) ? found() : undefined;
      value = term(n);
      quiet = change <= tolerance ? quiet + 1 : 0;
      changes.push(change);
      if (quiet === 0 && isSlow(n, (changes.at(-1 - QUIET_STEPS) ?? Infinity) - change, change - tolerance))
        return undefined;
      if (quiet < QUIET_STEPS) continue;
      if (!isClear(R, n)) {
        if (n > MAX_TURN) break;
        quiet = 0;
        continue;
      }
      // A rare jump would fall between single samples.
      const run = Math.max(turn, isRough ? 128 : 8);
      const isStill = (i: number): boolean =>
        (unless(["unsupported"], () => distance(n + i)) ?? -Infinity) <= tolerance + 2;
      for (let i = 2; i <= run; i++) if (!isStill(i)) return undefined;
      return found();
    }
    return undefined;
  };
}

/** Whether the even terms move smoothly and ever less, which spares the slow models a hopeless search. */
function isCreeping({ context, at }: Sequence, n: number): boolean {
  const R = context.K.coarse.guarded(64);
  const change = (from: number, to: number): number => log2Upper(R.sub(at(R, to), at(R, from)));
  const [near, far] = [change(n, 2 * n), change(4 * n, 8 * n)];
  const floor = log2Upper(at(R, n)) - 100;
  const isSmooth = (m: number): boolean => change(m, m + 2) < Math.max(far - Math.log2(m) + 5, floor);
  return far < Math.max(near, floor) && [4 * n, 5 * n, 6 * n].every(isSmooth);
}

/** Powers of 1/n. The even and the odd terms are fitted apart, since many sequences swing about their limit. */
function onLadder(exponents: readonly Ratio[]): Model {
  return ({ context, at, first, size }, R) => {
    const fit = (parity: bigint): ReturnType<typeof limitOnLadder> =>
      limitOnLadder(context.K, R, {
        sequence(S, log2Tolerance) {
          const value = (n: bigint): Real => at(S, 2n * n + parity, log2Tolerance);
          return { value, change: (n, count) => S.sub(value(n + BigInt(count)), value(n)) };
        },
        ladder: exponents.map((exponent) => ({ exponent: context.K.number(exponent), logs: 0 })),
        radius: first / 2,
        // Other solutions of the recurrence fade geometrically, and must be gone.
        earliest: Math.max(first, R.bits) / 2,
        isRandomAccess: false,
        size,
      });
    const even = fit(0n);
    const odd = even && fit(1n);
    if (!even || !odd) return undefined;
    if (!holdsZero(R.guarded(16).sub(even.limit, odd.limit)))
      fail(
        "unsupported",
        "it seems to diverge, but that is not proven: its even and its odd terms near different limits",
      );
    return { limit: R.hull(even.limit, odd.limit), method: even.method };
  };
}

function farOut(model: FarModel): Model {
  return ({ at, first, size }, R) => {
    const limit = limitFromFarTerms(R, (S, n) => at(S, n, size - S.bits), model, first, size);
    return limit && { limit, method: "Richardson on terms far out" };
  };
}

const MINUS_HALF = ratio(-1, 2);

const SLOW_MODELS: readonly Model[] = [
  onLadder([MINUS_ONE]),
  onLadder([MINUS_HALF]),
  onLadder([MINUS_HALF, MINUS_ONE]),
  ...[withLogarithms(1), POWERS_OF_ROOT, withLogarithms(2)].map(farOut),
];

const MODELS: readonly Model[] = [
  atRest((n, gain) => n > 200 && gain < SLOW_GAIN),
  ...SLOW_MODELS.map<Model>((model) => (sequence, R) => {
    // A wrong model shows at a low precision already, where it costs far less.
    const n = 2 * Math.max(sequence.first, 32);
    const isLikely =
      [n, 8 * n].some((from) => isCreeping(sequence, from)) &&
      sequence.isClear(R, 8 * n) &&
      (R.bits < 2 * TRIAL_BITS || model(sequence, R.withBits(TRIAL_BITS)));
    return isLikely ? model(sequence, R) : undefined;
  }),
  // A gain that doubles with n is the best that can be hoped for.
  atRest((n, gain, needed) => n > 4096 && (gain < 2 || (gain * MAX_INDEX) / n < needed)),
];

export function limitFromTerms(context: Context, f: Lambda, least = 0): Computation {
  const { K, ledger } = context;
  const horizon = horizonOf(context, f);
  if (horizon.turn > MAX_TURN || horizon.bits > MAX_HORIZON_BITS)
    fail("unsupported", "its behaviour may change further out than its terms can be followed");
  const sampler = new Sampler(context, f);
  const first = Math.max(8, horizon.turn, least);
  const isClear = watchOver(context, f);
  let [furthest, models] = [0, MODELS];
  const at: Sequence["at"] = (R, n, log2Tolerance) => {
    furthest = Math.max(furthest, Number(n));
    return sampler.at(R, int(n), log2Tolerance);
  };
  let isStated = false;
  return (asked) => {
    const R = asked.withBits(Math.max(asked.bits, horizon.bits));
    const sizes = [0, 1, 2].map((i) => log2Upper(at(K.coarse, first + i)));
    const size = Math.max(...sizes) === -Infinity ? 0 : Math.max(...sizes);
    const attempts = models.map((model) => (): Found | undefined => {
      const found = model({ ...horizon, context, first, size, at, isClear }, R);
      // At a higher precision the same one is likely to serve again.
      if (found) models = [model, ...MODELS.filter((other) => other !== model)];
      return found;
    });
    const found = firstOf(attempts);
    // A fit that falls short of the horizon's precision cannot see what the extreme numbers do.
    if (!found || log2Radius(found.limit) > size - horizon.bits + 16)
      fail("unsupported", `its terms, followed to ${f.variable} = ${furthest}, fit no convergent model`);
    if (log2Radius(found.limit) > size - R.bits + 16)
      ledger.shortfall = "it converges too slowly for more digits";
    ledger.record(found.method, "estimated");
    if (!isStated)
      ledger.assume(
        `the sequence, followed to ${f.variable} = ${furthest}, keeps to the behaviour seen there`,
      );
    isStated = true;
    return found.limit;
  };
}
