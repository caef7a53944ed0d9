// Values of decimal.js, big.js and fraction.js. They are known by their members, since the caller may hold
// another copy of the package, or an older version.
import type Big from "big.js";
import type { Decimal } from "decimal.js";
import type Fraction from "fraction.js";
import { badArgument } from "../base/index.js";
import type { Ratio } from "../number/ratio.js";

/** A number, its text, or a `Decimal`, `Big` or `Fraction`, whose own types need not be those of our copies. */
export type Numeric =
  | bigint
  | number
  | string
  | { toExponential(): string }
  | { readonly s: bigint | number; readonly n: bigint | number; readonly d: bigint | number };

/** The `from` of every built-in field also reads the values of those packages. */
export interface ReadsPackages<T> {
  from(value: Numeric): T;
}

export function isDecimal(x: unknown): x is Decimal {
  return typeof (x as Decimal | undefined)?.toSignificantDigits === "function" && "d" in (x as Decimal);
}

export function isBig(x: unknown): x is Big {
  return Array.isArray((x as Big | undefined)?.c) && typeof (x as Big).toExponential === "function";
}

/** The parts of a `Fraction`. Before version 5 they were doubles, and are refused if they may have rounded. */
export function ratioOfFraction(x: unknown): Ratio | undefined {
  const { s, n, d } = (x ?? {}) as Fraction;
  if (typeof n === "bigint") return { num: s * n, den: d };
  return [s, n, d].every(Number.isSafeInteger) ? { num: BigInt(s * n), den: BigInt(d) } : undefined;
}

/** A value of one of the packages as text with all its digits; anything else as it is. */
export function asNumeral(value: Numeric): bigint | number | string {
  if (typeof value !== "object") return value;
  if (isDecimal(value) && !value.isFinite()) badArgument("a number", value.toNumber(), "finite");
  if (isDecimal(value) || isBig(value)) return value.toExponential();
  const parts = ratioOfFraction(value);
  return parts ? `${parts.num}/${parts.den}` : (value as never);
}

/** An operand that is no value of its field, for the fields whose packages also take numbers and text. */
export function asOperand(field: string, value: unknown): bigint | number | string {
  const isPlain = typeof value === "number" || typeof value === "string" || typeof value === "bigint";
  return isPlain ? value : refuseOperand(field, value);
}

export function refuseOperand(field: string, value: unknown): never {
  return badArgument("an operand", value, `an element of ${field}, as its \`from\` makes`);
}
