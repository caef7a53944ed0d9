// How near a point is to a strict local minimum, judged from samples around it and not from the steps
// that led there. A radius is tried by asking whether f behaves there as it must around a minimum;
// rounding error, a saddle and a point of inflection all fail that. Radii are binary logarithms.
import { dot, log2Sum, tabulate } from "../../../base/index.js";
import { isBelow } from "../../../methods/common/ordered.js";
import { log2Rounding } from "../../../methods/common/rounding.js";
import { type Cholesky, cholesky } from "../../../methods/linear/cholesky.js";
import type { Matrix } from "../../../methods/linear/matrix.js";
import { byGrowth } from "./growth.js";
import { submatrix } from "./newton.js";
import { log2MapNoise } from "./noise.js";
import { asVector, type Objective, riseTo, type Trial } from "./objective.js";
import { everyOfSome, leastRadius } from "./radius.js";
import type { Landscape, Region } from "./region.js";

export interface Confirmation {
  /** Infinity where nothing confirms a minimum. */
  readonly log2Radius: number;
  /** Whether the curvature confirmed it, so that no lower point can be near. */
  readonly isRegular: boolean;
}

/** The quadratic model at a point, on the variables that no bound holds. */
interface Bowl<T> {
  readonly point: Trial<T>;
  readonly gradient: readonly T[];
  readonly H: Matrix<T>;
  readonly free: readonly number[];
  readonly held: readonly number[];
  readonly factors: Cholesky<T> | undefined;
}

/** A sample may miss its model by a quarter. */
const LOG2_TOLERANCE = -2;
/** Every probe is made at the full radius and at this part of it. */
const INNER_PROBE = "0.382";

export function confirm<T>(objective: Objective<T>, point: Trial<T>): Confirmation {
  const { region } = objective;
  const radii = [...bowls(region, point)].map((bowl) =>
    objective.gradient ? byGradients(region, objective.gradient, bowl) : byValues(objective, bowl),
  );
  const regular = Math.min(...radii);
  const isRegular = regular < Infinity;
  // From far enough away, a kink or an infinite slope at a bound looks like a bowl.
  const isCoarse = regular > region.log2Reach(point.x) - region.bits / 4;
  const mayGrow = point.x.length === 1 && (isCoarse || region.isOnBound(0, point.x[0]));
  return { log2Radius: mayGrow ? Math.min(regular, byGrowth(objective, point)) : regular, isRegular };
}

/** A bound that presses faintly may be holding its variable or not, so both models are offered. */
function* bowls<T>(region: Region<T>, point: Trial<T>): Generator<Bowl<T>> {
  const { F } = region;
  const gradient = point.gradient();
  const H = gradient && point.hessian();
  if (!gradient || !H) return;
  const movable = [...point.x.keys()].filter((i) => !region.isFixed(i));
  const pressed = movable.filter((i) => region.log2Room(i, point.x[i], gradient[i]) === -Infinity);
  const faint = region.log2Reach(point.x) - region.bits / 3;
  const firmly = pressed.filter((i) => F.log2Abs(gradient[i]) > region.log2Abs(H[i]) + faint);
  for (const held of firmly.length < pressed.length ? [firmly, pressed] : [pressed]) {
    const free = movable.filter((i) => !held.includes(i));
    const factors = free.length > 0 ? cholesky(F, submatrix(H, free)) : undefined;
    if (factors || free.length === 0) yield { point, gradient, H, free, held, factors };
  }
}

/** The probes at both distances on both sides along a direction, less those that the box cuts short. */
function probes<T>(region: Region<T>, x: readonly T[], length: T, direction: readonly T[]): T[][] {
  const { F } = region;
  const inner = F.mul(length, F.from(INNER_PROBE));
  return [inner, F.neg(inner), length, F.neg(length)].flatMap((t) => {
    const y = region.along(x, t, direction);
    const isKept = region.log2Abs(region.offset(x, y)) > F.log2Abs(t) + region.log2Abs(direction) - 3;
    return isKept ? [y] : [];
  });
}

function axis<T>({ F }: Region<T>, x: readonly T[], i: number): T[] {
  return x.map((_, j) => (j === i ? F.one : F.zero));
}

/** Whether each bound would still press if the free variables moved by their radii. */
function boundsHold<T>({ F }: Region<T>, bowl: Bowl<T>, radii: readonly number[]): boolean {
  return bowl.held.every((i) => {
    const pull = bowl.free.reduce((sum, j, k) => log2Sum(sum, F.log2Abs(bowl.H[i][j]) + radii[k]), -Infinity);
    return F.log2Abs(bowl.gradient[i]) > pull + 1;
  });
}

/** Krawczyk's test on samples: from every probe, Newton's step must lead back to the point. */
function byGradients<T>(region: Region<T>, gradient: Landscape<T, readonly T[]>, bowl: Bowl<T>): number {
  const { F } = region;
  const { point, H, free, held, factors } = bowl;
  const { x } = point;
  /** Where Newton's step from y leads, as an offset from x in the free variables. */
  const landing: Landscape<T, readonly T[]> = (y) => {
    const slopes = gradient(y);
    const back = slopes && region.log2Abs(slopes) < Infinity && factors?.solve(free.map((i) => slopes[i]));
    return back ? free.map((i, k) => F.sub(F.sub(y[i], x[i]), back[k])) : undefined;
  };
  const widths = free.map((i) => -F.log2Abs(H[i][i]) / 2);
  const widest = Math.max(...widths);
  const radiiAt = (radius: number): number[] =>
    free.map((i, k) =>
      Math.round(Math.max(radius + widths[k] - widest, log2Rounding(F, F.log2Abs(x[i])) + 1)),
    );

  const radius = leastRadius(region, x, "all digits", (log2Radius) => {
    const radii = radiiAt(log2Radius);
    const leadsBack = (y: readonly T[], i: number, k: number): boolean => {
      const miss = landing(y)?.reduce((sum, d, m) => log2Sum(sum, F.log2Abs(d) - radii[m]), -Infinity);
      return miss !== undefined && miss <= F.log2Abs(F.sub(y[i], x[i])) - radii[k] + LOG2_TOLERANCE;
    };
    const keepsPressing = (y: readonly T[], i: number): boolean => {
      const expected = F.add(bowl.gradient[i], F.mul(H[i][i], F.sub(y[i], x[i])));
      return (
        agrees(region, gradient(y)?.[i], expected) && isBelow(F, F.zero, F.div(expected, bowl.gradient[i]))
      );
    };
    const around = (i: number, size: number): T[][] =>
      probes(region, x, region.length(size), axis(region, x, i));
    return (
      boundsHold(region, bowl, radii) &&
      free.every((i, k) => everyOfSome(around(i, radii[k]), (y) => leadsBack(y, i, k))) &&
      held.every((i) => everyOfSome(around(i, log2Radius), (y) => keepsPressing(y, i)))
    );
  });
  if (radius === Infinity || free.length === 0) return radius;
  return log2Sum(radius, log2MapNoise(region, landing, x, shares(bowl, widths)));
}

/** The widths of the free variables against the greatest, spread over all variables. */
function shares<T>({ point, free }: Bowl<T>, widths: readonly number[]): number[] {
  const widest = Math.max(...widths);
  return point.x.map((_, i) => (free.includes(i) ? widths[free.indexOf(i)] - widest : -Infinity));
}

function agrees<T>({ F }: Region<T>, sample: T | undefined, model: T): boolean {
  if (sample === undefined || F.isZero(model)) return false;
  return F.log2Abs(F.sub(sample, model)) <= F.log2Abs(model) + LOG2_TOLERANCE;
}

/** f must rise as the model says along conjugate directions, and along the diagonals between them. */
function byValues<T>(objective: Objective<T>, bowl: Bowl<T>): number {
  const { region } = objective;
  const { F } = region;
  const { point, H, free, held, factors } = bowl;
  const { x } = point;
  const conjugate: T[][] = [];
  for (const k of free.keys()) {
    const entries = factors?.solve(factors.lower.map((row) => row[k]));
    if (!entries) return Infinity;
    conjugate.push(x.map((_, i) => (free.includes(i) ? entries[free.indexOf(i)] : F.zero)));
  }
  const widths = free.map((i) => region.log2Abs(conjugate.map((direction) => direction[i])));
  const widest = Math.ceil(region.log2Abs(conjugate.flat()));

  const risesAlong = (length: T, direction: readonly T[]): boolean =>
    everyOfSome(probes(region, x, length, direction), (y) => {
      const d = region.offset(x, y);
      const moved = [...d.keys()].filter((i) => !F.isZero(d[i]));
      const model = moved.reduce((sum, i) => {
        const bend = F.div(dot(F, H[i] as readonly T[], d), F.from(2));
        return F.add(sum, F.mul(d[i], held.includes(i) ? F.add(bowl.gradient[i], bend) : bend));
      }, F.zero);
      return isBelow(F, F.zero, model) && agrees(region, riseTo(objective, point, y), model);
    });
  const radius = leastRadius(region, x, "half the digits", (log2Radius) => {
    const radii = widths.map((width) => log2Radius + width - widest);
    const length = free.length > 0 ? region.length(log2Radius - widest) : F.zero;
    const diagonals = (u: readonly T[], k: number): T[][] =>
      tabulate(k, (m) => u.map((entry, i) => F.add(entry, conjugate[m][i])));
    return (
      boundsHold(region, bowl, radii) &&
      held.every((i) => risesAlong(region.length(log2Radius), axis(region, x, i))) &&
      conjugate.every((u) => risesAlong(length, u)) &&
      conjugate.every((u, k) => diagonals(u, k).every((diagonal) => risesAlong(length, diagonal)))
    );
  });
  if (radius === Infinity || free.length === 0) return radius;
  const noise = log2MapNoise(region, asVector(objective.value), x, shares(bowl, widths));
  // The misses along the directions add up like the sides of a box.
  return Math.max(radius + Math.max(0, Math.log2(x.length) / 2 - 1), widest + noise / 2 + 1);
}
