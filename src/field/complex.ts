import { fail, log2Sum } from "../base/index.js";
import { complexFunctions } from "./complex-functions.js";
import { refuseOperand } from "./foreign.js";
import type { Complex, ComplexField, ElementaryField, Field, RealField } from "./types.js";

/**
 * Complex numbers over F. Over a real field they also have the elementary functions, on their
 * principal branches and accurate relative to the modulus.
 */
export function complex<T>(F: RealField<T>): ComplexField<T> & ElementaryField<Complex<T>>;
export function complex<T>(F: Field<T>): ComplexField<T>;
export function complex<T>(F: Field<T> | RealField<T>): ComplexField<T> {
  const of = (re: T, im: T = F.zero): Complex<T> => ({ re, im });
  const name = `complex(${F.name})`;
  const own = (z: Complex<T>): Complex<T> => (z?.im === undefined ? refuseOperand(name, z) : z);
  const C: ComplexField<T> = {
    name,
    digits: F.digits,
    zero: of(F.zero),
    one: of(F.one),
    parts: F,
    i: of(F.zero, F.one),
    of,
    conjugate: (z) => of(own(z).re, F.neg(z.im)),
    from: (value) => of(F.from(value)),
    fromRatio: (num, den) => of(F.fromRatio(num, den)),
    add: (z, w) => of(F.add(own(z).re, own(w).re), F.add(z.im, w.im)),
    sub: (z, w) => of(F.sub(own(z).re, own(w).re), F.sub(z.im, w.im)),
    mul: (z, w) =>
      of(F.sub(F.mul(own(z).re, own(w).re), F.mul(z.im, w.im)), F.add(F.mul(z.re, w.im), F.mul(z.im, w.re))),
    div(z, w) {
      own(z);
      if (C.isZero(w)) fail("undefined", "division by zero");
      // Smith's form never squares a part, so doubles do not overflow early.
      if (F.log2Abs(w.re) < F.log2Abs(w.im)) return C.div(of(z.im, F.neg(z.re)), of(w.im, F.neg(w.re)));
      const slope = F.div(w.im, w.re);
      const norm = F.add(w.re, F.mul(w.im, slope));
      return of(F.div(F.add(z.re, F.mul(z.im, slope)), norm), F.div(F.sub(z.im, F.mul(z.re, slope)), norm));
    },
    neg: (z) => of(F.neg(own(z).re), F.neg(z.im)),
    isZero: (z) => F.isZero(own(z).re) && F.isZero(z.im),
    equals: (z, w) => F.equals(own(z).re, own(w).re) && F.equals(z.im, w.im),
    log2Abs: (z) => log2Sum(2 * F.log2Abs(own(z).re), 2 * F.log2Abs(z.im)) / 2,
    format: (z, digits) => `(${F.format(own(z).re, digits)}, ${F.format(z.im, digits)})`,
  };
  return Object.freeze("atan2" in F ? { ...C, ...complexFunctions(F, C) } : C);
}
