import { fail } from "../../base/index.js";
import { respond } from "../../engine/request.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import { whereDefined } from "../../methods/common/callbacks.js";
import type { Shortfall } from "../../methods/iterate/driver.js";
import { solveSystem } from "../../methods/roots/solve-system.js";
import { treesIn } from "../formulas/trees.js";
import { constantsIn } from "./cancellation.js";
import {
  deadlineOf,
  type EquationsResult,
  namedFigures,
  PRODUCT_POWERS,
  toDigits,
  verdictOn,
} from "./confirm.js";
import { enclosedRoot } from "./krawczyk.js";
import { describePoint, type Illustrated, sections } from "./pictures.js";
import { readSearch, type SearchOptions, equationsOf } from "./statements.js";

/** The digits on top of those wanted, in turn: an ill-conditioned root needs more before it can be proven. */
const SPARE_DIGITS = [10, 40, 160];

const CAUSES: Readonly<Record<Shortfall | "converged", string>> = {
  converged: "no simple root could be proven, although one may be multiple,",
  stalled: "no simple root could be proven: Newton's method stalled",
  breakdown: "no root was found: the Jacobian is singular or has no value",
  budget: "no root was found: Newton's method was still moving",
  exhausted: "no root was found",
};

/** The root of a square system that Newton's method reaches from the start, in an enclosure that is proven to hold it. */
export function solveEquations(text: string, options: SearchOptions): Illustrated<EquationsResult> {
  let chart: Illustrated<EquationsResult>["chart"];
  const result = respond(options, (request) => {
    const search = readSearch(request, equationsOf(text), options);
    const { names, trees } = search;
    if (trees.length !== names.length)
      fail("invalid", `the equations number ${trees.length}, but the unknowns in --start ${names.length}`);
    const check = deadlineOf(request);
    let near: BigFloat[] | undefined;
    const balls = toDigits(request, (digits) => {
      let cause = "";
      for (const spare of SPARE_DIGITS) {
        const F = bigfloat(digits + spare);
        const { values, slopes } = treesIn(F, trees, names, PRODUCT_POWERS);
        const start = near ?? constantsIn(F, search.start);
        if (!whereDefined(() => values(start), Boolean))
          fail("invalid", "the equations have no real value at the start");
        const jacobian = (x: Iterable<BigFloat>): BigFloat[][] => slopes([...x], names.length);
        const outcome = solveSystem(F, (x) => values([...x]), start, {
          jacobian,
          digits: digits + spare / 2,
          check,
        });
        const point = [...((outcome.reason === "converged" ? outcome.value : outcome.best) ?? start)];
        const root = enclosedRoot(trees, names, point, F.digits + SPARE_DIGITS[0]);
        cause = `${CAUSES[outcome.reason]} near ${describePoint(names, point)}; try another --start`;
        if (!root) continue;
        near = point;
        chart = () => sections("The equations through their root", search, point);
        return root;
      }
      return fail("unsupported", cause);
    });
    return {
      ...verdictOn(request, balls, "proven", "interval Newton"),
      values: namedFigures(request, names, balls),
    };
  });
  return { result, chart };
}
