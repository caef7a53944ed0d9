import { BITS_PER_DIGIT, tabulate } from "../../base/index.js";
import { log } from "../../number/exponential.js";
import { absolute, lcm } from "../../number/integer.js";
import { addRatios, floorRatio, int, multiplyRatios, type Ratio } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import { isNegative, isPositive } from "../../number/sign.js";
import { E, GAMMAS, PI } from "./catalogue.js";
import { combiner, subsets } from "./combinations.js";
import type { Named } from "./named.js";
import { type Finding, type FormSearch, subsetCost } from "./target.js";
import { monomialOf, writeTerm } from "./write.js";

interface Base extends Named {
  readonly prime?: bigint;
}

const prime = (p: number): Base => ({ text: String(p), prime: BigInt(p), enclose: () => int(p) });

const BASES: readonly Base[] = [prime(2), PI, prime(3), E, ...[5, 7, 11, 13].map(prime), ...GAMMAS];
const MAX_FACTORS = 6;
const EXPONENT_BITS = 12;
/** Past these, a power stays a power, and a root gets no polynomial. */
const [MAX_WHOLE_POWER, MAX_DEGREE] = [20n, 64n];

/** Products of rational powers, as rational combinations of logarithms. */
export function searchProducts(own: readonly Named[]): FormSearch {
  return (target) => {
    const { R, value, digits } = target;
    const bases: Base[] = [...own.filter((named) => isPositive(named.enclose(R.withBits(64)))), ...BASES];
    const combine = combiner(target, {
      value: log(R, R.abs(value)),
      bits: digits * BITS_PER_DIGIT,
      choiceCost: (used) => subsetCost(used, bases.length),
      constantAt: (S, rank): Real => log(S, bases[rank].enclose(S)),
    });
    const ranks = tabulate(bases.length, (rank) => rank);
    for (let size = 1; size <= MAX_FACTORS; size++) {
      for (const chosen of subsets(ranks.slice(0, size > 3 ? 12 : undefined), size)) {
        const combination = combine(chosen, EXPONENT_BITS);
        if (!combination) continue;
        const powers = combination.terms.map(([exponent, rank]) => [bases[rank], exponent] as const);
        return { ...describe(isNegative(value) ? -1n : 1n, powers), cost: combination.cost };
      }
    }
    return { excluded: `products of rational powers of ${bases.map(({ text }) => text).join(", ")}` };
  };
}

function wholePower(base: bigint, exponent: bigint): Ratio {
  return exponent < 0n ? { num: 1n, den: base ** -exponent } : int(base ** exponent);
}

function describe(sign: bigint, powers: readonly (readonly [Base, Ratio])[]): Omit<Finding, "cost"> {
  let coefficient = int(sign);
  const rest = powers.map(([{ text, prime }, exponent]) => {
    const whole = floorRatio(exponent);
    if (prime === undefined || absolute(whole) > MAX_WHOLE_POWER) return [text, exponent] as const;
    coefficient = multiplyRatios(coefficient, wholePower(prime, whole));
    return [text, addRatios(exponent, int(-whole))] as const;
  });
  const formula = writeTerm(coefficient, monomialOf(rest));
  const degree = powers.reduce((common, [, exponent]) => lcm(common, exponent.den), 1n);
  const isAlgebraic = powers.every(([base, { num }]) => base.prime && absolute(num) < 1000n);
  if (!isAlgebraic || degree > MAX_DEGREE) return { formula };
  const { num, den } = powers.reduce(
    (product, [{ prime = 1n }, p]) => multiplyRatios(product, wholePower(prime, (p.num * degree) / p.den)),
    int(sign ** degree),
  );
  return { formula, polynomial: [-num, ...tabulate(Number(degree) - 1, () => 0n), den] };
}
