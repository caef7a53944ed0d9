// Newton's method on the ends pays for all the sweeps at each of its trials. Near a solution that is not needed.
import { BITS_PER_DIGIT, fail, NO_ENCLOSURE, tabulate, unless } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { nearlyAllDigits } from "../../../methods/common/rounding.js";
import { stepOfSize } from "../../../methods/common/sizes.js";
import type { VectorMap } from "../../../methods/linear/callbacks.js";
import { type Factorization, lu } from "../../../methods/linear/lu.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { differenceJacobian } from "../../../methods/roots/jacobian.js";
import { fixedPoint } from "../../vector/fixed-point.js";
import type { Arc } from "./collocation.js";
import { type BoundaryProblem, endsIn, type ParametrizedScheme } from "./parametrized.js";

const noValue = (): never => fail("undefined", "f has no value here");

/** The factors of the determining system's Jacobian at a curve, after so many sweeps. */
export function determiningFactors<T>(
  F: Field<T>,
  scheme: ParametrizedScheme<T>,
  problem: BoundaryProblem<T>,
  { start, end, series }: Arc<T>,
  sweeps: number,
): Factorization<T> | undefined {
  const misfit: VectorMap<T> = (x) =>
    scheme.misfit(problem, endsIn(x), scheme.iterated({ ...endsIn(x), series }, sweeps)) ?? noValue();
  const ends = [...start, ...end];
  const typical = ends.map(() => stepOfSize(F, vectors(F).log2Abs(ends)));
  return unless(NO_ENCLOSURE, () => lu(F, differenceJacobian(F, misfit, ends, { typical })));
}

/** A step gains about a digit; with this many for each, the other way is as fast. */
const STEPS_PER_DIGIT = 4;
const SPARE_DIGITS = 3;

/**
 * The collocation solution of a degree from a curve near it, with log₂ of its error. One sweep and one correction of the
 * ends by the given factors make a map whose fixed point it is, and Anderson's method makes up for their being rough.
 */
export function refined<T>(
  F: Field<T>,
  scheme: ParametrizedScheme<T>,
  problem: BoundaryProblem<T>,
  near: Arc<T>,
  { degree, factors }: { readonly degree: number; readonly factors: Factorization<T> },
): { curve: Arc<T>; log2Error: number } | undefined {
  const [V, n] = [vectors(F), near.start.length];
  // The series is of u′, which the length of the interval brings to the units of the ends.
  const length = F.sub(problem.interval[1], problem.interval[0]);
  const perLength = F.div(F.one, length);
  const packed = (ends: Vector<T>, series: readonly Vector<T>[]): T[] =>
    [
      ends,
      ...tabulate(degree + 1, (k) => V.scale(k < series.length ? length : F.zero, series[k] ?? near.start)),
    ].flatMap((part) => [...part]);
  const unpacked = (x: Vector<T>): Arc<T> => ({
    ...endsIn(x.slice(0, 2 * n)),
    series: tabulate(degree + 1, (k) => V.scale(perLength, x.slice((k + 2) * n, (k + 3) * n))),
  });
  function map(x: Vector<T>): Vector<T> {
    const curve = unpacked(x);
    const slopes = scheme.sweep(curve, 0) ?? noValue();
    const correction = factors.solve(scheme.misfit(problem, curve, { series: slopes, slopes }) ?? noValue());
    return packed(V.sub(x.slice(0, 2 * n), correction ?? noValue()), slopes);
  }
  const maxSteps = Math.ceil(STEPS_PER_DIGIT * F.digits);
  const start = packed([...near.start, ...near.end], near.series);
  // The end of the last series shows its error, and a degree a third higher cannot gain half as many digits again.
  const tail = V.log2Abs(
    V.scale(
      length,
      near.series.slice(-2).flatMap((part) => [...part]),
    ),
  );
  const useful = (1.5 * (V.log2Abs(start) - tail)) / BITS_PER_DIGIT + SPARE_DIGITS;
  const digits = useful < nearlyAllDigits(F) - SPARE_DIGITS ? Math.max(useful, SPARE_DIGITS) : undefined;
  const outcome = fixedPoint(F, map, start, { probe: false, digits, maxSteps });
  if (outcome.reason !== "converged") return undefined;
  return { curve: unpacked(outcome.value), log2Error: outcome.log10Error * BITS_PER_DIGIT };
}
