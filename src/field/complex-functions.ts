import type { Complex, ComplexField, ElementaryField, Field, RealField } from "./types.js";

type Functions<T> = Omit<ElementaryField<Complex<T>>, keyof Field<unknown>>;

/**
 * The elementary functions of complex(F). The inverse functions use the forms in W. Kahan, "Branch cuts
 * for complex elementary functions" (1987), which do not cancel.
 */
export function complexFunctions<T>(F: RealField<T>, C: ComplexField<T>): Functions<T> {
  type Z = Complex<T>;
  const two = F.from(2);
  const half = (x: T): T => F.div(x, two);
  // Through abs, so that a ball around 0 has no negative square.
  const square = (x: T): T => F.mul(F.abs(x), F.abs(x));
  /** −i·f(iz): turns a hyperbolic function into its circular twin, and back. */
  const turned = (f: (z: Z) => Z) => (z: Z) => {
    const { re, im } = f(C.of(F.neg(z.im), z.re));
    return C.of(im, F.neg(re));
  };

  function modulus({ re, im }: Z): T {
    const [large, small] = F.log2Abs(re) < F.log2Abs(im) ? [im, re] : [re, im];
    return F.isZero(small)
      ? F.abs(large)
      : F.mul(F.abs(large), F.sqrt(F.add(F.one, square(F.div(small, large)))));
  }

  function sqrt(z: Z): Z {
    if (C.isZero(z)) return z;
    // Both forms hold off their own zeros, so a ball may cross the imaginary axis; the sign avoids cancellation.
    const size = modulus(z);
    const isRight = F.toNumber(F.div(z.re, size)) >= 0;
    const large = F.sqrt(half(isRight ? F.add(size, z.re) : F.sub(size, z.re)));
    const small = half(F.div(z.im, large));
    if (isRight) return C.of(large, small);
    return C.of(F.abs(small), F.compare(z.im, F.zero) < 0 ? F.neg(large) : large);
  }

  function exp({ re, im }: Z): Z {
    const size = F.exp(re);
    return C.of(F.mul(size, F.cos(im)), F.mul(size, F.sin(im)));
  }

  function expm1({ re, im }: Z): Z {
    const versine = F.mul(two, square(F.sin(half(im))));
    return C.of(F.sub(F.mul(F.expm1(re), F.cos(im)), versine), F.mul(F.exp(re), F.sin(im)));
  }

  function log1p(z: Z): Z {
    const w = C.add(C.one, z);
    const size =
      C.log2Abs(z) < -1
        ? half(F.log1p(F.add(F.mul(z.re, F.add(two, z.re)), square(z.im))))
        : F.log(modulus(w));
    return C.of(size, F.atan2(w.im, w.re));
  }

  function log(z: Z): Z {
    const excess = C.sub(z, C.one);
    if (C.log2Abs(excess) < -1) return log1p(excess);
    // The −0 of float64 would put a negative number on the lower side of the cut.
    return C.of(F.log(modulus(z)), F.atan2(F.isZero(z.im) ? F.zero : z.im, z.re));
  }

  const pow = (z: Z, w: Z): Z => {
    if (C.isZero(w)) return C.one;
    return C.isZero(z) && F.compare(w.re, F.zero) > 0 ? z : exp(C.mul(w, log(z)));
  };
  const sinh = ({ re, im }: Z): Z => C.of(F.mul(F.sinh(re), F.cos(im)), F.mul(F.cosh(re), F.sin(im)));
  const cosh = ({ re, im }: Z): Z => C.of(F.mul(F.cosh(re), F.cos(im)), F.mul(F.sinh(re), F.sin(im)));

  function tanh(z: Z): Z {
    if (F.toNumber(z.re) < 0) return C.neg(tanh(C.neg(z)));
    const fall = expm1(C.neg(C.add(z, z)));
    return C.neg(C.div(fall, C.add(fall, C.of(two))));
  }

  function asin(z: Z): Z {
    const [a, b] = [sqrt(C.sub(C.one, z)), sqrt(C.add(C.one, z))];
    return C.of(F.atan2(z.re, C.mul(a, b).re), F.asinh(C.mul(C.conjugate(a), b).im));
  }

  function acos(z: Z): Z {
    const [a, b] = [sqrt(C.sub(C.one, z)), sqrt(C.add(C.one, z))];
    return C.of(F.mul(two, F.atan2(a.re, b.re)), F.asinh(C.mul(C.conjugate(b), a).im));
  }

  function acosh(z: Z): Z {
    const [a, b] = [sqrt(C.sub(z, C.one)), sqrt(C.add(z, C.one))];
    return C.of(F.asinh(C.mul(C.conjugate(a), b).re), F.mul(two, F.atan2(a.im, b.re)));
  }

  const atanh = (z: Z): Z => C.div(C.sub(log1p(z), log1p(C.neg(z))), C.of(two));

  return {
    ...{ sqrt, exp, expm1, log, log1p, pow, sinh, cosh, tanh, asin, acos, acosh, atanh },
    pi: () => C.of(F.pi()),
    cbrt: (z) => pow(z, C.fromRatio(1n, 3n)),
    sin: turned(sinh),
    cos: (z) => cosh(C.of(F.neg(z.im), z.re)),
    tan: turned(tanh),
    atan: turned(atanh),
    asinh: turned(asin),
  };
}
