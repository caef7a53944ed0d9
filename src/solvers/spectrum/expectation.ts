import { badArgument, BITS_PER_DIGIT, requireFunction, sumOf } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import type { Interval } from "../../methods/approximate/interval.js";
import { isElement } from "../../methods/common/requirements.js";
import { nearlyAllDigits } from "../../methods/common/rounding.js";
import type { Outcome, StoppingOptions } from "../../methods/iterate/driver.js";
import { adaptiveGauss } from "../../methods/quadrature/adaptive.js";
import type { Integration } from "../../methods/quadrature/integration.js";
import { atAngle, atomOf, type Law } from "./law.js";
import type { Workspace } from "./workspace.js";

/** Part of the support, as a function of s from 0 to 1: the point x, and the mass per unit of s. */
type Panel<T> = (s: T) => { readonly x: T; readonly weight: T };

const MAX_SPLITS = 100;

/** ∫ g dF. One integral over s serves all the panels, and the atom as a constant. */
export function expectation<T>(
  F: RealField<T>,
  space: Workspace<T>,
  law: Law<T>,
  g: (x: T) => T,
  options: StoppingOptions,
): Integration<T> {
  requireFunction("g", g);
  const { W, raise, lower } = space;
  let evaluations = 0;
  const weighted = ({ x, weight }: ReturnType<Panel<T>>): T => {
    if (W.isZero(weight)) return weight;
    const value = g(lower(x));
    evaluations++;
    if (!isElement(F, value)) badArgument("the result of g", value, `an element of ${F.name}`);
    return W.mul(weight, raise(value));
  };
  const atZero = weighted({ x: W.zero, weight: atomOf(W, law.ratio) });
  const { panels, isResolved } = resolvedPanels(F, space, law, options);
  const integrand = (s: T): T => lower(sumOf(W, [atZero, ...panels.map((panel) => weighted(panel(s)))]));
  const outcome = { ...adaptiveGauss(F, integrand, F.zero, F.one, options), evaluations };
  if (isResolved) return settledNearZero(F, outcome, outcome.log10Norm, options);
  const { steps, log10Norm } = outcome;
  const best = outcome.reason === "converged" ? outcome.value : outcome.best;
  return { reason: "stalled", best, log10Error: Infinity, steps, evaluations, log10Norm };
}

/** A narrow peak can escape the quadrature but not the exact distribution, so a panel is split until the two agree on its mass. */
function resolvedPanels<T>(
  F: RealField<T>,
  space: Workspace<T>,
  law: Law<T>,
  options: StoppingOptions,
): { panels: Panel<T>[]; isResolved: boolean } {
  const { W, raise, lower } = space;
  const places = Math.min(Math.max(options.digits ?? Infinity, options.places ?? 0), nearlyAllDigits(F));
  const open = law.support().map((interval) => ({ interval, angles: [W.zero, W.pi()] as Interval<T> }));
  const panels: Panel<T>[] = [];
  let splits = 0;
  for (let next = open.pop(); next; next = open.pop()) {
    const { interval, angles } = next;
    const panel = panelOf(F, space, law, interval, angles);
    const found = adaptiveGauss(F, (s) => lower(panel(s).weight), F.zero, F.one, {
      digits: places,
      places,
      check: options.check,
    });
    const [below, upTo] = angles
      .map((angle) => atAngle(W, interval, angle))
      .map((x) => (W.isZero(x) ? x : law.at(x).distribution));
    const mass = found.reason === "converged" ? found.value : found.best;
    const misfit =
      mass === undefined ? Infinity : W.log2Abs(W.sub(raise(mass), W.sub(upTo, below))) / BITS_PER_DIGIT;
    if (misfit <= Math.max(-places, found.log10Error) || ++splits > MAX_SPLITS) {
      panels.push(panel);
      continue;
    }
    const middle = W.div(W.add(angles[0], angles[1]), W.from(2));
    open.push({ interval, angles: [angles[0], middle] }, { interval, angles: [middle, angles[1]] });
  }
  return { panels, isResolved: splits <= MAX_SPLITS };
}

/** Samples are kept, since the integrals of 1 and of g mostly share their nodes. */
function panelOf<T>(
  F: RealField<T>,
  { W, raise }: Workspace<T>,
  law: Law<T>,
  interval: Interval<T>,
  [from, to]: Interval<T>,
): Panel<T> {
  const at = law.tracker();
  const span = W.sub(to, from);
  const stretch = W.div(W.mul(W.sub(interval[1], interval[0]), span), W.from(2));
  const samples = new Map<string, ReturnType<Panel<T>>>();
  const sample: Panel<T> = (s) => {
    const angle = W.add(from, W.mul(span, raise(s)));
    const x = atAngle(W, interval, angle);
    return { x, weight: W.isZero(x) ? x : W.mul(at(x).density, W.mul(stretch, W.sin(angle))) };
  };
  return (s) => {
    const key = F.format(s);
    const known = samples.get(key) ?? sample(s);
    samples.set(key, known);
    return known;
  };
}

/** Unless a tolerance was given, an integral that cancels is done once its error is small against its terms. */
export function settledNearZero<T, V, Extra>(
  F: RealField<T>,
  outcome: Outcome<V> & Extra,
  log10Norm: number,
  { digits, places }: StoppingOptions,
): Outcome<V> & Extra {
  if (outcome.reason !== "stalled" || digits !== undefined || places !== undefined) return outcome;
  const { best, ...rest } = outcome as Extract<Outcome<V>, { best: unknown }>;
  if (best === undefined || outcome.log10Error > log10Norm - nearlyAllDigits(F)) return outcome;
  return { ...rest, reason: "converged", value: best } as Outcome<V> & Extra;
}
