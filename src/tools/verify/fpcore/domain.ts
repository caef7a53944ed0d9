// The box around the inputs that a precondition allows.
import { NO_ENCLOSURE, unless } from "../../../base/index.js";
import type { Request } from "../../../engine/request.js";
import { exactly, type Real } from "../../../number/real.js";
import { isZero } from "../../../number/sign.js";
import { floatAt, type Format, largestFloat, ordinalOf } from "../formats.js";
import { finitePart, isInfinite } from "../program/exact.js";
import { shrunk } from "../program/vast.js";
import { roundedToDouble } from "../rounding.js";
import { type FloatRange, rangeBetween } from "../search/box.js";
import { TrueValues } from "../truth.js";
import { type Form, headOf } from "./forms.js";
import { programOfForm, COMPARISON_NAMES, type CoreSetting } from "./translate.js";

/** The value of an expression that holds no variable. */
export function constantOf(request: Request, form: Form, setting: CoreSetting): Real | undefined {
  return unless([...NO_ENCLOSURE, "invalid"], () => {
    const [{ value }] = new TrueValues(
      request,
      programOfForm(form, "number", { ...setting, variables: [] }),
    ).looks([]);
    return isInfinite(value) ? undefined : shrunk(finitePart(value));
  });
}

interface Limit {
  readonly form: Form;
  /** 1 if the variable is above it, −1 if below. */
  readonly way: number;
  readonly isStrict: boolean;
}

/** What a variable is compared with, in the parts of a test that must all hold. */
function* limitsOn(name: string, test: Form): Generator<Limit> {
  const [head = "", items = []] = [headOf(test), test.items];
  const args = items.slice(1);
  if (head === "and") for (const part of args) yield* limitsOn(name, part);
  else if ((head === "let" || head === "let*") && !args[0].items?.some((clause) => headOf(clause) === name)) {
    for (const limit of limitsOn(name, args[1]))
      yield { ...limit, form: { ...test, items: items.with(2, limit.form) } };
  } else if (COMPARISON_NAMES.includes(head) && head !== "!=") {
    const place = args.findIndex(({ source }) => source === name);
    for (const [i, form] of place < 0 ? [] : args.entries()) {
      const ways = head === "==" ? [1, -1] : [i < place === head.startsWith("<") ? 1 : -1];
      for (const way of i === place ? [] : ways) yield { form, way, isStrict: head.length === 1 };
    }
  }
}

/** The floats that a well-formed precondition may allow a variable; undefined if there are none. */
export function sideUnder(
  request: Request,
  name: string,
  format: Format,
  precondition: Form | undefined,
  setting: CoreSetting,
): FloatRange | undefined {
  const R = request.context.K.coarse.withBits(128);
  let [from, to] = [-largestFloat(format), largestFloat(format)];
  for (const { form, way, isStrict } of precondition ? limitsOn(name, precondition) : []) {
    const limit = constantOf(request, form, setting);
    if (!limit) continue;
    let end = roundedToDouble(format, way > 0 ? R.low(limit) : R.high(limit), way > 0 ? "up" : "down");
    if (isStrict && Number.isFinite(end) && isZero(R.sub(exactly(end), limit)))
      end = floatAt(format, ordinalOf(format, end) + BigInt(way));
    if (way > 0) from = Math.max(from, end);
    else to = Math.min(to, end);
  }
  return from <= to ? rangeBetween(format, from, to) : undefined;
}
