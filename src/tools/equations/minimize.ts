import { BITS_PER_DIGIT, fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { type Request, respond } from "../../engine/request.js";
import { ball } from "../../field/ball.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import { infinitySign, type Tree } from "../../language/tree.js";
import type { Vector } from "../../methods/linear/vector.js";
import { around } from "../../number/ball.js";
import { errorTerm, log2Radius } from "../../number/real.js";
import { minimize, type MinimumShortfall } from "../../solvers/optimize/minimize/minimize.js";
import { treesIn } from "../formulas/trees.js";
import { constantsIn, digitsLost } from "./cancellation.js";
import {
  agreement,
  deadlineOf,
  type EquationsResult,
  type Figure,
  figureOf,
  namedFigures,
  PRODUCT_POWERS,
  type SolverRun,
  toDigits,
  verdictOn,
} from "./confirm.js";
import { describePoint, type Illustrated, sections } from "./pictures.js";
import { type PointSearch, readSearch, refuseAt, type SearchOptions, equationsOf } from "./statements.js";

export interface MinimumOptions extends SearchOptions {
  /** Bounds on some of the unknowns, which may be "-inf" and "inf". */
  readonly over?: Readonly<Record<string, readonly [from: string, to: string]>>;
}

export interface MinimumResult extends EquationsResult {
  /** The function at `values`. */
  readonly minimum?: Figure;
}

/** The two runs work with this many digits on top, and the second is asked for some of them. */
const [FIRST_SPARE, SECOND_SPARE, SECOND_GAIN] = [10, 25, 5];

const ROUGH = /* @__PURE__ */ bigfloat(20);

const CAUSES: Readonly<Record<MinimumShortfall, string>> = {
  stalled: "rounding hides the minimum",
  degenerate: "nothing lower was found, but the curvature shows no strict minimum",
  diverged: "the function still falls",
  infeasible: "a lower bound is above its upper bound",
  inconsistent: "the function is not smooth",
  budget: "the search was still moving",
};

/** The local minimum that lies downhill from the start, with the digits on which two precisions agree. */
export function minimizeFormula(text: string, options: MinimumOptions): Illustrated<MinimumResult> {
  let chart: Illustrated<MinimumResult>["chart"];
  const result = respond(options, (request) => {
    const statements = equationsOf(text);
    const excess = statements[0][1] ?? statements[1]?.[0];
    if (excess !== undefined) refuseAt(excess, "give one expression to minimise");
    const search = readSearch(request, statements, options);
    const bounds = readBounds(request, search.names, options);
    const { names, trees } = search;
    const lostNear = (point: readonly BigFloat[]): number =>
      digitsLost(ROUGH, [point], (B, x) => {
        const { values, slopes } = treesIn(B, trees, names);
        return [...values(x), ...slopes(x, names.length)[0]];
      });
    let near: readonly BigFloat[] | undefined;
    let lost = lostNear(constantsIn(ROUGH, search.start));
    const balls = toDigits(request, (digits) => {
      const coarse = descend(request, search, bounds, bigfloat(digits + lost + FIRST_SPARE), digits, near);
      const point = (near = coarse.values.slice(0, -1));
      lost = Math.max(lost, lostNear(point));
      chart = () => sections("The function through its minimum", search, point);
      const F = bigfloat(digits + lost + SECOND_SPARE);
      return agreement(coarse, descend(request, search, bounds, F, digits + SECOND_GAIN, point));
    });
    return {
      ...verdictOn(request, balls, "estimated", "a local minimum by Newton's method, at two precisions"),
      values: namedFigures(request, search.names, balls),
      minimum: figureOf(request, balls[search.names.length]),
    };
  });
  return { result, chart };
}

/** The lower bounds and the upper ones. */
type Bounds = readonly (readonly (Tree | undefined)[])[];

function readBounds(request: Request, names: readonly string[], { over = {} }: MinimumOptions): Bounds {
  const ranges = new Map(Object.entries(over));
  for (const name of ranges.keys())
    if (!names.includes(name)) fail("invalid", `--over names ${name}, which has no --start`);
  return [-1, 1].map((sign, side) =>
    names.map((name) => {
      const bound = request.readBound(`a bound of ${name}`, ranges.get(name)?.[side] ?? sign * Infinity);
      return infinitySign(bound) === sign ? undefined : bound;
    }),
  );
}

/** The point, and after it the function's value. */
function descend(
  request: Request,
  { names, trees, start }: PointSearch,
  bounds: Bounds,
  F: RealField<BigFloat>,
  digits: number,
  near: readonly BigFloat[] | undefined,
): SolverRun {
  const { values, slopes } = treesIn(F, trees, names, PRODUCT_POWERS);
  const [lower, upper] = bounds.map((side) => side.map((bound) => bound && constantsIn(F, [bound])[0]));
  const outcome = minimize(F, (x: Vector<BigFloat>) => values([...x])[0], near ?? constantsIn(F, start), {
    gradient: (x) => slopes([...x], names.length)[0],
    check: deadlineOf(request),
    lower,
    upper,
    digits,
  });
  const point = [...((outcome.reason === "converged" ? outcome.value : outcome.best) ?? [])];
  if (outcome.reason === "infeasible") fail("invalid", CAUSES.infeasible);
  if (outcome.reason !== "converged" && !(outcome.reason === "stalled" && outcome.digits > 0))
    fail(
      "unsupported",
      `no minimum was confirmed: ${CAUSES[outcome.reason as MinimumShortfall]} near ${describePoint(names, point)}`,
    );
  // The value over all the points that the minimiser may be, which also shows the rounding in it.
  const B = ball(F.digits);
  const slack = errorTerm(Math.ceil(outcome.log10Error * BITS_PER_DIGIT));
  const box = point.map((x) => (outcome.log10Error === -Infinity ? around(x) : B.add(around(x), slack)));
  const range = unless(NO_ENCLOSURE, () => treesIn(B, trees, names).values(box)[0]);
  const spread = range ? log2Radius(range) / BITS_PER_DIGIT : -Infinity;
  return {
    values: [...point, ...values(point)],
    log10Errors: [...point.map(() => outcome.log10Error), spread],
  };
}
