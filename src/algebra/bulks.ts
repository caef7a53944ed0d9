import { fail } from "../base/error.js";
import type { Algebra, Scalars } from "../language/algebra.js";
import type { FunctionName, Tree } from "../language/tree.js";
import { isClosed, someNode } from "../language/walk.js";
import type { Arithmetic } from "../number/arithmetic.js";
import {
  added,
  divided,
  magnitudes,
  multiplied,
  negated,
  raised,
  squareRoots,
} from "../number/bulk/arithmetic.js";
import { type Bulk, bulk, clearOfZero, EVEN, NO_PATTERN, repeated } from "../number/bulk/bulk.js";
import { arctangents, exponentials, logarithms, sines } from "../number/bulk/elementary.js";
import { absolute } from "../number/integer.js";
import { int, ONE } from "../number/ratio.js";
import { isNegative, isRatio, type Real } from "../number/real.js";
import { areIntegers, binomials, digammas, factorials, powersOf, realPowers } from "../special/bulk.js";
import { derived } from "./derived.js";

/** What varies from point to point, or else a constant. */
export type BulkOrReal = Bulk | Real;

export function isBulk(x: BulkOrReal): x is Bulk {
  return "values" in x;
}

const MAX_REPEATED_SQUARING = 1024n;

const POINTWISE: ReadonlySet<string> = new Set([
  "floor",
  "ceil",
  "lgamma",
  "zeta",
  "erf",
  "erfc",
  "polylog",
  "lerchphi",
]);

/** False for a tree that `bulks` is sure to refuse. */
export function mayBeInBulk(tree: Tree): boolean {
  return !someNode(
    tree,
    (node) =>
      (node.kind === "binder" || (node.kind === "call" && POINTWISE.has(node.name))) && !isClosed(node),
  );
}

function notInBulk(): never {
  return fail("unsupported", "this has to be evaluated point by point");
}

/**
 * Trees at many points at once. It vouches for a value only where every point has one: `undecided` leaves
 * these points to balls, and `unsupported` all points of the tree.
 */
export function bulks(R: Arithmetic, A: Scalars<Real>): Algebra<BulkOrReal> {
  const { bits } = R;
  const like = (x: BulkOrReal, other: BulkOrReal): Bulk =>
    isBulk(x) ? x : repeated(x, (other as Bulk).values.length, bits);

  function constantPower(x: Bulk, p: Real): Bulk {
    const twice = A.integerOf(R.scale(p, 1));
    if (twice === undefined || twice === 0n || absolute(twice) > MAX_REPEATED_SQUARING)
      return realPowers(x, p, bits);
    const count = Math.abs(Number(twice));
    const whole = count > 1 ? raised(x, count >> 1, bits) : undefined;
    const root = count % 2 ? squareRoots(x, bits) : undefined;
    const power = whole && root ? multiplied(whole, root, bits) : ((whole ?? root) as Bulk);
    return twice > 0n ? power : divided(like(ONE, x), power, bits);
  }

  function exponentialIn(base: Real, y: Bulk): BulkOrReal {
    if (areIntegers(y) && isRatio(base) && base.num !== 0n) {
      const { num, den } = base;
      if (num === -den)
        return bulk(
          y.values.map((n) => (n & 1n ? -1n : 1n)),
          0,
          0,
          -Infinity,
        );
      const last = y.values.length - 1;
      if (y.values[0] >= 0n && y.values[last] >= 0n && y.pattern === EVEN)
        return den === 1n ? powersOf(num, y) : divided(powersOf(num, y), powersOf(den, y), bits);
    }
    if (isNegative(base))
      return areIntegers(y)
        ? algebra.mul(exponentialIn(int(-1), y), exponentialIn(R.neg(base), y))
        : notInBulk();
    return call("exp", [algebra.mul(y, A.call("log", [base]))]);
  }

  function call(name: FunctionName, args: readonly BulkOrReal[]): BulkOrReal {
    const varying = args.find(isBulk);
    if (!varying) return A.call(name, args as Real[]);
    R.budget.check();
    const x = like(args[0], varying);
    switch (name) {
      case "exp":
        return exponentials(x, bits);
      case "log":
        if (args.length > 1) break;
        return logarithms(x, bits);
      case "sin":
      case "cos":
        return sines(x, name === "sin" ? 0 : 1, bits);
      case "atan":
        return arctangents(x, bits);
      case "sqrt":
        return squareRoots(x, bits);
      case "abs":
        return magnitudes(x);
      case "sign":
        return like(int(clearOfZero(x).sign), x);
      case "factorial":
        return factorials(x);
      case "gamma":
        return factorials(added(x, like(ONE, x), -1, bits));
      case "binomial":
        return binomials(x, like(args[1], x), bits);
      case "digamma":
        return digammas(R, x);
    }
    return derived(algebra, name, args) ?? notInBulk();
  }

  const algebra: Algebra<BulkOrReal> = {
    call,
    number: A.number,
    constant: A.constant,
    add: (x, y) => (isBulk(x) || isBulk(y) ? added(like(x, y), like(y, x), 1, bits) : A.add(x, y)),
    sub: (x, y) => (isBulk(x) || isBulk(y) ? added(like(x, y), like(y, x), -1, bits) : A.sub(x, y)),
    neg: (x) => (isBulk(x) ? negated(x) : A.neg(x)),
    mul(x, y) {
      if (!isBulk(x)) return isBulk(y) ? multiplied(like(x, y), y, bits, y.pattern) : A.mul(x, y);
      return multiplied(x, like(y, x), bits, isBulk(y) ? NO_PATTERN : x.pattern);
    },
    div(x, y) {
      if (isBulk(y)) return divided(like(x, y), y, bits);
      return isBulk(x) ? algebra.mul(x, A.div(ONE, y)) : A.div(x, y);
    },
    pow(x, y) {
      if (!isBulk(y)) return isBulk(x) ? constantPower(x, y) : A.pow(x, y);
      return isBulk(x) ? exponentials(multiplied(logarithms(x, bits), y, bits), bits) : exponentialIn(x, y);
    },
    external: (node, args) => (args.length ? notInBulk() : A.external(node, [])),
    binder: notInBulk,
    integerOf: (x) => (isBulk(x) ? undefined : A.integerOf(x)),
  };
  return algebra;
}
