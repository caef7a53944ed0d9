import { BITS_PER_DIGIT, type Interruptible, log2Sum } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireCall, requireElement, requireRounded } from "../../../methods/common/requirements.js";
import { log2Rounding } from "../../../methods/common/rounding.js";
import { powerOfTwo } from "../../../methods/common/sizes.js";
import { withObservedErrors } from "../../../methods/iterate/converge.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../../../methods/iterate/driver.js";
import { mapped } from "../../../methods/iterate/sequence.js";
import { powerIterates } from "../../../methods/linear/power.js";
import { randomVector } from "../../../methods/linear/random-vector.js";
import { type Vector, vectors, zerosLike } from "../../../methods/linear/vector.js";
import { seededRandom } from "../../../methods/random/generators.js";
import { isIllPosed } from "../conditioning.js";
import { assemble, type DifferenceProblem } from "./assembly.js";
import { shiftedSolver, spectralBound, systemOf } from "./system.js";

/**
 * The field with L u + source = 0, by banded elimination; exact for the differences in an exact field.
 *
 * Breakdown: `undefined` if it is not unique, as under slopes alone or at a resonance, or if rounding
 * would leave no digit of it.
 */
export function solveElliptic<T>(
  F: OrderedField<T>,
  problem: DifferenceProblem<T>,
  options: Interruptible = {},
): Vector<T> | undefined {
  requireCall(F, options);
  const assembly = assemble(F, problem, options);
  const { rows, forcing } = assembly;
  const solve = shiftedSolver(F, rows, F.zero, F.neg(F.one), options);
  const rowSizes = rows.map(({ weights }) => vectors(F).log2Abs(weights));
  const unknowns = solve && !isIllPosed(F, rowSizes, solve) ? solve(forcing(F.zero)) : undefined;
  return unknowns && systemOf(F, assembly).field(unknowns);
}

/** Options of `ellipticEigenvalue`. */
export interface ModeOptions<T> extends StoppingOptions {
  /** Find the eigenvalue that is nearest to this. Default 0. */
  readonly near?: T;
}

/** Errors within this many bits of the rounding floor are noise. */
const NOISE_BITS = 3;

/**
 * A real λ with L u + λ·u = 0, all data taken as 0, by inverse iteration. `mode` is the latest u, with its
 * largest entry 1. The error is that of the difference equations' own eigenvalue, not the mesh's. As
 * rounding grows with ‖L‖, it asks by default for half the field's digits.
 */
export function ellipticEigenvalue<T>(
  F: OrderedField<T>,
  problem: DifferenceProblem<T>,
  options: ModeOptions<T> = {},
): Outcome<T> & { readonly mode: Vector<T> | undefined } {
  requireCall(F, options);
  const { rows, nodes, given } = assemble(F, problem, options);
  requireRounded(F, "inverse iteration");
  const { near = F.zero } = options;
  requireElement(F, "near", near);
  const V = vectors(F);
  const log2Norm = Math.max(F.log2Abs(spectralBound(F, rows)), F.log2Abs(near), -1000);
  const log2Floor = log2Rounding(F, log2Norm);
  let mode: Vector<T> | undefined;

  function* estimates(): Generator<Estimate<T> | undefined> {
    // A shift that is itself an eigenvalue is moved just off it.
    for (const shift of [near, F.sub(near, powerOfTwo(F, Math.ceil(log2Floor) + 4 * NOISE_BITS))]) {
      const solve = shiftedSolver(F, rows, F.neg(shift), F.neg(F.one), options);
      if (!solve) continue;
      let log2Residual = Infinity;
      const start = randomVector(F, rows.length, seededRandom());
      const pairs = powerIterates(F, (x) => solve(x) ?? zerosLike(F, x), start);
      const values = mapped(pairs, (pair) => {
        if (!pair || F.isZero(pair.value)) return undefined;
        const { value, vector, image } = pair;
        mode = vector;
        log2Residual =
          V.log2Abs(V.sub(image, V.scale(value, vector))) - V.log2Abs(vector) - 2 * F.log2Abs(value);
        return F.add(shift, F.div(F.one, value));
      });
      // Midway between two eigenvalues the estimates rest on a wrong value, which only the residual shows.
      for (const estimate of withObservedErrors(F, values, 3))
        yield (
          estimate && {
            value: estimate.value,
            log2Error: log2Sum(estimate.log2Error, log2Residual),
            log2Floor,
          }
        );
      return;
    }
    yield undefined;
  }
  const defaults = { digits: F.digits / 2, maxSteps: 1000 + 20 * F.digits };
  let outcome = drive(F, estimates(), options, defaults);
  if (outcome.reason === "stalled" && outcome.best !== undefined) {
    const log2Size = Math.max(F.log2Abs(outcome.best), outcome.log10Error * BITS_PER_DIGIT);
    // An eigenvalue that cannot be told from 0, to the digits asked for and against ‖L‖, is 0.
    const isZero =
      log2Size <=
      Math.min(log2Floor + NOISE_BITS, log2Norm - (options.digits ?? defaults.digits) * BITS_PER_DIGIT);
    if (isZero)
      outcome = {
        reason: "converged",
        value: F.zero,
        steps: outcome.steps,
        log10Error: (log2Size + 1) / BITS_PER_DIGIT,
      };
  }
  if (mode === undefined) return { ...outcome, mode };
  const field = given.map(() => F.zero);
  nodes.forEach((node, i) => (field[node] = (mode as Vector<T>)[i]));
  return { ...outcome, mode: field };
}
