// Between enclosures and scaled integers, where an integer X stands for X·2^−places.
import { type Budget, Cache } from "../base/index.js";
import { Arithmetic, MAX_BITS } from "./arithmetic.js";
import * as B from "./ball.js";
import * as D from "./dyadic.js";
import { toBigInt } from "./integer.js";
import * as M from "./magnitude.js";
import { isRatio, type Real } from "./real.js";

/** The midpoint of x, to within one unit of the last place. */
export function toScaled(x: Real, places: number): bigint {
  if (!isRatio(x)) return D.toInteger(x.mid, -1, places);
  return places < 0 ? (x.num / x.den) >> toBigInt(-places) : (x.num << toBigInt(places)) / x.den;
}

export function radiusOf(x: Real): M.Magnitude {
  return isRatio(x) ? M.NOTHING : x.radius;
}

/** The radius of x over its least absolute value, for an x that keeps off 0. */
export function relativeRadius(x: Real): M.Magnitude {
  return isRatio(x) ? M.NOTHING : M.quotientUp(x.radius, B.lowerBound(x));
}

/** The ball for a scaled integer that errs by at most 2^errorBits units, plus `spread`. */
export function fromScaled(
  R: Arithmetic,
  value: bigint,
  places: number,
  errorBits: number,
  spread = M.NOTHING,
): B.Ball {
  const radius = M.sumUp(spread, { lead: 0.5, size: Math.ceil(errorBits) + 1 - places });
  return B.afterRounding(D.round(D.dyadic(value, -places), R.bits), radius, R.bits);
}

/** A constant below 4 in size at any number of places, to within 2 units. */
export function scaledConstant(
  constant: (R: Arithmetic) => Real,
): (places: number, budget: Budget) => bigint {
  const cache = new Cache<{ places: number; value: bigint }>();
  return (places, budget) => {
    const best =
      cache.get("", places) ??
      cache.set("", places, 1, {
        places,
        value: toScaled(constant(new Arithmetic(places + 64, budget)), places),
      });
    return best.value >> toBigInt(best.places - places);
  };
}

/** A long sum to a fixed absolute accuracy, which costs far less than adding balls. */
export class Accumulator {
  places: number;
  total = 0n;
  private count = 0;
  private radius = M.NOTHING;

  constructor(places: number) {
    this.places = Math.ceil(places);
  }

  add(x: Real): void {
    this.total += toScaled(x, this.places);
    this.count++;
    if (!isRatio(x)) this.radius = M.sumUp(this.radius, x.radius);
  }

  /** Drops places, once the terms have grown so large that fewer serve. */
  coarsen(places: number): void {
    if (!(places < this.places - 32)) return;
    this.radius = this.error();
    this.total >>= toBigInt(Math.min(this.places - Math.ceil(places), MAX_BITS * 4));
    this.places = Math.ceil(places);
    this.count = 1;
  }

  /** Adds numbers that have its places, and err by a unit and 2^log2Error each. Gives the totals on the way. */
  addEach(values: readonly bigint[], log2Error: number): bigint[] {
    let { total } = this;
    const totals = values.map((value) => (total += value));
    this.total = total;
    this.count += values.length;
    this.radius = M.sumUp(this.radius, M.fromLog2(log2Error + Math.log2(values.length)));
    return totals;
  }

  /** A bound on the error of `total`. */
  error(): M.Magnitude {
    return M.sumUp(this.radius, M.magnitude(2 * this.count, -this.places));
  }

  value(): B.Ball {
    return B.around(D.dyadic(this.total, -this.places), this.error());
  }
}
