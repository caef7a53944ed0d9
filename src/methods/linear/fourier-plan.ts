import { Cache } from "../../base/index.js";
import { bitsFor } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import { roundedMul } from "../common/checked.js";
import { isFloat64 } from "../common/kinds.js";
import { workingZeros, type Writable } from "./vector.js";

/** Complex values, as their two parts. */
export interface Signal<T> {
  readonly re: Writable<T>;
  readonly im: Writable<T>;
}

/** What the transforms of one length n in one field share. */
export interface FourierPlan<T> {
  /** The forward transform, in place. */
  transform(signal: Signal<T>): void;
  /** exp(−πi·k/n) for k < n. */
  readonly halfTurn: Signal<T>;
}

const plans = new WeakMap<object, Cache<unknown>>();

/** The plan for length n, whose tables hold at most 16·n numbers. */
export function plan<T>(F: RealField<T>, n: number): FourierPlan<T> {
  const cache = (plans.get(F) ?? new Cache()) as Cache<FourierPlan<T>>;
  plans.set(F, cache);
  // Doubles lie in typed arrays, 16 to the space that the cache allows for one number.
  return cache.fetch(`${n}`, bitsFor(F.digits), isFloat64(F) ? n : 16 * n, () => newPlan(F, n));
}

function newPlan<T>(F: RealField<T>, n: number): FourierPlan<T> {
  const halfTurn = halfTurnOf(F, n);
  return { halfTurn, transform: (n & (n - 1)) === 0 ? radixTwo(F, halfTurn) : bluestein(F, halfTurn) };
}

function zeros<T>(F: RealField<T>, n: number): Signal<T> {
  return { re: workingZeros(F, n), im: workingZeros(F, n) };
}

/** Angles are kept to the first octant, where their rounding matters least and the zeros come out exactly. */
function halfTurnOf<T>(F: RealField<T>, n: number): Signal<T> {
  const pi = F.pi();
  const angle = (num: number, den: number): T => F.div(F.mul(pi, F.from(num)), F.from(den));
  const { re, im } = zeros(F, n);
  for (let k = 0; 2 * k <= n; k++) {
    const isLow = 4 * k <= n;
    const t = isLow ? angle(k, n) : angle(n - 2 * k, 2 * n);
    const [cos, sin] = isLow ? [F.cos(t), F.sin(t)] : [F.sin(t), F.cos(t)];
    if (k > 0) [re[n - k], im[n - k]] = [F.neg(cos), F.neg(sin)];
    [re[k], im[k]] = [cos, F.neg(sin)];
  }
  return { re, im };
}

/** Cooley and Tukey's transform, for a length that is a power of 2. */
function radixTwo<T>(F: RealField<T>, halfTurn: Signal<T>): (signal: Signal<T>) => void {
  const n = halfTurn.re.length;
  const reversed = new Uint32Array(n);
  for (let k = 1; k < n; k++) reversed[k] = (reversed[k >> 1] >> 1) | (k & 1 ? n >> 1 : 0);
  const { permute, butterflies } = loops(F);
  return (signal) => {
    permute(signal.re, reversed);
    permute(signal.im, reversed);
    for (let half = 1; half < n; half *= 2) butterflies(signal, halfTurn, half);
  };
}

/** Bluestein's transform: 2jk = j² + k² − (j − k)² makes it a convolution with the chirp exp(πi·k²/n). */
function bluestein<T>(F: RealField<T>, halfTurn: Signal<T>): (signal: Signal<T>) => void {
  const n = halfTurn.re.length;
  const size = 2 ** Math.ceil(Math.log2(2 * n - 1));
  const { transform } = plan(F, size);
  const { multiply } = loops(F);
  const [chirp, filter] = [zeros(F, n), zeros(F, size)];
  for (let k = 0, square = 0; k < n; square = (square + 2 * k++ + 1) % (2 * n)) {
    const signed = (part: T): T => (square < n ? part : F.neg(part));
    [chirp.re[k], chirp.im[k]] = [signed(halfTurn.re[square % n]), signed(halfTurn.im[square % n])];
    for (const at of [k, (size - k) % size])
      [filter.re[at], filter.im[at]] = [chirp.re[k], F.neg(chirp.im[k])];
  }
  transform(filter);
  const length = F.from(size);
  for (const part of [filter.re, filter.im]) for (let k = 0; k < size; k++) part[k] = F.div(part[k], length);
  return (signal) => {
    const work = zeros(F, size);
    multiply(work, signal, chirp);
    transform(work);
    multiply(work, work, filter);
    transform({ re: work.im, im: work.re });
    multiply(signal, work, chirp);
  };
}

interface Loops<T> {
  /** Applies a permutation that is its own inverse. */
  permute(x: Writable<T>, order: Uint32Array): void;
  /** Joins transforms of length `half` in pairs. */
  butterflies(signal: Signal<T>, halfTurn: Signal<T>, half: number): void;
  /** result ← x·y, over the length of y. */
  multiply(result: Signal<T>, x: Signal<T>, y: Signal<T>): void;
}

function loops<T>(F: RealField<T>): Loops<T> {
  if (isFloat64(F)) return DOUBLES as unknown as Loops<T>;
  const times = roundedMul(F);
  const productAt = (x: Signal<T>, i: number, y: Signal<T>, j: number): [T, T] => [
    F.sub(times(x.re[i], y.re[j]), times(x.im[i], y.im[j])),
    F.add(times(x.re[i], y.im[j]), times(x.im[i], y.re[j])),
  ];
  return {
    permute(x, order) {
      order.forEach((j, i) => {
        if (i < j) [x[i], x[j]] = [x[j], x[i]];
      });
    },
    butterflies(signal, halfTurn, half) {
      const { re, im } = signal;
      for (let start = 0; start < re.length; start += 2 * half)
        for (let i = start; i < start + half; i++) {
          const [a, b] = productAt(signal, i + half, halfTurn, ((i - start) * re.length) / half);
          [re[i], re[i + half]] = [F.add(re[i], a), F.sub(re[i], a)];
          [im[i], im[i + half]] = [F.add(im[i], b), F.sub(im[i], b)];
        }
    },
    multiply(result, x, y) {
      for (let i = 0; i < y.re.length; i++) [result.re[i], result.im[i]] = productAt(x, i, y, i);
    },
  };
}

const DOUBLES: Loops<number> = {
  permute(x, order) {
    for (let i = 0; i < order.length; i++) {
      const j = order[i];
      if (j <= i) continue;
      const kept = x[i];
      x[i] = x[j];
      x[j] = kept;
    }
  },
  butterflies({ re, im }, { re: cos, im: sin }, half) {
    const stride = (re.length / half) | 0;
    for (let start = 0; start < re.length; start += 2 * half)
      for (let i = start, j = start + half, k = 0; i < start + half; i++, j++, k += stride) {
        const a = re[j] * cos[k] - im[j] * sin[k];
        const b = re[j] * sin[k] + im[j] * cos[k];
        re[j] = re[i] - a;
        im[j] = im[i] - b;
        re[i] += a;
        im[i] += b;
      }
  },
  multiply(result, x, y) {
    for (let i = 0; i < y.re.length; i++) {
      const re = x.re[i] * y.re[i] - x.im[i] * y.im[i];
      result.im[i] = x.re[i] * y.im[i] + x.im[i] * y.re[i];
      result.re[i] = re;
    }
  },
};
