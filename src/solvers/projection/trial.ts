import { BITS_PER_DIGIT, fail, requireFunction, requireList } from "../../base/index.js";
import { series } from "../../field/series.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { mapUnary } from "../../field/unary.js";
import { isEnclosing } from "../../methods/common/kinds.js";
import { requireElement } from "../../methods/common/requirements.js";
import { integerFactorial, productOf } from "../../number/integer.js";

/**
 * A function of the coordinates, written with the operations of the field G that it is given, and with no
 * branches. To find its derivatives it is run on power series. Elements of the caller's field serve as constants.
 */
export type TrialFunction<T> = (G: Field<T>, ...point: T[]) => T;

export function requireFunctions(name: string, functions: readonly unknown[]): void {
  requireList(name, functions);
  functions.forEach((f, k) => requireFunction(`${name}[${k}]`, f));
}

/** A field, and how an element of the field at the bottom of its nest enters it. */
interface Nest {
  readonly field: Field<unknown>;
  lift(x: unknown): unknown;
  /** The series over it, by their length. */
  readonly children: Nest[];
}

const nests = new WeakMap<object, Nest>();

function nestOf<T>(F: Field<T>): Nest {
  if (!nests.has(F)) nests.set(F, { field: F, lift: (x) => x, children: [] });
  return nests.get(F) as Nest;
}

/** Series whose operations also take bare constants, which plain series would misread without a word. */
function seriesOver(base: Nest, length: number): Nest {
  const S = series(base.field, length) as unknown as ElementaryField<unknown>;
  const lift = (x: unknown): unknown => (Array.isArray(x) ? x : [base.lift(x)]);
  const binary = (name: "add" | "sub" | "mul" | "div" | "pow") => (x: unknown, y: unknown) =>
    S[name](lift(x), lift(y));
  const field = {
    ...S,
    ...{ add: binary("add"), sub: binary("sub"), mul: binary("mul"), div: binary("div") },
    neg: (x: unknown) => S.neg(lift(x)),
    ...("exp" in base.field && {
      ...mapUnary((name) => (x: unknown) => S[name](lift(x))),
      pow: binary("pow"),
    }),
  };
  return { field, lift, children: [] };
}

/** A partial derivative of f, exact up to rounding. With no orders, its value. */
export function partialDerivative<T>(
  F: Field<T>,
  name: string,
  f: TrialFunction<T>,
  point: readonly T[],
  orders: readonly number[],
): T {
  const refuse = (): never =>
    fail(
      "invalid",
      `${name} must be computed in the field that it is given, with no branches, to have a derivative`,
    );
  const plain = f(F, ...point);
  requireElement(F, `the value of ${name}`, plain);
  const raised = orders.flatMap((order, axis) => (order > 0 ? [{ order, axis }] : []));
  if (raised.length === 0) return plain;

  let nest = nestOf(F);
  let x: readonly unknown[] = point;
  for (const { order, axis } of raised) {
    const base = nest;
    x = x.map((value, k) => (k === axis ? [value, base.field.one] : [value]));
    nest = base.children[order + 1] ??= seriesOver(base, order + 1);
  }
  let taylor: unknown;
  try {
    taylor = nest.lift((f as TrialFunction<unknown>)(nest.field, ...x));
  } catch (error) {
    if (error instanceof TypeError) refuse();
    throw error;
  }
  const coefficient = (powers: readonly number[]): T =>
    (powers.reduceRight((inner, power) => (inner as unknown[] | undefined)?.[power], taylor) ?? F.zero) as T;
  // JavaScript's own operators turn a series into NaN or text, and its comparisons take the wrong branch.
  const constant = coefficient(raised.map(() => 0));
  if (typeof constant !== typeof plain) refuse();
  const log2Tolerance = nest.field.log2Abs(taylor) - (F.digits * BITS_PER_DIGIT) / 2;
  if (!isEnclosing(F) && !(F.log2Abs(F.sub(constant, plain)) <= log2Tolerance)) refuse();
  const value = coefficient(raised.map(({ order }) => order));
  requireElement(F, `a derivative of ${name}`, value);
  return F.mul(value, F.from(productOf(orders.map(integerFactorial))));
}
