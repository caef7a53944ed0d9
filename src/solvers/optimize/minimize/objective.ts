import { tabulate } from "../../../base/index.js";
import type { Series } from "../../../field/types.js";
import { isFiniteIn } from "../../../methods/common/checked.js";
import { gradientColumn, mixedDifference, section, type Slice } from "./differences.js";
import type { Landscape, Region } from "./region.js";

/** A point of the search. Its derivatives are computed when first asked for, and missing where f has none. */
export interface Trial<T> {
  readonly x: readonly T[];
  readonly value: T;
  gradient(): readonly T[] | undefined;
  hessian(): readonly (readonly T[])[] | undefined;
}

/** The function to minimise, whatever its derivatives come from. */
export interface Objective<T> {
  readonly region: Region<T>;
  readonly value: Landscape<T>;
  /** Only where the gradient is as accurate as the values, and not made from them. */
  readonly gradient?: Landscape<T, readonly T[]>;
  at: Landscape<T, Trial<T>>;
}

/** How much higher f is at y than at the point. */
export function riseTo<T>({ region, value }: Objective<T>, point: Trial<T>, y: readonly T[]): T | undefined {
  const sample = value(y);
  return sample === undefined ? undefined : region.F.sub(sample, point.value);
}

export function asVector<T>(value: Landscape<T>): Landscape<T, readonly T[]> {
  return (y) => {
    const sample = value(y);
    return sample === undefined ? undefined : [sample];
  };
}

type Derivatives<T> = Pick<Trial<T>, "gradient" | "hessian">;

function once<V>(compute: () => V): () => V {
  let known: { value: V } | undefined;
  return () => (known ??= { value: compute() }).value;
}

function ifAll<V>(values: readonly (V | undefined)[]): readonly V[] | undefined {
  return values.includes(undefined) ? undefined : (values as readonly V[]);
}

function points<T>(
  { F }: Region<T>,
  value: Landscape<T>,
  derivatives: (x: readonly T[], value: T) => Derivatives<T>,
): Landscape<T, Trial<T>> {
  const isFinite = (row: readonly T[]): boolean => row.every((entry) => isFiniteIn(F, entry));
  return (x) => {
    const fx = value(x);
    if (fx === undefined) return undefined;
    const { gradient, hessian } = derivatives(x, fx);
    return {
      x,
      value: fx,
      gradient: once(() => [gradient()].find((g) => g && isFinite(g))),
      hessian: once(() => [hessian()].find((H) => H?.every(isFinite))),
    };
  };
}

/** The symmetric matrix with entry(i, j) for j ≤ i. */
function symmetric<T>(
  n: number,
  entry: (i: number, j: number) => T | undefined,
): readonly (readonly T[])[] | undefined {
  const rows = ifAll(tabulate(n, (i) => ifAll(tabulate(i + 1, (j) => entry(i, j)))));
  return rows && tabulate(n, (i) => tabulate(n, (j) => (j <= i ? rows[i][j] : rows[j][i])));
}

/** All derivatives by differences of the values. */
export function fromValues<T>(region: Region<T>, value: Landscape<T>): Objective<T> {
  const at = points(region, value, (x, fx) => {
    const sections = once(() => ifAll(x.map((_, i) => section(region, value, x, fx, i))));
    const entry = (all: readonly Slice<T>[], i: number, j: number): T | undefined =>
      i === j ? all[i].curvature : mixedDifference(region.F, value, x, fx, all[i], all[j]);
    return {
      gradient: () => sections()?.map(({ slope }) => slope),
      hessian() {
        const all = sections();
        return all && symmetric(x.length, (i, j) => entry(all, i, j));
      },
    };
  });
  return { region, value, at };
}

/** The Hessian by differences of a given gradient. */
export function fromGradient<T>(
  region: Region<T>,
  value: Landscape<T>,
  gradient: Landscape<T, readonly T[]>,
): Objective<T> {
  const { F } = region;
  const at = points(region, value, (x) => ({
    gradient: () => gradient(x),
    hessian() {
      const columns = ifAll(x.map((_, i) => gradientColumn(region, gradient, x, i)));
      return columns && symmetric(x.length, (i, j) => F.div(F.add(columns[i][j], columns[j][i]), F.from(2)));
    },
  }));
  return { region, value, gradient, at };
}

/** All derivatives from `expand`, which runs f on power series of the given length. */
export function fromSeries<T>(
  region: Region<T>,
  expand: (x: readonly Series<T>[], length: number) => Series<T> | undefined,
): Objective<T> {
  const { F } = region;
  /** The coefficient of t^order in f(x + t·direction), for a direction that is 0 where it has no entry. */
  function coefficient(x: readonly T[], order: number, direction: Record<number, T>): T | undefined {
    const line = x.map((entry, i) =>
      i in direction && !region.isFixed(i) ? [entry, direction[i]] : [entry],
    );
    const expansion = expand(line, order + 1);
    return expansion && (expansion[order] ?? F.zero);
  }
  const value: Landscape<T> = (x) => coefficient(x, 0, {});
  const gradient: Landscape<T, readonly T[]> = (x) =>
    ifAll(x.map((_, i) => coefficient(x, 1, { [i]: F.one })));

  function hessian(x: readonly T[]): readonly (readonly T[])[] | undefined {
    const halves = ifAll(x.map((_, i) => coefficient(x, 2, { [i]: F.one })));
    if (!halves?.every((half) => isFiniteIn(F, half))) return undefined;
    // Both pure terms get a size near 1, so that neither swallows the mixed one.
    const scales = halves.map((half) => (F.isZero(half) ? F.one : region.length(-F.log2Abs(half) / 2)));
    const pure = halves.map((half, i) => F.mul(F.mul(half, scales[i]), scales[i]));
    return symmetric(x.length, (i, j) => {
      if (i === j) return F.add(halves[i], halves[i]);
      const both = coefficient(x, 2, { [i]: scales[i], [j]: scales[j] });
      if (both === undefined) return undefined;
      return F.div(F.div(F.sub(F.sub(both, pure[i]), pure[j]), scales[i]), scales[j]);
    });
  }
  const at = points(region, value, (x) => ({ gradient: () => gradient(x), hessian: () => hessian(x) }));
  return { region, value, gradient, at };
}
