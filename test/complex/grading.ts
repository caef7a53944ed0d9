import { Decimal } from "decimal.js";
import { expect } from "vitest";
import { evaluate } from "../../src/index.js";

export const Wide = Decimal.clone({ defaults: true, precision: 120 });

export const partsOf = (result) => [result.re ?? result.value, result.im ?? "0"];

/** The record has a value, its `error` reaches the truth, and it is within a unit of the larger part's last digit. */
export function expectComplex(result, [re, im], truthError = "0") {
  expect(result.status, result.reason).toMatch(/exact|proven|estimated|zero/);
  const [x, y] = partsOf(result).map((part) => new Wide(part));
  const miss = Wide.hypot(x.minus(re), y.minus(im))
    .minus(truthError)
    .minus(Wide.hypot(re, im).times("1e-43"));
  expect(miss.lte(result.error), `${result.value} against ${re}, ${im}`).toBe(true);
  const place = Wide.max(x.abs(), y.abs()).e - result.digits + 1;
  if (result.status !== "zero") expect(new Wide(result.error).lte(Wide.pow(10, place).times(1.5))).toBe(true);
}

/** A problem against a closed form. */
export function expectEqual(problem, closedForm, digits = 20) {
  const truth = evaluate(closedForm, { digits: digits + 15, complex: true });
  const result = evaluate(problem, { digits, complex: true });
  expectComplex(result, partsOf(truth), truth.error);
  return result;
}
