import type { Constant } from "../../algebra/exact/constant.js";
import { BITS_PER_DIGIT, fail, NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import { hasSampledPart } from "../../language/walk.js";
import { findRoot } from "../../methods/roots/find-root.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { ratio } from "../../number/ratio.js";
import { accuracy, midpoint, type Real, twoToThe } from "../../number/real.js";
import { holdsZero, isZero, signOf } from "../../number/sign.js";
import { Sampler } from "../core/sampler.js";
import { isContinuous } from "../derivative/continuity.js";
import type { Equation } from "./equation.js";
import { recognize } from "./recognize.js";

/** f is evaluated with 1, 2 and 4 times the bits wanted of the root, since a multiple root needs more. */
const ATTEMPTS = 3;
const GUARD_DIGITS = 6;
/** Where the ends show no change of sign, f is sampled at these shares of the range, which avoid round numbers. */
const SHARES = [1, 131, ...tabulate(15, (i) => 1021 * (i + 1)), 16_253, 16_383].map((n) => ratio(n, 16_384));

/** Roots from the signs of f at single points: for what has no enclosure over a range, or no slope. */
export class SignChanges {
  private readonly equation: Equation;
  private readonly sampler: Sampler;

  constructor(equation: Equation) {
    this.equation = equation;
    this.sampler = new Sampler(equation.context, equation.f);
  }

  private value(R: Arithmetic, x: Real): Real | undefined {
    return unless([...NO_ENCLOSURE, "diverges"], () => this.sampler.once(R.guarded(this.equation.reach), x));
  }

  /** ±1, or undefined. */
  sign(R: Arithmetic, x: Real): number | undefined {
    const value = this.value(R, x);
    return (value && signOf(value)) || undefined;
  }

  /** The whole range if f has opposite signs at its ends, and then each such step of a coarse grid. */
  *brackets(R: Arithmetic, low: Real, high: Real): Generator<[Real, Real]> {
    const [first, last] = [low, high].map((x) => this.sign(R, x));
    if (first && last && first !== last) yield [low, high];
    let previous = { x: low, sign: first };
    for (const x of [...SHARES.map((share) => midpoint(R.add(low, R.mul(R.sub(high, low), share)))), high]) {
      const sign = x === high ? last : this.sign(R, x);
      if (sign && previous.sign && sign !== previous.sign) yield [previous.x, x];
      if (sign) previous = { x, sign };
    }
  }

  /**
   * The root between two points where f has opposite signs, or undefined at a pole or a jump. Where f
   * can only be sampled and is not provably continuous, it must be seen to fall to 0 at every precision.
   */
  root(R: Arithmetic, low: Real, high: Real): Constant | undefined {
    const { equation } = this;
    const { K, ledger } = equation.context;
    const first = this.narrowed(R, [low, high]);
    if (!first) return undefined;
    let ends = first;
    const exact = recognize(equation, R, R.guarded(64).hull(...ends));
    if (exact) return exact;
    const bracket = R.guarded(64).hull(...ends);
    const isProven = isContinuous(equation.context, equation.f.body, R.guarded(64), bracket);
    if (!isProven) {
      // A jump may be as small as the problem's own numbers can make it.
      const closer = hasSampledPart(equation.f.body) && this.narrowed(R.guarded(equation.reach), ends);
      if (!closer) return undefined;
      ends = closer;
      ledger.record("continuity judged from samples", "estimated");
      ledger.assume(
        "the function, which was only sampled, has no jump too small to see where it changes sign",
      );
    }
    return K.opaque({}, (target) => {
      const ball = (): Real => target.guarded(64).hull(...ends);
      if (accuracy(ball()) < target.bits)
        ends =
          this.narrowed(target, ends) ??
          fail("unsupported", `the function does not fall steadily to 0 ${equation.near(ends[0])}`);
      return ball();
    });
  }

  /** Closer ends with certain signs, around a point that `findRoot` takes for a root. */
  private narrowed(target: Arithmetic, ends: readonly [Real, Real]): [Real, Real] | undefined {
    const digits = target.digits + 1;
    const F = bigfloat(digits + GUARD_DIGITS);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const R = target.withBits(target.bits * 2 ** attempt + 32);
      const f = (x: BigFloat): BigFloat => {
        const value = this.value(R, around(x)) ?? fail("undefined", "the function has no value here");
        return holdsZero(value) ? F.zero : R.ball(value).mid;
      };
      const [a, b] = ends.map((x) => R.ball(x).mid);
      const check = (): void => R.budget.check();
      const outcome = unless(["invalid", "undefined"], () => findRoot(F, f, a, b, { digits, check }));
      if (outcome?.reason === "stalled") continue;
      if (outcome?.reason !== "converged") return undefined;
      const [centre, radius] = [around(outcome.value), Math.ceil(outcome.log10Error * BITS_PER_DIGIT)];
      if (F.isZero(outcome.value) && isZero(this.value(R, centre) ?? R.one)) return [centre, centre];
      const step = twoToThe(radius);
      const closer: [Real, Real] = [
        R.max(midpoint(R.sub(centre, step)), ends[0]),
        R.min(midpoint(R.add(centre, step)), ends[1]),
      ];
      const [before, after] = closer.map((x) => this.sign(R, x));
      if (before && after && before !== after) return closer;
    }
    return undefined;
  }
}
