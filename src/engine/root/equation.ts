import { closenessAt } from "../../algebra/exact/calls.js";
import type { Constant } from "../../algebra/exact/constant.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { applyNode, compile } from "../../language/compile.js";
import { isCall } from "../../language/tree.js";
import { hasSampledPart } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { hasUnderflowed } from "../../number/exponential.js";
import { int } from "../../number/ratio.js";
import { estimate, log2Upper, type Real } from "../../number/real.js";
import { holdsZero, isZero, signOf } from "../../number/sign.js";
import type { Context, Lambda } from "../core/context.js";
import type { Differentiable } from "../core/narrow.js";
import { exactValueAt } from "../core/value-at.js";
import { LocalSeries } from "../derivative/local-series.js";

/** Extreme numbers raise the precision and the depth of a search, but by no more than twice this. */
export const MAX_SPREAD = 4000;

/** f = 0, with the ways to evaluate f. Each gives `undefined` where there is no enclosure. */
export class Equation {
  readonly context: Context;
  readonly f: Lambda;
  readonly local: LocalSeries;
  /** The bits that the problem's own numbers may cancel, or put between two features. */
  readonly reach: number;

  constructor(context: Context, f: Lambda) {
    this.context = context;
    this.f = f;
    this.local = new LocalSeries(context);
    this.reach = 2 * Math.min(Math.ceil(context.K.spread), MAX_SPREAD);
  }

  /** The Taylor coefficients up to `order`, for every point of x. */
  series(R: Arithmetic, x: Real, order: number): Real[] | undefined {
    return unless(NO_ENCLOSURE, () => this.local.at(R, this.f.body, x, order + 1));
  }

  /** The Taylor coefficient of this order, as a function of the point. */
  curve(order: number): Differentiable {
    return {
      value: (R, x) => this.series(R, x, order)?.[order],
      slope: (R, x) => {
        const next = this.series(R, x, order + 1)?.[order + 1];
        return next && R.mul(next, int(order + 1));
      },
    };
  }

  /** The sign at an exact point. Where balls of this precision fail, the exact constants go further. */
  signAt(R: Arithmetic, x: Real): number | undefined {
    const { K } = this.context;
    const [value] = this.series(R, x, 0) ?? [];
    const sign = value && signOf(value);
    if (sign !== undefined || hasSampledPart(this.f.body)) return sign;
    const exact = this.exactlyAt(K.fromReal(x));
    return exact && unless(NO_ENCLOSURE, () => K.trySign(exact));
  }

  exactlyAt(x: Constant): Constant | undefined {
    const { context, f } = this;
    return context.K.aside(() => unless([...NO_ENCLOSURE, "diverges"], () => exactValueAt(context, f, x)));
  }

  /** How extreme the parts of f are at x, or how close to a simpler value: such a part may keep f off 0 unseen. */
  spreadAt(R: Arithmetic, x: Real): number {
    let spread = 0;
    const apply: typeof applyNode<Real> = (A, node, inputs) => {
      const value = applyNode(A, node, inputs);
      if (!holdsZero(value) || (hasUnderflowed(value) && !isZero(value)))
        spread = Math.max(spread, Math.abs(log2Upper(value)));
      if (isCall(node)) spread = Math.max(spread, closenessAt(FUNCTIONS.get(node.name), inputs, estimate));
      return value;
    };
    unless(NO_ENCLOSURE, () => compile(this.context.reals(R), this.f.body, { apply })(x));
    return spread;
  }

  vanishesAt(x: Constant): boolean {
    const value = this.exactlyAt(x);
    return value !== undefined && this.context.K.isZero(value);
  }

  /** For messages. */
  near(x: Real): string {
    return `near ${this.f.variable} = ${this.context.K.coarse.format(x, 10)}`;
  }
}
