// What the records of the elementary functions share.
import type { ComplexReadings } from "../algebra/complex/readings.js";
import type { RunRecurrence } from "../algebra/stepping.js";
import type { UnaryName } from "../field/types.js";
import { UNARY } from "../field/unary.js";
import { call, number, over } from "../language/build.js";
import { PRIMITIVES } from "../number/complex/principal.js";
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

/**
 * For an f with f(x + iy) = f(x)·g(y) ± i·partner(x)·h(y), where g and h are the even and the odd function of the
 * other family.
 */
export function byAddition(
  name: "sin" | "cos" | "sinh" | "cosh",
  partner: string,
  sign: 1 | -1 = 1,
): ComplexReadings {
  const [even, odd] = name.endsWith("h") ? ["cos", "sin"] : ["cosh", "sinh"];
  return {
    enclose: PRIMITIVES[name],
    split(P, z) {
      const { T } = P;
      const [x, y] = P.parts(z);
      return P.of(
        T.mul(T.call(name, x), T.call(even, y)),
        T.mul(T.int(sign), T.mul(T.call(partner, x), T.call(odd, y))),
      );
    },
    has: "no singularity",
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
