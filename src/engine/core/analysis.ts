import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { envelope, firstPoint, supremum, topScale } from "../../algebra/asymptotic/bounds.js";
import { derivative } from "../../algebra/asymptotic/calculus.js";
import { Frame, NeedsMoreTerms } from "../../algebra/asymptotic/frame.js";
import type { Expansion, Wave } from "../../algebra/asymptotic/types.js";
import { frequencyOf } from "../../algebra/asymptotic/waves.js";
import { catching, fail, TendstoError } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import type { Tree } from "../../language/tree.js";
import type { Context } from "./context.js";

/** What the variable runs over as it grows. */
export type IndexSet = "integers" | "reals";

export interface Analysis<T = unknown> {
  readonly frame: Frame;
  readonly expansion: Expansion;
  readonly conclusion: T;
  /** Whether it rests on a coefficient that is only numerically 0, or on samples. */
  readonly isAssumed: boolean;
}

export class SeemsUndefined extends TendstoError {}

const FIRST_ORDER = 3;
const LAST_ORDER = 24;

/** Expands a tree as its variable grows, with more and more terms until `conclude` has enough. */
export function analyse<T>(
  context: Context,
  tree: Tree,
  domain: IndexSet,
  conclude: (frame: Frame, expansion: Expansion) => T,
  firstOrder = FIRST_ORDER,
): Analysis<T> {
  const { K, S } = context;
  const lastOrder = Math.max(LAST_ORDER, 2 * firstOrder);
  for (let order = firstOrder; ; order = Math.min(2 * order, lastOrder)) {
    const frame = new Frame(FUNCTIONS, S, order, domain === "integers", order >= lastOrder / 4);
    const before = K.assumptions;
    const outcome = catching(["unsupported", "undefined"], () => {
      const expansion = expandTree(frame, tree, context.fallback);
      const conclusion = conclude(frame, expansion);
      return { frame, expansion, conclusion, isAssumed: K.assumptions > before };
    });
    if (!(outcome instanceof TendstoError)) return outcome;
    // A rewriting can meet a pole that the tree itself does not have, so only samples may say "undefined".
    if (outcome.code === "undefined") throw new SeemsUndefined("unsupported", outcome.message);
    if (!(outcome instanceof NeedsMoreTerms) || order === lastOrder) throw outcome;
  }
}

/** On the integers a wave stands still wherever its local frequency is a multiple of 2π, so its drift must stay clear. */
function keepsOffResonance(frame: Frame, wave: Wave): ((from: number) => boolean)[] {
  const { K, S } = frame;
  const frequency = frequencyOf(S, wave);
  const slower = wave.phase.filter((term) => S.compare(term.scale, S.levels[0]) < 0);
  const drift = derivative(frame, slower);
  if (!frequency || drift.length === 0) return [];
  const room = K.isZero(frequency) ? 0 : K.log2Upper(K.call("sin", K.div(frequency, K.int(2))));
  const size = envelope(S, { terms: drift }, S.one);
  return [(from) => size(from) <= room];
}

/**
 * log₂ of the point from which the expansion provably holds, every sub-tree follows its own leading term,
 * and no exponential factor has a peak still to come.
 */
export function onsetOf(analysis: Pick<Analysis, "frame" | "expansion">): number {
  const known = onsets.get(analysis);
  const conditions = analysis.frame.conditions.length + analysis.frame.waves.size;
  if (known?.conditions === conditions) return known.onset;
  const onset = findOnset(analysis);
  onsets.set(analysis, { conditions, onset });
  return onset;
}

/** Each holds until its frame gains a condition or a wave. */
const onsets = new WeakMap<object, { readonly conditions: number; readonly onset: number }>();

function findOnset({ frame, expansion }: Pick<Analysis, "frame" | "expansion">): number {
  const { S } = frame;
  const top = topScale(expansion);
  const bounds = top
    ? [envelope(S, expansion, top), supremum(S, S.trend(top) > 0 ? S.inverse(top) : top)]
    : [];
  const conditions =
    frame.isDiscrete && frame.waves.size > 0
      ? frame.conditions.concat([...frame.waves].flatMap((wave) => keepsOffResonance(frame, wave)))
      : frame.conditions;
  const holds = (from: number): boolean => {
    for (let i = 0; i < conditions.length; i++) if (!conditions[i](from)) return false;
    for (let i = 0; i < bounds.length; i++) if (!(bounds[i](from) < Infinity)) return false;
    return true;
  };
  return (
    firstPoint(holds, 1, 0.2) ?? fail("unsupported", "its asymptotic behaviour sets in too late to reach")
  );
}

/** log₂ of the point from which every exponentially small part is below 2^−bits of what it is added to. */
export function calmOf(frame: Frame, bits: number, onset: number): number {
  if (frame.transients.size === 0) return onset;
  const parts = [...frame.transients];
  const holds = (from: number): boolean =>
    parts.every(([scale, size]) => size + supremum(frame.S, scale)(from) < -bits);
  return firstPoint(holds, onset) ?? Infinity;
}

/** The furthest that an index or an abscissa is taken: 2^this. */
export const MAX_INDEX_BITS = 4096;

/** An integer at or just above 2^log2. */
export function integerAbove(log2: number): bigint {
  if (!(log2 <= MAX_INDEX_BITS)) fail("unsupported", "its asymptotic behaviour sets in too late to reach");
  const shift = Math.max(0, Math.floor(log2) - 20);
  return BigInt(Math.ceil(2 ** (log2 - shift))) << BigInt(shift);
}
