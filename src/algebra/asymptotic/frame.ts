import { TendstoError } from "../../base/index.js";
import type { Tree } from "../../language/tree.js";
import { atMost } from "../../number/bound.js";
import { lcm } from "../../number/integer.js";
import { type Constant, ratioOf } from "../exact/constant.js";
import type { Constants } from "../exact/constants.js";
import type { Records } from "../scalars.js";
import type { Singularity } from "../singularity.js";
import type { WithSeries } from "../taylor.js";
import { asRest, envelope, isSteep, topScale } from "./bounds.js";
import type { Scales } from "./scales.js";
import type { Expansion, Rest, Scale, Summand, Wave } from "./types.js";
import { multiplyWaves } from "./waves.js";

/** Thrown where cancellation has used up the terms; the analysis then starts over with more. */
export class NeedsMoreTerms extends TendstoError {
  constructor() {
    super("unsupported", "its leading terms cancel, or oscillate, beyond what the expansion can follow");
  }
}

export interface Expandable extends WithSeries {
  readonly singularities: (...args: Tree[]) => Singularity[];
  readonly expansion?: (frame: Frame, ...args: Expansion[]) => Expansion | undefined;
  readonly isExponential?: boolean;
}

export const ZERO_EXPANSION: Expansion = { terms: [], rest: undefined };

const NO_RESTS: readonly Rest[] = [];

/** Each scale may bring several waves, but not without limit. */
const WAVES_PER_ORDER = 8;

/** One analysis as x grows: the ring of expansions cut to `order` scales, and what was noticed on the way. */
export class Frame {
  readonly functions: Records<Expandable>;
  readonly K: Constants;
  readonly S: Scales;
  readonly order: number;
  /** Whether x takes integer values only, so that sin(πx) is 0. */
  readonly isDiscrete: boolean;
  /** No higher order will be tried, so a crude bound is better than a call for more terms. */
  readonly isLastAttempt: boolean;
  /** The expansions hold for x ≥ 2^from once all of these do. */
  readonly conditions: ((from: number) => boolean)[] = [];
  /** Every wave met, including those that were later cut off. */
  readonly waves = new Set<Wave>();
  /** Those that come straight from a sine or cosine in the tree, and not from multiplying waves. */
  readonly fundamentals = new Set<Wave>();
  /** Parts that die out faster than any power, each relative to the larger part that it was added to. */
  readonly transients = new Map<Scale, number>();

  /** The part of an expansion after its first term, relative to that term, where it has been needed. */
  readonly relatives = new Map<Expansion, Expansion>();

  /** Some part grows or falls exponentially, so that its exponent overflows at very large x. */
  hasExponentials = false;
  /** The q for which everything so far is a convergent series in x^(−1/q), if there is one. */
  ramification: bigint | undefined = 1n;
  /** Some part is known from its samples alone. */
  isSampled = false;
  /** The common denominator of the rational powers of x met, those that were later cut off included. */
  denominator = 1n;
  /** Kinks or jumps go on for ever. */
  isRough = false;
  /** They do not repeat exactly, so that some may appear or vanish arbitrarily late. */
  isDrifting = false;
  /**
   * A wave that goes through a function other than a polynomial gets endless multiples of its frequency. This is
   * the least power of 1/x that comes with each further one, and Infinity if there are none.
   */
  harmonicDecay = Infinity;

  constructor(
    functions: Records<Expandable>,
    S: Scales,
    order: number,
    isDiscrete: boolean,
    isLastAttempt: boolean,
  ) {
    this.isLastAttempt = isLastAttempt;
    this.functions = functions;
    this.K = S.K;
    this.S = S;
    this.order = order;
    this.isDiscrete = isDiscrete;
  }

  get hasHarmonics(): boolean {
    return this.harmonicDecay < Infinity;
  }

  constant(coefficient: Constant, scale: Scale = this.S.one): Expansion {
    return this.K.isZero(coefficient)
      ? ZERO_EXPANSION
      : { terms: [{ coefficient, scale, wave: undefined }], rest: undefined };
  }

  int(n: number | bigint): Expansion {
    return this.constant(this.K.int(n));
  }

  get variable(): Expansion {
    return this.constant(this.K.one, this.S.levels[0]);
  }

  /** The value of an expansion that is a constant and no more. */
  constantOf({ terms, rest }: Expansion): Constant | undefined {
    if (rest || terms.length > 1) return undefined;
    return terms.length === 0
      ? this.K.zero
      : terms[0].scale === this.S.one && !terms[0].wave
        ? terms[0].coefficient
        : undefined;
  }

  /** Terms in any order, and rests, as one expansion. What does not fit goes into its rest. */
  build(unsorted: readonly Summand[], rests: readonly Rest[] = NO_RESTS): Expansion {
    const { S, order } = this;
    let floor: Scale | undefined;
    for (let i = 0; i < rests.length; i++)
      if (!floor || S.compare(floor, rests[i].scale) < 0) floor = rests[i].scale;
    const terms = S.collect(unsorted);
    this.noteTransients(terms);
    this.noteRamification(terms);
    let kept = 0;
    for (let scales = 0, start = 0; kept < terms.length; kept++) {
      const { scale } = terms[kept];
      if (floor && S.compare(scale, floor) <= 0) break;
      if (kept === 0 || scale !== terms[kept - 1].scale) {
        scales++;
        start = kept;
      }
      if (scales > order || kept - start >= WAVES_PER_ORDER * order) {
        floor = scale;
        kept = start;
        break;
      }
    }
    if (kept === terms.length && rests.length <= 1) return { terms, rest: floor && rests[0] };
    const scale = floor as Scale;
    const bound = envelope(S, { terms: terms.slice(kept), rest: undefined }, scale, rests);
    return { terms: terms.slice(0, kept), rest: { scale, bound } };
  }

  private noteRamification(terms: readonly Summand[]): void {
    for (let i = 0; i < terms.length; i++) {
      const { scale, wave } = terms[i];
      if (!wave && Number.isInteger(scale.plainPower)) continue;
      const power = ratioOf(scale.powers[0]);
      if (power && power.den > 1n) this.denominator = lcm(this.denominator, power.den);
      if (this.ramification)
        this.ramification = power && !wave && this.S.isPower(scale) ? this.denominator : undefined;
    }
  }

  private noteTransients(terms: readonly Summand[]): void {
    const { S, K } = this;
    for (let i = 1; i < terms.length; i++) {
      const { coefficient, scale } = terms[i];
      if (scale.growth.length + terms[0].scale.growth.length === 0) continue;
      const relative = S.over(scale, terms[0].scale);
      if (!isSteep(S, relative)) continue;
      const size = K.log2Upper(coefficient) - K.log2Upper(terms[0].coefficient);
      this.transients.set(relative, Math.max(size, this.transients.get(relative) ?? -Infinity));
    }
  }

  add(x: Expansion, y: Expansion): Expansion {
    const rests = x.rest ? (y.rest ? [x.rest, y.rest] : [x.rest]) : y.rest ? [y.rest] : NO_RESTS;
    return this.build(x.terms.concat(y.terms), rests);
  }

  sub(x: Expansion, y: Expansion): Expansion {
    return this.add(x, this.neg(y));
  }

  neg(x: Expansion): Expansion {
    return { terms: this.S.scaled(x.terms, this.K.int(-1)), rest: x.rest };
  }

  mul(x: Expansion, y: Expansion): Expansion {
    const { S, K } = this;
    if (this.isMonomial(y)) return this.timesMonomial(x, y.terms[0]);
    if (this.isMonomial(x)) return this.timesMonomial(y, x.terms[0]);
    K.check();
    const rests: Rest[] = [];
    const addProduct = (a: Rest | undefined, b: Rest | undefined): void => {
      if (a && b)
        rests.push({
          scale: S.times(a.scale, b.scale),
          bound: (from) => atMost(a.bound(from) + b.bound(from)),
        });
    };
    if (x.rest) addProduct(x.rest, asRest(S, y));
    if (y.rest) addProduct(y.rest, asRest(S, { terms: x.terms, rest: undefined }));
    const floor =
      rests.length > 1 && S.compare(rests[1].scale, rests[0].scale) > 0 ? rests[1].scale : rests.at(0)?.scale;
    const terms: Summand[] = [];
    for (let i = 0; i < x.terms.length; i++) {
      const a = x.terms[i];
      for (let j = 0; j < y.terms.length; j++) {
        const b = y.terms[j];
        const scale = S.times(a.scale, b.scale);
        if (floor && S.compare(scale, floor) <= 0) {
          rests.push(this.restTimes(asRest(S, { terms: y.terms.slice(j), rest: undefined }) as Rest, a));
          break;
        }
        const coefficient = K.mul(a.coefficient, b.coefficient);
        if (a.wave && b.wave) terms.push(...multiplyWaves(this, a.wave, b.wave, coefficient, scale));
        else terms.push({ coefficient, scale, wave: a.wave ?? b.wave });
      }
    }
    return this.build(terms, rests);
  }

  /** Whether x is exactly one term, which does not oscillate and is not 0. */
  isMonomial({ terms, rest }: Expansion): boolean {
    return !rest && terms.length === 1 && !terms[0].wave && Boolean(this.K.trySign(terms[0].coefficient));
  }

  private timesMonomial(x: Expansion, factor: Summand): Expansion {
    const { S, K } = this;
    const terms = x.terms.map(({ coefficient, scale, wave }) => ({
      coefficient: K.mul(coefficient, factor.coefficient),
      scale: S.times(scale, factor.scale),
      wave,
    }));
    return this.build(terms, x.rest && [this.restTimes(x.rest, factor)]);
  }

  private restTimes({ scale, bound }: Rest, { coefficient, scale: factor }: Summand): Rest {
    let size: number | undefined;
    return {
      scale: this.S.times(scale, factor),
      bound:
        coefficient === this.K.one
          ? bound
          : (from) => atMost(bound(from) + (size ??= atMost(this.K.log2Upper(coefficient)))),
    };
  }

  times(x: Expansion, factor: Constant, scale?: Scale): Expansion {
    return this.mul(x, this.constant(factor, scale));
  }

  /** 1 if x may be unbounded, −1 if it tends to 0, else 0. */
  trend(x: Expansion): number {
    const scale = topScale(x);
    return scale ? this.S.trend(scale) : -1;
  }

  /** Splits x into what grows, its constant, and the remainder. */
  split({ terms, rest }: Expansion): { large: Summand[]; constant: Constant; small: Expansion } {
    const large: Summand[] = [];
    const small: Summand[] = [];
    let constant: Constant = this.K.zero;
    for (let i = 0; i < terms.length; i++) {
      const trend = this.S.trend(terms[i].scale);
      if (trend > 0) large.push(terms[i]);
      else if (trend === 0 && !terms[i].wave) constant = terms[i].coefficient;
      else small.push(terms[i]);
    }
    return { large, constant, small: { terms: small, rest } };
  }

  /** For an x of which only bounds are kept: demands that its lower parts are small beside those of its top scale. */
  requireSettled({ terms, rest }: Expansion): void {
    if (terms.length === 0) return;
    const top = terms.filter((term) => term.scale === terms[0].scale);
    const lower = envelope(this.S, { terms: terms.slice(top.length), rest }, terms[0].scale);
    const limit = Math.min(0, ...top.map((term) => this.K.log2Upper(term.coefficient))) - 1;
    this.conditions.push((from) => lower(from) <= limit);
  }

  /** Demands that |x| ≤ 2^log2Limit from the onset on, and gives the bound on |x|. */
  requireBelow(x: Expansion, log2Limit: number): (from: number) => number {
    const size = envelope(this.S, x, this.S.one);
    this.conditions.push((from) => size(from) <= log2Limit);
    return size;
  }
}
