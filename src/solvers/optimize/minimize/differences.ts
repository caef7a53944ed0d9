// Derivatives by differences, for functions of unknown scale and unknown rounding error: a step is
// trusted when a longer one gives the same result. No sample leaves the box.
import type { Field } from "../../../field/types.js";
import { type Landscape, type Region, withEntry } from "./region.js";

type Pair<T> = readonly [T, T];

interface Trial {
  /** log₂ of the relative gap between the results of the two steps; 0 where they show nothing. */
  readonly log2Doubt: number;
}

/** f along one axis through a point. */
export interface Slice<T> extends Trial {
  readonly index: number;
  readonly slope: T;
  readonly curvature: T;
  /** The two places on the axis that were sampled with the shorter step, and f there. */
  readonly nodes: Pair<T>;
  readonly values: Pair<T>;
}

/** Far from every short fraction, so that a few units of rounding cannot agree by chance. */
const STEP_RATIO = "1.6180339887";

export function isTrusted<T>({ bits }: Region<T>, { log2Doubt }: Trial): boolean {
  return log2Doubt <= -bits / 5;
}

function log2Relative(log2Gap: number, ...log2Sizes: number[]): number {
  const size = Math.max(...log2Sizes);
  return Number.isFinite(size) && log2Gap < Infinity ? Math.min(log2Gap - size, 0) : 0;
}

/** The sizes of step to try: the usual one, then by turns longer and shorter ones. */
function* stepSizes<T>(region: Region<T>, x: readonly T[], i: number): Generator<number> {
  const { F, bits } = region;
  const size = Math.max(F.log2Abs(x[i]), region.log2Unit - bits);
  const longest = Math.max(size, F.log2Abs(region.start[i]), 0) - 2;
  const usual = size - bits / 4;
  // Beside 0, a step in proportion to x would not move terms such as exp(x) at all.
  if (size < region.log2Unit - bits / 2) yield region.log2Unit - bits / 4;
  // At most 24 strides lead up, however far below its scale the variable is.
  const [up, down] = [Math.max(bits / 12, (longest - usual) / 24), bits / 12];
  yield usual;
  for (let k = 1; k <= 24; k++) {
    if (usual + k * up <= longest) yield usual + k * up;
    if (usual - k * down >= size - bits) yield usual - k * down;
  }
}

/** The first trial along axis i that is trusted, or failing that the least doubtful. */
function bestTrial<T, R extends Trial>(
  region: Region<T>,
  x: readonly T[],
  i: number,
  trial: (near: Pair<T>, far: Pair<T>) => R | undefined,
): R | undefined {
  const { F } = region;
  const ratio = F.from(STEP_RATIO);
  const sides = [
    [1, -1],
    [1, 2],
    [-1, -2],
  ].map((multiples) => multiples.map((multiple) => F.from(multiple)));
  const pairAt = (step: T, [first, second]: readonly T[]): Pair<T> => [
    F.add(x[i], F.mul(first, step)),
    F.add(x[i], F.mul(second, step)),
  ];
  let best: R | undefined;
  for (const size of stepSizes(region, x, i)) {
    const step = region.length(size);
    const longer = F.mul(step, ratio);
    const side = sides.find((multiples) => pairAt(longer, multiples).every((t) => region.allows(i, t)));
    if (!side || pairAt(step, side).some((t) => F.equals(t, x[i]))) continue;
    const result = trial(pairAt(step, side), pairAt(longer, side));
    if (result && isTrusted(region, result)) return result;
    if (result && (!best || result.log2Doubt < best.log2Doubt - 2)) best = result;
  }
  return best;
}

/** The slope and curvature of f along axis i, from two parabolas through (x, fx). */
export function section<T>(
  region: Region<T>,
  f: Landscape<T>,
  x: readonly T[],
  fx: T,
  i: number,
): Slice<T> | undefined {
  const { F } = region;
  if (region.isFixed(i))
    return {
      index: i,
      slope: F.zero,
      curvature: F.zero,
      nodes: [x[i], x[i]],
      values: [fx, fx],
      log2Doubt: 0,
    };

  function parabola(nodes: Pair<T>): (Omit<Slice<T>, "log2Doubt"> & { area: T }) | undefined {
    const [first, second] = nodes.map((t) => f(withEntry(x, i, t)));
    if (first === undefined || second === undefined) return undefined;
    const [p, q] = nodes.map((t) => F.sub(t, x[i]));
    if (F.equals(p, q)) return undefined;
    const chord = F.div(F.sub(first, fx), p);
    const half = F.div(F.sub(chord, F.div(F.sub(second, fx), q)), F.sub(p, q));
    const [slope, curvature] = [F.sub(chord, F.mul(half, p)), F.add(half, half)];
    return { index: i, slope, curvature, nodes, values: [first, second], area: F.mul(p, q) };
  }

  return bestTrial(region, x, i, (nearNodes, farNodes) => {
    const near = parabola(nearNodes);
    const far = near && parabola(farNodes);
    if (!near || !far || F.equals(near.area, far.area)) return undefined;
    const [slopeGap, bendGap] = [F.sub(near.slope, far.slope), F.sub(near.curvature, far.curvature)];
    const [slopeSize, bendSize] = [F.log2Abs(near.slope), F.log2Abs(near.curvature)];
    const step = F.log2Abs(near.area) / 2;
    // On a straight stretch the curvature is all rounding, and harmless; a step longer than x may have jumped a bend.
    const harmless =
      step < F.log2Abs(x[i]) || F.isZero(x[i]) ? slopeSize - step - region.bits / 4 : -Infinity;
    const ofSlope = log2Relative(F.log2Abs(slopeGap), slopeSize, bendSize + step);
    const log2Doubt = Math.max(ofSlope, log2Relative(F.log2Abs(bendGap), bendSize, harmless));
    // Each slope errs in proportion to the product of its two offsets.
    const correction = F.mul(slopeGap, F.div(near.area, F.sub(far.area, near.area)));
    return { ...near, slope: F.add(near.slope, correction), log2Doubt };
  });
}

/** The mixed second derivative, from two opposite corners of the grid that two sections span. */
export function mixedDifference<T>(
  F: Field<T>,
  f: Landscape<T>,
  x: readonly T[],
  fx: T,
  a: Slice<T>,
  b: Slice<T>,
): T | undefined {
  const [first, second] = [0, 1].map((k) => {
    const [p, q] = [F.sub(a.nodes[k], x[a.index]), F.sub(b.nodes[k], x[b.index])];
    if (F.isZero(p) || F.isZero(q)) return F.zero;
    const corner = f(withEntry(withEntry(x, a.index, a.nodes[k]), b.index, b.nodes[k]));
    if (corner === undefined) return undefined;
    return F.div(F.div(F.sub(F.sub(corner, a.values[k]), F.sub(b.values[k], fx)), p), q);
  });
  return first === undefined || second === undefined ? undefined : F.div(F.add(first, second), F.from(2));
}

/** The derivative of the gradient along axis i. */
export function gradientColumn<T>(
  region: Region<T>,
  gradient: Landscape<T, readonly T[]>,
  x: readonly T[],
  i: number,
): readonly T[] | undefined {
  const { F, log2Abs } = region;
  if (region.isFixed(i)) return x.map(() => F.zero);
  function chord([p, q]: Pair<T>): T[] | undefined {
    const [first, second] = [gradient(withEntry(x, i, p)), gradient(withEntry(x, i, q))];
    if (!first || !second || F.equals(p, q)) return undefined;
    return region.offset(second, first).map((rise) => F.div(rise, F.sub(p, q)));
  }
  return bestTrial(region, x, i, (nearNodes, farNodes) => {
    const column = chord(nearNodes);
    const far = column && chord(farNodes);
    if (!column || !far) return undefined;
    const gap = region.offset(column, far);
    const onDiagonal = F.isZero(gap[i]) ? -Infinity : log2Relative(F.log2Abs(gap[i]), F.log2Abs(column[i]));
    return { column, log2Doubt: Math.max(log2Relative(log2Abs(gap), log2Abs(column)), onDiagonal) };
  })?.column;
}
