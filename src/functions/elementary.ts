// What the records of the elementary functions share.
import type { RunRecurrence } from "../algebra/stepping.js";
import type { UnaryName } from "../field/types.js";
import { UNARY } from "../field/unary.js";
import { call, number, over } from "../language/build.js";
import { COSTS, type FunctionRecord, type Has, type Shorthand } from "./record.js";

/** The part of a record that follows from being a function of `ElementaryField`. */
export function elementary(name: UnaryName): Omit<Has<"series">, "definition" | "singularities"> {
  const series: FunctionRecord["series"] = ({ P }, x, base) => (base ? undefined : P[name](x));
  const cost = COSTS.elementary;
  return {
    name,
    parameters: "x",
    enclose: UNARY[name],
    series,
    isFieldMethod: true,
    cost,
    exponentialOrder: 0,
  };
}

/** A recurrence that starts from two fresh values. */
export function elementaryRecurrence(rule: RunRecurrence["rule"]): RunRecurrence {
  return { rule, restart: () => 2 * COSTS.elementary };
}

/** The shorthand for 1/f(x). */
export function reciprocalOf(f: string, name: string, aliases?: string): Shorthand {
  return { name, aliases, parameters: "x", readAs: (x) => over(number(1), call(f, x)) };
}

/** The shorthand for f(1/x), which is how DLMF 4.23 and 4.37 define the inverses of the reciprocals. */
export function atReciprocal(f: string, name: string, aliases: string): Shorthand {
  return { name, aliases, parameters: "x", readAs: (x) => call(f, over(number(1), x)) };
}

/** For a function whose formula overflows, cancels or needs a sign, where the function itself does not. */
export function enclosedIfExtreme(name: string, log2Limit = 1000): FunctionRecord["exact"] {
  return (K, x, ...others) =>
    K.log2Upper(x) > log2Limit || K.trySign(x) === undefined ? K.enclosed(name, x, ...others) : undefined;
}
