// Σ p^−s over the primes past a cut, in each residue class, with its derivatives in s.
//
// Let Z(s) = Σ n^−s·[n] over the n that have no prime factor up to the cut, where the classes [n] multiply as
// their members do. Then log Z(s) = Σ p^−rs·[pʳ]/r, which Möbius inversion solves for the terms with r = 1.
// Working with the classes themselves needs no characters, and so no complex numbers.
// See H. Cohen, High precision computation of Hardy–Littlewood constants (1998), for the method with characters.
import { fail, sumOf, tabulate } from "../base/index.js";
import { series } from "../field/series.js";
import type { Series, SeriesField } from "../field/types.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { log, pow } from "../number/exponential.js";
import { gcd, primesUpTo } from "../number/integer.js";
import { moebius } from "../number/primes.js";
import { int, ONE, printRatio, ratio } from "../number/ratio.js";
import { errorTerm, estimate, integerOf, isRatio, log2Upper, type Real } from "../number/real.js";
import { realZeta } from "./zeta.js";
import { sievedZetas } from "./zeta-steps.js";
import { regularZetaTaylor } from "./zeta-taylor.js";

/** For each class, the Taylor coefficients in s. */
type ByClass = Series<Real>[];

const LEAST_CUT = 64;
/** The terms of `sievedZetas` take 80 MB here. */
const MAX_STEPPED_BITS = 40_000;

export function coprimeClasses(modulus: number): number[] {
  return tabulate(modulus, (i) => i + 1).filter((a) => gcd(BigInt(a), BigInt(modulus)) === 1n);
}

/** log₂ of a bound on Σ (log m)ˡ/l!·m^−t over all m past the cut, for t ≥ 3 and any l. */
export function log2TailBound(cut: number, t: number): number {
  return (2 - t) * Math.log2(cut) * (1 - 1e-9);
}

/** A cut that balances the Euler factors against the values of ζ. */
export function primeCutFor(bits: number): number {
  return Math.max(LEAST_CUT, Math.ceil(bits / 8));
}

/** All results are accurate to about 2^−R.bits, absolutely. The cut must be at least the modulus. */
export class PrimeTails {
  readonly classes: readonly number[];
  private readonly R: Arithmetic;
  private readonly P: SeriesField<Real>;
  private readonly modulus: number;
  private readonly cut: number;
  private readonly primes: readonly number[];
  private readonly places = new Map<number, number>();
  private readonly logarithms = new Map<string, ByClass>();
  private readonly swings = new Map<number, Series<Real>>();
  /** The p^−t of the last t, from which those of the next are a short division away. */
  private powers: { t: Real; values: Real[] } | undefined;

  constructor(R: Arithmetic, modulus: number, cut: number, length: number) {
    this.R = R.guarded(16);
    this.P = series(this.R, length);
    this.modulus = modulus;
    this.cut = cut;
    this.classes = coprimeClasses(modulus);
    this.classes.forEach((a, i) => this.places.set(a % modulus, i));
    this.primes = primesUpTo(cut).filter((p) => modulus % p !== 0);
  }

  /** Takes the first step for each of some rising exponents, in the order that is quickest. */
  prepare(exponents: readonly Real[]): void {
    const { R, P, modulus, primes } = this;
    const quick = modulus === 1 && P.length === 1 && R.bits < MAX_STEPPED_BITS && sievedZetas(R, primes);
    for (const s of exponents.filter(isRatio)) {
      const m = integerOf(s) ?? 0n;
      const value = quick && m > 1n && quick(m);
      this.logarithmAt(s, value ? [[value]] : undefined);
    }
  }

  /** For s ≥ 1. At 1 the sums diverge, and a part that is the same for every class is left out. */
  at(s: Real): ByClass {
    const { R, P, classes } = this;
    const lowest = estimate(R.low(s));
    const totals: ByClass = classes.map(() => [R.zero]);
    for (let n = 1; ; n++) {
      // From here on each bound is under half the last.
      const rest = P.length * Math.log2(n) + log2TailBound(this.cut, n * lowest) + 1;
      if (
        n * lowest >= 3 &&
        rest < -R.bits &&
        Math.log2(1 + 1 / n) * P.length < lowest * Math.log2(this.cut) - 1
      )
        return totals.map((total) => P.coefficients(total).map((c) => R.widen(c, errorTerm(rest))));
      const sign = moebius(BigInt(n), R.budget);
      if (sign === 0) continue;
      this.logarithmAt(R.mul(s, int(n))).forEach((value, i) => {
        const place = this.placeOf(Number(BigInt(classes[i]) ** BigInt(n) % BigInt(this.modulus)));
        const scaled = value.map((c, l) => R.mul(c, ratio(BigInt(sign) * BigInt(n) ** BigInt(l), n)));
        totals[place] = P.add(totals[place], scaled);
      });
    }
  }

  private placeOf(n: number): number {
    return this.places.get(n % this.modulus) as number;
  }

  /** The series of n^−ε, times `value`. */
  private swung(n: number, value: Real): Series<Real> {
    const { R, P } = this;
    if (P.length === 1) return [value];
    if (!this.swings.has(n)) {
      const slope = R.neg(log(R, int(n)));
      let term = R.one;
      this.swings.set(
        n,
        tabulate(P.length, (l) => (l ? (term = R.div(R.mul(term, slope), int(l))) : term)),
      );
    }
    return P.mul([value], this.swings.get(n) as Series<Real>);
  }

  /** Σ n^−t over each class. */
  private zetas(t: Real): ByClass {
    const { R, P, modulus } = this;
    const distance = R.sub(t, ONE);
    const factor = this.swung(modulus, pow(R, int(modulus), R.neg(t)));
    return this.classes.map((a) => {
      const offset = ratio(a, modulus);
      if (R.isZero(distance)) return P.mul(factor, regularZetaTaylor(R, t, offset, P.length));
      if (P.length === 1) return P.mul(factor, [realZeta(R, t, offset)]);
      return P.mul(factor, P.add(regularZetaTaylor(R, t, offset, P.length), P.div([ONE], [distance, ONE])));
    });
  }

  /** Z(t). A factor is so near 1 that it needs only the bits that reach the result. */
  private sieved(t: Real): ByClass {
    const { R, P, classes, powers } = this;
    const gap = powers && integerOf(R.sub(t, powers.t));
    const lowest = estimate(R.low(t));
    const values: Real[] = [];
    let Z = this.zetas(t);
    this.primes.forEach((p, i) => {
      R.budget.spend(R.bits);
      const coarse = R.withBits(R.bits + 16 - lowest * Math.log2(p));
      values[i] = coarse.ball(
        gap && gap > 0n && gap < 8n
          ? coarse.div(powers.values[i], int(BigInt(p) ** gap))
          : pow(coarse, int(p), R.neg(t)),
      );
      const factor = this.swung(p, values[i]);
      const next = Z.slice();
      classes.forEach((a, j) => {
        const part = P.length === 1 ? [coarse.mul(coarse.round(Z[j][0]), factor[0])] : P.mul(Z[j], factor);
        const place = this.placeOf(a * p);
        next[place] = P.sub(next[place], part);
      });
      Z = next;
    });
    this.powers = { t, values };
    return Z;
  }

  /** log Z(t), as the logarithm of the total over the classes, spread evenly, and that of what is left. */
  private logarithmAt(t: Real, given?: ByClass): ByClass {
    const { R, P, classes } = this;
    const key = isRatio(t) ? printRatio(ratio(t.num, t.den)) : undefined;
    const known = key && this.logarithms.get(key);
    if (known) return known;
    const Z = given ?? this.sieved(t);
    const total = sumOf(P, Z);
    const share = (x: Series<Real>): Series<Real> => P.div(x, [int(classes.length)]);
    const even = R.equals(t, ONE)
      ? [R.zero]
      : share(P.integral(P.div(P.derivative(total), total), log(R, total[0])));
    const excess = share(P.sub(total, P.one));
    const uneven =
      classes.length === 1
        ? [P.zero]
        : this.log1p(Z.map((z, i) => P.sub(i === 0 ? P.sub(z, P.one) : z, excess)));
    const logarithm = uneven.map((part) => P.add(part, even));
    if (key) this.logarithms.set(key, logarithm);
    return logarithm;
  }

  /** By its power series. The sum of the sizes of all coefficients is a norm, and bounds what is left off. */
  private log1p(x: ByClass): ByClass {
    const { R, P, classes } = this;
    const norm =
      log2Upper(
        sumOf(
          R,
          x.flat().map((c) => R.abs(c)),
        ),
      ) *
      (1 - 1e-9);
    if (!(norm < -0.3)) fail("unsupported", "the primes are too uneven among these residue classes");
    const count = Math.max(1, Math.ceil(R.bits / -norm));
    let [power, total] = [x, x];
    for (let k = 2; k <= count; k++) {
      R.budget.check();
      const next: ByClass = classes.map(() => P.zero);
      for (const [i, a] of classes.entries())
        for (const [j, b] of classes.entries())
          next[this.placeOf(a * b)] = P.sub(next[this.placeOf(a * b)], P.mul(power[i], x[j]));
      power = next;
      total = total.map((part, i) => P.add(part, P.div(next[i], [int(k)])));
    }
    return total.map((part) =>
      P.coefficients(part).map((c) => R.widen(c, errorTerm((count + 1) * norm + 3))),
    );
  }

  /** The Taylor coefficients of Σ p^−s over all primes, for the modulus 1 and s > 1. */
  whole(s: Real): Real[] {
    const { R, P } = this;
    const head = this.primes.map((p) => this.swung(p, pow(R, int(p), R.neg(s))));
    return [...P.coefficients(P.add(sumOf(P, head), this.at(s)[0]))];
  }
}

/** The first Taylor coefficients of the prime zeta function at s > 1. */
export function primeZetaTaylor(R: Arithmetic, s: Real, length: number): Real[] {
  const lowest = estimate(R.low(s));
  // Far out the first few primes are all of it, and no absolute accuracy is called for.
  const S = lowest > R.bits ? R : R.guarded(lowest + 4 * length);
  if (lowest <= R.bits || length > 1) return new PrimeTails(S, 1, primeCutFor(S.bits), length).whole(s);
  const head = sumOf(
    R,
    [2, 3, 5].map((p) => pow(R, int(p), R.neg(s))),
  );
  return [R.widen(head, R.mul(int(8), pow(R, int(7), R.neg(s))))];
}
