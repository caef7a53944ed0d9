import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { Frame } from "../../algebra/asymptotic/frame.js";
import { frequencyOf } from "../../algebra/asymptotic/waves.js";
import { type Constant, enclose, ratioOf } from "../../algebra/exact/constant.js";
import { unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { traitsOf } from "../../functions/traits.js";
import { binder, call, number, over, power, times, variable } from "../../language/build.js";
import type { Tree } from "../../language/tree.js";
import { nodesOf, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { gcd, lcm } from "../../number/integer.js";
import { ratio } from "../../number/ratio.js";
import { log2Upper, type Real } from "../../number/real.js";
import { calmOf } from "../core/analysis.js";
import type { Lambda } from "../core/context.js";
import { firstOf } from "../core/strategy.js";
import { sumAlternating } from "../sum/alternating.js";
import { runningSums, type Summed, type Terms } from "../sum/tail.js";
import { sumWindowed } from "../sum/windowed.js";
import { limitOnLadder, type Sequence } from "../tails/extrapolate.js";
import { ladderOverPeriods } from "../tails/ladder.js";
import type { Far } from "./part.js";
import { Survey } from "./survey.js";

const MAX_CELLS = 100_000;
const MAX_COMMON_PERIOD = 64n;

/** The same integral in a variable in which the fastest phase, x^p or e^(cx), is linear. Undefined if it is already. */
export function straightened({
  context,
  analysis,
  body,
  variable: name,
  start,
}: Far): (Lambda & { start: Constant }) | undefined {
  const { K, S } = context;
  const [fastest] = [...analysis.frame.waves]
    .map((wave) => wave.phase[0].scale)
    .sort((a, b) => S.compare(b, a));
  const t = variable(name);
  const changed = (x: Tree, slope: Tree, from: Constant): Lambda & { start: Constant } => ({
    body: context.fold(times(substitute(body, name, x), slope)),
    variable: name,
    start: from,
  });
  if (fastest === S.levels[0]) return undefined;
  if (S.isPower(fastest)) {
    const root = K.div(K.one, fastest.powers[0]);
    const slope = times(K.toTree(root), power(t, K.toTree(K.sub(root, K.one))));
    return changed(power(t, K.toTree(root)), slope, K.pow(start, fastest.powers[0]));
  }
  const [rate] = fastest.growth;
  if (fastest.growth.length !== 1 || rate.scale !== S.levels[0] || !fastest.powers.every((p) => K.isZero(p)))
    return undefined;
  const c = K.toTree(rate.coefficient);
  const newStart = K.call("exp", K.mul(rate.coefficient, start));
  return changed(over(call("log", t), c), over(number(1), times(c, t)), newStart);
}

/** The periods of the waves and of the steps of floor and ceil, or undefined if one of them drifts. */
function periodsOf({ context, analysis, body }: Far): Constant[] | undefined {
  const { K, S } = context;
  const twoPi = K.mul(K.int(2), K.pi);
  const frequencies = [...analysis.frame.waves].map((wave) => frequencyOf(S, wave));
  for (const node of analysis.frame.isRough ? nodesOf(body) : []) {
    if (!traitsOf(node).rounds) continue;
    const frame = new Frame(FUNCTIONS, S, 4, false, true);
    const slope = unless(["unsupported"], () => expandTree(frame, node.args[0]))?.terms.at(0);
    if (slope && S.trend(slope.scale) <= 0) continue;
    frequencies.push(
      slope?.scale === S.levels[0] ? K.mul(twoPi, K.call("abs", slope.coefficient)) : undefined,
    );
  }
  const known = frequencies
    .filter((frequency) => frequency !== undefined)
    .filter((frequency) => !K.isZero(frequency));
  return known.length > 0 && known.length === frequencies.length
    ? known.map((frequency) => K.div(twoPi, frequency))
    : undefined;
}

/** The least common multiple of the periods, if they are small multiples of each other. */
function commonPeriod({ context: { K } }: Far, periods: readonly Constant[]): Constant | undefined {
  let [num, den] = [1n, 1n];
  for (const period of periods) {
    const multiple = ratioOf(K.div(period, periods[0]));
    if (!multiple) return undefined;
    [num, den] = [lcm(num, multiple.num), gcd(den, multiple.den)];
  }
  return num <= MAX_COMMON_PERIOD ? K.mul(periods[0], K.number(ratio(num, den))) : undefined;
}

/** The integral as the series of its cells [n·step, (n + 1)·step], which `sum` then accelerates. */
function overCells(
  far: Far,
  R: Arithmetic,
  step: Constant,
  sum: (cells: Terms) => Summed | undefined,
): Real | undefined {
  const { context, start, size, analysis } = far;
  const { K } = context;
  const first = Math.ceil(K.estimate(K.div(start, step)) + 1e-6);
  if (first > MAX_CELLS) return undefined;
  const survey = new Survey(context, far);
  const edge = (n: bigint): Constant => K.mul(step, K.int(n));
  const between = (S: Arithmetic, low: Constant, high: Constant, known: number): Real =>
    analysis.frame.isRough
      ? context.computation(binder("integral", far.body, far.variable, K.toTree(low), K.toTree(high)))(S)
      : survey.integrate(S, (T) => [enclose(T, low), enclose(T, high)], known).value;
  const at: Terms["at"] = (S, n, log2Tolerance) =>
    between(S, edge(n), edge(n + 1n), log2Tolerance + S.bits + 12);
  const summed = sum({ at, start: BigInt(first), size, isRandomAccess: false });
  if (!summed) return undefined;
  context.ledger.record(`integration between zeros, then ${summed.method}`, "estimated");
  return R.add(between(R, start, edge(BigInt(first)), size), summed.value);
}

/** An oscillating or stepping integrand, from the integrals over half or whole periods. */
export function integrateWaves(far: Far, R: Arithmetic): Real | undefined {
  const { context, analysis } = far;
  const { K, S } = context;
  const { frame, expansion } = analysis;
  const periods = periodsOf(far)?.sort((a, b) => K.estimate(a) - K.estimate(b));
  if (!periods || frame.isDrifting) return undefined;
  const half = K.div(periods[0], K.int(2));
  const isPure = !frame.isRough && expansion.terms.length > 0 && expansion.terms.every((term) => term.wave);
  const isOddMultiple = (period: Constant): boolean =>
    (K.integerOf(K.div(periods[periods.length - 1], period)) ?? 0n) % 2n === 1n;

  const alternating = (): Real | undefined =>
    isPure && periods.every(isOddMultiple)
      ? overCells(far, R, K.div(periods[periods.length - 1], K.int(2)), (cells) => sumAlternating(cells, R))
      : undefined;

  const periodic = (): Real | undefined => {
    const period = commonPeriod(far, periods);
    const ladder = ladderOverPeriods(S, expansion);
    if (!period || !ladder) return undefined;
    return overCells(far, R, period, (cells) => {
      const radius = Number(cells.start);
      const calm = 2 ** (calmOf(frame, 1.7 * R.bits, far.from) - log2Upper(K.rough(period)));
      const earliest = Math.max(radius, calm);
      const sequence = (T: Arithmetic, log2Tolerance: number): Sequence =>
        runningSums(cells, T, log2Tolerance);
      const result = limitOnLadder(K, R, { ...cells, sequence, ladder, radius, earliest });
      return result && { value: result.limit, method: result.method, strength: "estimated" };
    });
  };

  const lowest = Math.PI * K.estimate(K.div(periods[0], periods[periods.length - 1]));
  const windowed = (): Real | undefined =>
    isPure
      ? overCells(far, R, half, (cells) => sumWindowed(K, cells, R, Math.min(0.9 * lowest, 3)))
      : undefined;

  return firstOf([alternating, periodic, windowed]);
}
