// FPCore's numbers, constants and functions, which are those of C.
import { reals } from "../../../algebra/reals.js";
import { fail } from "../../../base/index.js";
import { FUNCTIONS, parse } from "../../../functions/table.js";
import { call, external, number, operation } from "../../../language/build.js";
import { compile } from "../../../language/compile.js";
import type { Tree } from "../../../language/tree.js";
import type { Arithmetic } from "../../../number/arithmetic.js";

import {
  expandNumeral,
  HALF,
  int,
  multiplyRatios,
  ratio,
  type Ratio,
  readNumeral,
} from "../../../number/ratio.js";
import type { Real } from "../../../number/real.js";
import { requireSign } from "../../../number/sign.js";
import { withoutHexadecimals } from "../notation.js";
import { CAST } from "../program/builder.js";
import type { Operation } from "../program/code.js";
import { type Form, headOf, malformed } from "./forms.js";

export type Primitive = Pick<Operation, "node" | "native" | "arity">;

const PARAMETERS = ["x", "y"];

/** A formula of the language, rounded once as a whole. */
function byFormula(
  name: string,
  arity: number,
  text: string,
  native?: Primitive["native"],
): [string, Primitive] {
  const variables = PARAMETERS.slice(0, arity);
  let tree: Tree | undefined;
  const enclose = (R: Arithmetic, ...args: Real[]): Real =>
    compile(reals(FUNCTIONS, R), (tree ??= parse(text, { variables })), { variables })(...args);
  return [name, { node: external(name, enclose), arity, native }];
}

function byEnclosure(
  name: string,
  arity: number,
  enclose: (R: Arithmetic, ...args: Real[]) => Real,
  native?: Primitive["native"],
): [string, Primitive] {
  return [name, { node: external(name, enclose), arity, native }];
}

/** The nearest integer, ties to even. It rises with x. */
function nearestEven(R: Arithmetic, x: Real): Real {
  return R.monotone(x, (end) => {
    const above = R.roundDown(R.add(end, HALF));
    return R.equals(R.sub(above, end), HALF) ? R.scale(R.roundDown(R.scale(above, -1)), 1) : above;
  });
}

const noValue = (): never => fail("undefined", "NAN and INFINITY are no real numbers");
const ignoringNaN =
  (f: (x: number, y: number) => number) =>
  (x: number, y: number): number =>
    Number.isNaN(x) ? y : Number.isNaN(y) ? x : f(x, y);

const SAME_NAME =
  "exp expm1 log log10 log2 log1p sqrt cbrt sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc lgamma ceil floor trunc round exp2";
const CONSTANT_FORMULAS = {
  ...{ E: "e", LOG2E: "1/log(2)", LOG10E: "1/log(10)", LN2: "log(2)", LN10: "log(10)" },
  ...{ PI: "pi", PI_2: "pi/2", PI_4: "pi/4", M_1_PI: "1/pi", M_2_PI: "2/pi", M_2_SQRTPI: "2/sqrt(pi)" },
  ...{ SQRT2: "sqrt(2)", SQRT1_2: "sqrt(1/2)" },
};

export const FPCORE_OPERATIONS: ReadonlyMap<string, Primitive> = new Map<string, Primitive>([
  ...(["+", "-", "*", "/"] as const).map((name) => [name, { node: operation(name), arity: 2 }] as const),
  ...SAME_NAME.split(" ").map((name) => [name, { node: call(name), arity: 1 }] as const),
  ["pow", { node: operation("^"), arity: 2 }],
  ["fabs", { node: call("abs"), arity: 1 }],
  ["tgamma", { node: call("gamma"), arity: 1 }],
  ["atan2", { node: call("atan2"), arity: 2 }],
  ["hypot", { node: call("hypot"), arity: 2 }],
  ["fma", { node: call("fma"), arity: 3 }],
  ["cast", { node: CAST, arity: 1 }],
  ["fmax", { node: call("max"), arity: 2, native: ignoringNaN(Math.max) }],
  ["fmin", { node: call("min"), arity: 2, native: ignoringNaN(Math.min) }],
  byFormula("fdim", 2, "max(x - y, 0)", (x, y) => (x <= y ? 0 : x - y)),
  byFormula("fmod", 2, "x - y*trunc(x/y)", (x, y) => x % y),

  byEnclosure("nearbyint", 1, nearestEven),
  byEnclosure("remainder", 2, (R, x, y) => R.sub(x, R.mul(y, nearestEven(R, R.div(x, y))))),
  byEnclosure(
    "copysign",
    2,
    (R, x, y) =>
      R.mul(
        R.abs(x),
        int(
          requireSign(y, "the second argument of copysign") || fail("undefined", "the number 0 has no sign"),
        ),
      ),
    (x, y) => (y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x)),
  ),
  ...Object.entries(CONSTANT_FORMULAS).map(([name, text]) => byFormula(name, 0, text)),
  byEnclosure("INFINITY", 0, noValue, () => Infinity),
  byEnclosure("NAN", 0, noValue, () => NaN),
]);

const MAX_EXPONENT = 100_000;
const NUMERAL = /^[+-]?(?:\d+\/0*[1-9]\d*|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)$/i;

function ratioOf(form: Form): Ratio | undefined {
  if (headOf(form) === "digits") {
    const parts = (form.items ?? []).slice(1).map(({ source }) => source);
    if (parts.length !== 3 || !parts.every((part) => /^[+-]?\d+$/.test(part)) || Number(parts[2]) < 2)
      malformed(form, "(digits m e b) needs three integers, with b at least 2");
    const [mantissa, exponent, base] = parts.map(BigInt);
    if (Math.abs(Number(exponent)) * Math.log10(Number(base)) > MAX_EXPONENT)
      malformed(form, "the exponent is too large");
    return multiplyRatios(
      int(mantissa),
      exponent < 0n ? ratio(1n, base ** -exponent) : int(base ** exponent),
    );
  }
  const text = withoutHexadecimals(/^[+-]?0x[^p]+$/i.test(form.source) ? `${form.source}p0` : form.source);
  if (!NUMERAL.test(text)) return undefined;
  const numeral = readNumeral(text);
  return Math.abs(numeral.exponent) > MAX_EXPONENT
    ? malformed(form, "the exponent is too large")
    : expandNumeral(numeral);
}

/** The node of a number, if the form is one. */
export function literalOf(form: Form): Tree | undefined {
  const value = form.items && headOf(form) !== "digits" ? undefined : ratioOf(form);
  return value && number(value);
}
