import type { Arithmetic } from "../../number/arithmetic.js";
import { cos, sin } from "../../number/circular.js";
import type { Ratio } from "../../number/ratio.js";
import * as Q from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import type { Constant } from "./constant.js";
import * as C from "./constant.js";
import type { ConstantRing } from "./ring.js";

/** r modulo a positive integer. */
export function modulo(r: Ratio, period: bigint): Ratio {
  const span = period * r.den;
  return { num: ((r.num % span) + span) % span, den: r.den };
}

/** The squares of sin(jπ/12) that are rational. */
const SQUARED_SINES: Record<number, Ratio | undefined> = {
  0: Q.ZERO,
  2: { num: 1n, den: 4n },
  3: Q.HALF,
  4: { num: 3n, den: 4n },
  6: Q.ONE,
};

/** sin(x + turn·π), reduced by the symmetries of sine so that equal values share an atom. */
export function exactSine(K: ConstantRing, x: Constant, turn: Ratio = Q.ZERO): Constant {
  if (x.terms.length === 0 && turn.num === 0n) return K.zero;
  if (x.terms.length === 0 && turn === Q.HALF) return K.one;
  const pi = K.pi;
  const [multiple, rest] = C.splitMultiple(x, pi);
  const angle = modulo(Q.addRatios(multiple, turn), 2n);
  const mirrored = (): Constant => exactSine(K, K.neg(rest), Q.addRatios(Q.ONE, Q.negateRatio(angle)));
  if (angle.num >= angle.den) return K.neg(exactSine(K, rest, Q.addRatios(angle, Q.MINUS_ONE)));
  if (K.isZero(rest)) {
    if (2n * angle.num > angle.den) return mirrored();
    const square = 12n % angle.den === 0n ? SQUARED_SINES[Number((12n * angle.num) / angle.den)] : undefined;
    if (square) return K.pow(K.number(square), K.number(Q.HALF));
  } else if (C.hasMinusSign(rest)) return mirrored();
  const isCosine = 2n * angle.num >= angle.den;
  const offset = C.scaleConstant(pi, isCosine ? Q.addRatios(angle, { num: -1n, den: 2n }) : angle);
  const argument = K.add(rest, offset);
  const size = Math.max(0, ...argument.terms.map((term) => K.log2Upper({ terms: [term] })));
  const compute = (R: Arithmetic): Real => (isCosine ? cos : sin)(R, C.enclose(R.guarded(size), argument));
  return K.opaque(`${isCosine ? "cos" : "sin"}(${C.keyOf(argument)})`, compute, [argument]);
}
