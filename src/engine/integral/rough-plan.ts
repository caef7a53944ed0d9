// Surveys in doubles, for the ordinary integrands that need no more. Where they give up, balls take over.
import { roughly } from "../../algebra/rough-discs.js";
import { Heap } from "../../base/index.js";
import { chooseGauss, type GaussPlan } from "../../methods/quadrature/certified.js";
import { atMost, boundOfSum, NO_ERROR, type UpperBound } from "../../number/bound.js";
import { exactly, type Real } from "../../number/real.js";
import { heightOf, isTelling, type RoughBound } from "../core/rough-bound.js";

export interface Piece {
  readonly low: Real;
  readonly high: Real;
  /** log₂ of a bound on the piece's integral. */
  readonly priority: number;
}

/** `error` bounds the pieces that were dropped, and `size` estimates log₂ of the whole. */
export interface Surveyed<T> {
  readonly pieces: T[];
  readonly size: number;
  readonly error: UpperBound;
}

/** Both ends are within `slack` of the true ones. */
interface Span {
  readonly low: number;
  readonly high: number;
  readonly slack: number;
}

export const SPARE_BITS = 8;
/** Where a piece is sampled for its size: off the centre, which symmetry often makes a zero. */
export const PROBE = 3 / 16;

const MAX_PIECES = 100;
const ELLIPSES = [1.9, 2.3, 2.9, 3.6, 4.5, 5.6, 8, 13, 24, 64, 256, 1024];

function spanOf(from: Real, to: Real): Span | undefined {
  const [low, high] = [roughly(from), roughly(to)];
  const span = { low: low.centre, high: high.centre, slack: low.radius + high.radius };
  return span.high - span.low > 2 ** 20 * span.slack ? span : undefined;
}

/** A piece that spans many octaves most often has its trouble towards 0. */
function cutOf({ low, high }: Span): number {
  return low > 0 && high > 4 * low ? Math.max(Math.sqrt(low * high), high / 3.2) : (low + high) / 2;
}

/** The bound over the disc that reaches `reach` times as far as the true piece does from its centre. */
function heightAround(f: RoughBound, { low, high, slack }: Span, reach: number): number {
  return heightOf(f((low + high) / 2, reach * ((high - low) / 2 + 2 * slack)));
}

/** Whether discs show that the function is analytic all along a range. */
export function isPlainlyAnalytic(f: RoughBound, from: Real, to: Real): boolean {
  const whole = spanOf(from, to);
  if (!whole) return false;
  const { low, high, slack } = whole;
  const hair = (high - low) * 2 ** -20;
  if (heightOf(f(low, hair)) === Infinity || heightOf(f(high, hair)) === Infinity) return false;
  const pending = [whole];
  for (let count = 0, span; (span = pending.pop()); count++) {
    if (heightAround(f, span, 1.01) < Infinity) continue;
    if (count > MAX_PIECES / 2) return false;
    const cut = cutOf(span);
    pending.push({ low: span.low, high: cut, slack }, { low: cut, high: span.high, slack });
  }
  return true;
}

/** The pieces of `Survey`, each with its Gauss–Legendre rule. */
export function planRoughly(
  f: RoughBound,
  from: Real,
  to: Real,
  bits: number,
  known: number,
): Surveyed<Piece & GaussPlan> | undefined {
  const whole = spanOf(from, to);
  if (!whole) return undefined;
  const { slack } = whole;
  const queue = new Heap<Span & { priority: number }>();
  const log2Half = ({ low, high }: Span): number => atMost(Math.log2((high - low) / 2 + slack));
  const add = (low: number, high: number): void => {
    const span = { low, high, slack };
    queue.push({ low, high, slack, priority: heightAround(f, span, 1) + log2Half(span) + 1 });
  };
  add(whole.low, whole.high);
  const pieces: (Piece & GaussPlan)[] = [];
  let size = known;
  let error = NO_ERROR;
  for (let count = 0; ; count++) {
    const span = queue.pop();
    if (!span) return { pieces, size, error };
    const { low, high, priority } = span;
    if (priority < size - bits - 2 * SPARE_BITS) {
      error = boundOfSum(error, priority);
      continue;
    }
    const probe = f((low + high) / 2 + (PROBE * (high - low)) / 2, 0);
    if (count > MAX_PIECES || !isTelling(probe) || high - low < 2 ** 10 * slack) return undefined;
    const scale = Math.max(size, heightOf(probe) + log2Half(span));
    const height = (rho: number): number => heightAround(f, span, (rho + 1 / rho) / 2);
    const plan =
      priority < Infinity && chooseGauss(ELLIPSES, height, log2Half(span), scale - bits - SPARE_BITS, bits);
    if (plan) {
      const { order, log2Error } = plan;
      pieces.push({
        low: low === whole.low ? from : exactly(low),
        high: high === whole.high ? to : exactly(high),
        priority,
        order,
        log2Error,
      });
      size = Math.max(size, scale - 2);
    } else {
      const cut = cutOf(span);
      add(low, cut);
      add(cut, high);
    }
  }
}
