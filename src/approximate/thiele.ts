import { readNodes, readVector } from "../differences/arguments.js";
import { type Interruptible, quotient } from "../field/checked.js";
import { BITS_PER_DIGIT } from "../field/generic.js";
import type { Field } from "../field/types.js";
import { log2Noise } from "../linear/scalars.js";
import { requireElement, type Vector } from "../linear/vector.js";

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
  { check }: Interruptible = {},
): ContinuedFraction<T> | undefined {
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

  while (pending.length > 0) {
    check?.();
    const worst = pending.reduce((a, b) => (log2Miss(b) > log2Miss(a) ? b : a));
    if (log2Miss(worst) <= log2Noise(F, log2Size)) break;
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
  return isAttained(F, used, coefficients) ? { nodes: used, coefficients, at } : undefined;
}

function advanced<T>(
  F: Field<T>,
  { x, denominators, misfits }: Pending<T>,
  coefficient: T,
  node: T,
): Pending<T> {
  const next = ([newer, older]: Pair<T>): Pair<T> => [
    F.add(F.mul(coefficient, newer), F.mul(F.sub(x, node), older)),
    newer,
  ];
  const [q, misfit] = [next(denominators), next(misfits)];
  // A common factor keeps the terms within the range of doubles.
  const scale = F.log2Abs(q[0]) > F.log2Abs(q[1]) ? q[0] : q[1];
  const scaled = ([newer, older]: Pair<T>): Pair<T> => [F.div(newer, scale), F.div(older, scale)];
  return { x, denominators: scaled(q), misfits: scaled(misfit) };
}

/** The fraction from the level `from` down. `undefined` stands for infinity, which an inner level may be. */
function evaluate<T>(F: Field<T>, nodes: T[], coefficients: T[], x: T, from = 0): T | undefined {
  let tail: T | undefined = coefficients[coefficients.length - 1];
  for (let k = coefficients.length - 2; k >= from; k--) {
    const share: T | undefined = tail === undefined ? F.zero : quotient(F, F.sub(x, nodes[k]), tail);
    tail = share === undefined ? undefined : F.add(coefficients[k], share);
  }
  return tail;
}

/** A tail that cancels to this share of the field's digits counts as 0. */
const CANCELLED_SHARE = 0.8;

/** Whether no level is 0/0 at its own node, as it is when the tail below it vanishes there. */
function isAttained<T>(F: Field<T>, nodes: T[], coefficients: T[]): boolean {
  return nodes.slice(0, -1).every((node, k) => {
    const tail = evaluate(F, nodes, coefficients, node, k + 1);
    if (tail === undefined) return true;
    const kept = F.log2Abs(tail) - F.log2Abs(coefficients[k + 1]);
    return !F.isZero(tail) && kept > -CANCELLED_SHARE * F.digits * BITS_PER_DIGIT;
  });
}
