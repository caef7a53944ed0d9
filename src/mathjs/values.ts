import { Decimal } from "decimal.js";
import {
  type BigNumber,
  bignumber,
  type Fraction,
  fraction,
  isBigNumber,
  isFraction,
  isMatrix,
  type MathJsInstance,
  type Matrix,
  matrix,
} from "mathjs";
import { badArgument, isList } from "../base/index.js";
import type { Field, OrderedField } from "../field/types.js";
import { writeLiteral } from "../language/text/literal.js";
import { isElement, requireField, requireOrdered } from "../methods/common/requirements.js";
import { absolute } from "../number/integer.js";

/** A real number of mathjs. */
export type MathjsNumber = number | bigint | BigNumber | Fraction;

/** The text of a real number with all its digits, a double as it prints; undefined for anything else. */
export function numberText(value: unknown): string | undefined {
  if (isFraction(value)) return value.toFraction();
  return typeof value === "number" || typeof value === "bigint" || isBigNumber(value)
    ? String(value)
    : undefined;
}

/**
 * A number of mathjs as an element of F, or a matrix or an array as arrays of them. Nothing is lost where F can
 * hold the value: `rational` holds every one, and `decimal` and `fixed` every BigNumber, whatever their precision.
 */
export function fromMathjs<T>(F: Field<T>, value: MathjsNumber): T;
export function fromMathjs<T>(F: Field<T>, value: readonly MathjsNumber[]): T[];
export function fromMathjs<T>(F: Field<T>, value: Matrix | readonly (readonly MathjsNumber[])[]): T[] & T[][];
export function fromMathjs<T>(F: Field<T>, value: unknown): unknown {
  requireField(F);
  const read = (x: unknown): unknown => {
    if (isMatrix(x)) return read(x.toArray());
    if (Array.isArray(x)) return x.map(read);
    // From text, `decimal` would round.
    const isOwn = typeof x === "number" || (isBigNumber(x) && Decimal.isDecimal(F.zero));
    return F.from(
      isOwn
        ? (x as number)
        : (numberText(x) ?? badArgument("a value", x, "a number, a BigNumber, a Fraction or a Matrix")),
    );
  };
  return read(value);
}

/** What makes the values of one instance of mathjs. */
export type MathjsTypes = Pick<MathJsInstance, "bignumber" | "fraction" | "matrix">;

/**
 * An element of F as the number of mathjs that equals it exactly: a double, a Fraction from `rational`, else a
 * BigNumber. A vector or an array of rows gives a Matrix. They belong to `math`, by default the shared instance.
 */
export function toMathjs<T>(
  F: OrderedField<T>,
  value: ArrayLike<T> | readonly ArrayLike<T>[],
  math?: MathjsTypes,
): Matrix;
export function toMathjs<T>(F: OrderedField<T>, value: T, math?: MathjsTypes): MathjsNumber;
export function toMathjs<T>(
  F: OrderedField<T>,
  value: unknown,
  math: MathjsTypes = { bignumber, fraction, matrix },
): unknown {
  requireOrdered(F);
  const write = (x: unknown): unknown => {
    if (isList(x)) return Array.from(x, write);
    if (!isElement(F, x as T)) badArgument("a value", x, `an element of ${F.name}, or an array of them`);
    if (typeof x === "number") return x;
    if (Decimal.isDecimal(x)) return math.bignumber(F.format(x as T));
    const { num, den } = F.toRatio(x as T);
    const decimal = F.digits < Infinity && writeLiteral({ num: absolute(num), den });
    return decimal ? math.bignumber((num < 0n ? "-" : "") + decimal) : math.fraction(num, den);
  };
  return isList(value) ? math.matrix(write(value) as number[]) : write(value);
}
