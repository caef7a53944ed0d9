import { requireInteger, unless } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { leastSquaresSolver } from "../../../methods/linear/least-squares.js";
import { transpose } from "../../../methods/linear/matrix.js";
import { ifFiniteVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import type { Iterate } from "../iterates.js";
import {
  allFinite,
  checkedLayout,
  checkedSpan,
  checkedTerms,
  checkedWindow,
  increment,
  type KernelOptions,
} from "./steps.js";

/** n ↦ the vectors zₙ¹ … zₙᵏ, each of a length of its own. */
export type VectorKernel<T> = (n: number) => readonly Vector<T>[];

/** Options of `vectorKernelTransform`. */
export interface VectorKernelOptions extends KernelOptions {
  /** ¹⁰E solves one system; ¹¹E removes a term at a time. At the least span they agree. Default: 10. */
  readonly variant?: 10 | 11;
}

/** A sequence of vectors, from the first n that is used. */
type Run<T> = readonly Vector<T>[];

/**
 * The transformations ¹⁰E and ¹¹E. Kernel: exactly x on x[n] = x + Σ Aᵢ·zₙⁱ, with the vectors zₙⁱ known and
 * the matrices Aᵢ not. With P entries in all the zₙⁱ together, it takes P + 1 iterates.
 *
 * Breakdown: `undefined` where the differences of the zₙ do not span their space.
 *
 * @see C. Brezinski and M. Redivo-Zaglia, Linear Algebra Appl. 389 (2004), 189–213, Eqs. 36–37.
 */
export function vectorKernelTransform<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: readonly E[],
  kernel: VectorKernel<T>,
  options: VectorKernelOptions = {},
): E | undefined {
  requireCall(F, options);
  const { variant = 10, start = 0, check } = options;
  requireInteger("variant", variant, 10, 11);
  const layout = checkedLayout<T, E>(F, iterates, kernel, start);
  const termsAt = (n: number, lengths?: readonly number[]): Vector<T>[] =>
    checkedTerms(kernel, n, lengths?.length).map((z, i) => {
      requireVector(F, `kernel(${n})[${i}]`, z, lengths?.[i]);
      return z.slice();
    });
  const first = termsAt(start);
  const lengths = first.map((z) => z.length);
  const whole = lengths.reduce((total, length) => total + length);
  const span = checkedSpan(options.span, whole, variant === 11);
  const window = checkedWindow(F, layout, iterates, start, span);
  const terms = window.map((_, i) => (i === 0 ? first : termsAt(start + i, lengths)));

  function transformed(): Vector<T> | undefined {
    const joined = terms.map((parts) => parts.flatMap((z) => Array.from(z)));
    let runs: readonly Run<T>[] =
      variant === 10 ? [joined, window] : [...lengths.map((_, j) => terms.map((parts) => parts[j])), window];
    while (runs.length > 1) {
      check?.();
      const [removed, ...rest] = runs;
      const next = without(F, removed, rest, variant === 10 ? span : removed[0].length);
      if (!next) return undefined;
      runs = next;
    }
    return runs[0][0];
  }

  const value = ifFiniteVector(F, unless(["undecided"], transformed));
  return value && layout.restore(value);
}

/** vₙ − [Δvₙ]ₘ·([Δgₙ]ₘ)†·gₙ for each run v, at every n from which m differences remain. */
function without<T>(F: Field<T>, g: Run<T>, runs: readonly Run<T>[], m: number): Run<T>[] | undefined {
  const V = vectors(F);
  const steps = (v: Run<T>, n: number): Run<T> => increment(F, v.slice(n, n + m), v.slice(n + 1, n + m + 1));
  const results: Vector<T>[][] = runs.map(() => []);
  for (let n = 0; n + m < g.length; n++) {
    const system = steps(g, n);
    if (!allFinite(F, system)) return undefined;
    const { rank, solve } = leastSquaresSolver(F, transpose(system));
    if (rank < g[n].length) return undefined;
    const weights = solve(g[n]);
    runs.forEach((v, i) => results[i].push(V.sub(v[n], V.combine(weights, steps(v, n)))));
  }
  return results;
}
