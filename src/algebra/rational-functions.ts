import { isVariable, operatorOf, ratioIn, type Tree } from "../language/tree.js";
import { log2Integer } from "../number/integer.js";
import { ratioBits } from "../number/ratio.js";

/** Whole coefficients, the constant first, and no zero last. */
export type IntegerPolynomial = readonly bigint[];

/** num(k)/den(k) on the integers, times (−1)^k if it `alternates`. Common factors are not cancelled. */
export interface RationalFunction {
  readonly num: IntegerPolynomial;
  readonly den: IntegerPolynomial;
  readonly alternates: boolean;
}

const MAX_DEGREE = 60;
const MAX_COEFFICIENT = 1n << 4096n;
const UNIT: IntegerPolynomial = [1n];

export function polynomialAt(p: IntegerPolynomial, k: bigint): bigint {
  let value = p[p.length - 1] ?? 0n;
  for (let i = p.length - 2; i >= 0; i--) value = p[i] ? value * k + p[i] : value * k;
  return value;
}

/** log₂ of an r ≥ 1 from which the lower terms of p together stay below half its leading one. */
export function rootReach(p: IntegerPolynomial): number {
  const degree = p.length - 1;
  const lead = log2Integer(p[degree]);
  const sizes = p.map((c) => log2Integer(c) - lead);
  for (let reach = 0; ; reach++) {
    let share = 0;
    for (let i = 0; i < degree; i++) share += 2 ** (sizes[i] - (degree - i) * reach);
    if (share < 0.499) return reach;
  }
}

function times(p: IntegerPolynomial, q: IntegerPolynomial): IntegerPolynomial {
  if (p === UNIT || q === UNIT) return p === UNIT ? q : p;
  const product: bigint[] = [];
  for (let i = 0; i < p.length; i++)
    for (let j = 0; j < q.length; j++) product[i + j] = (product[i + j] ?? 0n) + p[i] * q[j];
  return product;
}

function plus(p: IntegerPolynomial, q: IntegerPolynomial, sign: bigint): IntegerPolynomial {
  const sum: bigint[] = [];
  for (let i = 0; i < p.length || i < q.length; i++) sum.push((p[i] ?? 0n) + sign * (q[i] ?? 0n));
  while (sum[sum.length - 1] === 0n) sum.pop();
  return sum;
}

function isModest(p: IntegerPolynomial): boolean {
  return p.length <= MAX_DEGREE + 1 && p.every((c) => c < MAX_COEFFICIENT && -c < MAX_COEFFICIENT);
}

function modest(
  num: IntegerPolynomial,
  den: IntegerPolynomial,
  alternates: boolean,
): RationalFunction | undefined {
  return isModest(num) && isModest(den) ? { num, den, alternates } : undefined;
}

/** Each zero of y goes into the denominator of the result, and stays there, so that no pole of the tree is lost. */
function inverse({ num, den, alternates }: RationalFunction): RationalFunction | undefined {
  if (num.length === 0) return undefined;
  return den.length > 1
    ? modest(times(den, den), times(num, den), alternates)
    : { num: den, den: num, alternates };
}

function product(x: RationalFunction, y: RationalFunction | undefined): RationalFunction | undefined {
  return y && modest(times(x.num, y.num), times(x.den, y.den), x.alternates !== y.alternates);
}

function power(x: RationalFunction, y: RationalFunction): RationalFunction | undefined {
  if (y.den !== UNIT || y.alternates) return undefined;
  if (y.num.length > 1) {
    const isMinusOne = x.den === UNIT && !x.alternates && x.num.length === 1 && x.num[0] === -1n;
    const step = polynomialAt(y.num, 1n) - y.num[0];
    return isMinusOne
      ? { num: y.num[0] % 2n ? x.num : UNIT, den: UNIT, alternates: step % 2n !== 0n }
      : undefined;
  }
  const n = Number(y.num[0]);
  const base = n < 0 ? inverse(x) : x;
  if (!(Math.abs(n) <= MAX_DEGREE)) return undefined;
  let result = base;
  for (let i = 1; result && i < Math.abs(n); i++) result = product(result, base);
  return result;
}

/**
 * A folded tree as a rational function of modest degree with rational coefficients, if it is written as one.
 * The tree is undefined exactly where the denominator is 0.
 */
export function rationalFunctionOf(tree: Tree): RationalFunction | undefined {
  if (isVariable(tree)) return { num: [0n, 1n], den: UNIT, alternates: false };
  const value = ratioIn(tree);
  if (value) {
    const { num, den } = value;
    if (ratioBits(value) > 1000) return undefined;
    return { num: num === 1n ? UNIT : num ? [num] : [], den: den === 1n ? UNIT : [den], alternates: false };
  }
  const operator = operatorOf(tree);
  const x = operator && rationalFunctionOf(tree.args[0]);
  if (operator === "negate") return x && { num: plus([], x.num, -1n), den: x.den, alternates: x.alternates };
  const y = x && rationalFunctionOf(tree.args[1]);
  if (!x || !y) return undefined;
  if (operator === "^") return power(x, y);
  if (operator === "*" || operator === "/") return product(x, operator === "*" ? y : inverse(y));
  if (x.alternates !== y.alternates) return undefined;
  const num = plus(times(x.num, y.den), times(y.num, x.den), operator === "+" ? 1n : -1n);
  return modest(num, times(x.den, y.den), x.alternates);
}
