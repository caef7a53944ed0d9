// FPCore's rounding contexts: the properties :precision and :round.
import { fail } from "../../../base/index.js";
import { binaryFormat, type Format, FORMATS } from "../formats.js";
import type { RoundingContext } from "../program/code.js";
import type { RoundingDirection } from "../rounding.js";
import { type Form, headOf, malformed, printForm } from "./forms.js";

const NAMED_FORMATS = new Map<string, Format>([
  ["binary16", FORMATS.float16],
  ["binary32", FORMATS.float32],
  ["binary64", FORMATS.float64],
  ["binary80", binaryFormat("binary80", 15, 64)],
  ["binary128", binaryFormat("binary128", 15, 113)],
  // The integers that a double holds are the subnormals and first binade of this format.
  ["integer", { name: "integer", precision: 53, finest: 0, coarsest: 0 }],
]);

const NAMED_ROUNDINGS = new Map<string, RoundingDirection>([
  ["nearestEven", "nearest"],
  ["nearestAway", "away"],
  ["toPositive", "up"],
  ["toNegative", "down"],
  ["toZero", "zero"],
]);

const [MOST_EXPONENT_BITS, MOST_BITS] = [19, 256];

function formatNamed(form: Form): Format {
  const known = NAMED_FORMATS.get(form.source);
  if (known) return known;
  if (headOf(form) !== "float")
    fail(
      "unsupported",
      `the precision ${printForm(form)} is not supported: only binary floats and integer are`,
    );
  const [exponentBits, bits] = (form.items ?? [])
    .slice(1)
    .map(({ source }) => (/^\d+$/.test(source) ? Number(source) : NaN));
  if (!(
    exponentBits >= 2 &&
    exponentBits <= MOST_EXPONENT_BITS &&
    bits - exponentBits >= 2 &&
    bits <= MOST_BITS
  ))
    malformed(form, `(float e n) needs e from 2 to ${MOST_EXPONENT_BITS}, and n from e + 2 to ${MOST_BITS}`);
  const format = binaryFormat(printForm(form), exponentBits, bits - exponentBits);
  const isSame = ({ precision, finest }: Format): boolean =>
    precision === format.precision && finest === format.finest;
  return [...NAMED_FORMATS.values()].find(isSame) ?? format;
}

/** A context, as some properties change it. */
export function contextWith(outer: RoundingContext, properties: ReadonlyMap<string, Form>): RoundingContext {
  const [precision, round] = [properties.get(":precision"), properties.get(":round")];
  return {
    format: precision ? formatNamed(precision) : outer.format,
    rounding: round
      ? (NAMED_ROUNDINGS.get(round.source) ?? malformed(round, `there is no rounding ${printForm(round)}`))
      : outer.rounding,
  };
}
