import { requireChoice, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { mapped } from "../../methods/iterate/sequence.js";
import type { Vector } from "../../methods/linear/vector.js";
import { componentwiseEpsilon, vectorEpsilon } from "./epsilon.js";
import { jTransformation } from "./j-transformation.js";
import { type ExtrapolatorOptions, requireMethodOptions } from "./options.js";
import { polynomialEstimate, type PolynomialMethod } from "./polynomial.js";
import { simplifiedTable, topologicalTable, type Transformation } from "./topological.js";

type Estimates = <T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
  options: ExtrapolatorOptions<T>,
) => Generator<Vector<T> | undefined>;

type Estimate = <T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
  options: ExtrapolatorOptions<T>,
  start: number,
) => Vector<T> | undefined;

/** A vector extrapolation method. Its iterates are finite and of one length; `undefined` is a breakdown. */
export interface Extrapolator {
  /** At order k it takes k·`perOrder` + `extra` iterates. */
  readonly perOrder: number;
  readonly extra: number;
  /** Whether it works on independent differences, so that an order above the dimension adds nothing. */
  readonly needsIndependence?: true;
  /** The estimate from that many iterates, the first of index `start`. Fewer may come, if a map fails. */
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
  gqe: polynomial("gqe"),
  sea: windowed(2, 1, (F, iterates, _, options) => componentwiseEpsilon(F, [...iterates], options)),
  vea: streamed(2, 1, vectorEpsilon),
  tea: topological("first"),
  tea2: topological("second"),
  stea: simplified("first"),
  stea2: simplified("second"),
  j: streamed(1, 2, jTransformation),
} as const satisfies Record<ExtrapolatorName, Extrapolator>;

/** The vector extrapolators: five polynomial methods, six epsilon algorithms and the J transformation. */
export type ExtrapolatorName =
  "mpe" | "rre" | "mmpe" | "kaniel-stein" | "gqe" | "sea" | "vea" | "tea" | "tea2" | "stea" | "stea2" | "j";

/** Which extrapolator to apply, and to what order. */
export interface ExtrapolationOptions<T> extends ExtrapolatorOptions<T> {
  /** Default: `"rre"`. */
  readonly method?: ExtrapolatorName;
  /** The number k of error modes to remove. Default: 8, or the number of `testVectors`. */
  readonly order?: number;
}

/** A method at the order that it will run at, and the number of iterates that this takes. */
export interface Chosen extends Extrapolator {
  readonly order: number;
  readonly count: number;
}

const DEFAULT_ORDER = 8;
/** The work and the storage of a step grow with the order, so it has a ceiling. */
const MAX_ORDER = 10_000;

/** Refuses the options that are wrong in any dimension. */
export function requireMethod({
  method = "rre",
  order,
}: {
  method?: ExtrapolatorName;
  order?: number;
}): Extrapolator {
  requireChoice("method", method, Object.keys(EXTRAPOLATORS));
  if (order !== undefined) requireInteger("order", order, 1, MAX_ORDER);
  return EXTRAPOLATORS[method];
}

/** The method that the options name, checked against the dimension. `highest` bounds the default order. */
export function chooseMethod<T>(
  F: Field<T>,
  options: ExtrapolationOptions<T>,
  dimension: number,
  highest = Infinity,
): Chosen {
  const extrapolator = requireMethod(options);
  const { method, testVectors } = options;
  const implied = method === "mmpe" && Array.isArray(testVectors) ? testVectors.length : 0;
  const asked = options.order ?? Math.min(implied || DEFAULT_ORDER, highest);
  const order = extrapolator.needsIndependence ? Math.min(asked, dimension) : asked;
  requireMethodOptions(F, options, order, dimension);
  return { ...extrapolator, order, count: order * extrapolator.perOrder + extrapolator.extra };
}

function polynomial(method: PolynomialMethod): Extrapolator {
  const estimate: Estimate = (F, ...rest) => polynomialEstimate(F, method, ...rest)?.value;
  return { ...windowed(1, 2, estimate), needsIndependence: true };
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
