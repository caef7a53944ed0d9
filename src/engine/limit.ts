import { limitDivergence } from "../algebra/asymptotic/verdict.js";
import type { Constant } from "../algebra/exact/constant.js";
import { catching, fail, TendstoError } from "../base/index.js";
import { asPower } from "../functions/traits.js";
import { minus, negate, number, over, plus, variable } from "../language/build.js";
import { factorsOf } from "../language/shape.js";
import { print } from "../language/text/print.js";
import { infinitySign, isSampled, isVariable, operatorOf, type Tree } from "../language/tree.js";
import { hasSampledPart, isClosed, substitute } from "../language/walk.js";
import { int, ratio } from "../number/ratio.js";
import { log2Upper } from "../number/real.js";
import { analyse, type IndexSet, SeemsUndefined } from "./core/analysis.js";
import {
  type Computation,
  type Context,
  hasCallback,
  type Lambda,
  type Solved,
  type Solver,
} from "./core/context.js";
import { despiteSingleFaults, diverge } from "./core/divergence.js";
import { Sampler } from "./core/sampler.js";
import { solveBy, type Strategy } from "./core/strategy.js";
import { limitOnLadder } from "./tails/extrapolate.js";
import { approaches } from "./tails/far-samples.js";
import type { Rung } from "./tails/ladder.js";
import { sampledSequence } from "./tails/sampled.js";
import { lastTurn, SAMPLED_REACH } from "./tails/turns.js";

/** The limit as the variable grows. `subject` and `shown` word a divergence. */
function limitAtInfinity(
  context: Context,
  body: Tree,
  name: string,
  domain: IndexSet,
  subject: string,
  shown = name,
): Constant {
  const analysis = catching(["unsupported"], () => analyse(context, body, domain, limitDivergence));
  if (analysis instanceof TendstoError) {
    // Samples tell an expression that is nowhere defined from one that is merely beyond the analysis.
    const sampler = new Sampler(context, { body, variable: name });
    const points = [1009, 1_000_003].map((n) => ratio(n, domain === "reals" ? 7 : 1));
    const faults = points.map((x) =>
      catching(["undefined", "undecided", "complex", "unsupported", "diverges"], () =>
        sampler.once(context.K.coarse, x),
      ),
    );
    if (
      analysis instanceof SeemsUndefined &&
      faults.every((fault) => fault instanceof TendstoError && fault.code === "undefined")
    )
      fail("undefined", analysis.message);
    fail("unsupported", `cannot find this limit: ${analysis.message}`);
  }
  if (analysis.conclusion) diverge(analysis, analysis.conclusion, subject, shown);
  context.ledger.record("asymptotic expansion", "proven");
  return analysis.frame.split(analysis.expansion).constant;
}

const SAMPLED_RADIUS = 16;

/** n, 1/n, √n and the like. */
function isPlainPower(tree: Tree): boolean {
  const [, exponent] = asPower(tree);
  const isPower = exponent ? isClosed(exponent) : operatorOf(tree) === "/";
  return isClosed(tree) || isVariable(tree) || (isPower && tree.args.every(isPlainPower));
}

/** The ladders of Riemann sums with a singular end, and of tails of distributions. */
function limitFromSamples(context: Context, formula: Lambda): Computation {
  const { K } = context;
  const sampler = new Sampler(context, formula);
  const rung = (num: number, den: number, logs = 0): Rung => ({ exponent: K.number(ratio(num, den)), logs });
  const ladders = [[rung(-1, 2), rung(-1, 1)], [rung(-1, 1, 1)]];
  return (R) => {
    const isCallback = hasCallback(formula.body);
    const sequence = sampledSequence(sampler);
    const size = log2Upper(sampler.at(K.coarse, int(SAMPLED_RADIUS)));
    for (const ladder of ladders) {
      const found = limitOnLadder(K, R, {
        sequence,
        ladder,
        radius: 2,
        earliest: SAMPLED_RADIUS,
        isRandomAccess: false,
        size,
      });
      if (!found || (isCallback && !approaches(sampler, R, found.limit, size, 0.45))) continue;
      context.ledger.record(found.method, "estimated");
      context.ledger.trustSamples(formula.body, "beyond");
      return found.limit;
    }
    return fail(
      "unsupported",
      "part of the sequence can only be sampled, and the samples fit no convergent model",
    );
  };
}

/** Only a sequence that is sampled as a whole has nothing that its analysis could have warned of. */
function isSampledWhole(context: Context, body: Tree): boolean {
  const isPlain = (part: Tree): boolean => isSampled(part) || isPlainPower(part);
  return (
    hasSampledPart(body) &&
    factorsOf(body).every(isPlain) &&
    lastTurn(context, body, "integers") <= SAMPLED_REACH
  );
}

const SEQUENCE_STRATEGIES: readonly Strategy<[Context, Lambda], Solved>[] = [
  function byExpansion(context, { body, variable: name }) {
    const limit = catching(["unsupported"], () =>
      limitAtInfinity(context, body, name, "integers", "the sequence"),
    );
    if (!(limit instanceof TendstoError)) return limit;
    if (!isSampledWhole(context, body)) throw limit;
    return undefined;
  },
  function bySamples(context, f) {
    const limit = limitFromSamples(context, f);
    return (R) => despiteSingleFaults(f.body, () => limit(R));
  },
];

export const solveSequenceLimit: Solver = (context, node) =>
  solveBy(SEQUENCE_STRATEGIES, context, { body: context.fold(node.body), variable: node.variable });

export const solveLimit: Solver = (context, { body, variable: name, args: [point, sideArgument] }) => {
  const { K } = context;
  const f = context.fold(body);
  const x = variable(name);
  const side = sideArgument ? Number(K.integerOf(context.constant(sideArgument)) ?? NaN) : undefined;
  if (side !== undefined && Math.abs(side) !== 1)
    fail("invalid", "the side of a limit must be 1 (from above) or -1 (from below)");
  const way = infinitySign(point);
  if (way > 0) return limitAtInfinity(context, f, name, "reals", "the function");
  if (way < 0) {
    const mirrored = substitute(f, name, negate(x));
    return limitAtInfinity(context, mirrored, name, "reals", `at ${name} = -t the function`, "t");
  }

  function from(sign: number): Constant {
    const near = (t: Tree): Tree => (sign > 0 ? plus : minus)(point, over(number(1), t));
    const subject = `at ${name} = ${print(near(variable("t")))}, as t grows, the function`;
    const value = catching(["complex"], () =>
      limitAtInfinity(context, substitute(f, name, near(x)), name, "reals", subject, "t"),
    );
    if (!(value instanceof TendstoError)) return value;
    const hint =
      side === undefined ? `; a fourth argument ${-sign} takes the limit from the other side alone` : "";
    return fail("complex", `just ${sign > 0 ? "above" : "below"} ${print(point)}, ${value.message}${hint}`);
  }

  if (side !== undefined) return from(side);
  const [above, below] = [from(1), from(-1)];
  if (K.assumedSign(K.sub(above, below)) === 0) return above;
  const reason = `the limit is ${K.describe(above)} from above but ${K.describe(below)} from below`;
  return fail(K.assumptions > 0 ? "unsupported" : "diverges", reason);
};
