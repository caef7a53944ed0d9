import { catching, requireInteger, TendstoError } from "./error.js";
import { BITS_PER_DIGIT } from "./generic.js";
import { int } from "./ratio.js";
import { Arithmetic } from "./real/arithmetic.js";
import type { Ball } from "./real/ball.js";
import { atan2 } from "./real/circular.js";
import { pi } from "./real/constants.js";
import { toRatio } from "./real/dyadic.js";
import { type Enclosure, mapUnary, UNARY } from "./real/elementary.js";
import { nthroot, pow } from "./real/exponential.js";
import { accuracy, holdsZero, isExact, log2Radius, type Real } from "./real/real.js";
import type { OrderedField, RealField } from "./types.js";

type BallAccess<T> = Pick<RealField<T>, "digits" | "rounding" | "toBall" | "fromBall">;

/** An exact ball as a fraction, when that is short enough to be the faster of the two. */
function preferRatio(x: Ball): Real {
  return isExact(x) && Math.abs(x.mid.exponent) < 128 && x.mid.size < 128 ? toRatio(x.mid) : x;
}

/** The precision doubles at most this often; a value that still holds 0 is then taken as 0. */
const DOUBLINGS = 5;

/** f(args) in F, to within one unit of its last place: f runs on balls until enough bits are sure. */
export function throughBalls<T>(F: BallAccess<T>, f: Enclosure, ...args: T[]): T {
  const wanted = F.digits * BITS_PER_DIGIT + 8;
  for (let doubling = 0, bits = wanted + 16; ; doubling++) {
    const R = new Arithmetic(bits);
    const value = catching(["undecided"], () => f(R, ...args.map((x) => preferRatio(F.toBall(x, R.bits)))));
    const isLast = doubling === DOUBLINGS || F.rounding === "enclosing";
    if (value instanceof TendstoError) {
      if (isLast) throw value;
      bits *= 2;
      continue;
    }
    const sure = F.rounding === "absolute" ? -log2Radius(value) : accuracy(value);
    if (sure >= wanted || F.rounding === "enclosing") return F.fromBall(R.ball(value));
    if (isLast && holdsZero(value)) return F.fromBall(R.ball(R.zero));
    if (doubling > 2 * DOUBLINGS) throw new TendstoError("undecided", "cancellation leaves too few digits");
    bits = Math.max(
      2 * bits,
      Number.isFinite(sure) && F.rounding === "absolute" ? bits + wanted - sure + 16 : 0,
    );
  }
}

/** Completes rounded real arithmetic with the elementary functions. */
export function withFunctions<T>(F: OrderedField<T> & BallAccess<T>): RealField<T> {
  return Object.freeze({
    ...mapUnary((name) => (x: T) => throughBalls(F, UNARY[name], x)),
    pi: () => throughBalls(F, pi),
    pow: (x: T, y: T) => throughBalls(F, pow, x, y),
    atan2: (y: T, x: T) => throughBalls(F, atan2, y, x),
    nthroot(x: T, n: number) {
      requireInteger("the degree of a root", n, 1);
      return throughBalls(F, (R, base) => nthroot(R, base, int(n)), x);
    },
    ...F,
  });
}

/** The most digits that a field, or a request, may ask for. */
export const MAX_DIGITS = 500_000;
