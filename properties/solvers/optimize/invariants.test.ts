import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bigfloat, float64 as F, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import { applyMatrix, vectors } from "../../../src/methods/linear/index.js";
import * as O from "../../../src/solvers/optimize/index.js";
import { log10Miss, solve, WAYS } from "../../../test/solvers/optimize/problems.js";

const [V, VQ, maps] = [vectors(F), vectors(Q), O.proximalMaps(F)];
const holds =
  (numRuns, ...args) =>
  () =>
    fc.assert(fc.property(...args), { numRuns });
const list = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);
const real = between(-3, 3);
const fraction = fc.integer({ min: -30, max: 30 }).map((n) => Q.from(`${n}/7`));
const distance = (x, y) => 2 ** V.log2Abs(V.sub(x, y));
const expectNear = (x, y, tolerance) => expect(distance(x, y)).toBeLessThanOrEqual(tolerance);
const same = (x, y) => VQ.isZero(VQ.sub(x, y));
const sum = (values) => values.reduce((a, b) => a + b);

/** A rational quadratic whose curvatures lie in [1, 64]: Hessian, minimiser and gradient. */
const quadratic = fc
  .tuple(list(fc.integer({ min: 4, max: 60 }), 2), fc.integer({ min: -3, max: 3 }), list(fraction, 2))
  .map(([[p, q], r, minimizer]) => {
    const A = [
      [p, r],
      [r, q],
    ].map((row) => row.map((entry) => Q.from(entry)));
    return { A, minimizer, gradient: (x) => applyMatrix(Q, A, VQ.sub(x, minimizer)) };
  });

describe("the classical minimisers", () => {
  test(
    "the golden bracket has length (b − a)·rᵏ, and keeps the minimiser",
    holds(30, real, between(0.5, 3), (c, power) => {
      const brackets = [];
      take(
        O.goldenSection(F, (x) => Math.abs(x - c) ** power, -4, 5, {
          onBracket: (...ends) => brackets.push(ends),
        }),
        30,
      );
      const ratio = (Math.sqrt(5) - 1) / 2;
      return (
        brackets.length === 30 &&
        brackets.every(([a, b], k) => a <= c && c <= b && Math.abs(b - a - 9 * ratio ** (k + 1)) < 1e-13)
      );
    }),
  );

  test(
    "the best value of a simplex never rises",
    holds(30, fc.constantFrom(O.simplexSearch, O.nelderMead), real, real, (method, p, q) => {
      const best = [];
      const f = ([x, y]) => Math.sin(3 * x * y) + (x - p) ** 2 + Math.abs(y - q);
      take(
        method(
          F,
          f,
          [
            [0, 0],
            [1, 0],
            [0, 1],
          ],
          { onSimplex: (_, values) => best.push(values[0]) },
        ),
        40,
      );
      return best.length > 2 && best.slice(1).every((value, k) => value <= best[k]);
    }),
  );

  test(
    "successive gradients of steepest descent are exactly orthogonal",
    holds(15, quadratic, list(fraction, 2), ({ gradient, minimizer }, x0) => {
      const lineSearch = (x) => VQ.dot(VQ.sub(x, minimizer), gradient(x));
      const slopes = [x0, ...take(O.gradientDescent(Q, gradient, x0, { lineSearch }), 3)].map(gradient);
      return slopes.length === 4 && slopes.slice(1).every((g, k) => Q.isZero(VQ.dot(g, slopes[k])));
    }),
  );

  test(
    "a projection is nearer than any other point of its set",
    holds(40, fc.nat(4), list(real, 4), list(real, 4), (k, x, other) => {
      const project = [
        maps.nonnegative(),
        maps.box(-1, 2),
        maps.ball(1),
        maps.simplex(2),
        maps.hyperplane([1, 2, 0, -1], 3),
      ][k];
      const [p, q] = [project(x, 1), project(other, 1)];
      expectNear(project(p, 1), p, 1e-14);
      expect(V.dot(V.sub(x, p), V.sub(q, p))).toBeLessThan(1e-13);
    }),
  );
});

test(
  "minimize claims no false digit, whatever cancels in f",
  holds(25, fc.constantFrom(...WAYS), real, fc.nat(3), fc.nat(9), (way, c, shape, loss) => {
    const [u, big] = [`x ${c} -`, `1e${loss}`];
    const f = [
      `${u} cosh 1 - ${u} ^2 +`,
      `${u} ^4 ${big} +`,
      `${u} ${big} + ${big} - ^2`,
      `${u} exp ${u} - ${big} + ${big} -`,
    ][shape];
    const outcome = solve(F, way, { f, start: [c + 1.37] });
    expect(["converged", "stalled"]).toContain(outcome.reason);
    expect(log10Miss(F, outcome.value ?? outcome.best, [[`${c}`]])).toBeLessThanOrEqual(outcome.log10Error);
  }),
);

describe("p-SCLI", () => {
  const design = fc.constantFrom("gradient", "heavy-ball", "nesterov", "a3");
  const schemeFor = (name, scale = Q.one) => O.scliScheme(Q, { mu: scale, L: scale.mul(64) }, name);

  test(
    "Σa = ν, Σb = 1, and the polynomial has a p-fold root at each end",
    holds(
      30,
      fc.integer({ min: 1, max: 5 }),
      list(fc.integer({ min: 1, max: 9 }), 2),
      fraction,
      (order, ends, z) => {
        const [low, high] = ends.sort().map((root) => Q.from(root));
        const { a, b } = O.scliScheme(
          Q,
          { mu: low.pow(order), L: high.pow(order) },
          {
            order,
            nu: Q.from(-1).div(Q.from(5).pow(order)),
          },
        );
        const at = (root) =>
          a.reduce(
            (value, _, j) => value.sub(a[j].mul(root.pow(order)).add(b[j]).mul(z.pow(j))),
            z.pow(order),
          );
        expect([a, b].map((terms) => Q.format(terms.reduce(Q.add)))).toEqual([`-1/${5 ** order}`, "1"]);
        return [low, high].every((root) => at(root).equals(z.sub(1).add(root.div(5)).pow(order)));
      },
    ),
  );

  test(
    "the matrix and gradient forms agree, and fix the minimiser",
    holds(
      15,
      design,
      quadratic,
      list(list(fraction, 2), 3),
      (name, { A, minimizer, gradient }, [x0, ...before]) => {
        const scheme = schemeFor(name);
        const options = name === "gradient" ? {} : { earlier: before.slice(0, scheme.a.length - 1) };
        const byMatrices = O.scliIterates(
          Q,
          O.scliMatrices(Q, A, scheme),
          gradient([Q.zero, Q.zero]),
          x0,
          options,
        );
        expect(same(take(O.scliDescent(Q, gradient, minimizer, scheme), 4)[3], minimizer)).toBe(true);
        return same(take(byMatrices, 5)[4], take(O.scliDescent(Q, gradient, x0, scheme, options), 5)[4]);
      },
    ),
  );

  test(
    "scaling the problem and its bounds leaves the iterates alone",
    holds(15, design, quadratic, fraction, (name, { gradient }, s) => {
      const run = (scale) =>
        take(
          O.scliDescent(Q, (x) => VQ.scale(scale, gradient(x)), [Q.one, Q.one], schemeFor(name, scale)),
          4,
        )[3];
      return same(run(Q.one), run(s.abs().add("1/3")));
    }),
  );

  test(
    "no real monic polynomial beats the bound on its root radius",
    holds(30, fc.array(real, { minLength: 1, maxLength: 4 }), (b) => {
      const radius = O.scliRate(F, { a: b.map(() => 0), b }, [1]);
      expect(radius).toBeGreaterThanOrEqual(O.rootRadiusBound(F, 1 - sum(b), b.length) - 1e-3);
    }),
  );

  test(
    "the heavy ball has the radius (√κ − 1)/(√κ + 1) throughout",
    holds(15, fc.integer({ min: 2, max: 30 }), between(0, 1), (root, share) => {
      const G = bigfloat(30);
      const scheme = O.scliScheme(G, { mu: G.one, L: G.from(root ** 2) }, "heavy-ball");
      expect(G.toNumber(O.scliRate(G, scheme, [G.from(1 + share * (root ** 2 - 1))]))).toBeCloseTo(
        (root - 1) / (root + 1),
        13,
      );
    }),
  );
});

describe("AdaProx", () => {
  const problem = fc.tuple(list(between(0.5, 3), 3), list(real, 3)).map(
    ([d, c]) =>
      (x) =>
        x.map((entry, i) => d[i] * (entry - c[i] - 0.005)),
  );
  const scheme = fc.constantFrom("adagrad", "adam", "amsgrad", "adamx", "padam");
  const run = (gradient, options) => take(O.adaProx(F, gradient, [0, 0, 0], { step: 0.05, ...options }), 8);

  test(
    "r = 0 gives the plain scheme, and a uniform metric takes one pass",
    holds(15, problem, scheme, (gradient, scheme) => {
      expect(run(gradient, { scheme, prox: (x) => x })).toEqual(run(gradient, { scheme }));
      expect(O.metricProx(F, maps.simplex(), gradient([0, 0, 0]), [2, 2, 2], 1).steps).toBe(1);
    }),
  );

  test(
    "PAdam with p = 1/2, and AdamX with a constant β₁, are AMSGrad",
    holds(15, problem, (gradient) => {
      for (const other of [{ scheme: "padam", power: 0.5 }, { scheme: "adamx" }])
        expect(run(gradient, other)).toEqual(run(gradient, {}));
    }),
  );

  test(
    "AMSGrad's scale never falls",
    holds(20, list(between(0.1, 3), 8), (slopes) => {
      const waiting = [...slopes];
      const xs = [
        [0],
        ...take(
          O.adaProx(F, () => [waiting.shift()], [0], { step: 1, beta1: 0, beta2: 0.3 }),
          8,
        ),
      ];
      const scales = slopes.map((slope, t) => slope / (xs[t][0] - xs[t + 1][0]));
      return scales.slice(1).every((scale, t) => scale >= scales[t] * (1 - 1e-12));
    }),
  );

  test(
    "for ℓ₁ the metric step thresholds each entry at αλ/ψ",
    holds(30, list(real, 3), list(between(0.5, 3), 3), between(0.1, 2), (x, metric, step) => {
      const expected = x.map(
        (entry, i) => Math.sign(entry) * Math.max(Math.abs(entry) - (0.7 * step) / metric[i], 0),
      );
      expectNear(O.metricProx(F, maps.l1(0.7), x, metric, step).value, expected, 1e-11);
    }),
  );

  test(
    "under a projection the iterates are feasible, and blind to the scale of f",
    holds(15, problem, scheme, between(0.1, 50), (gradient, scheme, scale) => {
      const options = { scheme, prox: maps.box(-0.1, 0.2), epsilon: 0, floor: 0 };
      const iterates = run(gradient, options).flat();
      expect(iterates.every((entry) => entry >= -0.1 && entry <= 0.2)).toBe(true);
      if (scheme !== "padam")
        expectNear(run((x) => V.scale(scale, gradient(x)), options).flat(), iterates, 1e-10);
    }),
  );
});

describe("regression", () => {
  const rows = list(list(real, 2), 3);
  const points = rows.map((all) => all.map(([x, y], i) => [x + 7 * i, y].map((entry) => entry / 4)));
  const pairs = [
    [0, 1],
    [0, 2],
    [1, 2],
    [1, 0],
    [2, 0],
    [2, 1],
  ];
  const fitted = (xs, images, options) =>
    O.fitOperator(F, { points: xs, images }, 0.5, { digits: 8, ...options }).value.images;

  test(
    "a fitted operator is a contraction with the same mean, and fits to itself",
    holds(5, points, rows, (xs, ys) => {
      const ts = fitted(xs, ys);
      for (const [i, j] of pairs)
        expect(distance(ts[i], ts[j])).toBeLessThan(0.5 * distance(xs[i], xs[j]) + 1e-6);
      expectNear(ts.reduce(V.add), ys.reduce(V.add), 1e-6);
      const feasible = xs.map(([x, y]) => [0.3 * y, -0.4 * x]);
      expectNear(fitted(xs, feasible).flat(), feasible.flat(), 1e-12);
    }),
  );

  test(
    "it is non-expansive, and independent of the order, ρ and κ",
    holds(3, points, rows, rows, (xs, ys, others) => {
      const ts = fitted(xs, ys).flat();
      expectNear(fitted(xs, others).flat(), ts, distance(others.flat(), ys.flat()) + 1e-6);
      expectNear(
        fitted(xs.toReversed(), ys.toReversed(), { penalty: 2, relaxation: 2 }).toReversed().flat(),
        ts,
        1e-6,
      );
    }),
  );

  test(
    "an interpolated image lies in every ball",
    holds(20, points, list(real, 2), list(real, 2), (xs, x, start) => {
      const images = xs.map(([p, q]) => [0.4 * Math.sin(q), 0.4 * p]);
      const { value } = O.interpolateOperator(F, { points: xs, images }, 0.5, x, { start, tolerance: 1e-9 });
      return images.every((image, i) => distance(value, image) <= 0.5 * distance(x, xs[i]) + 2e-9);
    }),
  );

  const curvatures = { mu: 1, L: 3 };
  /** By how much two tangents meet the condition that a function with those curvatures joins them. */
  function slack(p, q) {
    const [d, rise] = [V.sub(p.x, q.x), V.sub(p.gradient, q.gradient)];
    return (
      p.value -
      q.value -
      V.dot(q.gradient, d) -
      0.75 * (V.dot(rise, rise) / 3 + V.dot(d, d) - (2 / 3) * V.dot(rise, d))
    );
  }
  const tangents = (fit) =>
    fit.points.map((x, i) => ({ x, value: fit.values[i], gradient: fit.gradients[i] }));
  const flat = ({ values, gradients }) => [...values, ...gradients.flat()];

  test(
    "a convex fit of two samples is a projection",
    holds(40, points, list(rows, 2), list(list(real, 2), 2), (xs, slopes, values) => {
      const [data, other] = [0, 1].map((k) => ({
        points: xs.slice(0, 2),
        values: values[k],
        gradients: slopes[k].slice(0, 2),
      }));
      const [fit, feasible] = [data, other].map((samples) => O.fitConvex(F, samples, curvatures).value);
      const [p, q] = tangents(fit);
      expect(Math.min(slack(p, q), slack(q, p))).toBeGreaterThan(-1e-11);
      expect(V.dot(V.sub(flat(data), flat(fit)), V.sub(flat(feasible), flat(fit)))).toBeLessThan(1e-10);
    }),
  );

  test(
    "a convex fit keeps Σφ, and extends to a function of its class",
    holds(2, points, rows, list(real, 3), list(real, 2), (xs, gradients, values, x) => {
      const fit = O.fitConvex(F, { points: xs, values, gradients }, curvatures, { digits: 8 }).value;
      const known = tangents(fit);
      const all = [...known, { x, ...O.interpolateConvex(F, fit, curvatures, x) }];
      expect(sum(fit.values)).toBeCloseTo(sum(values), 6);
      for (const p of all) for (const q of all) expect(slack(p, q)).toBeGreaterThan(-1e-5);
      for (const p of known)
        expect(O.interpolateConvex(F, fit, curvatures, p.x).value).toBeCloseTo(p.value, 5);
    }),
  );
});
