import { Decimal } from "decimal.js";

const Wide = Decimal.clone({ defaults: true, precision: 1300 });

/** A peer's bare number has the status "given". */
const FULL = ["exact", "proven", "estimated", "given"];
const NO_VALUE = ["diverges", "undefined"];

function isTrue({ value, error }, reference, claimed) {
  const [given, truth] = [new Wide(value), new Wide(reference)];
  const known = reference.replace(/e.*|\D/gi, "").replace(/^0+/, "").length - 2;
  const miss = given.minus(truth).abs();
  const unit = Wide.pow(
    10,
    Math.max(given.isZero() ? truth.e : given.e, truth.e) - Math.min(claimed, known) + 1,
  );
  return miss.lte(unit) && (error === undefined || miss.lte(Wide.pow(10, truth.e - known + 1).plus(error)));
}

/**
 * "right": all that was asked, or no value where there is none. "short": true, but fewer digits or an unproven
 * closed form. "refused": no claim. "wrong": a false digit, an error bound that misses, or a false verdict.
 */
export function verdictOn(answer, { id, value: reference, expect }, digits) {
  const { status } = answer;
  const hasValue = FULL.includes(status) || (status === "partial" && answer.digits > 0);
  if (status === "zero")
    return reference && new Wide(reference).abs().lte(answer.error) ? "refused" : "wrong";
  if (NO_VALUE.includes(status)) return reference || expect === "unknown" ? "wrong" : "right";
  if (!hasValue) return "refused";
  const claimed = FULL.includes(status) ? Math.max(answer.digits ?? 0, digits) : answer.digits;
  if (!reference || !isTrue(answer, reference, claimed)) return "wrong";
  return claimed < digits || (id.startsWith("closed/") && status === "estimated") ? "short" : "right";
}
