// The sum of a formula over all primes past a cut, from its power series and the prime zeta function.
import { type Constant, enclose, keyOf } from "../../algebra/exact/constant.js";
import { fail, sumOf, tabulate } from "../../base/index.js";
import { taylorOf } from "../../functions/traits.js";
import { isClosed } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { integerFactorial, log2Integer } from "../../number/integer.js";
import { int, ratio, ZERO } from "../../number/ratio.js";
import { errorTerm, estimate, log2Upper, type Real } from "../../number/real.js";
import { log2TailBound, primeCutFor, PrimeTails } from "../../special/prime-tails.js";
import type { Context } from "../core/context.js";
import { DiscBound } from "../core/disc-bound.js";
import type { ByResidue } from "./classes.js";
import { type PowerPart, powerParts } from "./parts.js";

/** Every prime up to the cut is taken singly, for each term of the series. */
const MAX_CUT = 2 ** 21;
/** Each term of a series gains at least this many bits. */
const LEAST_GAIN = 3;
const MAX_SLOW_TERMS = 64;

/** A part whose factor is at most 2^height where |u| ≤ 2^radius. */
interface BoundedPart extends PowerPart {
  /** The index of its residue class. */
  readonly place: number;
  readonly radius: number;
  readonly height: number;
  /** The exact coefficients of those terms that fall no faster than 1/p. */
  readonly slow: readonly Constant[];
}

export class PrimeTail {
  private readonly context: Context;
  private readonly modulus: number;
  private readonly unit: Constant;
  private readonly parts: readonly BoundedPart[];
  /** From here on the series converge well. */
  readonly onset: number;
  /** Whether some bound is only an estimate. */
  isGuess = false;

  constructor(context: Context, { modulus, bodies, onset }: ByResidue) {
    const { unit, parts } = powerParts(context, bodies);
    this.context = context;
    this.modulus = modulus;
    this.unit = unit;
    this.parts = parts.flatMap((inClass, place) => inClass.map((part) => this.bounded(part, place)));
    const reach = Math.max(...this.parts.map(({ radius }) => LEAST_GAIN - radius)) / context.K.estimate(unit);
    this.onset = Math.max(onset, Math.ceil(2 ** reach));
    if (this.onset > MAX_CUT) fail("unsupported", "its series in 1/p holds only for primes beyond reach");
  }

  private bounded(part: PowerPart, place: number): BoundedPart {
    const { context, unit } = this;
    const { K } = context;
    const factor = context.fold(part.factor);
    const count = K.integerOf(K.call("floor", K.div(K.sub(K.one, part.fall), unit))) ?? Infinity;
    if (count > MAX_SLOW_TERMS) fail("unsupported", "its parts grow too fast to follow");
    const bound = new DiscBound(context, factor);
    // A constant needs no room, and the radii fall by about √2.
    for (let i = isClosed(factor) ? -12 : 0; i < 80; i++) {
      const radius = ratio(i % 2 ? 45n << 8n : 64n << 8n, 1n << BigInt(14 + (i >> 1)));
      const height = bound.height(ZERO, radius);
      if (!(height < Infinity)) continue;
      this.isGuess ||= bound.isGuess;
      const slow = count < 0n ? [] : taylorOf(K, factor, Number(count) + 1).slice(0, Number(count) + 1);
      const whole = tabulate(Number(count) + 1, (j) => slow[j] ?? K.zero);
      return { ...part, factor, place, height, radius: log2Upper(radius) - 1e-9, slow: whole };
    }
    return fail("unsupported", "it has no power series in 1/p");
  }

  private fallOf({ fall }: PowerPart, j: number): Constant {
    const { K } = this.context;
    return K.add(fall, K.mul(K.int(j), this.unit));
  }

  /**
   * The sign of the infinity to which the sum goes, or 0 if it converges. The primes are spread evenly over the
   * classes, so that their coefficients add up; if those cancel, terms like 1/p converge, and of slower ones it is open.
   */
  divergence(): number {
    const { K } = this.context;
    const groups = new Map<string, { fall: Constant; logs: number; total: Constant }>();
    for (const part of this.parts)
      part.slow.forEach((coefficient, j) => {
        if (K.assumedSign(coefficient) === 0) return;
        const fall = this.fallOf(part, j);
        const key = `${keyOf(fall)} ${part.logs}`;
        groups.set(key, {
          fall,
          logs: part.logs,
          total: K.add(groups.get(key)?.total ?? K.zero, coefficient),
        });
      });
    const slowestFirst = [...groups.values()].sort(
      (a, b) => K.sign(K.sub(a.fall, b.fall)) || b.logs - a.logs,
    );
    for (const { fall, total } of slowestFirst) {
      const sign = K.assumedSign(total);
      if (sign !== 0) return sign;
      if (K.integerOf(fall) !== 1n)
        fail("unsupported", "its terms fall more slowly than 1/p, and cancel only between residue classes");
    }
    return 0;
  }

  /** Where to cut for this precision. */
  cut(R: Arithmetic, first: number): number {
    if (first > MAX_CUT) fail("unsupported", `a sum over all primes must start below ${MAX_CUT}`);
    return Math.max(this.onset, primeCutFor(R.bits), first - 1);
  }

  /** The sum over p > cut, given log₂ of the size of what it is added to. */
  sum(R: Arithmetic, cut: number, known: number): Real {
    const { context, parts } = this;
    const { K } = context;
    const sizeOf = (part: BoundedPart): number =>
      part.height - Math.max(1, K.estimate(part.fall)) * Math.log2(cut);
    const tolerance = Math.max(known, ...parts.map(sizeOf)) - R.bits;
    if (tolerance === -Infinity) return R.zero;
    const expanded = parts.map((part) => this.expanded(R, part, cut, tolerance));
    const terms = expanded.flatMap((each) => each.terms);
    const largest = terms.reduce(
      (most, { coefficient }) => Math.max(most, log2Upper(coefficient)),
      -Infinity,
    );
    const length = 1 + Math.max(...parts.map(({ logs }) => logs));
    const S = R.withBits(Math.max(R.bits, largest - tolerance + 4 * length) + 8);
    const tails = new PrimeTails(S, this.modulus, cut, length);
    const exponents = terms.map(({ fall }) => enclose(S.guarded(32), fall));
    tails.prepare(exponents.toSorted((a, b) => estimate(a) - estimate(b)));
    const sums = new Map<string, ReturnType<PrimeTails["at"]>>();
    const values = terms.map(({ coefficient, fall, part: { place, logs } }, i) => {
      const key = keyOf(fall);
      const byClass = sums.get(key) ?? tails.at(exponents[i]);
      sums.set(key, byClass);
      // Each derivative in the exponent brings down −log p.
      return S.mul(
        S.mul(coefficient, int(integerFactorial(logs) * (logs % 2 ? -1n : 1n))),
        byClass[place][logs],
      );
    });
    return expanded.reduce((total, { rest }) => S.widen(total, errorTerm(rest)), sumOf(S, values));
  }

  /** The terms of a part that matter, and by Cauchy's estimate log₂ of a bound on the others. */
  private expanded(
    R: Arithmetic,
    part: BoundedPart,
    cut: number,
    tolerance: number,
  ): { terms: Term[]; rest: number } {
    const { context } = this;
    const { K } = context;
    const [fall, unit] = [K.estimate(part.fall), K.estimate(this.unit)];
    const size = part.height + 1 + log2Integer(integerFactorial(part.logs));
    const restFrom = (j: number): number => size - j * part.radius + log2TailBound(cut, fall + j * unit);
    let count = Math.max(1, Math.ceil((3.01 - fall) / unit));
    while (restFrom(count) > tolerance) count++;
    const S = R.guarded(32 + Math.max(0, -part.radius) * count);
    const coefficients = taylorOf(context.reals(S), part.factor, count).slice(0, count);
    const isKept = (c: Real, j: number): boolean =>
      j < part.slow.length ? K.assumedSign(part.slow[j]) !== 0 : !S.isZero(c);
    const terms = coefficients.flatMap((coefficient, j) =>
      isKept(coefficient, j) ? { coefficient, fall: this.fallOf(part, j), part } : [],
    );
    return { terms, rest: restFrom(count) };
  }
}

interface Term {
  readonly coefficient: Real;
  readonly fall: Constant;
  readonly part: BoundedPart;
}
