import { badArgument, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient } from "../common/checked.js";
import { log2Total } from "../common/sizes.js";
import { withHints } from "../iterate/hints.js";
import { type AbscissaOptions, firstAbscissa } from "./difference.js";
import { isZeroTerm } from "./iterated.js";
import { levinStep, wenigerStep } from "./levin.js";
import { finiteValues, ofEntries, type TableauOptions, type Values } from "./tableau.js";

/** Options of `wenigerDelta`, which `levin` shares. */
export interface RemainderOptions extends AbscissaOptions, TableauOptions {}

/** Options of `levin`. */
export interface LevinOptions extends RemainderOptions {
  /**
   * The estimate of the remainder after the term a[n], at the abscissa x. Default "u".
   * - "t": a[n]. For alternating and geometric series only.
   * - "u": x·a[n]. For logarithmic convergence too.
   * - "v": a[n]·a[n+1]/(a[n] − a[n+1]). Like "u", with no need to know x.
   */
  readonly variant?: "t" | "u" | "v";
}

interface Remainder {
  /** 1 if it needs the next term. */
  readonly lookahead: 0 | 1;
  estimate<T>(F: Field<T>, abscissa: number, term: T, next: T): T | undefined;
}

const VARIANTS: Record<NonNullable<LevinOptions["variant"]>, Remainder> = {
  t: { lookahead: 0, estimate: (_F, _abscissa, term) => term },
  u: { lookahead: 0, estimate: (F, abscissa, term) => F.mul(term, F.from(abscissa)) },
  v: {
    lookahead: 1,
    estimate: (F, _abscissa, term, next) => quotient(F, F.mul(term, next), F.sub(term, next)),
  },
};

const NEXT_TERM: Remainder = { lookahead: 1, estimate: (_F, _abscissa, _term, next) => next };

/**
 * Levin's transformations of partial sums, of which the first is itself a term. One estimate for each
 * sum; "v" looks a term ahead, and so gives one fewer.
 *
 * Kernel: k + 1 remainders give exactly S where the remainder is its estimate times a polynomial of
 * degree k − 1 in 1/x. Logarithms in the remainder defeat it.
 *
 * Breakdown: `undefined` at a zero term, after which it starts afresh.
 */
export function levin<T>(F: Field<T>, sums: Values<T>, options: LevinOptions = {}): Generator<T | undefined> {
  const { variant = "u" } = options;
  if (!Object.hasOwn(VARIANTS, variant)) badArgument("variant", variant, '"t", "u" or "v"');
  return byRemainders(F, sums, VARIANTS[variant], levinStep, options);
}

/**
 * Weniger's δ: like `levin`, with the next term for the remainder and a factorial series for the
 * polynomial. It is the method for alternating series that diverge factorially, and does not accelerate
 * logarithmic convergence. N sums give N − 1 estimates.
 *
 * @see E. J. Weniger, Comput. Phys. Rep. 10 (1989), 189–371.
 */
export function wenigerDelta<T>(
  F: Field<T>,
  sums: Values<T>,
  options: RemainderOptions = {},
): Generator<T | undefined> {
  return byRemainders(F, sums, NEXT_TERM, wenigerStep, options);
}

function byRemainders<T>(
  F: Field<T>,
  sums: Values<T>,
  remainder: Remainder,
  step: typeof levinStep,
  options: RemainderOptions,
): Generator<T | undefined> {
  const terms: T[] = [];
  const estimates = fromRemainders(F, sums, remainder, step, options, terms);
  return withHints(estimates, { log2Doubt: () => log2Misfit(F, terms) });
}

/**
 * Terms that neither keep their sign nor alternate do not fit the model. The smallest of them then outweighs the rest,
 * and the estimates settle on its sum. So unless the last two thirds are regular, no more is known than their size.
 */
function log2Misfit<T>(F: Field<T>, terms: readonly T[]): number {
  const late = terms.slice(Math.floor(terms.length / 3));
  const turns = late
    .slice(1)
    .map((term, k) => F.log2Abs(F.add(term, late[k])) < F.log2Abs(F.sub(term, late[k])));
  return turns.every((turn) => turn === turns[0]) ? -Infinity : log2Total(F, late);
}

/** The terms are added to `terms` as they come. */
function* fromRemainders<T>(
  F: Field<T>,
  sums: Values<T>,
  { lookahead, estimate }: Remainder,
  step: typeof levinStep,
  options: RemainderOptions,
  terms: T[],
): Generator<T | undefined> {
  const [start, { depth, check }] = [firstAbscissa(options), options];
  if (depth !== undefined) requireInteger("depth", depth, 0);
  let recent: (T | undefined)[] = [F.zero];
  let run: { sum: T; remainder: T }[] = [];
  let [abscissa, log2Term] = [start - 1, NaN];
  for (const latest of finiteValues(F, sums)) {
    recent = [...recent, latest].slice(-2 - lookahead);
    const [from, to] = recent.slice(-2);
    const isKnown = from !== undefined && to !== undefined;
    const hasZeroTerm = isKnown && isZeroTerm(F, from, to, log2Term);
    if (isKnown && !hasZeroTerm) terms.push(F.sub(to, from));
    log2Term = isKnown ? F.log2Abs(F.sub(to, from)) : NaN;
    if (recent.length < 2 + lookahead) continue;
    abscissa++;
    const sum = recent[1];
    const remainder = ofEntries(F, recent, (before, at, after = at) =>
      estimate(F, abscissa, F.sub(at, before), F.sub(after, at)),
    );
    // A term that is 0 but for rounding would outweigh all later ones.
    const isUsable = sum !== undefined && remainder !== undefined && !F.isZero(remainder) && !hasZeroTerm;
    run = isUsable ? [...run, { sum, remainder }].slice(-1 - (depth ?? Infinity)) : [];
    const [values, remainders] = [run.map((entry) => entry.sum), run.map((entry) => entry.remainder)];
    yield isUsable ? step(F, values, remainders, { first: abscissa + 1 - run.length, check }) : undefined;
  }
}
