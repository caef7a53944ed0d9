import { badArgument, BITS_PER_DIGIT, catching, fail, requireInteger, TendstoError } from "../base/index.js";
import { Arithmetic, type Enclosure } from "../number/arithmetic.js";
import type { Ball } from "../number/ball.js";
import { atan2 } from "../number/circular.js";
import { pi } from "../number/constants.js";
import { hasUnderflowed, nthroot, pow } from "../number/exponential.js";
import { int, requireBigInts } from "../number/ratio.js";
import { accuracy, isExact, log2Radius, log2Upper, preferRatio, type Real } from "../number/real.js";
import { asNumeral, type Numeric, type ReadsPackages } from "./foreign.js";
import type { OrderedField, RealField } from "./types.js";
import { mapUnary, UNARY } from "./unary.js";

type BallAccess<T> = Pick<RealField<T>, "digits" | "rounding" | "toBall" | "fromBall" | "toRatio">;

/** The precision doubles at most this often. */
const DOUBLINGS = 8;
/** A decimal of at most this size is written out as a fraction when a ball around it is not enough. */
const MAX_EXPANDED_SIZE = 2 ** 21;

/** f(args) in F, to within one unit of its last place: f runs on balls until enough bits are sure. */
export function throughBalls<T>(F: BallAccess<T>, f: Enclosure, ...args: T[]): T {
  if (typeof F?.toBall !== "function")
    badArgument("the field", F, "float64, bigfloat, ball, decimal or fixed");
  const wanted = F.digits * BITS_PER_DIGIT + 8;
  for (let doubling = 0, bits = wanted + 16; ; doubling++) {
    const R = new Arithmetic(bits);
    const reals = args.map((x) => {
      const ball = F.toBall(x, R.bits);
      const isExpanded = doubling > 0 && !isExact(ball) && Math.abs(ball.mid.size) < MAX_EXPANDED_SIZE;
      return isExpanded ? F.toRatio(x) : preferRatio(ball);
    });
    if (F.rounding === "enclosing") return F.fromBall(R.ball(f(R, ...reals)));
    const value = catching(["undecided"], () => f(R, ...reals));
    bits *= 2;
    if (value instanceof TendstoError) {
      if (doubling === DOUBLINGS) throw value;
      continue;
    }
    if (hasUnderflowed(value)) return F.fromBall(R.ball(R.zero));
    const sure = F.rounding === "absolute" ? -log2Radius(value) : accuracy(value);
    if (sure >= wanted) return F.fromBall(holdingPlaces(R, F.rounding, value));
    if (doubling === DOUBLINGS) fail("undecided", "cancellation leaves too few digits");
    if (F.rounding === "absolute") bits = Math.max(bits, R.bits + wanted - sure + 16);
  }
}

/** x as a ball. In fixed point, the whole part of a fraction needs bits of its own. */
function holdingPlaces(R: Arithmetic, rounding: RealField<unknown>["rounding"], x: Real): Ball {
  return (rounding === "absolute" ? R.guarded(log2Upper(x)) : R).ball(x);
}

/** Completes rounded real arithmetic with the elementary functions. */
export function withFunctions<T>(F: OrderedField<T> & BallAccess<T>): RealField<T> & ReadsPackages<T> {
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
    from: (value: Numeric) => F.from(asNumeral(value)),
    fromRatio(num: bigint, den: bigint) {
      requireBigInts(num, den);
      return F.fromRatio(num, den);
    },
  });
}

/** The most digits that a field, or a request, may ask for. */
export const MAX_DIGITS = 500_000;
