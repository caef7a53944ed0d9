import { tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { frequencyOf } from "../../algebra/asymptotic/waves.js";
import { type Constant, enclose } from "../../algebra/exact/constant.js";
import { catching, fail, TendstoError, unless } from "../../base/index.js";
import { negate, over, variable } from "../../language/build.js";
import { type Binder, infinitySign } from "../../language/tree.js";
import { hasSampledPart, substitute } from "../../language/walk.js";
import { ratio } from "../../number/ratio.js";
import { log2Upper } from "../../number/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { type Context, hasCallback, type Lambda, type Solver } from "../core/context.js";
import { despiteSingleFaults, diverge } from "../core/divergence.js";
import { Sampler } from "../core/sampler.js";
import { solveBy } from "../core/strategy.js";
import { outrunsReciprocal } from "../tails/far-samples.js";
import { lastTurn } from "../tails/turns.js";
import { integrateSamplesToInfinity } from "./by-samples.js";
import { DivergesAt, type RangeStrategy, subdivide, type Subdivision } from "./finite.js";
import { integrateToInfinity } from "./infinite.js";
import { overManyWaves } from "./many-waves.js";
import { type Part, sumOfParts } from "./part.js";

/** log₂ of where the far part of a merely sampled integrand begins. */
const SAMPLED_ONSET = 3;
/** Past 2^this, the nodes of that part lie too far apart to meet a peak. */
const SAMPLED_TURN = 6;
/** log₂ of a frequency that calls for a change of scale. */
const FAST_WAVE = 4;

const FINITE_RANGE: readonly RangeStrategy[] = [overManyWaves, subdivide];

function sampledFarPart(context: Context, formula: Lambda, start: Constant): Part {
  if (lastTurn(context, formula.body, "reals") > SAMPLED_TURN)
    fail("unsupported", "part of the integrand can only be sampled, and may have a peak or a switch far out");
  return (R, known) => {
    const sampler = new Sampler(context, formula);
    const smooth = integrateSamplesToInfinity(context, sampler, R, enclose(R, start), known);
    context.ledger.trustSamples(formula.body, "beyond");
    if (
      smooth &&
      (!hasCallback(formula.body) || outrunsReciprocal(sampler, R, Math.max(known, log2Upper(smooth))))
    )
      return { value: smooth, size: Math.max(known, log2Upper(smooth)) };
    return fail(
      "unsupported",
      "part of the integrand can only be sampled, and no rule converges on its far part",
    );
  };
}

/** The range from `low` to infinity. `shown` words a divergence. */
function halfLine(
  context: Context,
  formula: Lambda,
  low: Constant,
  shown: string,
  subject: string,
): Subdivision & { start: Constant } {
  const { K } = context;
  const analysis = catching(["unsupported"], () => analyse(context, formula.body, "reals", tailDivergence));
  if (analysis instanceof TendstoError && !hasSampledPart(formula.body)) {
    fail("unsupported", `cannot tell how ${subject} behaves far out: ${analysis.message}`);
  }
  const known = analysis instanceof TendstoError ? undefined : analysis;
  if (known?.conclusion) {
    // Where the integrand is not real, there is nothing to diverge.
    const probe = K.add(low, K.number(ratio(1, 1009)));
    unless(["undefined", "undecided", "unsupported"], () =>
      new Sampler(context, formula).at(K.coarse, K.rough(probe), Infinity),
    );
    diverge(known, known.conclusion, subject, shown);
  }
  const fastest = Math.max(
    ...[...(known?.frame.waves ?? [])].map((wave) => K.log2Upper(frequencyOf(context.S, wave) ?? K.zero)),
  );
  if (fastest > FAST_WAVE) {
    // The far part starts no nearer than 2, which should be few periods out.
    const unit = K.int(integerAbove(fastest - 1));
    const x = over(variable(formula.variable), K.toTree(unit));
    const body = over(substitute(formula.body, formula.variable, x), K.toTree(unit));
    const stretched = { ...formula, body };
    const { parts, points, start } = halfLine(context, stretched, K.mul(low, unit), shown, subject);
    return { parts, points: points.map((point) => K.div(point, unit)), start: K.div(start, unit) };
  }
  const onset = K.int(integerAbove(known ? onsetOf(known) : SAMPLED_ONSET));
  const isPast = known && !known.frame.isRough && K.trySign(K.sub(low, onset)) === 1;
  const start = isPast ? low : K.call("max", onset, K.add(K.call("floor", low), K.int(2)));
  const far = known
    ? integrateToInfinity(context, formula, start, known)
    : sampledFarPart(context, formula, start);
  const near = isPast ? { parts: [], points: [] } : subdivide(context, formula, low, start);
  return { parts: [...near.parts, far], points: near.points, start };
}

export interface Plan extends Subdivision {
  /** The parts run upwards; this is −1 if the bounds do not. */
  readonly sign: number;
  /** Where the parts that reach infinity begin. */
  readonly far: Constant[];
}

export function planIntegral(context: Context, node: Binder): Plan {
  const { K } = context;
  const name = node.variable;
  const ways = node.args.map(infinitySign);
  const [a, b] = node.args.map((bound, i) => (ways[i] ? K.zero : context.constant(bound)));
  const sign = Math.sign(ways[1] - ways[0]) || K.sign(K.sub(b, a));
  if (sign === 0) return { parts: [], points: [], far: [], sign };
  const [low, high] = sign > 0 ? [a, b] : [b, a];
  const formula = { body: context.fold(node.body), variable: name };
  if (!ways[0] && !ways[1]) return { ...solveBy(FINITE_RANGE, context, formula, low, high), far: [], sign };
  const mirrored = { body: substitute(formula.body, name, negate(variable(name))), variable: name };
  const up = ways.includes(1) ? halfLine(context, formula, low, name, "the integrand") : undefined;
  const down = ways.includes(-1)
    ? halfLine(context, mirrored, K.neg(high), "t", `at ${name} = -t the integrand`)
    : undefined;
  return {
    parts: [...(up?.parts ?? []), ...(down?.parts ?? [])],
    points: [...(up?.points ?? []), ...(down?.points ?? []).map((point) => K.neg(point))],
    far: [...(up ? [up.start] : []), ...(down ? [K.neg(down.start)] : [])],
    sign,
  };
}

/** Mentions the principal value where a simple pole lies inside the range. A mirrored range has its points negated. */
function withHint(context: Context, { args }: Binder, fault: TendstoError): TendstoError {
  const { K } = context;
  if (!(fault instanceof DivergesAt) || !fault.isSimple) return fault;
  const ways = args.map(infinitySign);
  const point = ways.includes(-1) ? K.neg(fault.point) : fault.point;
  const isEnd = args.some((bound, i) => !ways[i] && !K.trySign(K.sub(context.constant(bound), point)));
  return isEnd
    ? fault
    : new TendstoError(
        "diverges",
        `${fault.message}; at a simple pole, pvintegral gives the principal value`,
      );
}

export const solveIntegral: Solver = (context, node) => {
  const body = unless(["undefined", "diverges", "complex"], () => context.fold(node.body)) ?? node.body;
  const plan = catching(["diverges"], () => despiteSingleFaults(body, () => planIntegral(context, node)));
  if (plan instanceof TendstoError) throw withHint(context, node, plan);
  const { parts, sign } = plan;
  if (sign === 0) return context.K.zero;
  return (R) => {
    const { value } = despiteSingleFaults(body, () => sumOfParts(parts)(R.guarded(8), -Infinity));
    return sign > 0 ? value : R.neg(value);
  };
};
