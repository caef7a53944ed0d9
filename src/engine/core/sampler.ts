import { enclose } from "../../exact/constant.js";
import { stepping } from "../../expression/algebra/stepping.js";
import { compile } from "../../expression/compile.js";
import type { Tree } from "../../expression/tree.js";
import { isClosed, nodesWithin, someNode } from "../../expression/walk.js";
import { catching, type ErrorCode, fail, TendstoError, NO_ENCLOSURE, unless } from "../../field/error.js";
import { printRatio, ratio } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import {
  accuracy,
  holdsZero,
  isExact,
  isRatio,
  log2Radius,
  log2Upper,
  type Real,
} from "../../field/real/real.js";
import type { Context, Formula } from "./context.js";

/** Whether the tree has a nested binder or a callback, which can be evaluated at single points only. */
export function hasSampledPart(tree: Tree): boolean {
  return someNode(
    tree,
    (node) => node.kind === "binder" || (node.kind === "external" && node.args.length > 0),
  );
}

/** Samples reach n of about 2^this. */
const SAMPLED_REACH = 9;

/** Whether a nested binder holds a number so large or small that its effect may begin beyond all samples. */
export function mayTurnLate({ K }: Context, tree: Tree): boolean {
  const isExtreme = (node: Tree): boolean => {
    const size =
      node.kind !== "infinity" && isClosed(node)
        ? unless(["invalid", "undecided", "unsupported", "undefined", "complex"], () =>
            K.log2Upper(K.evaluate(node)),
          )
        : 0;
    return size !== undefined && Number.isFinite(size) && Math.abs(size) > SAMPLED_REACH;
  };
  return someNode(tree, (node) => node.kind === "binder" && [...nodesWithin(node)].some(isExtreme));
}

const GUARD_BITS = 24;
const MAX_RETRIES = 9;
/** A short sample costs little more than a look at the clock. */
const CHECK_INTERVAL = 8;
const FAULTS: readonly ErrorCode[] = ["undefined", "complex", "undecided", "diverges"];
const UNDECIDED: readonly ErrorCode[] = ["undecided"];

/** Evaluates a formula at single points, each at the precision that cancellation there calls for. */
export class Sampler {
  private readonly context: Context;
  private readonly formula: Formula;
  private readonly compiled = new Map<number, (x: Real) => Real>();
  /** What the last point lost to cancellation: a good guess for the next. */
  extraBits = 0;

  constructor(context: Context, formula: Formula) {
    this.context = context;
    this.formula = formula;
  }

  /** One evaluation with at least the bits of R. */
  once(R: Arithmetic, x: Real): Real {
    return this.compiledFor(R, R.bits)(x);
  }

  private compiledFor(R: Arithmetic, least: number): (x: Real) => Real {
    // Few distinct precisions keep the constant parts from being evaluated again and again.
    const step = least < 1024 ? 32 : 128;
    const bits = Math.ceil(least / step) * step;
    let f = this.compiled.get(bits);
    if (!f) {
      const S = R.withBits(bits);
      this.compiled.set(bits, (f = compile(this.context.reals(S), this.formula.body, stepping(S))));
    }
    return f;
  }

  /** The range over a wide ball, or undefined where that cannot be bounded. */
  range(R: Arithmetic, x: Real): Real | undefined {
    if (hasSampledPart(this.formula.body)) return undefined;
    return unless(NO_ENCLOSURE, () => this.once(R, x));
  }

  /** The value to the relative accuracy of R, or to within 2^log2Tolerance if that comes first. */
  at(R: Arithmetic, x: Real, log2Tolerance = -Infinity): Real {
    if (this.context.ledger.samples++ % CHECK_INTERVAL === 0 || R.bits > 1024) R.budget.check();
    try {
      return this.refined(R, x, log2Tolerance);
    } catch (error) {
      if (error instanceof TendstoError && FAULTS.includes(error.code)) this.failAt(R, x, error);
      throw error;
    }
  }

  private failAt(R: Arithmetic, x: Real, fault: TendstoError): never {
    const place =
      isRatio(x) && log2Upper(x) < 200 && x.den < 10n ** 6n
        ? printRatio(ratio(x.num, x.den))
        : R.format(x, 10);
    return fail(fault.code, `${fault.message} at ${this.formula.variable} = ${place}`);
  }

  private refined(R: Arithmetic, x: Real, log2Tolerance: number): Real {
    const { K } = this.context;
    let previous = Infinity;
    for (let retry = 0, extra = this.extraBits; ; retry++) {
      const f = this.compiledFor(R, R.bits + GUARD_BITS + extra);
      const value = catching(UNDECIDED, () => f(x));
      const radius = value instanceof TendstoError ? Infinity : log2Radius(value);
      if (!(value instanceof TendstoError)) {
        const missing = Math.min(R.bits - accuracy(value), radius - log2Tolerance);
        if (!(missing > 0)) {
          this.extraBits = missing < -2 * GUARD_BITS ? Math.floor(extra / 2) : extra;
          return value;
        }
      }
      const S = R.withBits(R.bits + GUARD_BITS + extra);
      // A value that is exactly 0, on a jump or on a pole never gets clearer on balls.
      const isStuck = retry > 0 && !(radius < previous - 8);
      const isVague = value instanceof TendstoError || holdsZero(value) || isStuck;
      const isHopeless =
        retry >= MAX_RETRIES ||
        (retry > 0 && isVague && extra > K.giveUpBits() + 4 * Math.abs(log2Upper(x) || 0));
      if (
        retry === 1 &&
        isVague &&
        isExact(x) &&
        log2Upper(x) < R.bits &&
        !hasSampledPart(this.formula.body)
      ) {
        const settled = unless(["undecided", "unsupported"], () => {
          const exact = K.evaluate(this.formula.body, K.fromReal(x));
          return isStuck || K.isZero(exact) ? enclose(S, exact) : undefined;
        });
        if (settled && log2Radius(settled) <= radius) return settled;
      }
      if (
        !(value instanceof TendstoError) &&
        (isHopeless || (isStuck && !isExact(x)) || this.context.ledger.shortfall)
      )
        return value;
      if (value instanceof TendstoError && isHopeless) throw value;
      const known = value instanceof TendstoError || holdsZero(value) ? Infinity : R.bits - accuracy(value);
      extra += Math.ceil(Math.min(known, radius - log2Tolerance, 2 * S.bits)) + 16;
      previous = radius;
    }
  }
}
