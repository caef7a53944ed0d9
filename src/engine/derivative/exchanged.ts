import { type Constant, enclose } from "../../algebra/exact/constant.js";
import { catching, fail, NO_ENCLOSURE, tabulate, TendstoError, unless } from "../../base/index.js";
import { binder, call, number, over, variable } from "../../language/build.js";
import { type Binder, infinitySign, type Tree } from "../../language/tree.js";
import { freeVariables, isClosed, substitute } from "../../language/walk.js";
import { errorTerm } from "../../number/real.js";
import type { Computation, Context } from "../core/context.js";
import { isContinuous } from "./continuity.js";
import { formulaFor } from "./written-out.js";

/** The continuity of an integrand is shown within 2^−this of the point, beyond what its numbers call for. */
const NEIGHBOURHOOD_BITS = 48;

/**
 * The Taylor coefficients at `point` of a finite integral between fixed bounds, by differentiating under its
 * sign, if the differentiated integrand is continuous. Without that, or over an infinite range, the exchange can
 * be wrong by a term too small for any cheap check: as for ∫sign(t − x) dt, or ∫x³·e^(−x²t) dt at 0.
 */
export function exchangedSeries(
  context: Context,
  node: Binder,
  point: Constant,
  length: number,
): Computation[] | undefined {
  const { K, ledger } = context;
  if (!node.args.every(isClosed) || node.name !== "integral" || node.args.some(infinitySign))
    return undefined;
  const [outer] = freeVariables(node);
  const differentiated = (at: Tree, order: number): Tree | undefined => {
    const body = formulaFor(context, binder("derivative", node.body, outer, at, number(order)));
    return body && over({ ...node, body }, call("factorial", number(order)));
  };
  const trees = tabulate(length, (j) => differentiated(K.toTree(point), j));
  const highest = differentiated(variable(outer), length - 1);
  if (!highest || !trees.every((tree) => tree !== undefined)) return undefined;

  const distance = NEIGHBOURHOOD_BITS + 2 * K.spread;
  const R = K.coarse.guarded(distance + Math.max(0, K.log2Upper(point)));
  if (!isContinuous(context, highest, R, R.widen(enclose(R, point), errorTerm(-distance)))) return undefined;
  const coefficients = unless([...NO_ENCLOSURE, "diverges"], () =>
    trees.map((tree) => context.computation(tree)),
  );
  if (coefficients) ledger.record("differentiation under the integral", "proven");
  return coefficients;
}

/** Refuses a sum or product with a term that has no derivative at the point, which may be too small for samples to show. */
export function requireSmoothTerms(context: Context, node: Binder, point: Constant, order: number): void {
  if (node.name !== "sum" && node.name !== "product") return;
  const { K } = context;
  const [outer] = freeVariables(node);
  const at = K.toTree(point);
  const body = formulaFor(context, binder("derivative", node.body, outer, at, number(order)));
  if (!body) return;
  const terms = substitute({ ...node, name: "sum", body }, outer, at);
  const fault = catching([...NO_ENCLOSURE, "diverges", "invalid"], () =>
    context.computation(terms)(K.coarse),
  );
  if (fault instanceof TendstoError && ["undefined", "undecided"].includes(fault.code))
    fail(
      "unsupported",
      `the ${node.name} can only be sampled, and a term may have a kink at the point: ${fault.message}`,
    );
}
