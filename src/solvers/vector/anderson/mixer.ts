import { badArgument, requireChoice, requireInteger } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import {
  requireCall,
  requireElement,
  requireRange,
  withRoots,
} from "../../../methods/common/requirements.js";
import { requireEntries } from "../../../methods/linear/arguments.js";
import {
  ifFiniteVector,
  inContainerOf,
  roundedVector,
  type Vector,
  vectors,
} from "../../../methods/linear/vector.js";
import type { Secants } from "./secant.js";
import { updatedSecants } from "./updates.js";
import { secantWindow } from "./window.js";

/** The methods of the Anderson core. */
export type MixingMethod =
  "anderson" | "anderson-I" | "damped-anderson" | "projected-anderson" | "good-broyden" | "bad-broyden";

/** The default memory of each method. */
const MEMORY: Record<MixingMethod, number> = {
  anderson: 10,
  "anderson-I": 10,
  "damped-anderson": 2,
  "projected-anderson": 30,
  "good-broyden": 30,
  "bad-broyden": 30,
};

export const MIXING_METHODS = Object.keys(MEMORY) as readonly MixingMethod[];

/** Which Anderson or Broyden method to run, and its parameters. */
export interface MixingOptions<T> {
  /**
   * - `"anderson"`, the default, and `"anderson-I"`: types II and I, on a sliding window.
   * - `"damped-anderson"`: type II with λ added to the diagonal of its normal equations.
   * - `"good-broyden"`, `"bad-broyden"`, `"projected-anderson"`: rank-one updates, restarted when full.
   */
  readonly method?: MixingMethod;
  /** How many earlier steps are used; 0 gives plain iteration. Default: 10 in a window, 2 if damped, 30 updates. */
  readonly memory?: number;
  /** β: what the secants do not explain takes the step β·(g(x) − x). Default: 1. */
  readonly relaxation?: T;
  /**
   * For `"damped-anderson"`: λ is `dampingFactor` times the largest entry of the residuals' differences,
   * `"squared"` (the default, which ignores scale) or `"linear"` (as published, which fades to plain iteration).
   */
  readonly damping?: "squared" | "linear";
  /** For `"damped-anderson"`. Default: 1/10. */
  readonly dampingFactor?: T;
  /** For `"projected-anderson"`: restart when less than this share of a step is new. Default: when none is. */
  readonly restartBelow?: T;
  /** For `"projected-anderson"` in a real field: Powell's η, below 1, which keeps the secant model invertible. Default: none. */
  readonly pivotFloor?: T;
}

/** Anderson mixing one step at a time: the caller evaluates the map, and may change it between steps. */
export interface Mixer<T> {
  /**
   * The next point to try, given a point x and its image g(x). x need not be the last point proposed.
   * `undefined`, with the history kept, if x or the image is not finite; also if the step overflows.
   */
  next(x: Vector<T>, image: Vector<T>): Vector<T> | undefined;
  /** Forgets the history, so that the next step is a plain one. */
  reset(): void;
}

/**
 * The core of every Anderson and Broyden method: x ← x − H·(x − g(x)), where H models the inverse Jacobian
 * from the steps so far. Works in complex fields, and is exact in exact ones. A step that adds nothing to
 * the newer ones is left out, so a singular window is no breakdown. Nothing guards against divergence.
 *
 * @see H. Ye, D. Lin, X. Chang and Z. Zhang, arXiv:2403.16734, §2.3 and §3.1; L. Cordero-Grande,
 * "MIXANDMIX", eqs. 9–10, for the damping.
 */
export function andersonMixer<T>(F: Field<T>, options: MixingOptions<T> = {}): Mixer<T> {
  requireCall(F, options);
  const V = vectors(F);
  const noSecants = secantsFor(F, options);
  const isUnrelaxed = F.equals(options.relaxation ?? F.one, F.one);
  let secants = noSecants();
  let last: { x: Vector<T>; f: Vector<T> } | undefined;
  return {
    next(x, image) {
      requireEntries(F, "x", x, last?.x.length);
      requireEntries(F, "the image of x", image, x.length);
      const f = V.sub(x, image);
      if (!(V.log2Abs(f) < Infinity)) return undefined;
      const isPlain = isUnrelaxed && (!last || options.memory === 0);
      if (last) secants.learn(V.sub(x, last.x), V.sub(f, last.f));
      last = { x: x.slice(), f };
      // x − f would lose an image that is far smaller than x.
      const proposal = isPlain ? inContainerOf(x, image.slice()) : V.sub(x, secants.apply(f));
      return ifFiniteVector(F, roundedVector(F, proposal));
    },
    reset() {
      [secants, last] = [noSecants(), undefined];
    },
  };
}

function secantsFor<T>(F: Field<T>, options: MixingOptions<T>): () => Secants<T> {
  const { method = "anderson", relaxation = F.one, restartBelow, pivotFloor } = options;
  requireChoice("method", method, MIXING_METHODS);
  const { memory = MEMORY[method], damping = "squared", dampingFactor = F.fromRatio(1n, 10n) } = options;
  requireInteger("memory", memory, 0);
  requireElement(F, "relaxation", relaxation);
  if (F.isZero(relaxation)) badArgument("relaxation", 0, "other than 0");
  requireChoice("damping", damping, ["squared", "linear"]);
  requireRange(F, "dampingFactor", dampingFactor, "at least 0");
  if (restartBelow !== undefined) requireRange(F, "restartBelow", restartBelow, "in [0, 1)");
  if (pivotFloor !== undefined) requireRange(F, "pivotFloor", pivotFloor, "in [0, 1)");
  if (pivotFloor !== undefined && !("compare" in F)) badArgument("the field", F.name, "real, for pivotFloor");

  const common = { memory, relaxation };
  switch (method) {
    case "anderson":
    case "anderson-I":
      return () => secantWindow(F, { ...common, type: method === "anderson" ? 2 : 1 });
    case "damped-anderson":
      if (damping === "linear" && !("abs" in F)) withRoots(F, "linear damping");
      return () => secantWindow(F, { ...common, type: 2, damping: { rule: damping, factor: dampingFactor } });
    case "projected-anderson":
      return () => updatedSecants(F, { ...common, rule: "projected", restartBelow, pivotFloor });
    default:
      return () => updatedSecants(F, { ...common, rule: method === "good-broyden" ? "good" : "bad" });
  }
}
