import { type Constant, keyOf, ratioOf } from "../exact/constant.js";
import type { Constants } from "../exact/constants.js";
import { tabulate } from "../field/generic.js";
import { absolute } from "../field/integer.js";
import type { Scale, Term, Wave } from "./types.js";

/** x and its first three iterated logarithms. */
const LEVELS = 4;

export function termsKey(terms: readonly Term[]): string {
  return terms.map((term) => `${keyOf(term.coefficient)}@${term.scale.id}`).join(";");
}

const SHORT = 1n << 16n;

function plainPowerOf(powers: readonly Constant[]): number | undefined {
  const power = powers.every((p, level) => level === 0 || p.terms.length === 0)
    ? ratioOf(powers[0])
    : undefined;
  return power && power.den < SHORT && absolute(power.num) < SHORT
    ? Number(power.num) / Number(power.den)
    : undefined;
}

/** The group of scales of one request, with their order. */
export class Scales {
  readonly K: Constants;
  readonly one: Scale;
  /** x, log x, log log x, log log log x. */
  readonly levels: readonly Scale[];
  private readonly interned = new Map<string, Scale>();
  private readonly waves = new Map<string, Wave>();
  private readonly products = new Map<number, Scale>();
  private readonly inverses = new Map<Scale, Scale>();
  private readonly trends = new Map<Scale, { trend: number; isAssumed: boolean }>();

  constructor(K: Constants) {
    this.K = K;
    this.one = this.make([]);
    this.levels = tabulate(LEVELS, (level) =>
      this.make(tabulate(level + 1, (j) => (j === level ? K.one : K.zero))),
    );
  }

  make(leading: readonly Constant[], growth: readonly Term[] = []): Scale {
    const powers = tabulate(LEVELS, (level) => leading.at(level) ?? this.K.zero);
    const key = `${powers.map(keyOf).join()}|${termsKey(growth)}`;
    let scale = this.interned.get(key);
    if (!scale)
      this.interned.set(
        key,
        (scale = {
          id: this.interned.size,
          powers,
          growth,
          plainPower: growth.length ? undefined : plainPowerOf(powers),
        }),
      );
    return scale;
  }

  wave(phase: readonly Term[], isSine: boolean): Wave {
    const key = `${isSine}${termsKey(phase)}`;
    let wave = this.waves.get(key);
    if (!wave) this.waves.set(key, (wave = { id: this.waves.size, phase, isSine }));
    return wave;
  }

  times(a: Scale, b: Scale): Scale {
    if (a === this.one || b === this.one) return a === this.one ? b : a;
    const key = Math.min(a.id, b.id) * 2 ** 26 + Math.max(a.id, b.id);
    let product = this.products.get(key);
    if (!product) {
      const powers = a.powers.map((power, level) => this.K.add(power, b.powers[level]));
      this.products.set(key, (product = this.make(powers, this.collect([...a.growth, ...b.growth]))));
    }
    return product;
  }

  power(a: Scale, exponent: Constant): Scale {
    const powers = a.powers.map((power) => this.K.mul(power, exponent));
    return this.make(powers, this.scaled(a.growth, exponent));
  }

  inverse(a: Scale): Scale {
    let inverse = this.inverses.get(a);
    if (!inverse) this.inverses.set(a, (inverse = this.power(a, this.K.int(-1))));
    return inverse;
  }

  over(a: Scale, b: Scale): Scale {
    return this.times(a, this.inverse(b));
  }

  scaled(terms: readonly Term[], factor: Constant): Term[] {
    if (this.K.isZero(factor)) return [];
    return terms.map(({ coefficient, scale, wave }) => ({
      coefficient: this.K.mul(coefficient, factor),
      scale,
      wave,
    }));
  }

  /** The terms in falling order, like ones added up, and those that vanish dropped. */
  collect(terms: readonly Term[]): Term[] {
    const sorted = terms.toSorted(
      (a, b) => this.compare(b.scale, a.scale) || (a.wave?.id ?? -1) - (b.wave?.id ?? -1),
    );
    const merged: Term[] = [];
    for (const term of sorted) {
      const last = merged.at(-1);
      if (last && last.wave === term.wave && this.compare(last.scale, term.scale) === 0) {
        merged[merged.length - 1] = { ...last, coefficient: this.K.add(last.coefficient, term.coefficient) };
      } else merged.push(term);
    }
    return merged.filter((term) => this.K.assumedSign(term.coefficient) !== 0);
  }

  /** The terms of log a, apart from that of the last level, which has no scale. */
  logarithm(a: Scale): Term[] {
    const plain = a.powers
      .slice(0, -1)
      .map((coefficient, level) => ({ coefficient, scale: this.levels[level + 1] }));
    return this.collect([...a.growth, ...plain.filter((term) => !this.K.isZero(term.coefficient))]);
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
    return a === b ? 0 : this.trend(this.over(a, b));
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
    const exponent = this.isPower(a) ? ratioOf(a.powers[0]) : undefined;
    return exponent?.den === 1n ? Number(exponent.num) : undefined;
  }

  /** xⁿ. */
  monomial(n: number): Scale {
    return this.make([this.K.int(n)]);
  }
}
