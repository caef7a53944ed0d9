import type { Constants } from "../../algebra/exact/constants.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { call, INFINITY, minus, number, plus, times } from "../../language/build.js";
import { type Binder, type BinderName, infinitySign, type Tree } from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import { ratio } from "../../number/ratio.js";

/** At these shares of a fixed range, or these steps from the fixed end of another. */
const SHARES = [0, 3, 8, 14, 17].map((n) => ratio(n, 17));
const STEPS = [0, 1, 2, 4, 8];
const OVER_INTEGERS: readonly BinderName[] = [
  "sum",
  "product",
  "primesum",
  "primeproduct",
  "contfrac",
  "borelsum",
];
const OVER_REALS: readonly BinderName[] = ["integral", "pvintegral", "root"];

export const isOverIntegers = ({ name }: Binder): boolean => OVER_INTEGERS.includes(name);

/** The two ends of the range of a binder's variable, or none. */
export function rangeEndsOf(node: Binder): readonly Tree[] {
  if (node.name === "borelsum") return [node.args[0], INFINITY];
  return node.args.length === 2 && (isOverIntegers(node) || OVER_REALS.includes(node.name)) ? node.args : [];
}

/** A few values from all over the range of a binder's variable, if it has a range. */
export function stationsOf(node: Binder): Tree[] {
  const args = rangeEndsOf(node);
  if (args.length === 0) return [];
  const [low, high] = args;
  const isFixed = (bound: Tree): boolean => isClosed(bound) && !infinitySign(bound);
  if (args.every(isFixed)) {
    const inside = SHARES.map((share) => plus(low, times(number(share), minus(high, low))));
    return isOverIntegers(node) ? inside.map((x) => call("floor", x)) : inside;
  }
  const walk = (from: Tree, way: number): Tree[] => STEPS.map((step) => plus(from, number(way * step)));
  if (args.every(infinitySign)) return [-1, 1].flatMap((way) => walk(number(0), way));
  const inwards = infinitySign(high) || -infinitySign(low) || 1;
  return args.flatMap((bound, i) =>
    isFixed(bound) ? walk(bound, i ? -inwards : inwards) : infinitySign(bound) ? [] : [bound],
  );
}

/** A step that keeps off the point of a limit, and values on the way to infinity. */
const [ASIDE, ON_THE_WAY] = [ratio(1, 17), [2, 8]];

/** The same, and for a limit or a derivative a few values near its point. */
export function vantagesOf(node: Binder): Tree[] {
  if (!["limit", "seqlimit", "derivative"].includes(node.name)) return stationsOf(node);
  const [point = INFINITY] = node.args;
  const way = infinitySign(point);
  return way
    ? ON_THE_WAY.map((n) => number(way * n))
    : [plus, minus].map((step) => step(point, number(ASIDE)));
}

/** How extreme the numbers in the body of a closed binder get over its range. */
export function spreadWithin(K: Constants, node: Binder): number {
  const at = (station: Tree): number | undefined =>
    unless([...NO_ENCLOSURE, "invalid"], () => K.spreadOf(K.evaluate(node.body, K.evaluate(station))));
  return Math.max(0, ...stationsOf(node).map((station) => at(station) ?? 0));
}
