import { expandCall } from "../algebra/asymptotic/algebra.js";
import { direction } from "../algebra/asymptotic/compose.js";
import { branchPointAt, ENTIRE } from "../algebra/singularity.js";
import { minus, number } from "../language/build.js";
import { PRINCIPAL } from "../number/complex/principal.js";
import { HALF } from "../number/ratio.js";
import { atReciprocal, byAddition, elementary, enclosedIfExtreme, reciprocalOf } from "./elementary.js";
import { AT_UNITS, withinUnits } from "./inverse-circular.js";
import { type FunctionRow, NEVER_ZERO, WITH_ARGUMENT } from "./record.js";

export const HYPERBOLIC: readonly FunctionRow[] = [
  {
    ...elementary("sinh"),
    definition: "(eˣ − e⁻ˣ)/2",
    formula: (A, x) => A.mul(A.sub(A.call("exp", x), A.call("exp", A.neg(x))), A.number(HALF)),
    singularities: ENTIRE,
    zeros: WITH_ARGUMENT,
    exponentialOrder: 1,
    hasShortSeries: true,
    complex: byAddition("sinh", "cosh"),
  },
  {
    ...elementary("cosh"),
    definition: "(eˣ + e⁻ˣ)/2",
    formula: (A, x) => A.mul(A.add(A.call("exp", x), A.call("exp", A.neg(x))), A.number(HALF)),
    singularities: ENTIRE,
    zeros: NEVER_ZERO,
    exponentialOrder: 1,
    hasShortSeries: true,
    complex: byAddition("cosh", "sinh"),
  },
  {
    ...elementary("tanh"),
    definition: "sinh x/cosh x",
    formula: (A, x) => A.sub(A.int(1), A.div(A.int(2), A.add(A.call("exp", A.add(x, x)), A.int(1)))),
    singularities: ENTIRE,
    exact: enclosedIfExtreme("tanh", 8),
    zeros: WITH_ARGUMENT,
    exponentialOrder: 1,
    complex: { formula: PRINCIPAL.tanh },
  },
  reciprocalOf("cosh", "sech"),
  reciprocalOf("sinh", "csch"),
  reciprocalOf("tanh", "coth"),
  {
    ...elementary("asinh"),
    aliases: "arcsinh arsinh",
    definition: "The inverse of sinh",
    formula: (A, x) => A.call("log", A.add(x, A.call("sqrt", A.add(A.pow(x, A.int(2)), A.int(1))))),
    singularities: ENTIRE,
    // The formula cancels at −∞.
    expansion: (frame, x) =>
      direction(frame, x) < 0 ? frame.neg(expandCall(frame, "asinh", frame.neg(x))) : undefined,
    exact: enclosedIfExtreme("asinh"),
    zeros: WITH_ARGUMENT,
    complex: { formula: PRINCIPAL.asinh },
  },
  {
    ...elementary("acosh"),
    aliases: "arccosh arcosh",
    definition: "The inverse of cosh, from 0 up",
    formula: (A, x) =>
      A.call("log", A.add(x, A.mul(A.call("sqrt", A.sub(x, A.int(1))), A.call("sqrt", A.add(x, A.int(1)))))),
    singularities: (x) => [branchPointAt(minus(x, number(1)))],
    exact: (K, x) => (K.isZero(K.sub(x, K.one)) ? K.zero : K.enclosed("acosh", x)),
    complex: { formula: PRINCIPAL.acosh, realWhere: (x) => [minus(x, number(1))] },
  },
  {
    ...elementary("atanh"),
    aliases: "arctanh artanh",
    definition: "The inverse of tanh",
    formula: (A, x) => A.mul(A.sub(A.call("log1p", x), A.call("log1p", A.neg(x))), A.number(HALF)),
    singularities: AT_UNITS,
    exact: (K, x) => (K.isZero(x) ? K.zero : K.enclosed("atanh", x)),
    zeros: WITH_ARGUMENT,
    hasShortSeries: true,
    complex: { formula: PRINCIPAL.atanh, realWhere: withinUnits },
  },
  atReciprocal("acosh", "asech", "arcsech arsech"),
  atReciprocal("asinh", "acsch", "arccsch arcsch"),
  atReciprocal("atanh", "acoth", "arccoth arcoth"),
];
