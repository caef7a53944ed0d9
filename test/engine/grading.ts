import { Decimal } from "decimal.js";
import { evaluate } from "../../src/index.js";

const Wide = Decimal.clone({ defaults: true, precision: 1300 });

/**
 * "right": all that was asked. "short": true, but fewer digits. "refused": no claim. "false": a false digit,
 * an error bound that misses, or no value where there is one.
 */
export function gradeAgainst(result, truth: string, truthError = "0") {
  if (result.status === "diverges" || result.status === "undefined") return "false";
  if (result.value === undefined) return "refused";
  const [value, miss] = [new Wide(result.value), new Wide(result.value).minus(truth).abs().minus(truthError)];
  if (miss.gt(result.error)) return "false";
  if (result.status === "zero") return new Wide(truth).abs().lte(truthError) ? "right" : "short";
  if (miss.gt(Wide.pow(10, value.e - result.digits + 1))) return "false";
  return result.status === "partial" ? "short" : "right";
}

/** Grades an expression against a closed form, which is evaluated on balls alone. */
export function grade(expression: string, closedForm: string, options: { digits: number; timeout?: number }) {
  const truth = evaluate(closedForm, { digits: options.digits + 20 });
  if (!["exact", "proven", "zero"].includes(truth.status))
    throw new Error(`${closedForm} is ${truth.status}`);
  const result = evaluate(expression, options);
  return { verdict: gradeAgainst(result, truth.value, truth.error), result };
}
