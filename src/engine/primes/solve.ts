import { catching, fail, NO_ENCLOSURE, TendstoError, unless } from "../../base/index.js";
import { binder, call, INFINITY, number, variable } from "../../language/build.js";
import { conditional } from "../../language/conditions.js";
import { offsetFrom } from "../../language/rules.js";
import { type Binder, infinitySign, isCall, type Tree } from "../../language/tree.js";
import { isClosed, nodesOf, rewrite, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { exp } from "../../number/exponential.js";
import { primesBetween } from "../../number/primes.js";
import { int } from "../../number/ratio.js";
import { log2Upper } from "../../number/real.js";
import { isZero, requireSign } from "../../number/sign.js";
import { indexRange } from "../core/bounds.js";
import type { Context, Lambda, Solved, Solver } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { foldExactly } from "../sum/exact.js";
import type { RangeSum } from "../sum/term-by-term.js";
import { byResidue } from "./classes.js";
import { PrimeTail } from "./tail.js";

/** A sum or product over the primes from `first` on. */
interface OverPrimes extends Lambda {
  readonly isSum: boolean;
  readonly first: number;
}

/** The same problem over all integers. */
function sifted({ body, variable: p, isSum }: OverPrimes): Lambda {
  return { body: conditional(call("isprime", variable(p)), body, number(isSum ? 0 : 1)), variable: p };
}

function oneByOne(context: Context, problem: OverPrimes, R: Arithmetic, last: number): RangeSum {
  const { isSum, first } = problem;
  const sampler = new Sampler(context, problem);
  const S = R.guarded(Math.log2(Math.max(2, last - first)) + 4);
  let [value, size] = isSum ? [S.zero, -Infinity] : [S.one, 0];
  for (const p of primesBetween(first, last, R.budget)) {
    const term = sampler.at(S, int(p), isSum ? size - S.bits : -Infinity);
    if (isSum) size = Math.max(size, log2Upper(term));
    value = isSum ? S.add(value, term) : S.mul(value, term);
  }
  return { value, size };
}

function withoutLimit(context: Context, problem: OverPrimes, tail: PrimeTail, way: number): Solved {
  const { K, ledger } = context;
  const head = oneByOne(context, problem, K.coarse, Math.max(problem.first, tail.onset)).value;
  if (problem.isSum)
    fail("diverges", "its terms fall no faster than 1/p, and the sum of 1/p over the primes is infinite");
  ledger.record("asymptotic expansion", "proven");
  if (way < 0 || requireSign(head, "a factor") === 0) return K.zero;
  return fail("diverges", "its factors near 1 no faster than 1 + 1/p, so the product grows without bound");
}

function toInfinity(context: Context, problem: OverPrimes): Solved {
  const { isSum, first } = problem;
  const tail = catching(NO_ENCLOSURE, () => {
    const classes = byResidue(context, problem);
    return new PrimeTail(context, {
      ...classes,
      bodies: classes.bodies.map((f) => (isSum ? f : call("log", f))),
    });
  });
  if (tail instanceof TendstoError) {
    // Terms that fall steeply need no knowledge of the primes.
    const { body, variable: p } = sifted(problem);
    const whole = binder(isSum ? "sum" : "product", body, p, number(first), INFINITY);
    return (
      unless(["unsupported"], () => context.computation(whole)) ??
      fail("unsupported", `cannot follow the term over the primes: ${tail.message}`)
    );
  }
  const way = tail.divergence();
  if (way !== 0) return withoutLimit(context, problem, tail, way);
  context.ledger.record("prime zeta function", tail.isGuess ? "estimated" : "proven");
  return (R) => {
    const cut = tail.cut(R, first);
    const { value, size } = oneByOne(context, problem, R, cut);
    if (isSum) return R.add(value, tail.sum(R, cut, size));
    return isZero(value) ? value : R.mul(value, exp(R.guarded(8), tail.sum(R.guarded(8), cut, 0)));
  };
}

export const solveOverPrimes: Solver = (context, node) => {
  const isSum = node.name === "primesum";
  const bounds = node.args.map((bound, i) =>
    infinitySign(bound) ? bound : call(i ? "floor" : "ceil", bound),
  );
  const [low, last] = indexRange(context, { ...node, args: bounds });
  const first = Math.max(2, Number(low));
  if (first > last) return isSum ? context.K.zero : context.K.one;
  const problem = { body: context.fold(node.body), variable: node.variable, isSum, first };
  if (typeof last === "number") return toInfinity(context, problem);
  return (
    foldExactly(context, sifted(problem), BigInt(first), last, isSum ? "add" : "mul") ??
    ((R) => oneByOne(context, problem, R, Number(last)).value)
  );
};

/** An infinite sum or product whose term depends on k only through prime(k + c), as one over the primes. */
export function asOverPrimes({ name, body, variable: k, args: [first, last] }: Binder): Binder | undefined {
  const isOwn = (node: Tree): boolean => isCall(node) && node.name === "prime" && !isClosed(node);
  const found = infinitySign(last) > 0 && !infinitySign(first) && nodesOf(body).find(isOwn);
  const shift = found ? offsetFrom(found.args[0], k) : undefined;
  if (!found || shift === undefined) return undefined;
  const replaced = (value: Tree): Tree =>
    rewrite(body, (node) => (isOwn(node) && offsetFrom(node.args[0], k) === shift ? value : node));
  if (!isClosed(replaced(number(2)))) return undefined;
  return binder(
    name === "sum" ? "primesum" : "primeproduct",
    replaced(variable(k)),
    k,
    substitute(found, k, first),
    last,
  );
}
