// The functions of number theory. All but `fibonacci` and `primezeta` have values at integers only.
import { expansions } from "../algebra/asymptotic/algebra.js";
import { asRest } from "../algebra/asymptotic/bounds.js";
import { direction } from "../algebra/asymptotic/compose.js";
import { erratic, isIntegerValued, reciprocal } from "../algebra/asymptotic/elementary.js";
import type { Frame } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import type { TaylorKernel } from "../algebra/scalars.js";
import { branchPointAt, ENTIRE } from "../algebra/singularity.js";
import { fail, tabulate } from "../base/index.js";
import { call, minus, number, over, productOfTrees } from "../language/build.js";
import { conditional } from "../language/conditions.js";
import { integerIn, type Tree } from "../language/tree.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { sinPi } from "../number/circular.js";
import { pow } from "../number/exponential.js";
import { absolute, gcd, primesUpTo } from "../number/integer.js";
import { isPrime, moebius, nthPrime } from "../number/primes.js";
import { HALF, int, ONE, ratio } from "../number/ratio.js";
import { integerOf, isExact, isWide, log2Upper, type Real } from "../number/real.js";
import { sqrt } from "../number/roots.js";
import { requireSign } from "../number/sign.js";
import { phi } from "../special/constants.js";
import { primeZetaTaylor } from "../special/prime-tails.js";
import { realZeta } from "../special/zeta.js";
import { COSTS, type FunctionRecord } from "./record.js";

interface OnIntegers extends Pick<FunctionRecord, "name" | "parameters" | "definition" | "aliases"> {
  /** The least argument, if there is one. */
  readonly least?: bigint;
  readonly at: (R: Arithmetic, ...args: bigint[]) => Real;
  /** For arguments that are integers, of which some grow. */
  readonly far: (frame: Frame, ...args: Expansion[]) => Expansion | undefined;
}

/** Off the integers it is refused and not called undefined, since a method may have gone there of its own accord. */
function onIntegers({ least, at, far, ...about }: OnIntegers): FunctionRecord {
  const { name } = about;
  function whole(R: Arithmetic, x: Real): bigint {
    const n = integerOf(x);
    if (n === undefined)
      fail(
        !isExact(x) && R.holdsInteger(x) ? "undecided" : "unsupported",
        `${name} takes whole numbers only`,
      );
    return least !== undefined && n < least ? fail("undefined", `${name} starts at ${least}`) : n;
  }
  return {
    ...about,
    enclose: (R, ...args) => at(R, ...args.map((x) => whole(R, x))),
    series: () => undefined,
    singularities: (...args) =>
      args.map((argument) => ({ kind: "branch point", argument, values: "integers" })),
    expansion(frame, ...args) {
      const isInRange = (x: Expansion): boolean => least === undefined || direction(frame, x) > 0;
      const expansion = args.every((x) => isIntegerValued(frame, x) && isInRange(x)) && far(frame, ...args);
      return expansion || fail("unsupported", `${name} has no known expansion in these arguments`);
    },
    isRationalAt: (...args) => args.every(({ den }) => den === 1n),
    isOnIntegers: true,
    exponentialOrder: 0,
    cost: COSTS.elementary,
  };
}

/** For k ≥ 6 the prime lies less than k below k·log(k log k) (Rosser, 1941; Dusart, 1999). */
function expandPrime(frame: Frame, k: Expansion): Expansion {
  const A = expansions(frame);
  frame.requireBelow(reciprocal(frame, k), -3);
  return A.mul(k, A.add(A.call("log", A.mul(k, A.call("log", k))), erratic(frame, 0)));
}

/** Bₙ = −2·cos(πn/2)·n!·ζ(n)/(2π)ⁿ for n ≥ 2. */
function expandBernoulli(frame: Frame, n: Expansion): Expansion {
  const A = expansions(frame);
  const pi = A.call("pi");
  const wave = A.mul(A.int(-2), A.call("cos", A.mul(A.div(pi, A.int(2)), n)));
  const size = A.mul(A.call("factorial", n), A.pow(A.mul(A.int(2), pi), A.neg(n)));
  return A.mul(wave, A.mul(size, A.call("zeta", n)));
}

/** A divisor of an argument that is constant, and otherwise at most the larger one. */
function expandGcd(frame: Frame, x: Expansion, y: Expansion): Expansion {
  const A = expansions(frame);
  const fixed = [x, y].find((arg) => A.integerOf(arg));
  return A.mul(fixed ?? A.add(A.call("abs", x), A.call("abs", y)), erratic(frame, 0));
}

/** A longer period is of no use to a sum. */
const MAX_PERIOD = 120;

/** gcd(k, m) for a fixed m. Each power of a prime p in m brings a factor p where it divides k. */
function gcdInFloors(x: Tree, y: Tree): Tree | undefined {
  const [k, m] = integerIn(y) === undefined ? [y, Number(integerIn(x))] : [x, Number(integerIn(y))];
  if (!(m > 0 && m <= MAX_PERIOD)) return undefined;
  const multiples = (n: Tree, d: number): Tree => call("floor", over(n, number(d)));
  const factors = primesUpTo(m).flatMap((p) =>
    tabulate(Math.log2(m) + 1, (i) => p ** (i + 1))
      .filter((d) => m % d === 0)
      .map((d) => conditional(call("==", multiples(k, d), over(k, number(d))), number(p), number(1))),
  );
  return productOfTrees(factors);
}

/** F(n) and F(n + 1), by doubling. */
function fibonacciPair(n: bigint): [bigint, bigint] {
  let [a, b] = [0n, 1n];
  for (const bit of n.toString(2)) {
    [a, b] = [a * (2n * b - a), a * a + b * b];
    if (bit === "1") [a, b] = [b, a + b];
  }
  return [a, b];
}

function encloseFibonacci(R: Arithmetic, x: Real): Real {
  const n = integerOf(x);
  // F(n) has 0.69·n bits.
  if (n !== undefined && absolute(n) < 1.4 * R.exactBits)
    return int(fibonacciPair(absolute(n))[0] * (n < 0n && n % 2n === 0n ? -1n : 1n));
  const S = R.guarded(16 + Math.min(64, Math.max(0, log2Upper(x))));
  const power = pow(S, phi(S), x);
  return R.round(S.div(S.sub(power, S.div(sinPi(S, S.add(x, HALF)), power)), sqrt(S, int(5))));
}

const PRIME_ZETA: TaylorKernel = {
  name: "primezeta",
  enclose(R, length, s) {
    const side = requireSign(R.sub(s, ONE), "the distance of primezeta's argument from 1");
    if (side === 0) fail("undefined", "primezeta is infinite at 1");
    return side > 0 ? primeZetaTaylor(R, s, length) : fail("complex", "primezeta is not real below 1");
  },
  exact: (A, _, s) => [A.call("primezeta", s)],
};

function enclosePrimeZeta(R: Arithmetic, s: Real): Real {
  return isWide(s) ? R.monotone(s, (end) => enclosePrimeZeta(R, end)) : PRIME_ZETA.enclose(R, 1, s)[0];
}

/** For s → +∞: the first primes, and an integral's bound on all numbers from the next. */
function expandPrimeZeta(frame: Frame, s: Expansion): Expansion | undefined {
  if (direction(frame, s) <= 0) return undefined;
  const A = expansions(frame);
  frame.requireBelow(reciprocal(frame, s), -1);
  const primes = primesUpTo(8 * frame.order).slice(0, frame.order + 1);
  const [next, ...others] = primes.map((p) => A.pow(A.int(p), A.neg(s))).reverse();
  const rest = asRest(frame.S, A.mul(next, A.int(primes[primes.length - 1] + 1)));
  return others.reduce(A.add, { terms: [], rest });
}

export const ARITHMETIC: readonly FunctionRecord[] = [
  {
    ...onIntegers({
      name: "gcd",
      parameters: "m, n[, …]",
      definition: "The greatest common divisor",
      at: (R, m, n) => int(gcd(m, n, R.budget)),
      far: expandGcd,
    }),
    atIntegers: gcdInFloors,
  },
  onIntegers({
    name: "prime",
    parameters: "k",
    definition: "The k-th prime; the first is 2",
    least: 1n,
    at: (R, k) => int(nthPrime(Number(k), R.budget)),
    far: expandPrime,
  }),
  onIntegers({
    name: "isprime",
    parameters: "n",
    definition: "1 if n is prime, else 0",
    at: (R, n) => int(Number(isPrime(n, R.budget))),
    far: (frame) => frame.add(frame.constant(frame.K.number(HALF)), erratic(frame, -1)),
  }),
  onIntegers({
    name: "moebius",
    parameters: "n",
    aliases: "mobius",
    definition: "Möbius's function μ(n)",
    least: 1n,
    at: (R, n) => int(moebius(n, R.budget)),
    far: (frame) => erratic(frame, 0),
  }),
  onIntegers({
    name: "bernoulli",
    parameters: "n",
    definition: "The Bernoulli number Bₙ; B₁ is −1/2",
    least: 0n,
    at: (R, n) => (n < 2n ? [ONE, ratio(-1, 2)][Number(n)] : R.mul(int(-n), realZeta(R, int(1n - n)))),
    far: expandBernoulli,
  }),
  {
    name: "fibonacci",
    parameters: "x",
    aliases: "fib",
    definition: "(φˣ − cos(πx)·φ⁻ˣ)/√5, the Fibonacci numbers at integers",
    enclose: encloseFibonacci,
    formula(A, x) {
      const wave = A.call("cos", A.mul(A.call("pi"), x));
      const small = A.mul(wave, A.pow(A.call("phi"), A.neg(x)));
      return A.div(A.sub(A.pow(A.call("phi"), x), small), A.call("sqrt", A.int(5)));
    },
    singularities: ENTIRE,
    isRationalAt: ({ den }) => den === 1n,
    exponentialOrder: 1,
    wave: "damped",
    cost: COSTS.elementary,
  },
  {
    name: "primezeta",
    parameters: "s",
    definition: "Σ p⁻ˢ over the primes, for s > 1",
    enclose: enclosePrimeZeta,
    series: ({ A, P }, s) => P.compose(A.coefficients(PRIME_ZETA, P.length, s[0]), s),
    singularities: (s) => [branchPointAt(minus(s, number(1)))],
    expansion: expandPrimeZeta,
    exponentialOrder: 1,
  },
];
