import { BITS_PER_DIGIT } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { isFiniteIn, quotient, roundedProduct } from "../common/checked.js";
import { stepOfSize } from "../common/sizes.js";
import type { Probe } from "./inspect.js";

/** Interpolation may fall this far behind bisection, as a share of its steps. */
const LAG = 1 / 4;
/** 0 is tried once the bracket's better end is this many bits closer to it than the first ends were. */
const NEAR_ZERO_BITS = 10;
/** Ends this many bits apart in size are bisected in the exponent. */
const WIDE_RANGE_BITS = 16;

/**
 * Two samples of opposite sign, and the choice of the next point between them: inverse interpolation
 * through up to four samples while its steps halve (Brent's test) and it keeps pace, else bisection.
 */
export class Bracket<T> {
  /** The end where |f| is smaller. */
  best: Probe<T>;
  other: Probe<T>;
  private readonly F: OrderedField<T>;
  private readonly firstWidth: number;
  private spares: Probe<T>[] = [];
  private lastSteps = [Infinity, Infinity];
  private interpolations = 0;
  private bisections = 0;
  private hasTriedZero = false;

  constructor(F: OrderedField<T>, a: Probe<T>, b: Probe<T>) {
    this.F = F;
    [this.best, this.other] = this.ordered(a, b);
    this.firstWidth = this.log2Width;
  }

  get log2Width(): number {
    const { F, best, other } = this;
    const width = F.log2Abs(F.sub(best.x, other.x));
    return width < Infinity ? width : F.log2Abs(F.sub(this.between(1n, 2n), best.x)) + 1;
  }

  get holdsZero(): boolean {
    const { F, best, other } = this;
    return F.compare(best.x, F.zero) * F.compare(other.x, F.zero) <= 0;
  }

  /** A point strictly inside and about 2^log2Step or more from the better end, if the field has one. */
  next(log2Step: number): T | undefined {
    const { F, best } = this;
    const isNearZero = F.log2Abs(best.x) < this.firstWidth - NEAR_ZERO_BITS;
    // No relative tolerance is ever met on the way to 0.
    if (isNearZero && !this.hasTriedZero && this.contains(F.zero)) {
      this.hasTriedZero = true;
      return F.zero;
    }
    const byExponent = this.midpointOfExponents();
    const mayInterpolate = this.keepsPace() && (byExponent === undefined || this.holdsZero);
    const interpolated = mayInterpolate ? this.interpolated(log2Step) : undefined;
    if (interpolated !== undefined) {
      this.interpolations++;
      return interpolated;
    }
    this.bisections++;
    this.lastSteps = [this.log2Width, this.log2Width];
    return [byExponent, this.between(1n, 2n)].find((x) => x !== undefined && this.contains(x));
  }

  /** The point num/den of the way from the better end to the other. */
  between(num: bigint, den: bigint): T {
    const { F, best, other } = this;
    const share = (x: T): T => F.mul(F.div(x, F.from(den)), F.from(num));
    const span = F.sub(other.x, best.x);
    return F.add(best.x, isFiniteIn(F, span) ? share(span) : F.sub(share(other.x), share(best.x)));
  }

  /** Puts a sample from inside in place of the end that has its sign. */
  narrow(sample: Probe<T>): void {
    const { F, best, other } = this;
    const isLikeBest = F.compare(sample.y, F.zero) * F.compare(best.y, F.zero) > 0;
    const [kept, dropped] = isLikeBest ? [other, best] : [best, other];
    [this.best, this.other] = this.ordered(sample, kept);
    const distance = ({ x }: Probe<T>): number => F.log2Abs(F.sub(x, this.best.x));
    this.spares = [dropped, ...this.spares].sort((p, q) => distance(p) - distance(q)).slice(0, 2);
  }

  private ordered(p: Probe<T>, q: Probe<T>): [Probe<T>, Probe<T>] {
    return this.F.log2Abs(p.y) <= this.F.log2Abs(q.y) ? [p, q] : [q, p];
  }

  private contains(x: T): boolean {
    return this.F.compare(x, this.best.x) * this.F.compare(x, this.other.x) < 0;
  }

  /** Convergence from one side leaves the bracket wide for about log₂(bits) steps, so those are free. */
  private keepsPace(): boolean {
    const free = 6 + 2 * Math.log2(this.F.digits * BITS_PER_DIGIT + 2);
    return this.interpolations < free + LAG * Math.max(this.bisections, this.firstWidth - this.log2Width);
  }

  private interpolated(log2Step: number): T | undefined {
    const { F, best, other } = this;
    for (const move of inverseInterpolation(F, [best, other, ...this.spares]).reverse()) {
      const size = F.log2Abs(move);
      if (!(size < this.lastSteps[0] - 1)) continue;
      // A step of the tolerance lands past the root, which closes the bracket.
      const toward = F.compare(other.x, best.x) > 0 ? F.add : F.sub;
      const x = size < log2Step ? toward(best.x, stepOfSize(F, log2Step)) : F.add(best.x, move);
      if (!this.contains(x)) continue;
      this.lastSteps = [this.lastSteps[1], size < log2Step ? -Infinity : size];
      return x;
    }
    return undefined;
  }

  private midpointOfExponents(): T | undefined {
    const { F } = this;
    const [near, far] = [this.best.x, this.other.x].sort((p, q) => F.compare(F.abs(p), F.abs(q)));
    const [low, high] = [F.log2Abs(near), F.log2Abs(far)];
    if (this.contains(F.zero) && !this.hasTriedZero) return undefined;
    if ((this.holdsZero ? this.firstWidth - high : high - low) < WIDE_RANGE_BITS) return undefined;
    const size = stepOfSize(F, this.holdsZero ? 2 * high - this.firstWidth : (low + high) / 2);
    return F.compare(far, F.zero) > 0 ? size : F.neg(size);
  }
}

/** The moves from the first sample to the zero of the inverse interpolant through 2, 3, … samples. */
function inverseInterpolation<T>(F: OrderedField<T>, samples: readonly Probe<T>[]): T[] {
  const usable = samples.filter(({ y }) => isFiniteIn(F, y));
  const column = usable.map(({ x }) => F.sub(x, usable[0].x));
  const moves: T[] = [];
  for (let depth = 1; depth < usable.length; depth++) {
    for (let i = 0; i + depth < usable.length; i++) {
      const weight = quotient(F, usable[i].y, F.sub(usable[i].y, usable[i + depth].y));
      if (weight === undefined) return moves;
      column[i] = F.add(column[i], roundedProduct(F, weight, F.sub(column[i + 1], column[i])));
    }
    moves.push(column[0]);
  }
  return moves;
}
