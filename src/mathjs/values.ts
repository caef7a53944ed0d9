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
  complex as mathjsComplex,
  type Complex as MathjsComplex,
  isComplex,
} from "mathjs";
import { badArgument, fail, isList } from "../base/index.js";
import type { Complex, ComplexField, Field, OrderedField } from "../field/types.js";
import { writeLiteral } from "../language/text/literal.js";
import { isElement, requireField, requireOrdered } from "../methods/common/requirements.js";
import { absolute } from "../number/integer.js";

/** A real number of mathjs. */
export type MathjsNumber = number | bigint | BigNumber | Fraction;

/** The text of a number with all its digits, a double as it prints; undefined for anything else. */
export function numberText(value: unknown): string | undefined {
  if (isComplex(value)) return `(${value.re}) + (${value.im})*i`;
  if (isFraction(value)) return value.toFraction();
  return typeof value === "number" || typeof value === "bigint" || isBigNumber(value)
    ? String(value)
    : undefined;
}

/**
 * A number of mathjs as an element of F, or a matrix or an array as arrays of them. Nothing is lost where F can
 * hold the value: `rational` holds every one, and `decimal` and `fixed` every BigNumber, whatever their precision.
 */
export function fromMathjs<T>(F: Field<T>, value: MathjsNumber | MathjsComplex): T;
export function fromMathjs<T>(F: Field<T>, value: readonly (MathjsNumber | MathjsComplex)[]): T[];
export function fromMathjs<T>(F: Field<T>, value: Matrix | readonly (readonly MathjsNumber[])[]): T[] & T[][];
export function fromMathjs<T>(F: Field<T>, value: unknown): unknown {
  requireField(F);
  const read = (x: unknown): unknown => {
    if (isMatrix(x)) return read(x.toArray());
    if (Array.isArray(x)) return x.map(read);
    if ("parts" in F) {
      const { parts, of } = F as unknown as ComplexField<unknown>;
      const [re, im] = isComplex(x) ? [x.re, x.im] : [x as MathjsNumber, 0];
      return of(fromMathjs(parts, re), fromMathjs(parts, im));
    }
    if (isComplex(x)) fail("invalid", `a Complex needs a complex field, such as complex(${F.name})`);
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
export type MathjsTypes = Pick<MathJsInstance, "bignumber" | "fraction" | "matrix"> &
  Partial<Pick<MathJsInstance, "complex">>;

/**
 * An element of F as the number of mathjs that equals it exactly: a double, a Fraction from `rational`, else a
 * BigNumber. From a complex field it is the nearest Complex, whose parts are doubles. A vector or an array of rows gives a Matrix. They belong to `math`, by default the shared instance.
 */
export function toMathjs<T>(
  F: OrderedField<T>,
  value: ArrayLike<T> | readonly ArrayLike<T>[],
  math?: MathjsTypes,
): Matrix;
export function toMathjs<T>(F: OrderedField<T>, value: T, math?: MathjsTypes): MathjsNumber;
export function toMathjs<T>(F: ComplexField<T>, value: Complex<T>, math?: MathjsTypes): MathjsComplex;
export function toMathjs<T>(
  F: ComplexField<T>,
  value: ArrayLike<Complex<T>> | readonly ArrayLike<Complex<T>>[],
  math?: MathjsTypes,
): Matrix;
export function toMathjs<T>(
  field: OrderedField<T> | ComplexField<T>,
  value: unknown,
  math: MathjsTypes = { bignumber, fraction, matrix },
): unknown {
  const isComplexField = field instanceof Object && "parts" in field;
  const F = (isComplexField ? field.parts : field) as OrderedField<T>;
  requireOrdered(F);
  const write = (x: unknown): unknown => {
    if (isList(x)) return Array.from(x, write);
    if (isComplexField) {
      const parts = [(x as Complex<T>)?.re, (x as Complex<T>)?.im];
      if (!parts.every((part) => isElement(F, part)))
        badArgument("a value", x, `an element of ${field.name}, or an array of them`);
      return (math.complex ?? mathjsComplex)(F.toNumber(parts[0]), F.toNumber(parts[1]));
    }
    if (!isElement(F, x as T)) badArgument("a value", x, `an element of ${F.name}, or an array of them`);
    if (typeof x === "number") return x;
    if (Decimal.isDecimal(x)) return math.bignumber(F.format(x as T));
    const { num, den } = F.toRatio(x as T);
    const decimal = F.digits < Infinity && writeLiteral({ num: absolute(num), den });
    return decimal ? math.bignumber((num < 0n ? "-" : "") + decimal) : math.fraction(num, den);
  };
  return isList(value) ? math.matrix(write(value) as number[]) : write(value);
}
