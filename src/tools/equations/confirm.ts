// Raises the precision until each value has its digits, and writes the record.
import { BITS_PER_DIGIT, catching, TendstoError } from "../../base/index.js";
import { figuresOf, sureDigits } from "../../engine/report.js";
import type { Request } from "../../engine/request.js";
import type { Result } from "../../engine/result.js";
import type { BigFloat } from "../../field/bigfloat.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { width } from "../../number/dyadic.js";
import { accuracy, errorTerm, log2Upper, type Real } from "../../number/real.js";
import { formatBound } from "../../number/text.js";

/** One number of an answer. One that cannot be told from 0 has the value "0" and no digits. */
export type Figure = Required<Pick<Result, "value" | "error">> & Pick<Result, "digits">;

/** The record of `solve`, `minimize` and `ode`. `digits` is the least of any value but the zeros. */
export interface EquationsResult extends Result {
  readonly values?: Readonly<Record<string, Figure>>;
}

/** With guard digits, whole powers up to this may as well be products. */
export const PRODUCT_POWERS = 64;

/** Throws once the request's time has run out. */
export function deadlineOf({ context }: Request): () => void {
  return () => context.K.coarse.budget.check();
}

/** What a solver found in binary floats: values, and log₁₀ of the error that it claims for each. */
export interface SolverRun {
  readonly values: readonly BigFloat[];
  readonly log10Errors: readonly number[];
}

/** Balls around the finer run that reach to the coarser one, and by its own error beyond. */
export function agreement(coarse: SolverRun, fine: SolverRun): Real[] {
  return fine.values.map((value, i) => {
    const R = new Arithmetic(width(value) + 64);
    const distance = log2Upper(R.sub(around(value), around(coarse.values[i])));
    const radius = Math.max(distance, fine.log10Errors[i] * BITS_PER_DIGIT) + 1;
    return radius === -Infinity ? around(value) : R.add(around(value), errorTerm(Math.ceil(radius)));
  });
}

const MAX_ROUNDS = 4;

const mayBeZero = (x: Real): boolean => accuracy(x) < 1 || log2Upper(x) === -Infinity;

/**
 * Balls with the digits asked for, or else the best that there was time for. `attempt` aims at so many digits, and
 * throws if it has nothing. A value that may be 0 is tried once more, with `zeroDigits` on top.
 */
export function toDigits(request: Request, attempt: (digits: number) => Real[], zeroDigits = 30): Real[] {
  let [digits, hasTriedZero] = [request.digits + 3, false];
  let balls = attempt(digits);
  for (let round = 1; round < MAX_ROUNDS; round++) {
    const least = leastDigits(request, balls);
    request.onDigits(least);
    const isZeroOpen = !hasTriedZero && balls.some((x) => mayBeZero(x) && log2Upper(x) > -Infinity);
    if (least === request.digits && !isZeroOpen) break;
    digits += isZeroOpen ? zeroDigits : round * (request.digits - least + 3);
    hasTriedZero ||= isZeroOpen;
    const next = catching(["timeout", "unsupported"], () => attempt(digits));
    if (next instanceof TendstoError) break;
    balls = next;
  }
  return balls;
}

/** A zero counts for the places to which it is known, against the largest value or 1. */
function leastDigits({ digits }: Request, balls: readonly Real[]): number {
  const scale = balls.reduce((most, x) => (mayBeZero(x) ? most : Math.max(most, log2Upper(x))), 0);
  const known = (x: Real): number =>
    mayBeZero(x) ? Math.floor((scale - log2Upper(x)) / BITS_PER_DIGIT) : sureDigits(x);
  return Math.max(
    0,
    balls.reduce((least, x) => Math.min(least, known(x)), digits),
  );
}

export function figureOf({ digits }: Request, x: Real): Figure {
  const R = new Arithmetic(64);
  return mayBeZero(x) || sureDigits(x) === 0
    ? { value: "0", error: formatBound(R, x) }
    : figuresOf(R, x, Math.min(digits, sureDigits(x)));
}

export function namedFigures(
  request: Request,
  names: readonly string[],
  balls: readonly Real[],
): Record<string, Figure> {
  return Object.fromEntries(names.map((name, i) => [name, figureOf(request, balls[i])]));
}

/** The head of the record: `status` if all the balls have their digits. */
export function verdictOn(
  request: Request,
  balls: readonly Real[],
  status: "proven" | "estimated",
  method: string,
): Omit<Result, "seconds"> {
  const digits = leastDigits(request, balls);
  if (digits === request.digits) return { status, digits, method };
  const reason = "the other digits could not be confirmed in the time and precision tried";
  return digits > 0
    ? { status: "partial", digits, method, reason }
    : { status: "unknown", reason: reason.replace("the other", "the") };
}
