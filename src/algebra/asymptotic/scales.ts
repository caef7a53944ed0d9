import { type Constant, keyOf, ratioOf } from "../exact/constant.js";
import type { Constants } from "../exact/constants.js";

import type { Scale, Summand, Wave } from "./types.js";

/** x and its first three iterated logarithms. */
const LEVELS = 4;

export function termsKey(terms: readonly Summand[]): string {
  return terms.map((term) => `${keyOf(term.coefficient)}@${term.scale.id}`).join(";");
}

const SHORT = 1n << 16n;

function plainPowerOf(powers: readonly Constant[]): number | undefined {
  for (let level = 1; level < powers.length; level++) if (powers[level].terms.length > 0) return undefined;
  const power = ratioOf(powers[0]);
  return power && power.den < SHORT && power.num < SHORT && power.num > -SHORT
    ? Number(power.num) / Number(power.den)
    : undefined;
}

/** The sign of x − y, if both are fractions. */
function compareRatios(x: Constant, y: Constant): number | undefined {
  if (x === y) return 0;
  const a = ratioOf(x);
  const b = ratioOf(y);
  if (!a || !b) return undefined;
  const gap = a.num * b.den - b.num * a.den;
  return gap > 0n ? 1 : gap < 0n ? -1 : 0;
}

const NO_TERMS: readonly Summand[] = [];

/** The group of scales of one request, with their order. */
export class Scales {
  readonly K: Constants;
  readonly one: Scale;
  /** x, log x, log log x, log log log x. */
  readonly levels: readonly Scale[];
  /** Plain powers are known by their exponent. */
  private readonly interned = new Map<string | number, Scale>();
  private readonly waves = new Map<string, Wave>();
  private readonly products = new Map<number, Scale>();
  private readonly inverses = new Map<Scale, Scale>();
  private readonly trends = new Map<Scale, { trend: number; isAssumed: boolean }>();

  constructor(K: Constants) {
    const { zero, one } = K;
    this.K = K;
    this.one = this.make([]);
    this.levels = [
      this.make([one]),
      this.make([zero, one]),
      this.make([zero, zero, one]),
      this.make([zero, zero, zero, one]),
    ];
  }

  make(leading: readonly Constant[], growth: readonly Summand[] = NO_TERMS): Scale {
    const powers = leading.slice();
    while (powers.length < LEVELS) powers.push(this.K.zero);
    const plainPower = growth.length ? undefined : plainPowerOf(powers);
    let key = plainPower ?? (growth.length ? termsKey(growth) : "");
    for (let level = 0; level < LEVELS && plainPower === undefined; level++)
      key += powers[level].terms.length ? `,${keyOf(powers[level])}` : ",";
    let scale = this.interned.get(key);
    if (!scale) this.interned.set(key, (scale = { id: this.interned.size, powers, growth, plainPower }));
    return scale;
  }

  wave(phase: readonly Summand[], isSine: boolean): Wave {
    const key = `${isSine}${termsKey(phase)}`;
    let wave = this.waves.get(key);
    if (!wave) this.waves.set(key, (wave = { id: this.waves.size, phase, isSine }));
    return wave;
  }

  times(a: Scale, b: Scale): Scale {
    if (a === this.one || b === this.one) return a === this.one ? b : a;
    // Halves add exactly in doubles.
    const sum = a.plainPower !== undefined && b.plainPower !== undefined ? a.plainPower + b.plainPower : NaN;
    const plain =
      Number.isInteger(2 * (a.plainPower ?? NaN)) && Number.isInteger(2 * sum) && this.interned.get(sum);
    if (plain) return plain;
    const key = a.id < b.id ? a.id * 2 ** 26 + b.id : b.id * 2 ** 26 + a.id;
    let product = this.products.get(key);
    if (!product) {
      const powers = a.powers.map((power, level) => this.K.add(power, b.powers[level]));
      const growth =
        a.growth.length && b.growth.length
          ? this.collect(a.growth.concat(b.growth))
          : a.growth.length
            ? a.growth
            : b.growth;
      this.products.set(key, (product = this.make(powers, growth)));
    }
    return product;
  }

  power(a: Scale, exponent: Constant): Scale {
    const powers = a.powers.map((power) => (power.terms.length ? this.K.mul(power, exponent) : power));
    return this.make(powers, a.growth.length ? this.scaled(a.growth, exponent) : NO_TERMS);
  }

  inverse(a: Scale): Scale {
    let inverse = this.inverses.get(a);
    if (!inverse) this.inverses.set(a, (inverse = this.power(a, this.K.int(-1))));
    return inverse;
  }

  over(a: Scale, b: Scale): Scale {
    return a === b ? this.one : b === this.one ? a : this.times(a, this.inverse(b));
  }

  scaled(terms: readonly Summand[], factor: Constant): Summand[] {
    if (this.K.isZero(factor)) return [];
    return terms.map(({ coefficient, scale, wave }) => ({
      coefficient: this.K.mul(coefficient, factor),
      scale,
      wave,
    }));
  }

  /** The terms in falling order, like ones added up, and those that vanish dropped. */
  collect(terms: readonly Summand[]): Summand[] {
    const { K } = this;
    const merged: Summand[] = [];
    next: for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      let low = 0;
      // Terms tend to come in order, so the search starts at the end.
      for (let high = merged.length, middle = high - 1; low < high; middle = (low + high) >> 1) {
        const { coefficient, scale, wave } = merged[middle];
        const order =
          (scale === term.scale ? 0 : this.compare(scale, term.scale)) ||
          (term.wave?.id ?? -1) - (wave?.id ?? -1);
        if (order === 0) {
          merged[middle] = { coefficient: K.add(coefficient, term.coefficient), scale, wave };
          continue next;
        }
        if (order > 0) low = middle + 1;
        else high = middle;
      }
      if (low === merged.length) merged.push(term);
      else merged.splice(low, 0, term);
    }
    let kept = 0;
    for (let i = 0; i < merged.length; i++)
      if (K.assumedSign(merged[i].coefficient) !== 0) merged[kept++] = merged[i];
    if (kept < merged.length) merged.length = kept;
    return merged;
  }

  /** The terms of log a, apart from that of the last level, which has no scale. */
  logarithm(a: Scale): Summand[] {
    const terms = a.growth.slice();
    for (let level = 0; level < LEVELS - 1; level++) {
      const coefficient = a.powers[level];
      if (!this.K.isZero(coefficient))
        terms.push({ coefficient, scale: this.levels[level + 1], wave: undefined });
    }
    return this.collect(terms);
  }

  /** 1 if the scale tends to infinity, −1 if to 0, and 0 if it is 1. */
  trend(a: Scale): number {
    if (a.plainPower !== undefined) return Math.sign(a.plainPower);
    let known = this.trends.get(a);
    if (!known) {
      const before = this.K.assumptions;
      const deciding = a.growth.length ? this.logarithm(a).map((term) => term.coefficient) : a.powers;
      const trend = deciding.reduce((sign, value) => sign || this.K.assumedSign(value), 0);
      this.trends.set(a, (known = { trend, isAssumed: this.K.assumptions > before }));
    }
    if (known.isAssumed) this.K.assumptions++;
    return known.trend;
  }

  /** 1 if a outgrows b, −1 if b outgrows a, else 0. */
  compare(a: Scale, b: Scale): number {
    if (a.plainPower !== undefined && b.plainPower !== undefined)
      return Math.sign(a.plainPower - b.plainPower);
    if (a === b) return 0;
    if (a.growth.length + b.growth.length > 0) return this.trend(this.over(a, b));
    for (let level = 0; level < LEVELS; level++) {
      const sign = compareRatios(a.powers[level], b.powers[level]);
      if (sign !== 0) return sign ?? this.trend(this.over(a, b));
    }
    return 0;
  }

  /** Whether the scale is x^p and no more. */
  isPower(a: Scale): boolean {
    return (
      a.plainPower !== undefined ||
      (a.growth.length === 0 && a.powers.slice(1).every((power) => this.K.isZero(power)))
    );
  }

  /** n, if the scale is xⁿ for an integer n. */
  degree(a: Scale): number | undefined {
    if (a.plainPower !== undefined) return Number.isInteger(a.plainPower) ? a.plainPower : undefined;
    const exponent = this.isPower(a) ? ratioOf(a.powers[0]) : undefined;
    return exponent?.den === 1n ? Number(exponent.num) : undefined;
  }

  /** xⁿ. */
  monomial(n: number): Scale {
    return (Number.isInteger(n) && this.interned.get(n)) || this.make([this.K.int(n)]);
  }
}
