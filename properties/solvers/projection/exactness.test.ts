import fc from "fast-check";
import { test } from "vitest";
import { integerPower } from "../../../src/base/generic.js";
import { rational as Q } from "../../../src/field/index.js";
import { newtonCotes, onInterval } from "../../../src/methods/quadrature/index.js";
import { solveFredholm, weightedResiduals } from "../../../src/solvers/projection/index.js";
import { expectSame, fraction, horner, list, nonzero } from "../../exact.js";
import { quickly } from "../grid/quickly.js";

const METHODS = ["galerkin", "collocation", "least-squares"];
const rule = onInterval(Q, newtonCotes(Q, 5), Q.zero, Q.one);
const trial = [0, 1, 2].map((k) => (G, x) => integerPower(G, x, k));

test.each(METHODS)("%s finds a solution that lies in the trial space", (method) =>
  quickly(list(fraction, 3), nonzero, fraction, fraction, (c, a0, a1, a2) => {
    const operator = [a0, a1, a2].map((coefficient, derivative) => ({ derivative, coefficient }));
    const twice = Q.add(c[2], c[2]);
    const equals = (x) =>
      Q.add(Q.add(Q.mul(a0, horner(c, x)), Q.mul(a1, horner([c[1], twice], x))), Q.mul(a2, twice));
    expectSame(weightedResiduals(Q, trial, { method, operator, equals, rule }).coefficients, c);
  })(),
);

test.each(["direct", ...METHODS])("%s solves an integral equation with polynomial data exactly", (method) =>
  quickly(list(fraction, 3), fraction, fraction, fc.boolean(), (c, lambda, at, isDegenerate) => {
    fc.pre(!Q.equals(lambda, Q.from(4)));
    const moment = c.map((coefficient, k) => Q.div(coefficient, Q.from(k + 2))).reduce(Q.add);
    const square = (x) => Q.mul(x, x);
    const source = (x) => Q.sub(horner(c, x), Q.mul(Q.mul(lambda, moment), square(x)));
    const kernel = isDegenerate ? [[square, (t) => t]] : (x, t) => Q.mul(square(x), t);
    const phi = solveFredholm(
      Q,
      { kernel, source, lambda, rule },
      method === "direct" ? {} : { method, trial },
    );
    expectSame(phi(at), horner(c, at));
  })(),
);
