import { type Constant, enclose } from "../../algebra/exact/constant.js";
import { fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { taylorOf } from "../../functions/traits.js";
import { compile } from "../../language/compile.js";
import type { Tree } from "../../language/tree.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { pi } from "../../number/constants.js";
import { toRatio } from "../../number/dyadic.js";
import { type Ratio, ratio, simplestBetween } from "../../number/ratio.js";
import { log2Upper, midpoint, type Real } from "../../number/real.js";
import { holdsZero, isZero, signOf } from "../../number/sign.js";
import type { Context } from "../core/context.js";
import { type Differentiable, narrowZero } from "../core/narrow.js";

const MAX_PIECES = 20_000;
/** Off the middle, so that a zero at a round number does not land on the cut. */
export const CUT = ratio(1031, 2048);

/** Finds the zeros of one tree, as exact constants. */
export class ZeroFinder {
  private readonly context: Context;
  private readonly tree: Tree;

  constructor(context: Context, tree: Tree) {
    this.context = context;
    this.tree = tree;
  }

  private value(R: Arithmetic, x: Real): Real | undefined {
    return unless(NO_ENCLOSURE, () => compile(this.context.reals(R), this.tree)(x));
  }

  private slope(R: Arithmetic, x: Real): Real | undefined {
    return unless(NO_ENCLOSURE, () => taylorOf(this.context.reals(R), this.tree, 2, x).at(1) ?? R.zero);
  }

  /** Some zero between low and high, or undefined if there is none, or the tree is 0 throughout. */
  find(from: Real, to: Real): Constant | undefined {
    const { K } = this.context;
    const pending: [Real, Real, number][] = [[from, to, 0]];
    for (let count = 0, piece; (piece = pending.pop()); count++) {
      K.check();
      const [low, high, depth] = piece;
      const extent = Math.max(log2Upper(low), log2Upper(high)) - log2Upper(K.coarse.sub(high, low));
      const offset = Math.max(0, extent);
      if (count > MAX_PIECES || depth > K.giveUpBits()) {
        fail("unsupported", `cannot tell whether the integrand is singular near ${K.coarse.format(low, 12)}`);
      }
      const R = K.coarse.guarded(Math.min(2 * Math.max(offset, depth), 2 * K.giveUpBits()));
      const range = R.hull(low, high);
      const values = this.value(R, range);
      if (values && (isZero(values) || !holdsZero(values))) continue;
      const cut = midpoint(R.ball(R.add(low, R.mul(R.sub(high, low), CUT))));
      const [slope, atCut] = [this.slope(R, range), this.value(R, cut)];
      if (!atCut) compile(this.context.reals(R), this.tree)(cut);
      // The mean value form is the tighter one on short pieces.
      const centred = slope && atCut && R.add(atCut, R.mul(slope, R.sub(range, cut)));
      if (centred && (isZero(centred) || !holdsZero(centred))) continue;
      const isMonotone = slope !== undefined && !holdsZero(slope);
      const [first, last] = isMonotone ? [low, high].map((x) => signOf(this.value(R, x) ?? range)) : [];
      if (first && first === last) continue;
      if (first && last) return this.simpleZero(low, high, first);
      const guessed = this.recognise(R, range);
      if (guessed) return guessed;
      pending.push([cut, high, depth + 1], [low, cut, depth + 1]);
    }
    return undefined;
  }

  /** A fraction, a rational multiple of π or a square root in the range at which the tree is exactly 0. */
  private recognise(R: Arithmetic, range: Real): Constant | undefined {
    const { K } = this.context;
    const simplest = (x: Real): Ratio => simplestBetween(...(R.ends(x).map(toRatio) as [Ratio, Ratio]));
    const sign = K.int(signOf(range) ?? 0);
    const candidates = [
      () => K.number(simplest(range)),
      () => K.mul(K.number(simplest(R.div(range, pi(R)))), K.pi),
      () => K.mul(sign, K.call("sqrt", K.number(simplest(R.square(range))))),
    ];
    for (const candidate of candidates) {
      const x = unless(NO_ENCLOSURE, candidate);
      if (x && holdsZero(this.value(R, enclose(R, x)) ?? R.one) && this.vanishesAt(x)) return x;
    }
    return undefined;
  }

  private vanishesAt(x: Constant): boolean {
    const { K } = this.context;
    return unless(NO_ENCLOSURE, () => K.isZero(K.evaluate(this.tree, x))) ?? false;
  }

  /** The one zero in a range over which the tree is monotone, with the sign `first` at its start. */
  private simpleZero(low: Real, high: Real, first: number): Constant {
    const { K } = this.context;
    const linear = unless(NO_ENCLOSURE, () => {
      const series = taylorOf(K, this.tree, 3);
      return series.length === 2 ? K.neg(K.div(series[0], series[1])) : undefined;
    });
    const isInside = (x: Constant): boolean =>
      !K.coarse.isBelow(K.rough(x), low) && !K.coarse.isBelow(high, K.rough(x));
    if (linear && isInside(linear) && this.vanishesAt(linear)) return linear;
    let bracket: Real = K.coarse.guarded(K.giveUpBits()).hull(low, high);
    const curve: Differentiable = { value: (R, x) => this.value(R, x), slope: (R, x) => this.slope(R, x) };
    const narrowed = (R: Arithmetic): Real =>
      (bracket = narrowZero(curve, R, bracket, first, K.giveUpBits()));
    const R = K.coarse.withBits(160);
    const known = this.recognise(R, narrowed(R));
    if (known) return known;
    const zero = K.opaque({}, narrowed);
    K.declareZero(K.evaluate(this.tree, zero));
    return zero;
  }
}
