import { eventualSign } from "../algebra/asymptotic/compose.js";
import { erratic, isIntegerValued, timesSign } from "../algebra/asymptotic/elementary.js";
import { type Frame, NeedsMoreTerms } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import type { ComplexReadings } from "../algebra/complex/readings.js";
import { diameter, pointDisc } from "../algebra/disc.js";
import { notAnalytic } from "../algebra/discs.js";
import type { Constant } from "../algebra/exact/constant.js";
import * as C from "../algebra/exact/constant.js";
import type { ConstantRing } from "../algebra/exact/ring.js";
import { kinkAt, stepAt } from "../algebra/singularity.js";
import { fail } from "../base/index.js";
import { minus, negate } from "../language/build.js";
import type { Algebra } from "../language/compile.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { magnitudes } from "../number/bulk/arithmetic.js";
import { clearOfZero, repeated } from "../number/bulk/bulk.js";
import { HALF, int } from "../number/ratio.js";
import * as Q from "../number/ratio.js";
import { isExact, log2Radius, nearestInteger, type Real } from "../number/real.js";
import { isNegative, signOf } from "../number/sign.js";
import { ABS_AT_COMPLEX } from "./complex-parts.js";
import { COSTS, type FunctionRecord, type FunctionRow, WITH_ARGUMENT } from "./record.js";

function sign(R: Arithmetic, x: Real): Real {
  const known = signOf(x);
  return known === undefined ? R.monotone(x, (end) => sign(R, end)) : int(known);
}

function exactFloor(K: ConstantRing, x: Constant): Constant {
  const exact = C.ratioOf(x);
  if (exact) return K.int(Q.floorRatio(exact));
  const size = K.log2Upper(x);
  if (size > C.EXACT_BITS) return K.enclosed("floor", x);

  const compute = (R: Arithmetic): Real => C.enclose(R.guarded(size), x);
  const ball = K.refine(
    compute,
    () => K.spreadOf(x),
    (value) => log2Radius(value) < -2,
  );
  const nearest = nearestInteger(ball);
  const side = log2Radius(ball) < -2 ? K.trySign(K.sub(x, K.int(nearest))) : undefined;
  if (side === undefined) fail("undecided", "the argument of floor or ceil cannot be told from an integer");
  return K.int(side < 0 ? nearest - 1n : nearest);
}

function expandFloor(frame: Frame, x: Expansion): Expansion {
  const { K, S } = frame;
  const { large, constant, small } = frame.split(x);
  if (isIntegerValued(frame, { terms: large }) && frame.trend(small) < 0) {
    const whole = K.call("floor", constant);
    const fraction = K.sub(constant, whole);
    const side = K.isZero(fraction) ? eventualSign(frame, small) : 0;
    if (side === undefined && small.terms.length === 0 && !frame.isLastAttempt) throw new NeedsMoreTerms();
    if (side !== undefined) {
      const room = K.isZero(fraction)
        ? 0
        : Math.min(K.log2Upper(fraction), K.log2Upper(K.sub(K.one, fraction)));
      frame.requireBelow(small, room - 0.01);
      return frame.add({ terms: large }, frame.constant(side < 0 ? K.sub(whole, K.one) : whole));
    }
  }
  const repeats =
    !x.rest && x.terms.every(({ scale, wave }) => scale === S.one || (scale === S.levels[0] && !wave));
  return frame.add(frame.sub(x, frame.constant(K.number(HALF))), erratic(frame, -1, repeats));
}

function partByPart(name: string): ComplexReadings {
  const each = <T>(A: Algebra<T>, part: string, z: T): T => A.call(name, A.call(part, z));
  return { split: (P, z) => P.add(each(P, "re", z), P.mul(P.call("i"), each(P, "im", z))) };
}

const PLAIN = { parameters: "x", exponentialOrder: 0, cost: COSTS.trivial } as const;

function extremum(name: "min" | "max", isLeast: boolean): FunctionRecord {
  return {
    ...PLAIN,
    name,
    parameters: "x, y[, …]",
    definition: isLeast ? "The least" : "The greatest",
    enclose: (R, x, y) => R[name](x, y),
    formula: (A, x, y) =>
      A.mul(A[isLeast ? "sub" : "add"](A.add(x, y), A.call("abs", A.sub(x, y))), A.number(HALF)),
    singularities: (x, y) => [isLeast ? kinkAt(minus(x, y), x, y) : kinkAt(minus(x, y), y, x)],
    inDoubles: Math[name],
  };
}

export const PIECEWISE: readonly FunctionRow[] = [
  {
    ...PLAIN,
    name: "abs",
    aliases: "fabs",
    definition: "The absolute value",
    enclose: (R, x) => R.abs(x),
    series: ({ A, P }, x) => P.mul([A.side(x[0])], x),
    singularities: (x) => [kinkAt(x, negate(x), x)],
    expansion: (frame, x) => timesSign(frame, x, x),
    exact(K, x) {
      const known = K.trySign(x);
      return known === undefined ? K.enclosed("abs", x) : K.mul(K.int(known), x);
    },
    zeros: WITH_ARGUMENT,
    disc: (D, x) => (x.logSpread === Infinity ? notAnalytic() : isNegative(x.centre) ? D.neg(x) : x),
    bulk: (_, x) => magnitudes(x),
    isFieldMethod: true,
    complex: ABS_AT_COMPLEX,
  },
  {
    ...PLAIN,
    name: "sign",
    aliases: "sgn",
    definition: "−1, 0 or 1",
    enclose: sign,
    series: ({ A }, x) => [A.side(x[0])],
    singularities: (x) => [stepAt(x)],
    expansion: (frame, x) => timesSign(frame, x, frame.int(1)),
    exact: (K, x) => K.int(K.trySign(x) ?? fail("undecided", "the argument of sign cannot be told from 0")),
    zeros: WITH_ARGUMENT,
    disc: ({ R }, x) => (x.logSpread === Infinity ? notAnalytic() : pointDisc(sign(R, x.centre))),
    bulk: (R, x) => repeated(int(clearOfZero(x).sign), x.values.length, R.bits),
    inDoubles: Math.sign,
    complex: { split: (P, z) => P.apartFromZero(z, P.int(0), () => P.div(z, P.call("abs", z))) },
  },
  {
    ...PLAIN,
    name: "floor",
    definition: "The greatest integer not above x",
    enclose: (R, x) => R.roundDown(x),
    series({ A }, [x]) {
      const whole = A.call("floor", x);
      // The power is 1, but has no value at an integer.
      return [A.mul(whole, A.pow(A.side(A.sub(x, whole)), A.int(0)))];
    },
    singularities: (x) => [stepAt(x, "integers")],
    expansion: expandFloor,
    exact: exactFloor,
    disc: ({ R }, x) =>
      isExact(R.roundDown(diameter(R, x))) ? pointDisc(R.roundDown(x.centre)) : notAnalytic(),
    rounds: "down",
    isFieldMethod: true,
    complex: partByPart("floor"),
  },
  {
    ...PLAIN,
    name: "ceil",
    aliases: "ceiling",
    definition: "The least integer not below x",
    enclose: (R, x) => R.neg(R.roundDown(R.neg(x))),
    formula: (A, x) => A.neg(A.call("floor", A.neg(x))),
    singularities: (x) => [stepAt(x, "integers")],
    rounds: "up",
    inDoubles: Math.ceil,
    complex: partByPart("ceil"),
  },
  extremum("min", true),
  extremum("max", false),
];
