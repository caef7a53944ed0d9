import { BITS_PER_DIGIT, fail, tabulate } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { Field, RealField } from "../../field/types.js";
import { fromNumber } from "../../number/dyadic.js";
import { estimate } from "../../number/real.js";
import { orthogonalEvaluator, type OrthogonalValues, type Recurrence } from "../polynomial/orthogonal.js";

/** The work grows with the square of the order. */
export const MAX_ORDER = 20_000;

/** The zeros of pₙ in rising order. Where `even`, only those from 0 up: the rest are their negatives. */
export interface Zeros {
  readonly zeros: BigFloat[];
  readonly even: boolean;
  /** The field, with guard digits, in which they were finished. */
  readonly field: RealField<BigFloat>;
}

/**
 * The zeros of an orthogonal polynomial, each within 2^−bits of its distance to the next. Bisection in
 * doubles isolates them, and Newton's method doubles the precision with every step.
 */
export function orthogonalZeros(family: Recurrence, n: number, bits: number, check?: () => void): Zeros {
  const { seeds, even, radius } = isolate(family, n, check);
  const gaps = seeds.map((x, i) => Math.min(x - (seeds[i - 1] ?? -Infinity), (seeds[i + 1] ?? Infinity) - x));
  const log2Gaps = gaps.map((gap) => Math.log2(Math.min(gap, radius)));
  const crowding = Math.log2(radius) - Math.min(...log2Gaps);
  if (!(crowding < 44)) fail("unsupported", "the nodes of this rule lie too close together to be told apart");
  const lost = Math.log2(n) + 1;
  const goals = [bits];
  while (goals[0] > Math.max(2 * (50 - crowding) - lost, 3 * lost)) goals.unshift((goals[0] + lost) / 2 + 1);

  const first = even ? n >> 1 : 0;
  let zeros = seeds.slice(first).map(fromNumber);
  const fields = goals.map((goal) => bigfloat(Math.ceil((goal + crowding + lost + 8) / BITS_PER_DIGIT)));
  fields.forEach((field, rung) => {
    const evaluate = orthogonalEvaluator(field, family, n);
    // A step of 2^−b gaps leaves an error below n·2^−2b gaps, since |p″/2p′| < n/gap at a zero.
    const lastStep = -(goals[rung] + lost) / 2;
    zeros = zeros.map((x, i) => (check?.(), newton(field, evaluate, x, log2Gaps[first + i] + lastStep)));
  });
  return { zeros, even, field: fields[fields.length - 1] };
}

const MAX_NEWTON_STEPS = 12;

/** Newton's method from x, until a step is below 2^log2Step. */
function newton<T>(F: Field<T>, evaluate: (x: T) => OrthogonalValues<T>, x: T, log2Step: number): T {
  for (let count = 0, zero = x; count < MAX_NEWTON_STEPS; count++) {
    const { value, slope } = evaluate(zero);
    const step = F.div(value, slope);
    zero = F.sub(zero, step);
    if (F.log2Abs(step) <= log2Step) return zero;
  }
  return fail("unsupported", "Newton's method did not settle on a node of this rule");
}

/** All zeros as doubles, by Sturm's count. Ratios of successive polynomials neither overflow nor underflow. */
function isolate(
  family: Recurrence,
  n: number,
  check: (() => void) | undefined,
): { seeds: number[]; even: boolean; radius: number } {
  const exactShifts = tabulate(n, (k) => family.shift(k));
  const shifts = exactShifts.map(estimate);
  const couplings = tabulate(n, (k) => (k === 0 ? 0 : estimate(family.coupling(k))));
  const even = exactShifts.every(({ num }) => num === 0n);
  // Gershgorin's discs of the Jacobi matrix.
  const radius = Math.max(...shifts.map(Math.abs)) + 2 * Math.sqrt(Math.max(...couplings)) || 1;
  const zerosBelow = (x: number): number => {
    let count = 0;
    for (let k = 0, ratio = 1; k < n; k++) {
      ratio = x - shifts[k] - couplings[k] / ratio || Number.MIN_VALUE;
      if (ratio > 0) count++;
    }
    return count;
  };
  const seeds = new Array<number>(n).fill(0);
  for (let i = even ? (n + 1) >> 1 : 0; i < n; i++) {
    check?.();
    for (let step = radius, halvings = 0; halvings < 56; halvings++, step /= 2) {
      seeds[i] += zerosBelow(seeds[i]) > i ? -step : step;
    }
    if (even) seeds[n - 1 - i] = -seeds[i];
  }
  return { seeds, even, radius };
}

/** The values for all n nodes, from those for the nodes from 0 up. */
export function mirrored<V>(upper: readonly V[], n: number, reflect: (value: V) => V): V[] {
  return [
    ...upper
      .slice(n % 2)
      .map(reflect)
      .reverse(),
    ...upper,
  ];
}
