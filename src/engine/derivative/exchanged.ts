import { type Constant, enclose } from "../../exact/constant.js";
import { binder, call, number, over, variable } from "../../expression/build.js";
import type { Binder, Tree } from "../../expression/tree.js";
import { freeVariables, infinitySign, isClosed } from "../../expression/walk.js";
import { NO_ENCLOSURE, unless } from "../../field/error.js";
import { tabulate } from "../../field/generic.js";
import { errorTerm, holdsZero, log2Upper, type Real } from "../../field/real/real.js";
import type { Computation, Context } from "../core/context.js";
import { isContinuous } from "./continuity.js";
import { sampledSeries } from "./sampled-series.js";
import { formulaFor } from "./written-out.js";

/** The continuity of an integrand is shown within 2^−this of the point, beyond what its numbers call for. */
const NEIGHBOURHOOD_BITS = 48;
const CHECK_BITS = 32;

/**
 * The Taylor coefficients at `point` of a sum or integral between fixed bounds, by differentiating
 * under its sign. That is proven for a finite integral whose differentiated integrand is continuous.
 * Otherwise it can be wrong, as for ∫x³·e^(−x²t) dt at 0, so differences of the whole must confirm it.
 */
export function exchangedSeries(
  context: Context,
  node: Binder,
  point: Constant,
  length: number,
): Computation[] | undefined {
  const { K, ledger } = context;
  if (!node.args.every(isClosed) || (node.name !== "sum" && node.name !== "integral")) return undefined;
  const [outer] = freeVariables(node);
  const differentiated = (at: Tree, order: number): Tree | undefined => {
    const body = formulaFor(context, binder("derivative", node.body, outer, at, number(order)));
    return body && over({ ...node, body }, call("factorial", number(order)));
  };
  const trees = tabulate(length, (j) => differentiated(K.toTree(point), j));
  const highest = differentiated(variable(outer), length - 1);
  if (!highest || !trees.every((tree) => tree !== undefined)) return undefined;

  const spread = K.spread;
  const R = K.coarse.withBits(CHECK_BITS + 2 * spread);

  return unless([...NO_ENCLOSURE, "diverges"], () => {
    const coefficients = trees.map((tree) => context.computation(tree));
    const ball = (bits: number): Real => enclose(R.guarded(bits), point);
    const wide = R.guarded(NEIGHBOURHOOD_BITS + Math.max(0, log2Upper(ball(0))));
    const nearby = wide.widen(enclose(wide, point), errorTerm(-NEIGHBOURHOOD_BITS - 2 * spread));
    const isFinite = node.name === "integral" && !node.args.some(infinitySign);
    if (isFinite && isContinuous(context, highest, wide, nearby)) {
      ledger.record("differentiation under the integral", "proven");
      return coefficients;
    }
    const sampled = sampledSeries(context, R, node, ball(R.bits), length);
    return sampled.every((c, j) => holdsZero(R.sub(c, coefficients[j](R)))) ? coefficients : undefined;
  });
}
