import { badArgument, BITS_PER_DIGIT, catching, fail, TendstoError, unless } from "../base/index.js";
import { Arithmetic } from "../number/arithmetic.js";
import type { Ball } from "../number/ball.js";
import {
  accuracyOf,
  ComplexArithmetic,
  type ComplexEnclosure,
  isRealZone,
  log2Least,
  log2Most,
  log2Reach,
  type Zone,
  zone,
} from "../number/complex/arithmetic.js";
import { complexAbs, complexPow } from "../number/complex/elementary.js";
import { onZones, PRIMITIVES, PRINCIPAL } from "../number/complex/principal.js";
import { isDyadic } from "../number/dyadic.js";
import { isExact, preferRatio, type Real } from "../number/real.js";
import { ball, type BallField } from "./ball.js";
import { bitsFor } from "./bigfloat.js";
import type { Complex, ComplexField, ElementaryField, RealField, UnaryName } from "./types.js";
import { mapUnary, UNARY } from "./unary.js";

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

export function zoneOfBall({ re, im, zone: own }: ComplexBall): Zone {
  return own ?? zone(preferRatio(re), preferRatio(im));
}

export function ballOfZone(C: ComplexArithmetic, z: Zone): ComplexBall {
  const own = C.round(z);
  const [re, im] = C.box(own);
  return { re: C.R.ball(re), im: C.R.ball(im), zone: own };
}

/** Those that are z + O(z²), and those whose formulas cancel for a large z. */
const NEAR_IDENTITY: readonly UnaryName[] = ["asin", "asinh", "atan", "atanh", "expm1", "log1p"];
const CANCELLING: readonly UnaryName[] = ["asin", "asinh", "acos", "atanh", "atan"];

/** A function on zones, good relative to its modulus: a formula gets the bits that it loses. */
function enclosureOf(name: UnaryName): ComplexEnclosure {
  if (name in PRIMITIVES) return PRIMITIVES[name as keyof typeof PRIMITIVES];
  const formula = PRINCIPAL[name as keyof typeof PRINCIPAL];
  return (C, z) => {
    const { R } = C;
    const real =
      isRealZone(z) && name !== "cbrt" && unless(["complex", "undecided"], () => UNARY[name](R, z.re));
    if (real) return zone(real);
    const size = log2Most(z);
    const nearIdentity = NEAR_IDENTITY.includes(name) ? -size : 0;
    if (nearIdentity > R.bits) return C.widen(z, 2 * size);
    const nearOne = name === "acos" || name === "acosh" ? -log2Most(C.sub(z, C.one)) / 2 : 0;
    const lost = Math.max(nearIdentity, Math.min(nearOne, R.bits), CANCELLING.includes(name) ? 2 * size : 0);
    return formula(onZones(C.guarded(8 + lost)), z);
  };
}

/** Complex balls whose centres have `digits` digits. Unlike `complex(ball(digits))`, they do not widen as they turn. */
export function complexBall(digits: number): ComplexBallField {
  const parts = ball(digits);
  const C = new ComplexArithmetic(new Arithmetic(bitsFor(digits)));
  const read = (z: Complex<Ball>): Zone =>
    isDyadic(z?.re?.mid) && isDyadic(z.im?.mid)
      ? zoneOfBall(z)
      : badArgument("an argument", z, "a complex ball, as `of` makes");
  const lifted =
    (f: ComplexEnclosure) =>
    (...args: Complex<Ball>[]): Complex<Ball> =>
      ballOfZone(C, f(C, ...args.map(read)));
  const of = (re: Ball, im: Ball = parts.zero): Complex<Ball> => ({ re, im });
  const unary = (f: ComplexEnclosure) => (z: Complex<Ball>) => lifted(f)(z);
  return Object.freeze({
    ...mapUnary((name) => unary(enclosureOf(name))),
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
  for (let doubling = 0, bits = wanted + 16; ; doubling++, bits *= 2) {
    const C = new ComplexArithmetic(new Arithmetic(bits));
    const read = (x: T): Real => {
      const rounded = F.toBall(x, bits);
      return doubling > 0 && !isExact(rounded) ? F.toRatio(x) : preferRatio(rounded);
    };
    if (F.rounding === "enclosing")
      return ballOfZone(C, f(C, ...(args as Complex<Ball>[]).map(zoneOfBall))) as Complex<T>;
    const value = catching(["undecided"], () => f(C, ...args.map(({ re, im }) => zone(read(re), read(im)))));
    if (
      !(value instanceof TendstoError) &&
      (F.rounding === "absolute" ? -log2Reach(value) : accuracyOf(value)) >= wanted
    )
      return field.of(F.fromBall(C.R.ball(value.re)), F.fromBall(C.R.ball(value.im)));
    if (doubling === DOUBLINGS)
      fail("undecided", value instanceof TendstoError ? value.message : "cancellation leaves too few digits");
  }
}
