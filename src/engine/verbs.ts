import { badArgument, fail } from "../base/index.js";
import { binder, number } from "../language/build.js";
import { infinitySign, type Tree } from "../language/tree.js";
import { freeVariables } from "../language/walk.js";
import { answerCallback } from "./callback/answer.js";
import type { Callback } from "./callback/sampled.js";
import type { Lambda } from "./core/context.js";
import { answer } from "./evaluate.js";
import { type Request, respond } from "./request.js";
import type { Options, Result } from "./result.js";

export type { Callback } from "./callback/sampled.js";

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

/** Answers the problem that `pose` makes of a term. */
function withTerm(f: Term, options: Options, pose: (request: Request, term: Lambda) => Tree): Result {
  return respond(options, (request) => {
    if (typeof f === "function")
      return answerCallback(request, f, (body) => pose(request, { body, variable: "x" }));
    if (typeof f !== "string") badArgument("f", f, "an expression or a function");
    const body = request.read(f, "one");
    return answer(request, pose(request, { body, variable: freeVariables(body)[0] ?? "x" }));
  });
}

function overRange(
  name: "sum" | "product" | "integral",
  f: Term,
  a: Bound,
  b: Bound,
  options: Options,
): Result {
  return withTerm(f, options, (request, { body, variable: x }) =>
    binder(name, body, x, request.readBound("the lower bound", a), request.readBound("the upper bound", b)),
  );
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
  return withTerm(f, options, (request, { body, variable: x }) => {
    const { side, integers = false } = options;
    if (side !== undefined && side !== 1 && side !== -1) badArgument("side", side, "1 or -1");
    const point = request.readBound("the limit point", a);
    if (!integers) return binder("limit", body, x, point, ...(side ? [number(side)] : []));
    if (infinitySign(point) !== 1) fail("invalid", "a limit over the integers must be taken at Infinity");
    return binder("seqlimit", body, x);
  });
}
