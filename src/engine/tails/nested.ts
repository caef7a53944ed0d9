import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { asRest, sizeOf } from "../../algebra/asymptotic/bounds.js";
import { accumulate, derivative } from "../../algebra/asymptotic/calculus.js";
import { direction, eventualSign } from "../../algebra/asymptotic/compose.js";
import { expandExp, isIntegerValued, reciprocal } from "../../algebra/asymptotic/elementary.js";
import { Frame, NeedsMoreTerms, ZERO_EXPANSION } from "../../algebra/asymptotic/frame.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import type { Expansion, Summand } from "../../algebra/asymptotic/types.js";
import type { Constant } from "../../algebra/exact/constant.js";
import { FUNCTIONS } from "../../functions/table.js";
import { slopeOf, traitsOf } from "../../functions/traits.js";
import { binder, call, INFINITY, minus, number, plus, times, variable } from "../../language/build.js";
import { type Binder, infinitySign, isBinder, type Tree } from "../../language/tree.js";
import { isClosed, parametersOf, substitute } from "../../language/walk.js";
import { atMost } from "../../number/bound.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import type { Context } from "../core/context.js";
import { separated } from "../core/fold.js";

/** Keyed by nodes, which belong to one request. */
const constants = new WeakMap<Binder, Constant>();
const separations = new WeakMap<Binder, { outer: Tree; inner: Binder }>();

/**
 * The constant that a sum, product or integral from a fixed lower bound adds to, or for a product multiplies
 * with, its formal antiderivative. `growing` are the terms of the latter that do not die out.
 */
function constantOfIntegration(
  context: Context,
  inner: Frame,
  node: Binder,
  summand: Tree,
  growing: Summand[],
  onset: number,
): Constant {
  const { name, body, variable: k, args } = node;
  if (growing.length === 0) return context.constant(binder(name, body, k, args[0], INFINITY));
  const lowest = BigInt(Math.ceil(context.K.estimate(context.constant(args[0]))));
  const from = integerAbove(Math.max(onset, 2));
  const cut = number(from > lowest ? from : lowest);
  const main = termsToTree(inner.S, growing, k);
  const step = minus(main, substitute(main, k, minus(variable(k), number(1))));
  const remainder =
    name === "integral"
      ? binder(name, minus(summand, termsToTree(inner.S, derivative(inner, growing), k)), k, cut, INFINITY)
      : binder("sum", minus(summand, step), k, plus(cut, number(1)), INFINITY);
  const [head, rest] = [binder(name, body, k, args[0], cut), minus(remainder, substitute(main, k, cut))];
  return context.constant(name === "product" ? times(head, call("exp", rest)) : plus(head, rest));
}

/**
 * The expansion of a sum, product or integral whose bounds grow and whose body does not depend on the
 * outer variable, from the formal antiderivative of its body. Undefined for any other node.
 */
export function nestedExpansion(context: Context, frame: Frame, node: Tree): Expansion | undefined {
  if (!isBinder(node) || !["sum", "product", "integral"].includes(node.name)) return undefined;
  const parts = separations.get(node) ?? separated(node);
  if (parts) {
    separations.set(node, parts);
    const inner = nestedExpansion(context, frame, parts.inner);
    return inner && frame.mul(expandTree(frame, parts.outer, context.fallback), inner);
  }
  if (parametersOf(node).length > 0) return undefined;
  const { S, K } = frame;
  const isDiscrete = node.name !== "integral";
  const [lower, upper] = node.args.map((bound) =>
    isClosed(bound) ? undefined : expandTree(frame, bound, context.fallback),
  );
  const isWhole = (bound: Expansion, tree: Tree): boolean =>
    isIntegerValued(frame, bound) || traitsOf(tree).rounds !== undefined;
  const grows = (bound: Expansion, tree: Tree): boolean =>
    direction(frame, bound) > 0 && (!isDiscrete || isWhole(bound, tree));
  if (lower ? !grows(lower, node.args[0]) : infinitySign(node.args[0])) return undefined;
  if (upper ? !grows(upper, node.args[1]) : infinitySign(node.args[1]) <= 0) return undefined;
  if (
    lower &&
    upper &&
    isDiscrete &&
    eventualSign(frame, frame.add(frame.sub(upper, lower), frame.int(1))) !== 1
  )
    return undefined;

  const summand = node.name === "product" ? call("log", node.body) : node.body;
  const inner = new Frame(FUNCTIONS, S, frame.order + 1, isDiscrete, frame.isLastAttempt);
  const expansion = expandTree(inner, summand, context.fallback);
  const total = accumulate(inner, expansion);
  const onset = onsetOf({ frame: inner, expansion });
  const growing = total.terms.filter((term) => S.trend(term.scale) >= 0);
  if (!upper && growing.length > 0) return undefined;
  if (total.rest && S.trend(total.rest.scale) >= 0) throw new NeedsMoreTerms();
  frame.isRough ||= inner.isRough;
  frame.isSampled ||= inner.isSampled;
  frame.isDrifting ||= inner.isRough;
  frame.harmonicDecay = Math.min(frame.harmonicDecay, inner.harmonicDecay);
  for (const [scale, size] of inner.transients) frame.transients.set(scale, size);

  function totalAt(bound: Expansion): Expansion {
    const at = (terms: readonly Summand[]): Expansion =>
      expandTree(frame, termsToTree(S, terms, "x"), undefined, bound);
    const inverse = asRest(S, reciprocal(frame, bound));
    const reached = (from: number): number => -sizeOf(S, inverse, from);
    frame.conditions.push((from) => reached(from) >= onset);
    const { rest } = total;
    const size = rest && asRest(S, at([{ coefficient: K.one, scale: rest.scale }]));
    const carried = size && {
      scale: size.scale,
      bound: (from: number) => atMost(size.bound(from) + rest.bound(reached(from))),
    };
    return frame.add(at(total.terms), { terms: [], rest: carried });
  }

  const above = upper ? totalAt(upper) : ZERO_EXPANSION;
  const change = lower
    ? frame.sub(above, totalAt(isDiscrete ? frame.sub(lower, frame.int(1)) : lower))
    : above;
  if (lower) return node.name === "product" ? expandExp(frame, change) : change;
  let constant = constants.get(node);
  if (!constant)
    constants.set(node, (constant = constantOfIntegration(context, inner, node, summand, growing, onset)));
  return node.name === "product"
    ? frame.times(expandExp(frame, change), constant)
    : frame.add(change, frame.constant(constant));
}

/** A call at a growing argument, as its value at the onset of its derivative plus the integral from there. */
export function integratedExpansion(context: Context, frame: Frame, node: Tree): Expansion | undefined {
  const x = node.args[node.args.length - 1];
  const way = traitsOf(node).derivative && direction(frame, expandTree(frame, x, context.fallback));
  const slope = way && slopeOf(node, times(number(way), variable("t")));
  if (!way || !slope) return undefined;
  const body = context.fold(times(number(way), slope));
  const from = integerAbove(onsetOf(analyse(context, body, "reals", () => undefined)));
  const change = nestedExpansion(
    context,
    frame,
    binder("integral", body, "t", number(from), times(number(way), x)),
  );
  const start = { ...node, args: node.args.with(-1, number(BigInt(way) * from)) };
  return change && frame.add(frame.constant(context.constant(start)), change);
}
