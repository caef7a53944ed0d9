import { fail, requireInteger } from "../../base/index.js";
import type { Request } from "../../engine/request.js";
import { catalogueEntry, type Entry } from "./catalogue.js";
import { subsets } from "./combinations.js";
import { type Named, readConstant, type Weighted } from "./named.js";
import { firstSum, type SumTrial } from "./sums.js";
import { type FormSearch, subsetCost } from "./target.js";

/** Constants that turn up together, in products of about one weight. */
interface Family {
  /** Each with its weight, and the step of its exponent if that is not 1. */
  readonly constants: readonly Member[];
  readonly weight: number;
  /** Each product may also be multiplied by one of these. */
  readonly factors?: readonly string[];
}

type Member = readonly [text: string, weight: number, step?: number];

const PI: Member = ["pi", 1];
const EVEN_PI: Member = ["pi", 1, 2];
const logOf = (x: number | string): Member => [`log(${x})`, 1];
const zetaAt = (n: number): Member => [`zeta(${n})`, n];
const polylogAt =
  (x: string) =>
  (n: number): Member => [`polylog(${n}, ${x})`, n];
/** qⁿ·L(n) for the odd character modulo q = 3 or 4. */
const oddSeries = (n: number, q: number): Member => [`zeta(${n}, 1/${q}) - zeta(${n}, ${q - 1}/${q})`, n];

const FAMILIES: readonly Family[] = [
  // Euler sums, and alternating ones
  { constants: [EVEN_PI, ...[3, 5, 7, 9, 11].map(zetaAt)], weight: 11 },
  {
    constants: [EVEN_PI, logOf(2), ...[3, 5, 7].map(zetaAt), ...[4, 5, 6, 7].map(polylogAt("1/2"))],
    weight: 7,
  },
  // Log-sine integrals and sums over central binomial coefficients, at fourth, sixth and tenth roots of unity
  {
    constants: [PI, logOf(2), ["catalan", 2], zetaAt(3), oddSeries(4, 4), polylogAt("1/2")(4), zetaAt(5)],
    weight: 5,
  },
  {
    constants: [PI, oddSeries(2, 3), logOf(3), zetaAt(3), oddSeries(4, 3), zetaAt(5)],
    weight: 5,
    factors: ["sqrt(3)"],
  },
  {
    constants: [PI, oddSeries(2, 3), logOf(2), logOf(3), ["catalan", 2]],
    weight: 2,
    factors: ["sqrt(3)", "sqrt(3)/pi"],
  },
  { constants: [PI, logOf("phi"), logOf(2), logOf(5), zetaAt(3)], weight: 3, factors: ["sqrt(5)"] },
  // Mean distances in squares and cubes
  { constants: [PI, logOf("1 + sqrt(2)"), logOf(2), ["catalan", 2]], weight: 2, factors: ["sqrt(2)"] },
  {
    constants: [PI, logOf("1 + sqrt(2)"), logOf("2 + sqrt(3)"), logOf(2), logOf(3)],
    weight: 1,
    factors: ["sqrt(2)", "sqrt(3)"],
  },
  { constants: [EVEN_PI, logOf(2), logOf(3), zetaAt(3), ...[2, 3].map(polylogAt("1/3"))], weight: 3 },
];

/** The families share what the polynomials past degree 12, which are never searched, leave of their kind's chance. */
const FAMILY_COST = Math.log10(12 * FAMILIES.length);

const MAX_PRODUCTS = 130;
const MAX_WEIGHT = 100;

/** All products up to a weight, the lightest first. */
function productsUpTo(constants: readonly (Weighted & { step?: number })[], most: number): Entry[] {
  let products: (readonly [Entry["powers"], weight: number])[] = [[[], 0]];
  for (const constant of constants) {
    const { weight, step = 1 } = constant;
    products = products.flatMap(([powers, total]) => {
      const multiples = [[powers, total] as const];
      for (let p = step; total + p * weight <= most; p += step)
        multiples.push([[...powers, [constant, p]], total + p * weight]);
      return multiples;
    });
    if (products.length > MAX_PRODUCTS)
      fail("invalid", `the basis has more than the limit of ${MAX_PRODUCTS} products up to weight ${most}`);
  }
  return products
    .toSorted(([a, v], [b, w]) => v - w || a.length - b.length)
    .map(([powers, weight]) => catalogueEntry(powers, weight));
}

/** The products of the user's own basis. By default the weight is that of its heaviest constant. */
export function basisProducts(basis: readonly Weighted[], weight?: number): Entry[] {
  if (basis.length === 0) fail("invalid", "the basis needs one constant at least");
  const most = weight ?? Math.max(...basis.map((constant) => constant.weight));
  requireInteger("weight", most, 1, MAX_WEIGHT);
  return productsUpTo(basis, most);
}

function familyProducts(request: Request, { constants, weight, factors = [] }: Family): Entry[] {
  const members = constants.map(([text, own, step]) => ({
    ...readConstant(request, text),
    weight: own,
    step,
  }));
  const multipliers = factors.map((text): Named => readConstant(request, text));
  return productsUpTo(members, weight).flatMap((entry) => [
    entry,
    ...multipliers.map((factor) => catalogueEntry([[factor, 1], ...entry.powers], entry.weight)),
  ]);
}

const COEFFICIENT_BITS = 40;
const MOST_SPARSE_TERMS = 5;

/** Whole lists, of one weight and up to it; then, as few digits cannot reduce those, `count` small sets of each size. */
function* gradedTrials(entries: readonly Entry[], count: number): Generator<SumTrial> {
  const ranks = [...entries.keys()];
  const weights = [...new Set(entries.map(({ weight = 0 }) => weight))];
  const pure = weights.map((weight) => ranks.filter((rank) => entries[rank].weight === weight));
  for (const list of pure) yield [list, COEFFICIENT_BITS];
  for (const list of pure.slice(1)) yield [ranks.slice(0, list[list.length - 1] + 1), COEFFICIENT_BITS];
  for (let size = 1; size <= MOST_SPARSE_TERMS; size++) {
    for (const list of [...pure.filter(({ length }) => length > MOST_SPARSE_TERMS), ranks]) {
      let left = count;
      for (const chosen of subsets(list, size)) {
        if (left-- === 0) break;
        yield [chosen, COEFFICIENT_BITS / 2];
      }
    }
  }
}

/** A set is named by its members, or by a bit for each product of its weight, or for each of all; each way has a third. */
function gradedCost(entries: readonly Entry[], ranks: readonly number[]): number {
  const weights = new Set(ranks.map((rank) => entries[rank].weight));
  const peers = entries.filter(({ weight }) => weights.has(weight)).length;
  const byWeight =
    weights.size === 1 ? peers * Math.log10(2) + Math.log10(1 + (entries.at(-1)?.weight ?? 0)) : Infinity;
  return (
    Math.log10(3) + Math.min(subsetCost(ranks, entries.length), byWeight, entries.length * Math.log10(2))
  );
}

const [FAMILY_SETS, BASIS_SETS] = [200, 5000];

export function searchFamilies(request: Request): FormSearch {
  return (target) => {
    for (const family of FAMILIES) {
      const entries = familyProducts(request, family);
      const outcome = firstSum(
        target,
        entries,
        gradedTrials(entries, FAMILY_SETS),
        (ranks) => FAMILY_COST + gradedCost(entries, ranks),
      );
      if ("cost" in outcome) return outcome;
    }
    return {
      excluded: `rational combinations within ${FAMILIES.length} families of zeta values, polylogarithms and L-series`,
    };
  };
}

export function searchBasis(entries: readonly Entry[]): FormSearch {
  return (target) => {
    const outcome = firstSum(target, entries, gradedTrials(entries, BASIS_SETS), (ranks) =>
      gradedCost(entries, ranks),
    );
    return "cost" in outcome
      ? outcome
      : {
          excluded: `rational combinations of ${outcome.tried} sets out of the ${entries.length} products of the basis`,
        };
  };
}
