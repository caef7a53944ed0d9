import { BITS_PER_DIGIT, fail, tabulate, unless } from "../base/index.js";
import { isComplexProblem } from "../engine/complex/binders.js";
import { indexRange } from "../engine/core/bounds.js";
import type { Context } from "../engine/core/context.js";
import { Sampler } from "../engine/core/sampler.js";
import { createContext } from "../engine/create-context.js";
import { planIntegral } from "../engine/integral/solve.js";
import { openRequest } from "../engine/request.js";
import type { Options } from "../engine/result.js";
import { type BigFloat, bigfloat, bitsFor } from "../field/bigfloat.js";
import { print } from "../language/text/print.js";
import { type Binder, infinitySign, isBinder } from "../language/tree.js";
import { nodesOf } from "../language/walk.js";
import { iteratedAitken } from "../methods/accelerate/aitken.js";
import { wynnEpsilon } from "../methods/accelerate/epsilon.js";
import { levin } from "../methods/accelerate/levin-sequence.js";
import { neville } from "../methods/accelerate/neville-sequence.js";
import { int } from "../number/ratio.js";
import { estimate, exactly } from "../number/real.js";
import type { Chart, Curve, Point } from "./plot/types.js";

const MAX_DIGITS = 120;
const MAX_RIVAL_TERMS = 160;
const INTEGRAND_POINTS = 800;

function isSequence({ name, args }: Binder): boolean {
  const [from, to] = args.map(infinitySign);
  return name === "seqlimit" || ((name === "sum" || name === "product") && from === 0 && to > 0);
}

/** What the engine's own choice costs in samples, its checks included, for each of a few accuracies. */
function chosenCurve({ K }: Context, node: Binder, digits: number): Curve | undefined {
  const runs = tabulate(6, (i) => {
    const wanted = Math.ceil((digits * (i + 1)) / 6);
    const context = createContext(K.coarse.budget, wanted);
    context.computation(node)(K.coarse.withBits(bitsFor(wanted)));
    return { ledger: context.ledger, point: [context.ledger.samples, wanted] as Point };
  });
  const { ledger } = runs[runs.length - 1];
  const label = `${[...ledger.methods].at(-1)} + checks`;
  return ledger.samples > 0 ? { label, points: runs.map((run) => run.point), emphasised: true } : undefined;
}

/** Digits gained against terms used, for the method chosen and for the classical transformations. */
function convergenceChart(context: Context, node: Binder, digits: number): Chart {
  const count = Math.min(MAX_RIVAL_TERMS, Math.ceil(1.4 * digits) + 10);
  const F = bigfloat(digits + 2 * count);
  const R = context.K.coarse.withBits(bitsFor(F.digits));
  const limit = R.ball(context.computation(node)(R.withBits(bitsFor(digits + 5)))).mid;
  const sampler = new Sampler(context, { body: context.fold(node.body), variable: node.variable });
  const first = node.name === "seqlimit" ? 2n : BigInt(indexRange(context, node)[0]);
  let total = node.name === "product" ? F.one : F.zero;
  const values = tabulate(count, (i) => {
    const term = R.ball(sampler.at(R, int(first + BigInt(i)))).mid;
    return (total =
      node.name === "seqlimit" ? term : node.name === "sum" ? F.add(total, term) : F.mul(total, term));
  });
  const size = F.isZero(limit) ? 0 : F.log2Abs(limit);
  const gained = (x: BigFloat | undefined): number =>
    x ? Math.max(0, Math.min(digits, (size - F.log2Abs(F.sub(x, limit))) / BITS_PER_DIGIT)) : NaN;
  /** The last estimate uses all the terms, whatever the lag of the method. */
  const rival = (label: string, estimates: Iterable<BigFloat | undefined>): Curve => {
    const all = [...estimates];
    return { label, points: all.map((x, i) => [count - all.length + i + 1, gained(x)]) };
  };
  const chosen = chosenCurve(context, node, digits);
  const curves = [
    ...(chosen ? [chosen] : []),
    rival("enhanced Neville", neville(F, values)),
    rival("Levin u", levin(F, values)),
    rival("Wynn ε", wynnEpsilon(F, values)),
    rival("iterated Aitken", iteratedAitken(F, values)),
    rival("no acceleration", values),
  ];
  const isSpread = chosen?.points.some(([terms]) => terms > 3 * count);
  const onLogAxis = (curve: Curve): Curve => ({
    ...curve,
    points: curve.points.map(([x, y]) => [Math.log10(x), y]),
  });
  return {
    title: print(node),
    xLabel: isSpread ? "log₁₀ of terms used" : "terms used",
    yLabel: "true digits",
    curves: isSpread ? curves.map(onLogAxis) : curves,
  };
}

/** The integrand, with a marker wherever the range was split. An infinite range is shown up to past the last of those. */
function integrandChart(context: Context, node: Binder): Chart {
  const { K } = context;
  const { points, far } = planIntegral(context, node);
  const markers = [...points, ...far].map((point) => K.estimate(point));
  const finite = [
    ...markers,
    ...node.args.filter((bound) => !infinitySign(bound)).map((bound) => K.estimate(context.constant(bound))),
  ];
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const margin = (way: number): number =>
    node.args.some((bound) => infinitySign(bound) === way) ? Math.max(most - least, 8) : 0;
  const [low, high] = [least - margin(-1), most + margin(1)];
  const sampler = new Sampler(context, { body: context.fold(node.body), variable: node.variable });
  const curve = tabulate(INTEGRAND_POINTS, (i): Point => {
    const x = low + ((high - low) * (i + 0.5)) / INTEGRAND_POINTS;
    const y = Number.isFinite(x)
      ? unless(["undefined", "undecided", "complex"], () => sampler.at(K.coarse, exactly(x)))
      : undefined;
    return [x, y ? estimate(y) : NaN];
  });
  return {
    title: print(node),
    xLabel: node.variable,
    yLabel: "integrand",
    curves: [{ label: print(node.body), points: curve, emphasised: true }],
    markers,
  };
}

/** The chart for the first infinite sum, infinite product, limit of a sequence or integral in the expression. */
export function illustrate(text: string, options: Options = {}): Chart {
  const { context, digits, read, isComplex } = openRequest(options);
  const binders = nodesOf(read(text)).filter(isBinder);
  const node = binders.find((candidate) => candidate.name === "integral" || isSequence(candidate));
  if (!node)
    fail(
      "unsupported",
      "there is nothing to plot: that takes a sum or product to inf, a seqlimit or an integral",
    );
  if (isComplex || isComplexProblem(node)) fail("unsupported", "only a real problem can be plotted");
  return node.name === "integral"
    ? integrandChart(context, node)
    : convergenceChart(context, node, Math.min(digits, MAX_DIGITS));
}
