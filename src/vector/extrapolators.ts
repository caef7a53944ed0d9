import { requireInteger, unless } from "../field/error.js";
import type { Field } from "../field/types.js";
import { mapped } from "../iterate/sequence.js";
import { requireChoice } from "../linear/scalars.js";
import type { Vector } from "../linear/vector.js";
import { componentwiseEpsilon, vectorEpsilon } from "./epsilon.js";
import { jTransformation } from "./j-transformation.js";
import type { MethodOptions } from "./options.js";
import { polynomialEstimate, type PolynomialMethod } from "./polynomial.js";
import { simplifiedTable, topologicalTable, type Transformation } from "./topological.js";

type Estimates = <T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
  options: MethodOptions<T>,
) => Generator<Vector<T> | undefined>;

type Estimate = <T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
  options: MethodOptions<T>,
  start: number,
) => Vector<T> | undefined;

/** A vector extrapolation method. Its iterates are finite and of one length; `undefined` is a breakdown. */
export interface Extrapolator {
  /** At order k it takes k·`perOrder` + `extra` iterates. */
  readonly perOrder: number;
  readonly extra: number;
  /** The estimate from that many iterates, the first of index `start`. It holds only those it must. */
  readonly estimate: Estimate;
  /** One estimate for each iterate, from the latest ones. */
  readonly estimates: Estimates;
}

/** Every method, by name. */
export const EXTRAPOLATORS = {
  mpe: polynomial("mpe"),
  rre: polynomial("rre"),
  mmpe: polynomial("mmpe"),
  "kaniel-stein": polynomial("kaniel-stein"),
  sea: windowed(2, 1, (F, iterates, _, options) => componentwiseEpsilon(F, [...iterates], options)),
  vea: streamed(2, 1, vectorEpsilon),
  tea: topological("first"),
  tea2: topological("second"),
  stea: simplified("first"),
  stea2: simplified("second"),
  j: streamed(1, 2, jTransformation),
} as const satisfies Record<string, Extrapolator>;

export type ExtrapolatorName = keyof typeof EXTRAPOLATORS;

export interface ExtrapolationOptions<T> extends MethodOptions<T> {
  /** Default: `"rre"`. */
  readonly method?: ExtrapolatorName;
  /** The number k of error modes to remove. */
  readonly order?: number;
}

/** The work and the storage of a step grow with the order, so it has a ceiling. */
export const MAX_ORDER = 10_000;

export function extrapolatorNamed(method: ExtrapolatorName = "rre"): Extrapolator {
  requireChoice("method", method, Object.keys(EXTRAPOLATORS));
  return EXTRAPOLATORS[method];
}

/** The order asked for; else the number of test vectors; else `fallback`. */
export function chosenOrder<T>(
  { method, order, testVectors }: ExtrapolationOptions<T>,
  fallback: number,
): number {
  const isImplied = method === "mmpe" && Array.isArray(testVectors) && testVectors.length > 0;
  const chosen = order ?? (isImplied ? testVectors.length : fallback);
  requireInteger("order", chosen, 1, MAX_ORDER);
  return chosen;
}

function polynomial(method: PolynomialMethod): Extrapolator {
  // On balls, a pivot that straddles 0 cannot be divided by.
  return windowed(
    1,
    2,
    (F, ...rest) => unless(["undecided"], () => polynomialEstimate(F, method, ...rest))?.value,
  );
}

function topological(transformation: Transformation): Extrapolator {
  return streamed(2, 1, (F, iterates, order, options) =>
    topologicalTable(F, iterates, order, transformation, options),
  );
}

function simplified(transformation: Transformation): Extrapolator {
  return streamed(2, 1, (F, iterates, order, options) =>
    mapped(simplifiedTable(F, iterates, order, transformation, options), ({ value }) => value),
  );
}

/** A method that updates a table with each iterate. */
function streamed(perOrder: number, extra: number, estimates: Estimates): Extrapolator {
  const estimate: Estimate = (F, iterates, order, options) => {
    let latest;
    for (latest of estimates(F, iterates, order, options));
    return latest;
  };
  return { perOrder, extra, estimate, estimates };
}

/** A method that starts afresh on each window of iterates. */
function windowed(perOrder: number, extra: number, estimate: Estimate): Extrapolator {
  const estimates: Estimates = function* (F, iterates, order, options) {
    const window = [];
    let start = 0;
    for (const x of iterates) {
      if (window.push(x) > order * perOrder + extra) {
        window.shift();
        start++;
      }
      const reached = Math.floor((window.length - extra) / perOrder);
      yield reached < 1 ? x : estimate(F, window, reached, options, start);
    }
  };
  return { perOrder, extra, estimate, estimates };
}
