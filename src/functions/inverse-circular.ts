import { boundedOnly, eventualSign, powerSeries } from "../algebra/asymptotic/compose.js";
import { erratic, reciprocal } from "../algebra/asymptotic/elementary.js";
import { type Frame, NeedsMoreTerms } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import { depth, type Disc, disc } from "../algebra/disc.js";
import { type Discs, notAnalytic } from "../algebra/discs.js";
import { scaleConstant } from "../algebra/exact/constant.js";
import { type RoughDisc, roughDisc, UNKNOWN } from "../algebra/rough-discs.js";
import { branchPointAt, ENTIRE, type Singularity } from "../algebra/singularity.js";
import { bySmallGap } from "../algebra/stepping.js";
import { tabulate, unless } from "../base/index.js";
import { minus, number, plus } from "../language/build.js";
import type { Tree } from "../language/tree.js";
import { atMost } from "../number/bound.js";
import { arctangents } from "../number/bulk/elementary.js";
import { atan } from "../number/circular.js";
import { PRINCIPAL } from "../number/complex/principal.js";
import { HALF, ONE, ratio } from "../number/ratio.js";
import { log2Lower, type Real } from "../number/real.js";
import { atReciprocal, elementary, elementaryRecurrence } from "./elementary.js";
import { type FunctionRecord, type FunctionRow, WITH_ARGUMENT } from "./record.js";

/** The value at x of the inverse of f, as a multiple of π/12 where the algebra can confirm one. */
function exactArc(name: "asin" | "acos" | "atan", f: string): FunctionRecord["exact"] {
  return (K, x) => {
    const twelfths = (Math[name](Math.max(-1e6, K.estimate(x))) * 12) / Math.PI;
    const angle =
      Math.abs(twelfths - Math.round(twelfths)) < 1e-6 &&
      scaleConstant(K.pi, ratio(Math.round(twelfths), 12));
    const back = angle && unless(["undefined"], () => K.call(f, angle));
    return back && K.isZero(K.sub(back, x)) ? angle : K.enclosed(name, x);
  };
}

function atanOfBounded(frame: Frame, x: Expansion): Expansion {
  const { K, order } = frame;
  const { constant, small } = frame.split(x);
  if (frame.trend(small) >= 0) return boundedOnly(frame, (A, u) => A.call("atan", u), x);
  // The series of the derivative 1/(1 + (c + u)²) has a recurrence of three terms.
  const slopes = [K.div(K.one, K.add(K.one, K.mul(constant, constant)))];
  const twice = K.add(constant, constant);
  for (let j = 1; j < order - 1; j++)
    slopes.push(K.neg(K.mul(slopes[0], K.add(K.mul(twice, slopes[j - 1]), j > 1 ? slopes[j - 2] : K.zero))));
  const coefficients = tabulate(order, (j) =>
    frame.constant(j ? K.div(slopes[j - 1], K.int(j)) : K.call("atan", constant)),
  );
  // At a real point, coefficient n is at most 1/n over the n-th power of the distance to ±i.
  const distance = Math.min(2 ** log2Lower(K.rough(constant)), 1e150);
  const remainder = (size: number): number =>
    size <= 0
      ? -Math.log2(order) - order * Math.log2(Math.hypot(1, Math.max(0, distance - 2 ** size)))
      : Infinity;
  return powerSeries(frame, coefficients, small, remainder);
}

function expandAtan(frame: Frame, x: Expansion): Expansion {
  const { K } = frame;
  if (frame.trend(x) <= 0) return atanOfBounded(frame, x);
  const sign = eventualSign(frame, x);
  if (sign === undefined) {
    if (x.terms.length === 0) throw new NeedsMoreTerms();
    // The steps of the arctangent get ever steeper.
    return erratic(frame, 1);
  }
  const quarterTurn = K.mul(K.pi, K.number(ratio(sign, 2)));
  return frame.sub(frame.constant(quarterTurn), expandAtan(frame, reciprocal(frame, x)));
}

/** The derivative is 1/((z − i)(z + i)), and both poles are equally far from the centre. */
function atanOnDisc(D: Discs, x: Disc): Disc {
  const centre = (): Real => atan(D.R, x.centre);
  if (depth(x) > 0.5) return disc(centre(), D.call("atan", D.div(D.int(1), x)).spread);
  const gap = 2 ** -atMost(-Math.log2(Math.hypot(1, 2 ** log2Lower(x.centre)))) - 2 ** x.spread;
  return gap > 0 ? disc(centre(), x.spread - 2 * Math.log2(gap)) : notAnalytic();
}

/** With the poles at the distance d, 1/(d − t)² bounds the derivative at t. */
function roughAtan(x: RoughDisc): RoughDisc {
  const distance = Math.hypot(1, x.centre);
  if (!(x.radius < 0.99 * distance)) return UNKNOWN;
  return roughDisc(Math.atan(x.centre), (1.001 * x.radius) / (distance * (distance - x.radius)));
}

export const AT_UNITS = (x: Tree): Singularity[] => [
  branchPointAt(minus(x, number(1))),
  branchPointAt(plus(x, number(1))),
];

export const withinUnits = (x: Tree): Tree[] => [minus(number(1), x), plus(number(1), x)];

export const INVERSE_CIRCULAR: readonly FunctionRow[] = [
  {
    ...elementary("asin"),
    aliases: "arcsin",
    definition: "The inverse of sin, from −π/2 to π/2",
    formula(A, x) {
      const side = A.call("sqrt", A.mul(A.sub(A.int(1), x), A.add(x, A.int(1))));
      return A.mul(A.int(2), A.call("atan", A.div(x, A.add(side, A.int(1)))));
    },
    singularities: AT_UNITS,
    exact: exactArc("asin", "sin"),
    zeros: WITH_ARGUMENT,
    complex: { formula: PRINCIPAL.asin, realWhere: withinUnits },
  },
  {
    ...elementary("acos"),
    aliases: "arccos",
    definition: "The inverse of cos, from 0 to π",
    formula: (A, x) => A.sub(A.mul(A.call("pi"), A.number(HALF)), A.call("asin", x)),
    singularities: AT_UNITS,
    exact: exactArc("acos", "cos"),
    complex: { formula: PRINCIPAL.acos, realWhere: withinUnits },
  },
  {
    ...elementary("atan"),
    aliases: "arctan",
    definition: "The inverse of tan, between −π/2 and π/2",
    singularities: ENTIRE,
    expansion: expandAtan,
    exact: exactArc("atan", "tan"),
    zeros: WITH_ARGUMENT,
    disc: atanOnDisc,
    roughDisc: (_, x) => roughAtan(x),
    bulk: (R, x) => arctangents(x, R.bits),
    recurrence: elementaryRecurrence((R) =>
      bySmallGap(R, (x, from) => R.div(R.sub(x, from), R.add(ONE, R.mul(x, from))), atan),
    ),
    hasShortSeries: true,
    complex: { formula: PRINCIPAL.atan },
  },
  atReciprocal("acos", "asec", "arcsec"),
  atReciprocal("asin", "acsc", "arccsc"),
  atReciprocal("atan", "acot", "arccot"),
];
