import { BITS_PER_DIGIT } from "../../../base/index.js";
import { isBelow, larger } from "../../../methods/common/ordered.js";
import { cholesky } from "../../../methods/linear/cholesky.js";
import type { Matrix } from "../../../methods/linear/matrix.js";
import { symmetricEigen } from "../../../methods/linear/symmetric-eigen.js";
import { vectors } from "../../../methods/linear/vector.js";
import { lineSearch } from "./line-search.js";
import type { Objective, Trial } from "./objective.js";
import type { Region } from "./region.js";

/** Takes a gradient to the step that a fixed model of the curvature makes from it. */
type StepRule<T> = (gradient: readonly T[]) => readonly T[] | undefined;

/** Steps that may pass with neither a lower value nor a shorter step. */
const PATIENCE = 8;
/** Tiny steps that may pass without halving, as where the curvature is too slight to resolve. */
const MAX_CRAWL = 32;

export function submatrix<T>(H: Matrix<T>, indices: readonly number[]): T[][] {
  return indices.map((i) => indices.map((j) => H[i][j]));
}

/**
 * Newton's method, kept downhill: negative curvature counts as positive, a line search shortens or
 * stretches each step, and a variable that presses on its bound stays there. It ends where `digits`
 * digits of every variable have settled, or where it finds no better point, minimum or not.
 */
export function* newtonDescent<T>(
  objective: Objective<T>,
  start: Trial<T>,
  digits: number,
): Generator<Trial<T>> {
  const { region } = objective;
  const { F, log2Abs } = region;
  let [point, lowest] = [start, start.value];
  let [shortest, pace, limit] = [Infinity, Infinity, Infinity];
  for (let idle = 0, crawl = 0; idle < PATIENCE && crawl < MAX_CRAWL; idle++) {
    const { x } = point;
    const gradient = point.gradient();
    const hessian = gradient && point.hessian();
    if (!gradient || !hessian) return;
    const longest = Math.min(region.log2Reach(x), limit);
    const solve = feasibleRule(region, x, gradient, hessian, longest);
    const full = solve(gradient);
    if (!full || !(log2Abs(full) < Infinity)) return;
    const isCut = log2Abs(full) > longest;
    const step = isCut ? full.map(scaledBy(region, longest - log2Abs(full))) : full;
    const contraction = (g: readonly T[]): number => (isCut ? 0 : log2Abs(solve(g) ?? full) - log2Abs(full));
    const next = lineSearch(objective, point, step, contraction, F.log2Abs(start.value));
    if (!next) {
      if (!isCut || limit === Infinity) return;
      limit = Infinity;
      continue;
    }
    yield (point = next);
    if (hasSettled(region, x, region.along(x, F.one, full), next.x, digits)) return;

    const moved = log2Abs(region.offset(x, next.x));
    limit = moved < log2Abs(step) - 0.5 ? moved + 2 : Math.max(limit, moved + 2);
    const isTiny = x.every(
      (entry, i) => F.log2Abs(F.sub(next.x[i], entry)) < Math.max(F.log2Abs(entry), region.log2Unit) - 12,
    );
    if (isTiny && moved > pace - 1) crawl++;
    else [pace, crawl] = [moved, 0];
    if (isBelow(F, next.value, lowest)) [lowest, idle] = [next.value, 0];
    if (moved < shortest) [shortest, idle] = [moved, 0];
  }
}

function scaledBy<T>(region: Region<T>, log2Factor: number): (entry: T) => T {
  const factor = region.length(Math.floor(log2Factor));
  return (entry) => region.F.mul(factor, entry);
}

/** A variable on its way to 0 never gains a relative digit, so it is given up well below the last place. */
function hasSettled<T>(
  region: Region<T>,
  x: readonly T[],
  target: readonly T[],
  next: readonly T[],
  digits: number,
): boolean {
  const { F } = region;
  const bits = digits * BITS_PER_DIGIT;
  return x.every((entry, i) => {
    const size = F.log2Abs(entry);
    const isVanishing = size < region.log2Unit - 1.5 * bits && F.log2Abs(next[i]) < size - 0.05;
    return isVanishing || F.log2Abs(F.sub(target[i], entry)) <= size - bits;
  });
}

/** The rule of `stepRule`, made anew without each variable that its step would take through the bound it is on. */
function feasibleRule<T>(
  region: Region<T>,
  x: readonly T[],
  gradient: readonly T[],
  H: Matrix<T>,
  log2Longest: number,
): StepRule<T> {
  const { F } = region;
  const rooms = x.map((entry, i) => region.log2Room(i, entry, gradient[i]));
  for (;;) {
    const rule = stepRule(region, rooms, gradient, H, log2Longest);
    const step = rule(gradient) ?? [];
    const isBlocked = (i: number): boolean =>
      rooms[i] > -Infinity && region.log2Room(i, x[i], F.neg(step[i])) === -Infinity;
    const blocked = [...step.keys()].filter(isBlocked);
    if (blocked.length === 0) return rule;
    for (const i of blocked) rooms[i] = -Infinity;
  }
}

/** Bertsekas's two metrics: a variable about to meet its bound goes there, and the others take Newton's step. */
function stepRule<T>(
  region: Region<T>,
  rooms: readonly number[],
  gradient: readonly T[],
  H: Matrix<T>,
  log2Longest: number,
): StepRule<T> {
  const { F } = region;
  const isPressed = (i: number): boolean =>
    rooms[i] === -Infinity ||
    rooms[i] < Math.min(F.log2Abs(gradient[i]) - F.log2Abs(H[i][i]) - 1, log2Longest - 10);
  const free = [...rooms.keys()].filter((i) => !isPressed(i));
  const slopes = (g: readonly T[]): T[] => free.map((i) => g[i]);
  const leastCurvature = region.log2Abs(slopes(gradient)) - log2Longest - 2;
  const inner = free.length > 0 ? positiveSolver(region, submatrix(H, free), leastCurvature) : undefined;
  return (g) => {
    const uphill = inner ? inner(slopes(g)) : [];
    if (!uphill) return undefined;
    const step = rooms.map((room, i) => {
      const length = isPressed(i) ? region.length(room + 1) : F.zero;
      return isBelow(F, gradient[i], F.zero) ? length : F.neg(length);
    });
    free.forEach((i, k) => (step[i] = F.neg(uphill[k])));
    return step;
  };
}

/** Solves with H where that is positive definite, and otherwise with the moduli of its eigenvalues. */
function positiveSolver<T>(region: Region<T>, H: T[][], log2Fallback: number): StepRule<T> {
  const { F, log2Abs } = region;
  const definite = cholesky(F, H, { rootFree: true });
  if (definite) return (g) => definite.solve(g) as T[] | undefined;
  // A variable without any curvature gets the one that makes its step as long as is allowed.
  const isStraight = H.map((row) => log2Abs(row) === -Infinity);
  const scales = H.map((row, i) => {
    const size = isStraight[i] ? log2Fallback : log2Abs(row);
    return Number.isFinite(size) ? region.length(-size / 2) : F.one;
  });
  const scaled = H.map((row, i) =>
    row.map((entry, j) => (i === j && isStraight[i] ? F.one : F.mul(F.mul(entry, scales[i]), scales[j]))),
  );
  if (!scaled.every((row) => log2Abs(row) < Infinity)) return () => undefined;
  const eigen = symmetricEigen(F, scaled);
  const [V, floor] = [vectors(F), region.length(-0.9 * region.bits)];
  const rescaled = (v: ArrayLike<T>): T[] => scales.map((scale, i) => F.mul(scale, v[i]));
  const moduli = eigen.values.map((value) => F.abs(value));
  return (g) => {
    const rhs = rescaled(g);
    const shares = eigen.vectors.map((v, k) => F.div(V.dot(v, rhs), larger(F, moduli[k], floor)));
    return rescaled(V.combine(shares, eigen.vectors));
  };
}
