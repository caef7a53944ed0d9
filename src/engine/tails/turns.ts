// How far out a nested binder may still change its behaviour, which samples of it alone cannot tell.
import { firstPoint, supremum } from "../../algebra/asymptotic/bounds.js";
import { type ErrorCode, NO_ENCLOSURE, unless } from "../../base/index.js";
import { bodiesOf, call, times } from "../../language/build.js";
import { infinitySign, isBinder, isCall, operandsOf, type Tree } from "../../language/tree.js";
import {
  freeVariables,
  hasSampledPart,
  isClosed,
  nodesOf,
  nodesWithin,
  substitute,
} from "../../language/walk.js";
import { analyse, type Analysis, type IndexSet, onsetOf } from "../core/analysis.js";
import { type Context, hasCallback } from "../core/context.js";
import { vantagesOf } from "../core/stations.js";
import { lastRise } from "./rises.js";

/** Samples reach n of about 2^this. */
export const SAMPLED_REACH = 9;

/** The largest |log₂| among those nodes that are numbers. */
export function extremityOf({ K }: Context, nodes: readonly Tree[]): number {
  const sizeOf = (node: Tree): number => {
    if (infinitySign(node) || !isClosed(node)) return 0;
    const size = unless([...NO_ENCLOSURE, "invalid"], () => K.log2Upper(K.evaluate(node)));
    return size !== undefined && Number.isFinite(size) ? Math.abs(size) : 0;
  };
  return nodes.reduce((largest, node) => Math.max(largest, sizeOf(node)), 0);
}

/** The same inside the nested binders of a tree. */
export function extremityWithin(context: Context, tree: Tree): number {
  return extremityOf(
    context,
    nodesOf(tree).flatMap((node) => (isBinder(node) ? [...nodesWithin(node)] : [])),
  );
}

const NO_EXPANSION: readonly ErrorCode[] = [...NO_ENCLOSURE, "invalid", "diverges"];

/** Where a tree has no expansion, that tells nothing. */
function analysed(context: Context, tree: Tree, domain: IndexSet): Analysis | undefined {
  return unless(NO_EXPANSION, () => analyse(context, tree, domain, () => undefined));
}

/** Where a growing argument or exponent passes 1. The expansion of exp(εn) holds at once, but shows only from there. */
function wakingOf(context: Context, node: Tree, domain: IndexSet): number[] {
  const { K, S } = context;
  const [base, exponent] = operandsOf(node, "^");
  const inputs =
    exponent && !isClosed(exponent)
      ? [times(exponent, call("log", call("abs", base)))]
      : isCall(node)
        ? node.args
        : [];
  return inputs.map((input) => {
    const [top] = analysed(context, input, domain)?.expansion.terms ?? [];
    if (!top || S.trend(top.scale) <= 0) return 0;
    const inverse = supremum(S, S.inverse(top.scale));
    return firstPoint((from) => inverse(from) <= K.log2Upper(top.coefficient)) ?? Infinity;
  });
}

/** The last turn of a body whose own variable is held at one value. */
function turnOf(context: Context, held: Tree, domain: IndexSet): number {
  const slice = unless(NO_EXPANSION, () => context.fold(held));
  if (!slice || isClosed(slice)) return 0;
  if (hasSampledPart(slice)) return latestOnset(context, slice, domain);
  const analysis = analysed(context, slice, domain);
  const onset = analysis ? (unless(NO_ENCLOSURE, () => onsetOf(analysis)) ?? Infinity) : 0;
  const parts = nodesOf(slice).filter((part) => !isClosed(part));
  return Math.max(onset, ...parts.flatMap((part) => wakingOf(context, part, domain)));
}

function latestOnset(context: Context, tree: Tree, domain: IndexSet): number {
  const turns = nodesOf(tree).flatMap((node) =>
    isBinder(node)
      ? bodiesOf(node).flatMap((body) =>
          vantagesOf(node).map((place) => turnOf(context, substitute(body, node.variable, place), domain)),
        )
      : [],
  );
  return Math.max(0, ...turns);
}

/** log₂ of the point up to which a sampled part of the tree is seen to have a switch, a peak or a change of pace. */
export function lastTurn(context: Context, tree: Tree, domain: IndexSet): number {
  if (hasCallback(tree)) return lastRise(context, { body: tree, variable: freeVariables(tree)[0] }, domain);
  // The effect of so large or small a number may begin beyond all samples.
  if (extremityWithin(context, tree) > SAMPLED_REACH) return Infinity;
  return context.K.aside(() => latestOnset(context, tree, domain));
}
