import type { Constant } from "../../algebra/exact/constant.js";
import { fail } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { errorTerm, log2Lower, log2Radius, log2Upper, midpoint, type Real } from "../../number/real.js";
import { formatBound } from "../../number/text.js";
import { narrowZero } from "../core/narrow.js";
import { type Equation, MAX_SPREAD } from "./equation.js";
import { recognize } from "./recognize.js";

/** A range on which the Taylor coefficient of some order keeps its sign, and the one before changes its own. */
export interface Isolated {
  readonly range: Real;
  readonly order: number;
  /** That coefficient over the range. */
  readonly coefficient: Real;
  /** The sign of the one before it, at the start of the range. */
  readonly first: number;
}

/** Bits at which a root is compared with simple constants, and a cluster is first looked into. */
const FIRST_BITS = 96;
/** The radius of a cluster overstates it by a factor that grows with its order. */
const CLUSTER_SLACK_BITS = 32;

/** The zero of the coefficient before the one that keeps its sign, to any precision. */
function crossing(equation: Equation, { range, order, first }: Isolated): (R: Arithmetic) => Real {
  const curve = equation.curve(order - 1);
  const depth = equation.context.K.giveUpBits();
  let bracket = range;
  // The loop's own allowance for cancellation is a multiple of its target.
  return (R) =>
    (bracket = narrowZero(curve, R.withBits(Math.max(R.bits, equation.reach / 4)), bracket, first, depth));
}

/** The root in a range where f is monotone and changes sign. */
export function simpleRoot(equation: Equation, piece: Isolated): Constant {
  const { K } = equation.context;
  const enclosure = crossing(equation, piece);
  const R = K.coarse.withBits(FIRST_BITS + Math.min(equation.reach, K.zeroBits));
  return recognize(equation, R, enclosure(R)) ?? K.opaque({}, enclosure);
}

/** Up to `order` roots that may be one multiple root. */
export class Cluster {
  private readonly equation: Equation;
  private readonly piece: Isolated;
  private readonly centre: (R: Arithmetic) => Real;

  constructor(equation: Equation, piece: Isolated) {
    this.equation = equation;
    this.piece = piece;
    this.centre = crossing(equation, piece);
  }

  /** Where a multiple root would have to be. */
  get place(): Real {
    return midpoint(this.centre(this.equation.context.K.coarse));
  }

  /**
   * The root, if the cluster is one point as far as any precision worth trying can tell. Its existence
   * is shown by exact constants or by a change of sign, and failing both it is an assumption.
   */
  root(changesSign: boolean): Constant | undefined {
    const { K } = this.equation.context;
    const R = K.coarse.withBits(FIRST_BITS + this.equation.reach);
    if (!this.isPoint(R, this.enclosure(R))) return undefined;
    const exact = recognize(this.equation, R, this.centre(R));
    if (exact) return exact;
    const spread = changesSign ? 0 : this.equation.spreadAt(R, this.centre(R));
    if (spread > MAX_SPREAD) this.undecided();
    const deep = R.withBits(K.giveUpBits(Math.max(K.spread, spread)));
    if (!this.isPoint(deep, this.enclosure(deep))) return undefined;
    if (!changesSign) {
      const width = formatBound(K.coarse, errorTerm(log2Radius(this.enclosure(deep))));
      K.assume(
        `the function touches 0, and does not just miss it: a root would lie within ${width} of the value`,
      );
    }
    return K.opaque({}, (target) => {
      const ball = this.enclosure(target.guarded(CLUSTER_SLACK_BITS));
      if (changesSign || this.isPoint(target, ball)) return ball;
      return this.undecided();
    });
  }

  private undecided(): never {
    return fail(
      "unsupported",
      `cannot tell whether the function reaches 0 ${this.equation.near(this.place)}`,
    );
  }

  private log2Scale(R: Arithmetic): number {
    return Math.max(log2Upper(this.centre(R)), log2Radius(this.piece.range));
  }

  private isPoint(R: Arithmetic, ball: Real): boolean {
    return log2Radius(ball) <= this.log2Scale(R) - R.bits + CLUSTER_SLACK_BITS;
  }

  /**
   * A ball with every root of the range. By Taylor's theorem a root at the distance r from the centre
   * has |cₘ|·rᵐ ≤ Σ|cⱼ|·rʲ, so r is below twice the largest |cⱼ/cₘ|^(1/(m − j)).
   */
  private enclosure(R: Arithmetic): Real {
    const { order, coefficient, range } = this.piece;
    const centre = midpoint(this.centre(R));
    const bits = order * (R.bits + Math.abs(this.log2Scale(R))) + this.equation.reach + 64;
    const lower = this.equation.series(R.withBits(bits), centre, order - 1);
    if (!lower) return range;
    const radius = Math.max(...lower.map((c, j) => (log2Upper(c) - log2Lower(coefficient)) / (order - j)));
    return radius === -Infinity ? centre : R.guarded(8).widen(centre, errorTerm(radius + 1.01));
  }
}
