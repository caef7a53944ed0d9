// The accuracy that a bound assumes of each operation.
import { isCall, isExternal, operatorOf } from "../../../language/tree.js";
import { CAST } from "../program/builder.js";
import type { Operation } from "../program/code.js";
import { nativeOf } from "../program/natives.js";

const named = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** These move no number further than its arguments moved. */
export const CONTRACTIONS = /* @__PURE__ */ named("negate cast abs min max");
/** IEEE 754 has these give a number of the format of their operands, with no rounding. */
export const EXACT = /* @__PURE__ */ named(
  `negate cast abs min max sign floor ceil trunc round nearbyint copysign fmod remainder last`,
);
/** And these correctly rounded. */
const BASIC = /* @__PURE__ */ named("+ - * / sqrt fma fdim mod frac");

/**
 * The functions of `Math` come from fdlibm, which keeps these within 1 ulp. A property searches for a counterexample
 * to each figure.
 */
const FAITHFUL = /* @__PURE__ */ named("^ exp expm1 log log1p sin cos tan asin acos atan cbrt");
/** It builds the other functions from those. */
const [COMPOSED_ULPS, QUOTIENT_ULPS] = [3, 5];

export function nameOf({ node }: Operation): string {
  return isCall(node) ? node.name : isExternal(node) ? node.label : (operatorOf(node) ?? "");
}

/** Whether the step calls a library, whose accuracy no standard fixes. */
function isLibraryCall(step: Operation): boolean {
  const name = nameOf(step);
  return step.arity > 0 && !step.routine && step.node !== CAST && !EXACT.has(name) && !BASIC.has(name);
}

/** The error in ulps that a step may have. Undefined if it is correctly rounded. */
export function assumedUlps(step: Operation, libraryUlps: number | undefined): number | undefined {
  if (!isLibraryCall(step)) return undefined;
  if (libraryUlps !== undefined) return Math.max(libraryUlps, step.rounding === "nearest" ? 0.5 : 1);
  if (!nativeOf(step)) return undefined;
  if (step.arity > 1 && nameOf(step) !== "^") return QUOTIENT_ULPS;
  return FAITHFUL.has(nameOf(step)) ? 1 : COMPOSED_ULPS;
}

/** As sentences. `calls` are the library calls that the proof met. */
export function assumptionsOn(calls: Iterable<Operation>, libraryUlps: number | undefined): string[] {
  const sentences = [...calls].filter(isLibraryCall).map((step) => {
    const [name, ulps] = [nameOf(step) === "^" ? "pow" : nameOf(step), assumedUlps(step, libraryUlps)];
    return ulps === undefined
      ? `${name} is correctly rounded`
      : `${name} is within ${ulps} ulp${ulps === 1 ? "" : "s"}`;
  });
  return [...new Set(sentences)].sort();
}
