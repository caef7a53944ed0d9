import { tabulate, unless } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { log2Sizes } from "../../methods/common/sizes.js";
import { bandedLu } from "../../methods/linear/banded.js";
import type { Factorization } from "../../methods/linear/lu.js";
import type { Matrix } from "../../methods/linear/matrix.js";
import { scaleMatrix } from "../../methods/linear/matrix-arithmetic.js";
import {
  ifFiniteVector,
  inContainerOf,
  type Vector,
  vectors,
  workingZeros,
} from "../../methods/linear/vector.js";
import { isFiniteMatrix, type Linearization, type Linearizer } from "./linearization.js";
import { type OdePoint, type Slope, slopeNear } from "./problem.js";
import { radauRule } from "./radau-rule.js";
import {
  type Attempt,
  largestExcess,
  type Precision,
  rescalingFor,
  type Scheme,
  type Tolerance,
} from "./scheme.js";

/** Each stage gains about this many bits at the most economical step. */
const BITS_PER_STAGE = 6;
/** Steps are kept so short that an iteration gains this many bits, and are given up below that many. */
const [AIMED_GAIN, LEAST_GAIN] = [3, 1];

/**
 * Collocation at Radau's nodes, with as many stages as the tolerance calls for. Every stage has the full
 * order, so unlike extrapolation it keeps that order however stiff the problem is. The unknowns are the
 * Legendre coefficients of step·y′, in which the linear system of the simplified Newton iteration is banded.
 *
 * @see E. Hairer and G. Wanner, Solving Ordinary Differential Equations II, sections IV.5 and IV.8.
 */
export function radauScheme<T>(
  F: Field<T>,
  f: Slope<T>,
  linearize: Linearizer<T>,
  precision: Precision,
): Scheme<T> {
  const V = vectors(F);
  const s = 2 + Math.ceil(-precision.tolerance / BITS_PER_STAGE);
  const rule = radauRule(F, s);
  const log2Amplification = Math.log2(s) + 1;
  const signs = tabulate(s, (k) => F.from(k % 2 ? -1 : 1));
  /** For each component, log₂ of the largest of |parts[k]|/divisor(k). */
  const largest = (parts: readonly Vector<T>[], divisor: (k: number) => number): number[] =>
    parts
      .map((part, k) => log2Sizes(F, part).map((size) => size - Math.log2(divisor(k))))
      .reduce((most, sizes) => most.map((size, i) => Math.max(size, sizes[i])));

  /** I − X ⊗ (step·J), where X is the rule's tridiagonal matrix. */
  function newtonMatrix(scaled: Matrix<T>): Factorization<T> | undefined {
    const n = scaled.length;
    const band = tabulate(s * n, (index) => {
      const [k, i] = [Math.floor(index / n), index % n];
      const row = workingZeros(F, 4 * n - 1);
      for (let block = 0; block < 3; block++)
        for (let j = 0; j < n; j++)
          row[block * n + n - 1 + j - i] = F.neg(F.mul(rule.tridiagonal[k][block], scaled[i][j]));
      row[2 * n - 1] = F.add(row[2 * n - 1], F.one);
      return row;
    });
    return isFiniteMatrix(F, band) ? unless(["unsupported"], () => bandedLu(F, band)) : undefined;
  }

  function attempt(
    { t, y }: OdePoint<T>,
    initial: Vector<T>,
    { J, resolvent }: Linearization<T>,
    step: T,
    tolerance: Tolerance<T>,
  ): Attempt<T> | undefined {
    const factors = newtonMatrix(scaleMatrix(F, step, J));
    const filter = resolvent(F.div(step, F.from(s * s)));
    const slopeAt = slopeNear(F, f, y);
    const times = rule.nodes.map((node) => F.add(t, F.mul(node, step)));

    function newtonCorrection(coefficients: readonly Vector<T>[]): Vector<T>[] | undefined {
      const slopes = times.map((time, i) => slopeAt(time, V.combine(rule.integration[i], coefficients)));
      if (!slopes.every((slope) => slope !== undefined)) return undefined;
      const residual = coefficients.flatMap((c, k) => [
        ...V.sub(V.scale(step, V.combine(rule.analysis[k], slopes)), c),
      ]);
      const all = ifFiniteVector(F, residual) && factors?.solve(residual);
      return all && tabulate(s, (k) => inContainerOf(y, all.slice(k * y.length, (k + 1) * y.length)));
    }

    /** From the last coefficient, and from the misfit at the start, where no node would see a jump. */
    function truncation(coefficients: readonly Vector<T>[]): number[] | undefined {
      const tail = filter(coefficients[s - 1]);
      const misfit = filter(filter(V.sub(V.scale(step, initial), V.combine(signs, coefficients))));
      return tail && misfit && largest([tail, misfit], () => s);
    }

    let coefficients = tabulate(s, () => y.map(() => F.zero));
    const history: number[] = [];
    while (history.length < 10 - precision.tolerance) {
      const correction = newtonCorrection(coefficients);
      if (!correction) break;
      coefficients = coefficients.map((c, k) => V.add(c, correction[k]));
      const [change, estimate] = [coefficients[0], truncation(coefficients)];
      if (!estimate) break;
      const allowed = tolerance(change, log2Amplification);
      // A coefficient moves the stages by about 1/(2k + 1) of itself.
      const remaining = largest(correction, (k) => 2 * k + 1);
      const [unsolved, excess] = [largestExcess(remaining, allowed), largestExcess(estimate, allowed)];
      const count = history.push(unsolved);
      const gain = count < 4 ? Infinity : (history[count - 4] - unsolved) / 3;
      const isSolved = count > 1 && unsolved <= 0;
      if (isSolved || gain < LEAST_GAIN || (count > 1 && excess > Math.max(unsolved + 4, 0))) {
        const meanGain = count < 4 ? Infinity : (history[0] - unsolved) / (count - 1);
        const rescaling = Math.min(rescalingFor(excess, s), Math.max(meanGain - AIMED_GAIN, -1));
        return {
          change,
          errors: estimate.map((error, i) => Math.max(error, remaining[i])),
          log2Amplification,
          isAccepted: isSolved && excess <= 0,
          advice: () => ({ level: s, rescaling: isSolved || gain >= LEAST_GAIN ? rescaling : -1 }),
        };
      }
    }
    return undefined;
  }

  return {
    firstLevel: s,
    depart(point, slope) {
      const local = linearize(point, slope);
      return {
        ...local.neighbourhood,
        attempt: (step, _, tolerance) => attempt(point, slope, local, step, tolerance),
      };
    },
  };
}
