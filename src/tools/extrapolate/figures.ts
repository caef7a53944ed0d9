import { BITS_PER_DIGIT, fail } from "../../base/index.js";
import { type Figures, figuresOf, sureDigits } from "../../engine/report.js";
import type { BigFloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { errorTerm } from "../../number/real.js";
import type { Approximate } from "./types.js";

/** `value` goes on for this many digits past its error. */
const SPARE_DIGITS = 4;

/** An approximation as text. `digits` counts the trusted ones. */
export function withSpareDigits(F: RealField<BigFloat>, { value, log2Error }: Approximate): Figures {
  if (!Number.isFinite(log2Error)) fail("unsupported", "the error of the estimate could not be bounded");
  const printer = new Arithmetic(F.digits * BITS_PER_DIGIT + 64);
  const enclosure = printer.widen(around(value), errorTerm(log2Error));
  const shown = Math.ceil((F.log2Abs(value) - log2Error) / BITS_PER_DIGIT) + SPARE_DIGITS;
  return { ...figuresOf(printer, enclosure, Math.max(2, shown)), digits: sureDigits(enclosure) };
}
