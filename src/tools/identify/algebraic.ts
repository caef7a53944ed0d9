import { BITS_PER_DIGIT, integerPower, tabulate } from "../../base/index.js";
import { bigfloat } from "../../field/bigfloat.js";
import { pslq } from "../../methods/relation/pslq.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { toRatio } from "../../number/dyadic.js";
import { log2Integer } from "../../number/integer.js";
import { int, printRatio, type Ratio, ratio, simplestBetween } from "../../number/ratio.js";
import { log2Upper, midpoint, type Real } from "../../number/real.js";
import { isNegative, signOf } from "../../number/sign.js";
import { affordable, type Finding, type FormSearch, relationCost, type Target } from "./target.js";
import { monomialOf, splitSquare, UNIT, writeBound, writeSum, writeTerm } from "./write.js";

/** PSLQ is given at most this many digits for each coefficient. */
const MAX_COEFFICIENT_DIGITS = 20;

function log10Size(n: bigint): number {
  return log2Integer(n) / BITS_PER_DIGIT;
}

export function fractionFinding(x: Ratio): Finding {
  const cost = relationCost([x.num, x.den].map(log10Size), 0);
  return { formula: printRatio(x), polynomial: [-x.num, x.den], cost };
}

export const searchFractions: FormSearch = (target) => {
  const { R, value, digits } = target;
  if (Math.abs(log2Upper(value)) / BITS_PER_DIGIT > digits) return {};
  // Euclid's steps take quadratic time, so a long number is first tried by its head.
  for (let bits = 256; ; bits *= 4) {
    R.budget.check();
    const S = R.withBits(Math.min(bits, R.bits));
    const [low, high] = S.ends(S.round(value)).map(toRatio);
    const simplest = simplestBetween(low, high);
    const finding = fractionFinding(simplest);
    const isInside = !R.isBelow(simplest, value) && !R.isBelow(value, simplest);
    if (isInside && finding.cost <= affordable(target)) return finding;
    if (bits >= R.bits)
      return { excluded: `fractions with a denominator below ${writeBound(log10Size(simplest.den))}` };
  }
};

/** Roots of integer polynomials, by rising degree, so that the one found is minimal. */
export function searchAlgebraic(least: number, most: number): FormSearch {
  return (target) => {
    let excluded: string | undefined;
    for (let degree = least; degree <= most; degree++) {
      const digits = Math.min(target.digits, MAX_COEFFICIENT_DIGITS * (degree + 1));
      // The share of a degree is 1/(d·(d − 1)), and each polynomial has up to d roots.
      const choiceCost = Math.log10(degree * degree * (degree - 1));
      if (relationCost(new Array(degree + 1).fill(0), choiceCost) > affordable(target)) break;
      const F = bigfloat(Math.ceil(1.2 * digits) + 10);
      const x = F.fromBall(target.R.ball(midpoint(target.value)));
      const powers = tabulate(degree + 1, (j) => integerPower(F, x, j));
      const outcome = pslq(F, powers, { digits, check: () => target.R.budget.check() });
      if (outcome.reason === "found") {
        const polynomial = normalised(outcome.relation);
        const zeros = polynomial.filter((a) => a === 0n).length;
        const cost = relationCost(polynomial.map(log10Size), choiceCost + zeros * Math.log10(1.5));
        if (cost <= affordable(target) && hasRootIn(target, polynomial)) {
          const formula = radicals(target, polynomial);
          return { ...(formula && { formula }), polynomial, cost };
        }
      }
      if (outcome.log10Norm >= 1)
        excluded = `roots of polynomials up to degree ${degree} with a norm below ${writeBound(outcome.log10Norm)}`;
    }
    return { excluded };
  };
}

function normalised(relation: readonly bigint[]): bigint[] {
  const isTerm = (a: bigint): boolean => a !== 0n;
  const trimmed = relation.slice(relation.findIndex(isTerm), relation.findLastIndex(isTerm) + 1);
  return trimmed.map((a) => (trimmed[trimmed.length - 1] < 0n ? -a : a));
}

function valueAt(R: Arithmetic, polynomial: readonly bigint[], x: Real): Real {
  return polynomial.reduceRight<Real>((total, a) => R.add(R.mul(total, x), int(a)), R.zero);
}

/** A small value is not enough: near a cluster of roots a polynomial is small far from any. */
function hasRootIn({ R, value }: Target, polynomial: readonly bigint[]): boolean {
  const S = R.withBits(2 * R.bits);
  const [low, high] = [R.low(value), R.high(value)].map((end) => signOf(valueAt(S, polynomial, end)));
  return low !== undefined && high !== undefined && low * high <= 0;
}

/** The root in radicals, where the polynomial is linear or quadratic in a power of x. */
function radicals({ R, value }: Target, polynomial: readonly bigint[]): string | undefined {
  const degree = polynomial.length - 1;
  const inner = polynomial.slice(1, -1).filter((a) => a !== 0n).length;
  const [c, b, a] = [polynomial[0], polynomial[degree / 2] ?? 0n, polynomial[degree]];
  const isQuadratic = degree === 2 || (inner === 1 && b !== 0n);
  if (!isQuadratic && inner > 0) return undefined;
  const index = isQuadratic ? degree / 2 : degree;
  // The formula is first written for |x|^index.
  const flip = isNegative(value) && index % 2 === 1 && index > 1 ? -1n : 1n;
  let radicand = printRatio(ratio(-c * flip, a));
  if (isQuadratic) {
    const centre = ratio(-b, 2n * a);
    const side = R.isBelow(R.powInt(value, index), centre) ? -1n : 1n;
    const [root, rest] = splitSquare(b * b - 4n * a * c);
    radicand = writeSum([
      [ratio(-b * flip, 2n * a), UNIT],
      [ratio(side * flip * root, 2n * a), { above: [`sqrt(${rest})`], below: [] }],
    ]);
  }
  if (index === 1) return radicand;
  const base = index === 2 || /^\d+$/.test(radicand) ? radicand : `(${radicand})`;
  return writeTerm(int(isNegative(value) ? -1 : 1), monomialOf([[base, ratio(1, index)]]));
}
