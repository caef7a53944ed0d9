import fc from "fast-check";
import { expect, test } from "vitest";
import { float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { vectors } from "tendsto/linear";
import { admmSweeps } from "tendsto/optimize";
import { fallsEnough, quadratic } from "../../../examples/support/ellada.js";
import { expectSame, forAll, fraction, list, positive } from "../../exact.js";

const V = vectors(Q);

test(
  "plain sweeps keep λ + βz + y = 0 and e = −Δz/2, and lower L enough",
  forAll(list(fraction, 3), list(fraction, 3), positive, (centres, multipliers, penalty) => {
    const options = { start: { multipliers }, penalty, innerTolerance: Q.zero };
    const sweeps = take(admmSweeps(Q, quadratic(Q, centres), options), 4);
    const states = sweeps.filter(({ outerSteps }) => outerSteps === 0);
    states.forEach(({ x, shared, slack, dual }, k) => {
      expect(V.isZero(V.add(V.addScaled(multipliers, penalty, slack), dual))).toBe(true);
      const gap = x.map((entry, i) => Q.add(Q.sub(entry, shared[0]), slack[i]));
      expectSame(V.scale(Q.from(-2), gap), k ? V.sub(slack, states[k - 1].slack) : slack);
    });
    expect(fallsEnough(Q, states, 3)).toBe(true);
  }),
);

const centres = list(fc.integer({ min: -9, max: 9 }), 3);
const run = (values, options) => take(admmSweeps(float64, quadratic(float64, values), options), 15);

test(
  "β never falls, and λ stays in its box",
  forAll(centres, fc.boolean(), (values, accelerate) => {
    const states = run(values, { multiplierBound: 1, innerTolerance: 5, accelerate });
    const penalties = states.map(({ penalty }) => penalty);
    expect(penalties).toEqual(penalties.toSorted((a, b) => a - b));
    expect(Math.max(...states.flatMap(({ multipliers }) => multipliers.map(Math.abs)))).toBeLessThanOrEqual(
      1,
    );
  }),
);

test(
  "refusing every proposal gives the plain method",
  forAll(centres, (values) => {
    expect(run(values, { accelerate: { stepAllowance: 0 } })).toEqual(run(values, {}));
  }),
);
