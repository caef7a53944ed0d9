// What an operation makes of the errors of its operands, before it is rounded itself.
import type { Scalars } from "../../../algebra/scalars.js";
import { taylor } from "../../../algebra/taylor.js";
import { NO_ENCLOSURE, unless } from "../../../base/index.js";
import { FUNCTIONS } from "../../../functions/table.js";
import { applyNode } from "../../../language/compile.js";
import type { Arithmetic } from "../../../number/arithmetic.js";
import {
  atMost,
  boundOfProduct,
  boundOfSum,
  NO_ERROR,
  UNBOUNDED,
  type UpperBound,
} from "../../../number/bound.js";
import { log2Lower, log2Upper, type Real } from "../../../number/real.js";
import type { Format } from "../formats.js";
import type { Operation } from "../program/code.js";
import { CONTRACTIONS } from "./library.js";

/** Bounds on |computed − truth|, and on that over |truth|, at every input of a box. */
export interface Errors {
  readonly absolute: UpperBound;
  readonly relative: UpperBound;
}

/** One value of a program, over a box. */
export interface Quantity extends Errors {
  readonly truth: Real;
  readonly computed: Real;
  /** Each computed value is a number of it. */
  readonly format: Format;
}

export const FLAWLESS: Errors = { absolute: NO_ERROR, relative: NO_ERROR };

/** Below this relative error, terms of the second order add less than the factor 2^SECOND_ORDER. */
const [SMALL, SECOND_ORDER] = [-10, 0.003];

/** (1 + a)(1 + b) − 1. */
export function compounded(a: number, b: number): UpperBound {
  return boundOfSum(boundOfSum(a, b), boundOfProduct(a, b));
}

/** Each bound may improve the other. */
export function mutuallyTightened(truth: Real, { absolute, relative }: Errors): Errors {
  // Where the truth is 0, an unbounded relative error is no factor of 0.
  const implied = relative === UNBOUNDED ? UNBOUNDED : boundOfProduct(relative, log2Upper(truth));
  return {
    absolute: Math.min(absolute, implied) as UpperBound,
    relative: Math.min(relative, boundOfProduct(absolute, -log2Lower(truth))) as UpperBound,
  };
}

/** 1 if no point of x is negative, −1 if none is positive, else NaN. */
function leaning(R: Arithmetic, x: Real): number {
  const [low, high] = R.ends(x);
  return low.lead >= 0 ? 1 : high.lead <= 0 ? -1 : NaN;
}

function ofSum(R: Arithmetic, x: Quantity, y: Quantity, sign: number): Errors {
  const cancels = leaning(R, x.truth) !== sign * leaning(R, y.truth);
  const relative = cancels ? UNBOUNDED : (Math.max(x.relative, y.relative) as UpperBound);
  return { absolute: boundOfSum(x.absolute, y.absolute), relative };
}

/** x̃ỹ − xy = x̃(ỹ − y) + y(x̃ − x). */
function ofProduct(x: Quantity, y: Quantity): Errors {
  return {
    absolute: boundOfSum(
      boundOfProduct(log2Upper(x.computed), y.absolute),
      boundOfProduct(log2Upper(y.truth), x.absolute),
    ),
    relative: compounded(x.relative, y.relative),
  };
}

/** x̃/ỹ − x/y = ((x̃ − x) − (x/y)(ỹ − y))/ỹ. */
function ofQuotient(x: Quantity, y: Quantity, quotient: Real): Errors {
  const above = boundOfSum(x.absolute, boundOfProduct(log2Upper(quotient), y.absolute));
  return {
    absolute: boundOfProduct(above, -log2Lower(y.computed)),
    relative: y.relative < SMALL ? atMost(boundOfSum(x.relative, y.relative) + SECOND_ORDER) : UNBOUNDED,
  };
}

/** |(1 + δ)ⁿ − 1| for |δ| ≤ 2^relative and |n| ≤ 2^exponent. */
function ofPower(relative: UpperBound, exponent: number): UpperBound {
  const isSmall = boundOfProduct(relative, boundOfSum(exponent, 0)) < SMALL;
  return isSmall ? boundOfProduct(relative, exponent + SECOND_ORDER) : UNBOUNDED;
}

/** By the mean value theorem, one argument at a time. There is no bound where the function may not be smooth. */
function bySlopes(
  R: Arithmetic,
  A: Scalars<Real>,
  { node }: Operation,
  args: readonly Quantity[],
): UpperBound {
  const S = taylor(FUNCTIONS, A, 2);
  const ranges = args.map((x) => (x.absolute === NO_ERROR ? x.truth : R.hull(x.truth, x.computed)));
  const parts = args.map(({ absolute }, i) => {
    if (absolute === NO_ERROR) return NO_ERROR;
    const series = ranges.map((range, j) => (i === j ? [range, R.one] : [range]));
    const slope = unless(NO_ENCLOSURE, () => applyNode(S, node, series)[1] ?? R.zero);
    return slope ? boundOfProduct(log2Upper(slope), absolute) : UNBOUNDED;
  });
  return parts.reduce((total, part) => boundOfSum(total, part));
}

/** `name` is that of the step, and `truth` its true range. */
export function inherited(
  R: Arithmetic,
  A: Scalars<Real>,
  step: Operation,
  name: string,
  args: readonly Quantity[],
  truth: Real,
): Errors {
  if (args.every(({ absolute }) => absolute === NO_ERROR)) return FLAWLESS;
  const [x, y] = args;
  if (name === "+" || name === "-") return ofSum(R, x, y, name === "+" ? 1 : -1);
  if (name === "*") return ofProduct(x, y);
  if (name === "/") return ofQuotient(x, y, truth);
  if (CONTRACTIONS.has(name))
    return y ? { absolute: Math.max(x.absolute, y.absolute) as UpperBound, relative: UNBOUNDED } : x;
  const isPower = name === "sqrt" || (name === "^" && y.absolute === NO_ERROR);
  const relative = isPower ? ofPower(x.relative, y ? log2Upper(y.truth) : -1) : UNBOUNDED;
  return { absolute: bySlopes(R, A, step, args), relative };
}
