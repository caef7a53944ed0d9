import { badArgument, fail } from "../base/index.js";
import { ball, type BallField } from "../field/ball.js";
import { MAX_DIGITS } from "../field/through-balls.js";
import type { RealField } from "../field/types.js";
import { binder, external, number, variable } from "../language/build.js";
import { infinitySign } from "../language/tree.js";
import { freeVariables } from "../language/walk.js";
import type { Enclosure } from "../number/arithmetic.js";
import type { Ball } from "../number/ball.js";
import type { Lambda } from "./core/context.js";
import { answer } from "./evaluate.js";
import { type Request, respond } from "./request.js";
import type { Options, Result } from "./result.js";

/**
 * A function that the engine runs in the field it needs, so it must compute with F alone. It can only be
 * sampled: its result is never `proven`, and assumes that the behaviour seen in the samples goes on.
 */
export type Callback = <T>(x: T, F: RealField<T>) => T;

/** An expression in one free variable, or a callback. */
export type Term = string | Callback;

/** A number, ±Infinity, or an expression such as "pi/2" or "inf". */
export type Bound = number | bigint | string;

/** Options of `limit`. */
export interface LimitOptions extends Options {
  /** 1 for the limit from above, −1 from below. By default both must agree. */
  readonly side?: 1 | -1;
  /** Whether the variable runs to Infinity over the integers alone, as for a sequence. */
  readonly integers?: boolean;
}

function isBall(value: unknown): value is Ball {
  return typeof value === "object" && value !== null && "mid" in value && "radius" in value;
}

function onBalls(callback: Callback): Enclosure {
  const fields = new Map<number, BallField>();
  return (R, x) => {
    const digits = Math.min(R.digits + 1, MAX_DIGITS);
    let F = fields.get(digits);
    if (!F) fields.set(digits, (F = ball(digits)));
    const value: unknown = callback(R.ball(x), F);
    return isBall(value)
      ? value
      : badArgument("the result of the callback", value, "a value of its field F, such as F.from(1)");
  };
}

function readTerm(request: Request, f: Term): Lambda {
  if (typeof f === "function") {
    request.context.ledger.isEstimated = true;
    return {
      body: external("f", onBalls(f), variable("x")),
      variable: "x",
    };
  }
  if (typeof f !== "string") badArgument("f", f, "an expression or a function");
  const body = request.read(f, "one");
  const [name = "x"] = freeVariables(body);
  return { body, variable: name };
}

function overRange(
  name: "sum" | "product" | "integral",
  f: Term,
  a: Bound,
  b: Bound,
  options: Options,
): Result {
  return respond(options, (request) => {
    const { body, variable: x } = readTerm(request, f);
    return answer(
      request,
      binder(name, body, x, request.readBound("the lower bound", a), request.readBound("the upper bound", b)),
    );
  });
}

/** Σ f over the integers from a to b. */
export function sum(f: Term, a: Bound, b: Bound, options: Options = {}): Result {
  return overRange("sum", f, a, b, options);
}

/** Π f over the integers from a to b. */
export function product(f: Term, a: Bound, b: Bound, options: Options = {}): Result {
  return overRange("product", f, a, b, options);
}

/** ∫ f from a to b, improper if need be. */
export function integral(f: Term, a: Bound, b: Bound, options: Options = {}): Result {
  return overRange("integral", f, a, b, options);
}

/** The limit of f at a. */
export function limit(f: Term, a: Bound, options: LimitOptions = {}): Result {
  return respond(options, (request) => {
    const { side, integers = false } = options;
    if (side !== undefined && side !== 1 && side !== -1) badArgument("side", side, "1 or -1");
    const { body, variable: x } = readTerm(request, f);
    const point = request.readBound("the limit point", a);
    if (!integers) return answer(request, binder("limit", body, x, point, ...(side ? [number(side)] : [])));
    if (infinitySign(point) !== 1) fail("invalid", "a limit over the integers must be taken at Infinity");
    return answer(request, binder("seqlimit", body, x));
  });
}
