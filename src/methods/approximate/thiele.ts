import { BITS_PER_DIGIT, type Interruptible } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient } from "../common/checked.js";
import { requireCall, requireElement } from "../common/requirements.js";
import { powerOfTwo } from "../common/sizes.js";
import { readNodes, readVector } from "../differences/arguments.js";
import type { Vector } from "../linear/vector.js";
import { explainedByRounding } from "./sizes.js";

/** coefficients[0] + (x − nodes[0])/(coefficients[1] + (x − nodes[1])/(coefficients[2] + …)). */
export interface ContinuedFraction<T> {
  /** The nodes that were needed, in the order of their use. */
  readonly nodes: T[];
  readonly coefficients: T[];
  /** The value at x; `undefined` at a pole. */
  at(x: T): T | undefined;
}

/** Two successive terms of a three-term recurrence, the newer first. */
type Pair<T> = readonly [T, T];

/** A point that is not yet used, with the convergents P/Q there: Q, and the misfit y·Q − P. */
interface Pending<T> {
  readonly x: T;
  readonly denominators: Pair<T>;
  readonly misfits: Pair<T>;
}

/**
 * Thiele's rational interpolant: through n points, of degrees ⌊n/2⌋ over ⌊(n − 1)/2⌋. It takes next the
 * point that it misses most, which avoids the zero denominators of a fixed order, and ends once it meets
 * all the rest within rounding. So a rational function of lower degree gives a shorter fraction.
 *
 * Breakdown: `undefined` if no function of those degrees passes through every point.
 */
export function thiele<T>(
  F: Field<T>,
  nodes: Vector<T>,
  values: Vector<T>,
  options: Interruptible = {},
): ContinuedFraction<T> | undefined {
  requireCall(F, options);
  const { check } = options;
  const xs = readNodes(F, "nodes", nodes);
  const ys = readVector(F, "values", values, xs.length);
  const sizes = ys.map((y) => F.log2Abs(y));
  const log2Size = sizes.reduce((a, b) => Math.max(a, b));
  // Starting from the smallest value keeps it from drowning in the first subtraction.
  const first = sizes.reduce((least, size, j) => (size < sizes[least] ? j : least), 0);
  const [used, coefficients] = [[xs[first]], [ys[first]]];
  let pending: Pending<T>[] = xs.flatMap((x, j) =>
    j === first
      ? []
      : [{ x, denominators: [F.one, F.zero], misfits: [F.sub(ys[j], ys[first]), F.neg(F.one)] }],
  );
  const log2Miss = ({ misfits, denominators }: Pending<T>): number =>
    F.isZero(misfits[0]) ? -Infinity : F.log2Abs(misfits[0]) - F.log2Abs(denominators[0]);

  const log2Tolerance = explainedByRounding(F)(log2Size);
  while (pending.length > 0) {
    check?.();
    const worst = pending.reduce((a, b) => (log2Miss(b) > log2Miss(a) ? b : a));
    if (log2Miss(worst) <= log2Tolerance) break;
    const previous = used[used.length - 1];
    const coefficient = quotient(F, F.mul(F.sub(previous, worst.x), worst.misfits[1]), worst.misfits[0]);
    if (coefficient === undefined) return undefined;
    used.push(worst.x);
    coefficients.push(coefficient);
    pending = pending.flatMap((point) =>
      point === worst ? [] : [advanced(F, point, coefficient, previous)],
    );
  }

  const at = (x: T): T | undefined => {
    requireElement(F, "x", x);
    return evaluate(F, used, coefficients, x);
  };
  const fraction = { nodes: used, coefficients, at };
  return isAttained(F, fraction, log2Size) ? fraction : undefined;
}

function advanced<T>(
  F: Field<T>,
  { x, denominators, misfits }: Pending<T>,
  coefficient: T,
  node: T,
): Pending<T> {
  const next = [denominators, misfits].map((pair) => recur(F, pair, coefficient, F.sub(x, node)));
  const [q, misfit] = rescaled(F, next);
  return { x, denominators: q, misfits: misfit };
}

function recur<T>(F: Field<T>, [newer, older]: Pair<T>, coefficient: T, gap: T): Pair<T> {
  return [F.add(F.mul(coefficient, newer), F.mul(gap, older)), newer];
}

/** The pairs over the larger term of the first, which keeps them within the range of doubles. */
function rescaled<T>(F: Field<T>, pairs: Pair<T>[]): Pair<T>[] {
  const scale = pairs[0].reduce((a, b) => (F.log2Abs(b) > F.log2Abs(a) ? b : a));
  if (quotient(F, scale, scale) === undefined) return pairs;
  return pairs.map(([newer, older]) => [F.div(newer, scale), F.div(older, scale)]);
}

/** The fraction as one quotient, since an inner level may be infinite. `undefined` at a pole and at 0/0. */
function evaluate<T>(F: Field<T>, nodes: readonly T[], coefficients: readonly T[], x: T): T | undefined {
  let tail: Pair<T> = [coefficients[coefficients.length - 1], F.one];
  for (let k = coefficients.length - 2; k >= 0; k--) {
    [tail] = rescaled(F, [recur(F, tail, coefficients[k], F.sub(x, nodes[k]))]);
  }
  return quotient(F, ...tail);
}

/** The shares of the field's digits that set how far beside a node to look, and what counts there as a jump. */
const [OFFSET_SHARE, JUMP_SHARE] = [0.75, 0.25];

/**
 * Whether the fraction passes through each node. At an unattainable one it is 0/0, which rounding turns into
 * a pole and a zero just beside the node: the value is met, but only there.
 */
function isAttained<T>(F: Field<T>, { nodes, at }: ContinuedFraction<T>, log2Size: number): boolean {
  const bits = F.digits * BITS_PER_DIGIT;
  return nodes.every((node, k) => {
    const value = at(node);
    if (value === undefined) return false;
    if (bits === Infinity || nodes.length === 1) return true;
    const gaps = nodes.toSpliced(k, 1).map((other) => F.sub(other, node));
    const gap = gaps.reduce((a, b) => (F.log2Abs(b) < F.log2Abs(a) ? b : a));
    const beside = at(F.add(node, F.div(gap, powerOfTwo(F, Math.ceil(OFFSET_SHARE * bits)))));
    return beside !== undefined && F.log2Abs(F.sub(beside, value)) <= log2Size - JUMP_SHARE * bits;
  });
}
