import { expandExp, expandLog } from "../algebra/asymptotic/elementary.js";
import { chained, diameter, type Disc, disc, nearCentre, tilted } from "../algebra/disc.js";
import { type Discs, notAnalytic } from "../algebra/discs.js";
import { exponential, logarithm } from "../algebra/exact/powers.js";
import { roughByEnds, roughExp } from "../algebra/rough-discs.js";
import type { InOthers } from "../algebra/scalars.js";
import { branchPointAt, ENTIRE, poleAt } from "../algebra/singularity.js";
import { byEqualSteps, bySmallGap, type StepRule, strideOf } from "../algebra/stepping.js";
import { call, minus, number, plus } from "../language/build.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { atMost } from "../number/bound.js";
import { exponentials, logarithms } from "../number/bulk/elementary.js";
import { complexExp, complexLog } from "../number/complex/elementary.js";
import { PRINCIPAL } from "../number/complex/principal.js";
import { exp, log, log1p } from "../number/exponential.js";
import { int, ONE } from "../number/ratio.js";
import { estimate } from "../number/real.js";
import { logarithmsOfIntegers, MAX_FACTORISED } from "../special/products.js";
import { elementary, elementaryRecurrence } from "./elementary.js";
import {
  COSTS,
  type FunctionRecord,
  type FunctionRow,
  NEVER_ZERO,
  PRIME_TABLE_COST,
  WITH_ARGUMENT,
} from "./record.js";

function expOnDisc({ R }: Discs, x: Disc): Disc {
  const top = atMost(Math.max(estimate(R.high(diameter(R, x))) * Math.LOG2E, -1e300));
  const power = disc(exp(R, x.centre), x.spread + top, x.spread, top);
  const bent = chained(R, power, x, () => power.centre, top - 1);
  return tilted(R, bent, x, ONE, -Infinity);
}

function logOnDisc({ R }: Discs, x: Disc): Disc {
  if (x.logSpread === Infinity) notAnalytic();
  return chained(R, disc(log(R, x.centre), x.logSpread), x, () => R.inverse(x.centre), nearCentre(x, -2) - 1);
}

function logarithmRule(R: Arithmetic): StepRule {
  const ofInteger = logarithmsOfIntegers(R);
  const byGap = bySmallGap(R, (x, from) => R.div(R.sub(x, from), from), log1p);
  return (x, base, last, before) => {
    if (base) return undefined;
    const isInRun = x.den === 1n && x.num > 0n && x.num < MAX_FACTORISED && strideOf(R, x, last.x);
    return isInRun ? ofInteger(Number(x.num)) : byGap(x, base, last, before);
  };
}

/** A reading of the natural logarithm alone. With a base, the formula serves. */
function natural<Context, T>(
  read: (context: Context, x: T) => T,
): (context: Context, x: T, base?: T) => T | undefined {
  return (context, x, base) => (base ? undefined : read(context, x));
}

const toAnyBase: InOthers = (A, x, base) =>
  base === undefined ? undefined : A.div(A.call("log", x), A.call("log", base));

function toBase(base: 2 | 10, inDoubles: (x: number) => number): FunctionRecord {
  return {
    name: `log${base}`,
    parameters: "x",
    namesake: `log(${base})`,
    definition: `The logarithm to the base ${base}`,
    enclose: (R, x) => R.div(log(R, x), log(R, int(base))),
    formula: (A, x) => A.call("log", x, A.int(base)),
    singularities: (x) => [branchPointAt(x)],
    exponentialOrder: 0,
    complex: { formula: (A, x) => A.call("log", x, A.int(base)), realWhere: (x) => [x] },
    logBase: () => number(base),
    cost: COSTS.elementary,
    inDoubles,
  };
}

export const EXPONENTIALS: readonly FunctionRow[] = [
  {
    ...elementary("exp"),
    definition: "eˣ",
    singularities: ENTIRE,
    expansion: expandExp,
    exact: exponential,
    zeros: NEVER_ZERO,
    disc: expOnDisc,
    exponentialOrder: 1,
    isExponential: true,
    roughDisc: (_, x) => roughExp(x),
    bulk: (R, x) => exponentials(x, R.bits),
    recurrence: elementaryRecurrence((R) => byEqualSteps(R, (step) => exp(R, step))),
    hasShortSeries: true,
    complex: {
      enclose: complexExp,
      split(P, z) {
        const [x, y] = P.parts(z);
        return P.of(P.T.call("exp", x), number(0), y);
      },
      has: "no singularity",
    },
  },
  {
    ...elementary("expm1"),
    definition: "eˣ − 1",
    formula: (A, x) => A.sub(A.call("exp", x), A.int(1)),
    singularities: ENTIRE,
    zeros: WITH_ARGUMENT,
    exponentialOrder: 1,
    hasShortSeries: true,
    complex: { formula: PRINCIPAL.expm1 },
  },
  {
    ...elementary("log"),
    parameters: "x[, base]",
    hasRivalOrder: true,
    definition: "The logarithm, by default the natural one",
    enclose: (R, x, base) => (base ? R.div(log(R, x), log(R, base)) : log(R, x)),
    formula: toAnyBase,
    singularities: (x, base) => [
      branchPointAt(x),
      ...(base ? [branchPointAt(base), poleAt(minus(base, number(1)))] : []),
    ],
    expansion: natural(expandLog),
    exact: natural(logarithm),
    disc: natural(logOnDisc),
    logBase: (_, base = call("e")) => base,
    roughDisc: natural((_, x) => roughByEnds(Math.log, x)),
    bulk: natural((R, x) => logarithms(x, R.bits)),
    recurrence: { rule: logarithmRule, restart: () => PRIME_TABLE_COST },
    hasShortSeries: true,
    inDoubles: (x, base) => (base === undefined ? Math.log(x) : Math.log(x) / Math.log(base)),
    complex: {
      formula: toAnyBase,
      enclose: complexLog,
      split: natural((P, z) => P.of(P.logModulus(z), P.angle(z, true))),
      realWhere: (...args) => args,
    },
  },
  { name: "ln", parameters: "x", readAs: (x) => call("log", x) },
  {
    ...elementary("log1p"),
    definition: "log(1 + x)",
    formula: (A, x) => A.call("log", A.add(x, A.int(1))),
    singularities: (x) => [branchPointAt(plus(x, number(1)))],
    zeros: WITH_ARGUMENT,
    hasShortSeries: true,
    complex: { formula: PRINCIPAL.log1p, realWhere: (x) => [plus(x, number(1))] },
  },
  toBase(10, Math.log10),
  toBase(2, Math.log2),
];
