// Cauchy's principal value: the two sides of each point at which the integral diverges are added before they are integrated.
import type { Constant } from "../../algebra/exact/constant.js";
import { catching, fail, TendstoError } from "../../base/index.js";
import {
  binder,
  INFINITY,
  minus,
  negate,
  number,
  plus,
  sumOfTrees,
  times,
  variable,
} from "../../language/build.js";
import { infinitySign, type Tree } from "../../language/tree.js";
import { substitute } from "../../language/walk.js";
import { ratio } from "../../number/ratio.js";
import { log2Lower } from "../../number/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import type { Context, Lambda, Solver } from "../core/context.js";
import { DivergesAt, subdivide } from "./finite.js";

const MAX_POLES = 200;
/** The stretch that is folded takes this share of the room, which no other pole is likely to end. */
const FOLDED_SHARE = ratio(1009, 2053);

/** The point strictly inside the range at which the integral diverges, if it does. It throws where that is an end. */
function innerPole(context: Context, f: Lambda, low: Constant, high: Constant): Constant | undefined {
  const { K } = context;
  const fault = catching(["diverges"], () => subdivide(context, f, low, high));
  if (!(fault instanceof TendstoError)) return undefined;
  if (!(fault instanceof DivergesAt) || [low, high].some((end) => !K.trySign(K.sub(fault.point, end))))
    throw fault;
  return fault.point;
}

/** Ordinary integrals that add up to the principal value from low to high. */
function ordinaryParts(
  context: Context,
  f: Lambda,
  low: Constant,
  high: Constant,
  poles: { count: number },
): Tree[] {
  const { K } = context;
  const pole = innerPole(context, f, low, high);
  if (!pole) return [binder("integral", f.body, f.variable, K.toTree(low), K.toTree(high))];
  if (++poles.count > MAX_POLES) fail("unsupported", `the integrand has more than ${MAX_POLES} poles`);
  const room = Math.min(...[low, high].map((end) => log2Lower(K.rough(K.sub(pole, end)))));
  const reach = K.mul(K.pow(K.int(2), K.int(Math.floor(room))), K.number(FOLDED_SHARE));
  const sides = [plus, minus].map((step) =>
    substitute(f.body, f.variable, step(K.toTree(pole), variable(f.variable))),
  );
  const folded = catching(["diverges"], () =>
    ordinaryParts(context, { ...f, body: context.fold(sumOfTrees(sides)) }, K.zero, reach, poles),
  );
  if (folded instanceof TendstoError)
    fail(
      "diverges",
      `there is no principal value: the two sides of ${f.variable} = ${K.describe(pole)}, or of a point near it, do not cancel`,
    );
  return [
    ...ordinaryParts(context, f, low, K.sub(pole, reach), poles),
    ...folded,
    ...ordinaryParts(context, f, K.add(pole, reach), high, poles),
  ];
}

export const solvePrincipalValue: Solver = (context, node) => {
  const { K } = context;
  const f = { body: context.fold(node.body), variable: node.variable };
  const ways = node.args.map(infinitySign);
  const [a, b] = node.args.map((bound, i) => (ways[i] ? K.zero : context.constant(bound)));
  const sign = Math.sign(ways[1] - ways[0]) || K.sign(K.sub(b, a));
  if (sign === 0) return K.zero;
  // Past the onsets there is no pole. Two infinite ends are reached together, like the two sides of a pole.
  const tails = ways
    .filter(Boolean)
    .map((way) => (way > 0 ? f.body : substitute(f.body, f.variable, negate(variable(f.variable)))));
  const onsets = tails.map((tail) => onsetOf(analyse(context, tail, "reals", () => undefined)));
  const far = K.int(integerAbove(Math.max(...onsets, K.log2Upper(a), K.log2Upper(b), 0) + 1));
  const [from, to] = [a, b].map((end, i) => (ways[i] ? K.mul(K.int(ways[i]), far) : end));
  const parts = ordinaryParts(context, f, sign > 0 ? from : to, sign > 0 ? to : from, { count: 0 });
  if (tails.length > 0)
    parts.push(binder("integral", sumOfTrees(tails), f.variable, K.toTree(far), INFINITY));
  return context.computation(times(number(sign), sumOfTrees(parts)));
};
