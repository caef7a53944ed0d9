import { badArgument, fail, requireChoice, requireIterable } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../../methods/common/requirements.js";
import { mapped, sequence } from "../../methods/iterate/sequence.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { ifFiniteVector, type Vector } from "../../methods/linear/vector.js";
import { chooseMethod, type Chosen, type ExtrapolationOptions, requireMethod } from "./extrapolators.js";
import { type Iterate, type IterateFunctional, type Layout, layoutOf } from "./iterates.js";
import {
  POLYNOMIAL_METHODS,
  type PolynomialEstimate,
  polynomialEstimate,
  type PolynomialMethod,
} from "./polynomial.js";
import { simplifiedTable, type TopologicalStep } from "./topological.js";

/** With matrices, `testVectors` and the callbacks deal in the vectors of their rows, end to end. */
export interface SequenceOptions<T> extends Omit<ExtrapolationOptions<T>, "functional"> {
  /** For the topological methods. Default: the conjugate of the first difference. */
  readonly functional?: IterateFunctional<T>;
}

interface Prepared<T, E> extends Chosen {
  readonly layout: Layout<T, E>;
  readonly options: ExtrapolationOptions<T>;
}

/**
 * One estimate of the limit of stored vectors or matrices, from the latest of them: k + 2 for a polynomial
 * method or `j`, 2k + 1 for an ε-algorithm. The default order is the highest that they allow, up to 8.
 *
 * Kernel: but for `j`, exactly s on x[n] = s + Σ λᵢⁿ·vᵢ with at most k independent vᵢ and no λᵢ = 1, even
 * if that diverges. Breakdown: a lower order where one survives, else `undefined`.
 */
export function extrapolateVectors<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: readonly E[],
  options: SequenceOptions<T> = {},
): E | undefined {
  requireCall(F, options);
  const { estimate, order, layout, options: flat, latest, start } = stored(F, iterates, options);
  const value = estimate(F, latest, order, flat, start);
  return value && layout.restore(value);
}

/** `extrapolateVectors` by a polynomial method, with its weights, residual and loss of digits. */
export function polynomialExtrapolation<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: readonly E[],
  options: SequenceOptions<T> & { readonly method?: PolynomialMethod } = {},
): PolynomialEstimate<T, E> | undefined {
  requireCall(F, options);
  const { method = "rre" } = options;
  requireChoice("method", method, POLYNOMIAL_METHODS);
  const { order, layout, options: flat, latest, start } = stored(F, iterates, options);
  const estimate = polynomialEstimate(F, method, latest, order, flat, start);
  return estimate && { ...estimate, value: layout.restore(estimate.value) };
}

/**
 * Lazily, one estimate for each iterate, from the latest ones. The order rises to `order` as they arrive; the
 * first two come back as they are. An iterate that is `undefined` or not finite gives `undefined`, and the
 * method starts afresh after it.
 */
export function accelerateVectors<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: Iterable<E | undefined>,
  options: SequenceOptions<T> = {},
): Generator<E | undefined> {
  requireCall(F, options);
  return lazily(F, iterates, options, (run, { estimates, order, layout, options: flat }) =>
    mapped(estimates(F, run, order, flat), (value) => value && layout.restore(value)),
  );
}

/** `accelerateVectors` by `stea` or `stea2` (the default), with what each step shows of its stability. */
export function topologicalEpsilon<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: Iterable<E | undefined>,
  options: SequenceOptions<T> & { readonly method?: "stea" | "stea2" } = {},
): Generator<TopologicalStep<E> | undefined> {
  requireCall(F, options);
  const { method = "stea2" } = options;
  requireChoice("method", method, ["stea", "stea2"]);
  const transformation = method === "stea" ? "first" : "second";
  return lazily(F, iterates, { ...options, method }, (run, { order, layout, options: flat }) =>
    mapped(simplifiedTable(F, run, order, transformation, flat), (step) => ({
      ...step,
      value: step.value && layout.restore(step.value),
    })),
  );
}

function prepare<T, E extends Iterate<T>>(
  F: Field<T>,
  first: E,
  given: SequenceOptions<T>,
  highest?: number,
): Prepared<T, E> {
  const layout = layoutOf<T, E>(F, "the first iterate", first);
  const functional = given.functional === undefined ? undefined : layout.weightsOf(given.functional);
  const options = { ...given, functional };
  return { ...chooseMethod(F, options, layout.dimension, highest), layout, options };
}

/** The latest iterates that the method takes, checked and flattened one at a time, and the index of the first. */
function stored<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: readonly E[],
  options: SequenceOptions<T>,
): Prepared<T, E> & { latest: Iterable<Vector<T>>; start: number } {
  const { perOrder, extra } = requireMethod(options);
  if (!Array.isArray(iterates)) badArgument("the iterates", iterates, "an array");
  const tooFew = (order: number): never =>
    fail(
      "invalid",
      `${options.method ?? "rre"} needs ${order * perOrder + extra} iterates at order ${order}, not ${iterates.length}`,
    );
  const highest = Math.floor((iterates.length - extra) / perOrder);
  if (highest < 1) tooFew(options.order ?? 1);
  const prepared = prepare<T, E>(F, iterates[0], options, highest);
  if (prepared.order > highest) tooFew(prepared.order);
  const start = iterates.length - prepared.count;
  const latest = mapped(iterates.slice(start), (x, i) => {
    options.check?.();
    const name = `iterates[${start + i}]`;
    const entries = prepared.layout.flatten(name, x);
    requireVector(F, name, entries);
    return entries;
  });
  return { ...prepared, latest, start };
}

/** Runs a transformation that answers each iterate before it asks for the next, anew after every gap. */
function lazily<T, E extends Iterate<T>, R>(
  F: Field<T>,
  iterates: Iterable<E | undefined>,
  options: SequenceOptions<T>,
  transform: (run: Iterable<Vector<T>>, prepared: Prepared<T, E>) => Generator<R>,
): Generator<R | undefined> {
  requireMethod(options);
  requireIterable("the iterates", iterates);
  let prepared: Prepared<T, E> | undefined;
  let answers: Generator<R> | undefined;
  let latest: Vector<T> = [];
  return mapped(iterates, (x, index) => {
    if (x !== undefined) prepared ??= prepare<T, E>(F, x, options);
    options.check?.();
    const entries = x === undefined ? x : ifFiniteVector(F, prepared?.layout.flatten(`iterate ${index}`, x));
    if (!entries || !prepared) return (answers = undefined);
    latest = entries;
    answers ??= transform(
      sequence(() => latest),
      prepared,
    );
    return answers.next().value as R;
  });
}
