import { badArgument, BITS_PER_DIGIT, catching, fail, TendstoError } from "../base/index.js";
import { Arithmetic } from "../number/arithmetic.js";
import type { Ball } from "../number/ball.js";
import {
  accuracyOf,
  ComplexArithmetic,
  type ComplexEnclosure,
  isWideZone,
  log2Least,
  log2Most,
  log2Reach,
  type Zone,
  zone,
} from "../number/complex/arithmetic.js";
import { complexAbs, complexPow } from "../number/complex/elementary.js";
import { isDyadic } from "../number/dyadic.js";
import { isExact, preferRatio, type Real } from "../number/real.js";
import { ball, type BallField } from "./ball.js";
import { bitsFor } from "./bigfloat.js";
import { complexUnary } from "./complex-unary.js";
import type { Complex, ComplexField, ElementaryField, RealField } from "./types.js";
import { mapUnary } from "./unary.js";

/** A set of complex numbers. `re` and `im` hold its parts, and are together a little wider than it is. */
export interface ComplexBall extends Complex<Ball> {
  /** @internal */
  readonly zone?: Zone;
}

/**
 * Complex enclosures: each result holds the principal value at every point of its arguments. A ball that straddles
 * a cut holds the values of both sides, and an exactly real or imaginary one lies on the closed side.
 */
export interface ComplexBallField extends ComplexField<Ball>, ElementaryField<Complex<Ball>> {
  readonly parts: BallField;
  /** The modulus. */
  abs(z: Complex<Ball>): Ball;
  /** Whether z may hold the number w. */
  overlaps(z: Complex<Ball>, w: Complex<Ball>): boolean;
}

function zoneOfBall({ re, im, zone: own }: ComplexBall): Zone {
  return own ?? zone(preferRatio(re), preferRatio(im));
}

function ballOfZone(F: RealField<Ball>, C: ComplexArithmetic, z: Zone): ComplexBall {
  const own = C.round(z);
  const [re, im] = C.box(own);
  return { re: F.fromBall(C.R.ball(re)), im: F.fromBall(C.R.ball(im)), zone: own };
}

/** Complex balls whose centres have `digits` digits. Unlike `complex(ball(digits))`, they do not widen as they turn. */
export function complexBall(digits: number): ComplexBallField {
  const parts = ball(digits);
  const C = new ComplexArithmetic(new Arithmetic(bitsFor(digits)));
  const read = (z: Complex<Ball>): Zone =>
    isDyadic(z?.re?.mid) && isDyadic(z.im?.mid)
      ? zoneOfBall(z)
      : badArgument("an argument", z, "a complex ball, as `of` makes");
  const lifted = (f: ComplexEnclosure) => (z: Complex<Ball>, w: Complex<Ball>) =>
    ballOfZone(parts, C, f(C, read(z), read(w)));
  const of = (re: Ball, im: Ball = parts.zero): Complex<Ball> => ({ re, im });
  const unary = (f: ComplexEnclosure) => (z: Complex<Ball>) => ballOfZone(parts, C, f(C, read(z)));
  return Object.freeze({
    ...mapUnary((name) => unary(complexUnary(name))),
    name: `complexBall(${digits})`,
    digits,
    parts,
    of,
    zero: of(parts.zero),
    one: of(parts.one),
    i: of(parts.zero, parts.one),
    pi: () => of(parts.pi()),
    from: (value) => of(parts.from(value)),
    fromRatio: (num, den) => of(parts.fromRatio(num, den)),
    add: lifted((_, z, w) => C.add(z, w)),
    sub: lifted((_, z, w) => C.sub(z, w)),
    mul: lifted((_, z, w) => C.mul(z, w)),
    div: lifted((_, z, w) => C.div(z, w)),
    pow: lifted(complexPow),
    neg: unary((_, z) => C.neg(z)),
    conjugate: unary((_, z) => C.conjugate(z)),
    abs: (z) => C.R.ball(complexAbs(C, read(z))),
    isZero: (z) => C.isZero(read(z)),
    equals: (z, w) => C.isZero(C.sub(read(z), read(w))),
    overlaps: (z, w) => log2Least(C.sub(read(z), read(w))) === -Infinity,
    log2Abs: (z) => log2Most(read(z)),
    format: (z, shown) => `(${parts.format(z.re, shown)}, ${parts.format(z.im, shown)})`,
  } satisfies ComplexBallField);
}

/** The precision doubles at most this often. */
const DOUBLINGS = 6;

/** f(args) in a complex field over real numbers, good relative to its modulus; on balls, an enclosure. */
export function throughZones<T>(
  field: ComplexField<T>,
  f: ComplexEnclosure,
  ...args: Complex<T>[]
): Complex<T> {
  const F = field.parts as RealField<T>;
  if (typeof F?.toBall !== "function")
    badArgument("the field", field, "complexBall, or complex over a real field");
  const wanted = F.digits * BITS_PER_DIGIT + 8;
  const isEnclosing = F.rounding === "enclosing";
  for (let doubling = 0, bits = wanted + 16, before = Infinity; ; doubling++, bits *= 2) {
    const C = new ComplexArithmetic(new Arithmetic(bits));
    const read = (x: T): Real => {
      const rounded = F.toBall(x, bits);
      return doubling > 0 && !isExact(rounded) ? F.toRatio(x) : preferRatio(rounded);
    };
    const points = args.map((z) =>
      isEnclosing ? zoneOfBall(z as Complex<Ball>) : zone(read(z.re), read(z.im)),
    );
    const value = catching(isEnclosing || doubling === DOUBLINGS ? [] : ["undecided"], () => f(C, ...points));
    if (value instanceof TendstoError) continue;
    const sure = F.rounding === "absolute" ? -log2Reach(value) : accuracyOf(value);
    // More bits do not narrow what the radius of an argument has widened.
    if (
      isEnclosing &&
      (sure > wanted - 24 ||
        log2Reach(value) > before - 8 ||
        points.some(isWideZone) ||
        doubling === DOUBLINGS)
    )
      return ballOfZone(field.parts as RealField<unknown> as RealField<Ball>, C, value) as Complex<T>;
    if (sure >= wanted) return field.of(F.fromBall(C.R.ball(value.re)), F.fromBall(C.R.ball(value.im)));
    if (doubling === DOUBLINGS) fail("undecided", "cancellation leaves too few digits");
    before = log2Reach(value);
  }
}
