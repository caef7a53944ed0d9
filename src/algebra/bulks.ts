import { fail } from "../base/index.js";
import type { Algebra } from "../language/compile.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { NO_ERROR } from "../number/bound.js";
import { added, divided, multiplied, negated, raised, squareRoots } from "../number/bulk/arithmetic.js";
import { type Bulk, bulk, EVEN, NO_PATTERN, repeated } from "../number/bulk/bulk.js";
import { exponentials, logarithms } from "../number/bulk/elementary.js";
import { log } from "../number/exponential.js";
import { absolute } from "../number/integer.js";
import { int, ONE } from "../number/ratio.js";
import { isRatio, type Real } from "../number/real.js";
import { isNegative } from "../number/sign.js";
import { areIntegers, powersOf, realPowers } from "../special/bulk.js";
import type { Defined, Records, Scalars } from "./scalars.js";

/** What varies from point to point, or else a constant. */
export type BulkOrReal = Bulk | Real;

export function isBulk(x: BulkOrReal): x is Bulk {
  return "values" in x;
}

const MAX_REPEATED_SQUARING = 1024n;

export interface InBulk extends Defined {
  readonly bulk?: (R: Arithmetic, ...args: Bulk[]) => Bulk | undefined;
}

function notInBulk(): never {
  return fail("unsupported", "this has to be evaluated point by point");
}

/**
 * Trees at many points at once. It vouches for a value only where every point has one: `undecided` leaves
 * these points to balls, and `unsupported` all points of the tree.
 */
export function bulks(functions: Records<InBulk>, R: Arithmetic, A: Scalars<Real>): Algebra<BulkOrReal> {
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
      const parity = (n: bigint): bigint => (n & 1n ? -1n : 1n);
      if (num === -den) return bulk(y.values.map(parity), 0, 0, NO_ERROR);
      const last = y.values.length - 1;
      if (y.values[0] >= 0n && y.values[last] >= 0n && y.pattern === EVEN)
        return den === 1n ? powersOf(num, y) : divided(powersOf(num, y), powersOf(den, y), bits);
    }
    if (isNegative(base))
      return areIntegers(y)
        ? algebra.mul(exponentialIn(int(-1), y), exponentialIn(R.neg(base), y))
        : notInBulk();
    return exponentials(algebra.mul(y, log(R, base)) as Bulk, bits);
  }

  function call(name: string, ...args: BulkOrReal[]): BulkOrReal {
    const varying = args.find(isBulk);
    if (!varying) return A.call(name, ...(args as Real[]));
    R.budget.check();
    const { bulk: inBulk, formula } = functions.get(name);
    return (
      inBulk?.(R, ...args.map((arg) => like(arg, varying))) ?? formula?.(algebra, ...args) ?? notInBulk()
    );
  }

  const algebra: Algebra<BulkOrReal> = {
    call,
    number: A.number,
    int,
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
